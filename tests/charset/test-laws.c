/* The three laws of the stored form, on random text. GLib's normalisation is the judge, since the
 * product uses ICU's. */

#include "charset/brv-decoder.h"
#include "charset/brv-encoder.h"
#include "charset/brv-unicode.h"

#define SEED 5426
#define N_ROUNDS 20000

static GString *
decode (const BrvEncoding *encoding, BrvUmlaut umlaut, BrvSpan bytes)
{
  g_autoptr (BrvDecoder) decoder = brv_decoder_new (NULL);
  GString *stored = g_string_new (NULL);

  brv_decoder_set_encoding (decoder, encoding);
  decoder->umlaut = umlaut;
  brv_decoder_decode (decoder, bytes, stored);
  return stored;
}

static GString *
encode (const BrvEncoding *encoding, const GString *stored)
{
  g_autoptr (BrvEncoder) encoder = brv_encoder_new (&(BrvEncodeOptions){ encoding }, NULL);
  GString *encoded = g_string_new (NULL);

  brv_encoder_encode (encoder, brv_span_of_string (stored), encoded);
  g_assert_true (brv_encoder_check (encoder, NULL));
  return encoded;
}

/* Leaves out what the promises except: structural controls, compatibility ideographs, and the other
 * spellings of three things. */
static GString *
make_text (GRand *random)
{
  static const gunichar ranges[][2] = {
    { 0x20, 0x7E },     { 'a', 'z' },       { 0x8A, 0x24F },    { 0x250, 0x2FF },
    { 0x300, 0x333 },   { 0x300, 0x30C },   { 0x340, 0x34E },   { 0x360, 0x361 },
    { 0x370, 0x3E1 },   { 0x400, 0x491 },   { 0x591, 0x5EA },   { 0x1100, 0x11C2 },
    { 0x1E00, 0x1FFE }, { 0x2000, 0x212B }, { 0xFB1D, 0xFB36 }, { 0x1D15E, 0x1D172 },
    { 0x09, 0x0D },
  };
  GString *text = g_string_new (NULL);

  for (int n = g_rand_int_range (random, 1, 9); n > 0; n--)
    {
      const gunichar *range = ranges[g_rand_int_range (random, 0, G_N_ELEMENTS (ranges))];

      g_string_append_unichar (text, g_rand_int_range (random, (int) range[0], (int) range[1] + 1));
    }
  return text;
}

static char *
describe (const char *text)
{
  g_autofree char *decomposed = g_utf8_normalize (text, -1, G_NORMALIZE_NFD);

  return brv_unicode_dup_code_points (brv_span_of_text (decomposed));
}

static void
test_bytes_survive (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);

  for (guint round = 0; round < N_ROUNDS; round++)
    {
      guint8 bytes[40];
      gsize size = g_rand_int_range (random, 1, sizeof bytes);
      g_autoptr (GString) stored = NULL;
      g_autoptr (GString) exported = NULL;

      for (gsize i = 0; i < size; i++)
        do
          bytes[i] = round % 8 == 0 ? g_rand_int_range (random, 0xC0, 0xE4)
                                    : g_rand_int_range (random, 1, 0x100);
        while (brv_unicode_is_structural (bytes[i]));
      stored = decode (BRV_ENCODING (ISO5426), BRV_UMLAUT_NEVER, brv_span (bytes, size));
      exported = encode (BRV_ENCODING (ISO5426), stored);
      g_assert_cmpmem (stored->str, stored->len, bytes, size);
      g_assert_cmpmem (exported->str, exported->len, bytes, size);
    }
}

static void
test_text_survives (gconstpointer umlaut)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);

  for (guint round = 0; round < N_ROUNDS; round++)
    {
      g_autoptr (GString) text = make_text (random);
      g_autoptr (GString) stored =
          decode (BRV_ENCODING (UTF8), GPOINTER_TO_INT (umlaut), brv_span_of_string (text));
      g_autoptr (GString) read = encode (BRV_ENCODING (UTF8), stored);
      g_autofree char *before = describe (text->str);
      g_autofree char *after = describe (read->str);

      g_assert_cmpstr (after, ==, before);
    }
}

static void
test_one_spelling (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);

  for (guint round = 0; round < N_ROUNDS; round++)
    {
      g_autoptr (GString) text = make_text (random);
      g_autofree char *twin =
          g_utf8_normalize (text->str, -1, round % 2 ? G_NORMALIZE_NFD : G_NORMALIZE_NFC);
      g_autoptr (GString) first =
          decode (BRV_ENCODING (UTF8), BRV_UMLAUT_NEVER, brv_span_of_string (text));
      g_autoptr (GString) second =
          decode (BRV_ENCODING (UTF8), BRV_UMLAUT_NEVER, brv_span_of_text (twin));

      g_assert_cmpmem (first->str, first->len, second->str, second->len);
    }
}

/* Whatever a cut leaves of the last letter, those before it are read as they were. */
static void
test_cut_at_every_offset (void)
{
  static const char *const names[] = { "stored", "iso2022-7bit", "marc-8", "utf-8", "gb18030" };
  const char *words = "one Łódź ἄνθρωπος t͡s Русь end";
  g_autoptr (GString) stored =
      decode (BRV_ENCODING (UTF8), BRV_UMLAUT_NEVER, brv_span_of_text (words));

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const BrvEncoding *encoding = brv_encoding_find (names[i], NULL);
      g_autoptr (GString) whole = encode (encoding, stored);

      for (gsize size = 4; size <= whole->len; size++)
        {
          g_autofree guint8 *cut = g_memdup2 (whole->str, size);
          g_autoptr (GString) again = decode (encoding, BRV_UMLAUT_NEVER, brv_span (cut, size));
          g_autoptr (GString) text = encode (BRV_ENCODING (UTF8), again);
          gsize n_words = strrchr (text->str, ' ') - text->str;

          g_assert_true (g_utf8_validate (text->str, -1, NULL));
          g_assert_true (strncmp (text->str, words, n_words) == 0
                         || brv_unicode_is_mark (g_utf8_get_char (text->str + n_words + 1)));
          if (size == whole->len)
            g_assert_cmpstr (text->str, ==, words);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/stored/bytes-survive", test_bytes_survive);
  g_test_add_data_func ("/stored/text-survives", GINT_TO_POINTER (BRV_UMLAUT_NEVER),
                        test_text_survives);
  g_test_add_data_func ("/stored/text-survives-in-mab2", GINT_TO_POINTER (BRV_UMLAUT_ON_AOU),
                        test_text_survives);
  g_test_add_func ("/stored/one-spelling", test_one_spelling);
  g_test_add_func ("/stored/cut-at-every-offset", test_cut_at_every_offset);
  return g_test_run ();
}
