#include "brv-fuzz.h"
#include "charset/brv-decoder.h"
#include "charset/brv-encoder.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"

static GString *
decode (const BrvEncoding *encoding, BrvSpan bytes)
{
  BrvReport report = { 0 };
  g_autoptr (BrvDecoder) decoder = brv_decoder_new (&report);
  GString *stored = g_string_new (NULL);

  brv_decoder_set_encoding (decoder, encoding);
  brv_decoder_decode (decoder, bytes, stored);
  return stored;
}

/* NULL if there was anything to report. */
static GString *
encode (const BrvEncoding *encoding, BrvUnmappable unmappable, const GString *stored)
{
  BrvReport report = { 0 };
  g_autoptr (BrvEncoder) encoder =
      brv_encoder_new (&(BrvEncodeOptions){ encoding, unmappable }, &report);
  g_autoptr (GString) encoded = g_string_new (NULL);

  brv_encoder_encode (encoder, brv_span_of_string (stored), encoded);
  for (gsize i = 0; i < BRV_N_SEVERITIES; i++)
    if (report.counts[i] > 0)
      return NULL;
  return g_steal_pointer (&encoded);
}

static GString *
read_unified (const GString *stored)
{
  GString *text = g_string_new (NULL);

  brv_stored_to_unicode (brv_span_of_string (stored), BRV_READ_DEFAULT, text, NULL);
  g_assert_true (g_utf8_validate_len (text->str, text->len, NULL));
  brv_replace_all (text, "\u034F\u0308", "\u0308");
  brv_variants_unify (text, 0);
  return text;
}

static void
assert_text_survives (const BrvEncoding *encoding, BrvUnmappable unmappable, const GString *stored)
{
  g_autoptr (GString) encoded = encode (encoding, unmappable, stored);
  g_autoptr (GString) again =
      encoded != NULL ? decode (encoding, brv_span_of_string (encoded)) : NULL;
  g_autoptr (GString) before = read_unified (stored);
  g_autoptr (GString) after = again != NULL ? read_unified (again) : NULL;

  if (after != NULL && !g_string_equal (before, after)
      && brv_unicode_find_excess_mark (brv_span_of_string (before)) == before->len)
    g_error ("Through %s, %s became %s", encoding->name,
             brv_unicode_dup_code_points (brv_span_of_string (before)),
             brv_unicode_dup_code_points (brv_span_of_string (after)));
}

void
brv_fuzz_text (const BrvEncoding *encoding, BrvSpan bytes)
{
  g_autoptr (GString) stored = decode (encoding, bytes);

  g_assert_cmpuint (strcspn (stored->str, "\x0E\x0F\x1D\x1E\x1F"), ==, stored->len);
  assert_text_survives (BRV_ENCODING (STORED), BRV_UNMAPPABLE_FAIL, stored);
  assert_text_survives (BRV_ENCODING (UTF8), BRV_UNMAPPABLE_FAIL, stored);
  assert_text_survives (BRV_ENCODING (ISO5426), BRV_UNMAPPABLE_APPROXIMATE, stored);
  assert_text_survives (BRV_ENCODING (ISO2022), BRV_UNMAPPABLE_FAIL, stored);
  assert_text_survives (BRV_ENCODING (ISO2022_7BIT), BRV_UNMAPPABLE_FAIL, stored);
  assert_text_survives (BRV_ENCODING (MARC8), BRV_UNMAPPABLE_REFERENCE, stored);
}
