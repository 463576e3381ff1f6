#include "charset/brv-decoder.h"

#include <glib/gi18n.h>

#include "charset/brv-code-page.h"
#include "charset/brv-iso2022-reader.h"
#include "charset/brv-iso2022-writer.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"
#include "charset/brv-variants.h"

BrvDecoder *
brv_decoder_new (BrvReport *report)
{
  BrvDecoder *self = g_new0 (BrvDecoder, 1);

  self->report = report;
  self->letters = brv_letters_new ();
  self->text = g_string_new (NULL);
  brv_decoder_set_encoding (self, BRV_ENCODING (UTF8));
  return self;
}

void
brv_decoder_free (BrvDecoder *self)
{
  g_array_unref (self->letters);
  g_string_free (self->text, TRUE);
  g_clear_pointer (&self->shortcuts, brv_shortcuts_free);
  g_free (self);
}

void
brv_decoder_set_encoding (BrvDecoder *self, const BrvEncoding *encoding)
{
  self->encoding = encoding;
  self->designations = brv_encoding_get_designations (encoding);
  brv_decoder_reset (self);
}

void
brv_decoder_reset (BrvDecoder *self)
{
  brv_iso2022_reader_init (&self->reader, self->encoding->dialect, self->designations,
                           self->report);
}

gboolean
brv_decoder_is_in_ascii (const BrvDecoder *self)
{
  return self->reader.designations.g[self->reader.left] == BRV_SET_ISO646;
}

static void
count_reading (BrvDecoder *self)
{
  self->n_replaced += self->reader.n_replaced;
  self->n_shifts += self->reader.n_shifts;
  self->reader.n_replaced = 0;
  self->reader.n_shifts = 0;
}

static void
check_double_encoding (BrvDecoder *self, GString *text, gsize start)
{
  g_autoptr (GString) repaired = g_string_new (NULL);

  if (!brv_code_page_undo_double_encoding (brv_span_from (brv_span_of_string (text), start),
                                           repaired))
    return;

  if (!self->repairs_double_encoding)
    {
      brv_report_add (
          self->report, BRV_SEVERITY_NOTICE, "double-encoded",
          _ ("The text seems to be encoded twice as UTF-8; it can be repaired on request"));
      return;
    }
  brv_report_add (self->report, BRV_SEVERITY_NOTICE, "double-encoded",
                  _ ("The text was encoded twice as UTF-8, and has been repaired"));
  /* Text that has been through two such systems needs two rounds. */
  do
    {
      g_string_truncate (text, start);
      brv_append (text, brv_span_of_string (repaired));
      g_string_truncate (repaired, 0);
    }
  while (brv_code_page_undo_double_encoding (brv_span_from (brv_span_of_string (text), start),
                                             repaired));
}

void
brv_decoder_read_unicode (BrvDecoder *self, BrvSpan value, GString *out)
{
  gsize start = out->len;

  if (self->encoding->kind == BRV_ENCODING_CODED)
    {
      brv_iso2022_reader_feed (&self->reader, value);
      brv_stored_read_unicode (&self->reader,
                               self->encoding->is_innermost_first ? BRV_READ_INNERMOST_FIRST
                                                                  : BRV_READ_DEFAULT,
                               out, self->report);
      count_reading (self);
      return;
    }
  self->n_replaced += brv_code_page_read (self->encoding, value, out, self->report);
  if (brv_encoding_is_unicode (self->encoding)
      && brv_span_find (brv_span_from (brv_span_of_string (out), start), BRV_UTF8_LATIN_LEAD)
             < out->len - start)
    check_double_encoding (self, out, start);
}

/* The characters stay as they are, in their order; only the escapes are written afresh. */
static void
carry_over (BrvDecoder *self, BrvSpan value, GString *out)
{
  BrvIso2022Writer writer;

  brv_iso2022_reader_feed (&self->reader, value);
  brv_stored_writer_init (&writer, out);
  while (self->reader.rest.size > 0)
    {
      brv_iso2022_writer_put_ascii (&writer, brv_iso2022_reader_take_ascii (&self->reader));
      brv_iso2022_reader_take_stretch (&self->reader, self->letters);
      brv_stored_check_letters (self->letters, TRUE, self->report);
      brv_iso2022_writer_put_letters (&writer, brv_letters_at (self->letters, 0),
                                      self->letters->len);
    }
  brv_iso2022_writer_finish (&writer);
  count_reading (self);
}

void
brv_decoder_decode (BrvDecoder *self, BrvSpan value, GString *out)
{
  if (brv_encoding_is_bibliographic (self->encoding))
    {
      carry_over (self, value, out);
      return;
    }
  g_string_truncate (self->text, 0);
  brv_decoder_read_unicode (self, value, self->text);
  if (brv_unicode_find_excess_mark (brv_span_of_string (self->text)) < self->text->len)
    brv_report_add (self->report, BRV_SEVERITY_NOTICE, "too-many-marks",
                    _ ("A letter has more than %d marks; they are kept, but not put in order"),
                    BRV_MAX_SORTED_MARKS);
  if (self->has_diskette_signs)
    brv_variants_read_diskette_signs (self->text);
  brv_stored_from_unicode (brv_span_of_string (self->text), self->umlaut, out);
}

static void
decode_island_cb (gpointer user_data, BrvSpan island, GString *out, BrvReport *report)
{
  BrvDecoder trial = *(BrvDecoder *) user_data;

  trial.report = report;
  brv_decoder_reset (&trial);
  brv_decoder_decode (&trial, island, out);
}

gboolean
brv_decoder_try_field (BrvDecoder *self, BrvSpan contents, GString *out)
{
  gboolean is_coded = self->encoding->kind == BRV_ENCODING_CODED;
  BrvShortcutMode mode = { .encoding = self->encoding,
                           .settings = self->umlaut,
                           .source_set = is_coded ? self->designations.g[1] : BRV_SET_NONE };

  if (is_coded ? mode.source_set == BRV_SET_NONE : self->encoding != BRV_ENCODING (UTF8))
    return FALSE;
  if (self->shortcuts == NULL)
    self->shortcuts = brv_shortcuts_new (decode_island_cb, self);
  return brv_shortcuts_convert (self->shortcuts, &mode, contents, out);
}
