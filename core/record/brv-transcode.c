#include "record/brv-transcode.h"

#include <glib/gi18n.h>

#include "charset/brv-unicode.h"
#include "record/brv-declaration.h"

static gboolean
needs_no_conversion (BrvSpan bytes, const BrvEncoding *encoding)
{
  return brv_span_is_plain (bytes)
         && !(encoding == BRV_ENCODING (MARC8) && brv_span_contains (bytes, "&#x"));
}

/* Whether it has its indicators, then subfields that each have a code. */
static gboolean
is_well_formed (const BrvRecord *record, const BrvField *field)
{
  BrvSpan subfields = field->subfields;

  if (subfields.size == 0 || record->flavour == BRV_FLAVOUR (OTHER))
    return TRUE;
  if (field->indicators.size != brv_record_count_indicators (record, field->tag)
      || (field->indicators.size == 2 && field->head.size > 0))
    return FALSE;
  return subfields.data[subfields.size - 1] != BRV_DELIMITER
         && !brv_span_contains (subfields, "\x1F\x1F");
}

static gboolean
is_invisible (BrvSpan text)
{
  while (brv_span_has_prefix (text, "\u200E") || brv_span_has_prefix (text, "\u200F")
         || brv_span_has_prefix (text, "\uFEFF"))
    text = brv_span_from (text, 3);
  return text.size == 0;
}

static void
decode_indicators (const BrvRecord *raw, BrvField *field, BrvDecoder *decoder, GString *out)
{
  gsize expected = brv_record_count_indicators (raw, field->tag);

  for (gsize i = 0; i < field->indicators.size; i++)
    {
      gboolean is_structural = brv_unicode_is_structural (field->indicators.data[i]);

      if (is_structural)
        brv_report_add (
            decoder->report, BRV_SEVERITY_WARNING, "structural-byte",
            _ ("Indicator byte %02X would break the record’s structure; replaced by a blank"),
            field->indicators.data[i]);
      decoder->n_replaced += is_structural;
      g_string_append_c (out, is_structural ? ' ' : field->indicators.data[i]);
    }
  if (field->subfields.size == 0 || raw->flavour == BRV_FLAVOUR (OTHER) || expected != 2)
    return;

  if (field->head.size > 0 && !is_invisible (field->head))
    {
      brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "text-before-subfield",
                      _ ("There is text between the indicators and the first subfield"));
      return;
    }
  if (field->head.size > 0)
    brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "text-before-subfield",
                    _ ("An invisible direction mark after the indicators was left out"));
  if (field->indicators.size < expected)
    brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "missing-indicator",
                    _ ("An indicator is missing; a blank was put in its place"));
  g_string_append_len (out, "  ", (gssize) (expected - field->indicators.size));
  field->head.size = 0;
}

static void
decode_value (BrvDecoder *decoder, BrvSpan value, GString *out)
{
  if (needs_no_conversion (value, decoder->encoding) && brv_decoder_is_in_ascii (decoder))
    brv_append (out, value);
  else
    brv_decoder_decode (decoder, value, out);
}

static void
decode_field (const BrvRecord *raw, BrvField field, BrvDecoder *decoder, GString *out)
{
  BrvSubfield subfield;

  brv_report_enter_field (decoder->report, field.tag);
  brv_decoder_reset (decoder);
  decode_indicators (raw, &field, decoder, out);
  decode_value (decoder, field.head, out);

  while (brv_field_take_subfield (&field, &subfield))
    {
      brv_report_enter_subfield (decoder->report, subfield.code);
      if (subfield.code == 0 && subfield.value.size == 0)
        {
          brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "empty-delimiter",
                          _ ("A subfield delimiter without a code was left out"));
          continue;
        }
      if (subfield.code == 0)
        brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "subfield-code",
                        _ ("A subfield code is not an ASCII character"));
      brv_append_delimiter (out, subfield.code);
      decode_value (decoder, subfield.value, out);
    }
  brv_report_enter_field (decoder->report, NULL);
}

