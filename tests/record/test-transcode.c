/* Whole records take shortcuts that single values do not. Both must come to the same bytes. */

#include "record/brv-transcode.h"

#define N_ROUNDS 3000

static const char *const unicode_pieces[] = {
  "a",        "u",        " ",      "some plain words, ",
  "&",        "#x41;",    "é",      "ü",
  "ľ",        "\u0301",   "\u0308", "\u0323",
  "\u0361",   "\uFE20",   "\uFE21", "°",
  "’",        "α",        "€",      "Ã©",
  "\xC2\x88", "\xC2\x9C", "\xE9",   "\x1B",
  NULL,
};

static const char *const coded_pieces[] = {
  "a",      "u",     " ",    "some plain words, ",
  "&",      "#x41;", "\xC2", "\xC3",
  "\xC8",   "\xC9",  "\xCA", "\xDD",
  "\xDE",   "\xE2",  "\xE3", "\xEB",
  "\xEC",   "\xB3",  "\x88", "\x1B)S",
  "\x1B(B", "\t",    NULL,
};

static void
make_record (GRand *random, const char *const *pieces, BrvRecord *record)
{
  brv_record_reset (record, NULL);
  record->flavour = BRV_FLAVOUR (UNIMARC);
  for (int n_fields = g_rand_int_range (random, 1, 5); n_fields > 0; n_fields--)
    {
      brv_record_begin_field (record, "300");
      g_string_append (record->data, "  \037a");
      for (int n = g_rand_int_range (random, 0, 5); n > 0; n--)
        g_string_append (
            record->data,
            pieces[g_rand_int_range (random, 0, (int) g_strv_length ((GStrv) pieces))]);
      brv_record_end_field (record);
    }
}

static BrvSpan
get_value (const BrvRecord *record, guint index)
{
  return brv_field_find_value (brv_record_get_field (record, index), 'a');
}

static void
assert_value (const BrvRecord *record, guint index, const GString *wanted)
{
  g_assert_cmpmem (get_value (record, index).data, get_value (record, index).size, wanted->str,
                   wanted->len);
}

static void
test_shortcuts (void)
{
  static const char *const names[] = { "utf-8", "iso5426", "marc-8", "iso2022", "iso5428" };
  g_autoptr (GRand) random = g_rand_new_with_seed (2709);
  g_autoptr (BrvDecoder) decoder = brv_decoder_new (NULL);
  g_autoptr (BrvEncoder) encoder =
      brv_encoder_new (&(BrvEncodeOptions){ BRV_ENCODING (UTF8), BRV_UNMAPPABLE_REFERENCE }, NULL);
  g_autoptr (BrvRecord) raw = brv_record_new ();
  g_autoptr (BrvRecord) stored = brv_record_new ();
  g_autoptr (BrvRecord) encoded = brv_record_new ();
  g_autoptr (GString) value = g_string_new (NULL);

  for (guint round = 0; round < N_ROUNDS * G_N_ELEMENTS (names); round++)
    {
      brv_decoder_set_encoding (decoder,
                                brv_encoding_find (names[round % G_N_ELEMENTS (names)], NULL));
      encoder->options.encoding =
          brv_encoding_find (names[g_rand_int_range (random, 0, G_N_ELEMENTS (names))], NULL);
      make_record (random, decoder->encoding == BRV_ENCODING (UTF8) ? unicode_pieces : coded_pieces,
                   raw);
      brv_record_decode (raw, decoder, stored);
      /* It is the encoding that is tested, which verbatim fields would spare. */
      brv_record_take_verbatim (stored, NULL);
      brv_record_encode (stored, encoder, encoded);

      g_assert_cmpuint (encoded->n_fields, ==, raw->n_fields);
      for (guint i = 0; i < raw->n_fields; i++)
        {
          brv_decoder_reset (decoder);
          brv_decoder_decode (decoder, get_value (raw, i), g_string_truncate (value, 0));
          assert_value (stored, i, value);
          brv_encoder_encode (encoder, get_value (stored, i), g_string_truncate (value, 0));
          assert_value (encoded, i, value);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/transcode/shortcuts", test_shortcuts);
  return g_test_run ();
}
