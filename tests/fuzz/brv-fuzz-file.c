#include "brv-fuzz.h"
#include "format/brv-reader.h"
#include "format/brv-writer.h"

/* Returns whether the record was written with nothing to report. */
static gboolean
write_one (const BrvFormat *format, const BrvEncoding *encoding, const BrvRecord *record,
           GString *file)
{
  BrvReport report = { 0 };
  g_autoptr (BrvOutput) output = brv_output_new_for_string (file);
  g_autoptr (BrvWriter) writer =
      brv_writer_new (output, &(BrvWriteOptions){ format, { encoding } }, &report, NULL);

  return brv_writer_add (writer, record, NULL) && brv_writer_finish (writer, NULL)
         && report.counts[BRV_SEVERITY_NOTICE] + report.counts[BRV_SEVERITY_WARNING] == 0;
}

static BrvRecord *
read_one (const BrvFormat *format, const BrvEncoding *encoding, const BrvFlavour *flavour,
          const GString *file)
{
  g_autoptr (BrvReader) reader =
      brv_reader_new (brv_input_new_for_bytes ("", brv_span_of_string (file)),
                      &(BrvReadOptions){ format, encoding, flavour }, NULL, NULL);
  BrvReading reading;
  BrvRecord *record;

  g_assert_true (brv_reader_next (reader, &reading, NULL));
  g_assert_nonnull (reading.record);
  record = brv_record_copy (reading.record);
  g_assert_false (brv_reader_next (reader, &reading, NULL));
  return record;
}

static void
assert_same_fields (const BrvRecord *a, const BrvRecord *b)
{
  g_autofree char *first = g_strescape (a->data->str, NULL);
  g_autofree char *second = g_strescape (b->data->str, NULL);

  g_assert_cmpstr (first, ==, second);
}

/* The stored encoding rewrites no declaration, so the fields must come back byte for byte. */
void
brv_fuzz_record (const BrvFormat *format, const BrvRecord *record)
{
  gboolean is_unicode = (format->flags & BRV_FORMAT_UNICODE_ONLY) != 0;
  const BrvEncoding *encoding = is_unicode ? BRV_ENCODING (UTF8) : BRV_ENCODING (STORED);
  g_autoptr (GString) file = g_string_new (NULL);
  g_autoptr (BrvRecord) again = NULL;

  if (!write_one (format, encoding, record, file))
    return;
  again = read_one (format, encoding, record->flavour, file);
  /* Only ISO 2709 can say that fields have other than two indicators. */
  if (!is_unicode
      && (record->flavour != BRV_FLAVOUR (OTHER) || brv_record_count_indicators (record, "245") == 2
          || format == &brv_format_iso2709))
    assert_same_fields (record, again);
}

void
brv_fuzz_file (const BrvFormat *format, BrvSpan bytes)
{
  BrvReport report = { 0 };
  g_autoptr (BrvReader) reader = brv_reader_new (brv_input_new_for_bytes ("", bytes),
                                                 &(BrvReadOptions){ format }, &report, NULL);
  BrvReading reading;

  while (reader != NULL && brv_reader_next (reader, &reading, NULL))
    if (reading.record != NULL)
      {
        brv_fuzz_record (brv_reader_get_format (reader), reading.record);
        brv_fuzz_record (reading.record->flavour->is_mab2 ? &brv_format_mabxml
                                                          : &brv_format_marcxml,
                         reading.record);
      }
}

BrvRecord *
brv_fuzz_make_record (void)
{
  g_autoptr (GString) file = g_string_new ("=LDR  00000nam a2200000   4500\n"
                                           "=001  a1\n"
                                           "=008  200101s1995    pl            000 0 pol d\n"
                                           "=020  \\\\$a0-306-40615-2\n"
                                           "=100  1\\$aMüller, A.\n"
                                           "=245  10$aŁódź a 東京 :$bἄνθρωπος t͡s\n"
                                           "=650  \\0$aMaps$x5 €\n");

  return read_one (&brv_format_mrk, BRV_ENCODING (UTF8), BRV_FLAVOUR (MARC21), file);
}