static BrvVariants
find_origin (const BrvRecord *raw, const BrvEncoding *encoding)
{
  g_autofree char *valid = NULL;
  BrvSpan text = brv_span_of_string (raw->data);

  if (!brv_encoding_is_unicode (encoding))
    return BRV_VARIANT_NONE;
  if (!g_utf8_validate_len (raw->data->str, raw->data->len, NULL))
    text = brv_span_of_text (valid = g_utf8_make_valid (raw->data->str, (gssize) raw->data->len));
  return brv_variants_detect (text) | BRV_VARIANT_WAS_UNICODE;
}

gboolean
brv_record_decode (const BrvRecord *raw, BrvDecoder *decoder, BrvRecord *stored)
{
  gboolean is_mended = FALSE;

  brv_record_reset (stored, raw);
  stored->origin = find_origin (raw, decoder->encoding);
  decoder->umlaut =
      stored->origin & BRV_VARIANT_TREMA_CGJ ? BRV_UMLAUT_ALWAYS : raw->flavour->umlaut;
  decoder->has_diskette_signs = raw->flavour->is_mab2 && brv_encoding_is_dos (decoder->encoding);

  for (guint i = 0; i < raw->n_fields; i++)
    {
      BrvField field = brv_record_get_field (raw, i);
      gboolean is_sound = is_well_formed (raw, &field);

      brv_record_begin_field (stored, field.tag);
      if (is_sound && needs_no_conversion (field.contents, decoder->encoding))
        brv_append (stored->data, field.contents);
      else
        decode_field (raw, field, decoder, stored->data);
      brv_record_end_field (stored);
      is_mended |= !is_sound;
    }
  return is_mended;
}

static void
encode_value (BrvEncoder *encoder, BrvSpan value, GString *out)
{
  if (needs_no_conversion (value, encoder->options.encoding))
    brv_append (out, value);
  else
    brv_encoder_encode (encoder, value, out);
}

static void
encode_field (BrvField field, BrvEncoder *encoder, GString *out)
{
  BrvSubfield subfield;

  brv_report_enter_field (encoder->report, field.tag);
  brv_append (out, field.indicators);
  encode_value (encoder, field.head, out);
  while (brv_field_take_subfield (&field, &subfield))
    {
      brv_report_enter_subfield (encoder->report, subfield.code);
      brv_append_delimiter (out, subfield.code);
      encode_value (encoder, subfield.value, out);
    }
  brv_report_enter_field (encoder->report, NULL);
}

void
brv_record_encode (const BrvRecord *stored, BrvEncoder *encoder, BrvRecord *encoded)
{
  const BrvEncoding *encoding = encoder->options.encoding;

  brv_record_reset (encoded, stored);
  encoder->origin = brv_encoding_is_unicode (encoding) ? stored->origin : BRV_VARIANT_NONE;
  encoder->designations = brv_declaration_plan (stored, encoding);
  encoder->has_diskette_signs = stored->flavour->is_mab2 && brv_encoding_is_dos (encoding);
  encoder->sets_used = 0;

  for (guint i = 0; i < stored->n_fields; i++)
    {
      BrvSpan contents = brv_record_get_contents (stored, i);

      brv_record_begin_field (encoded, brv_record_get_tag (stored, i));
      if (needs_no_conversion (contents, encoding))
        brv_append (encoded->data, contents);
      else
        encode_field (brv_record_get_field (stored, i), encoder, encoded->data);
      brv_record_end_field (encoded);
    }

  brv_declaration_write (encoded, encoding, encoder->designations, encoder->report);
  if (encoding == BRV_ENCODING (MARC8))
    brv_declaration_write_marc8_sets (encoded, encoder->sets_used);
  else if (brv_encoding_is_unicode (encoding) && !(stored->origin & BRV_VARIANT_WAS_UNICODE))
    brv_declaration_drop_marc8_sets (encoded);
}
