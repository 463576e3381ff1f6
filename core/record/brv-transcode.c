#include "record/brv-transcode.h"

#include <glib/gi18n.h>

#include "charset/brv-unicode.h"
#include "record/brv-declaration.h"
#include "record/brv-locator.h"
#include "record/brv-marc8-sets.h"
#include "record/brv-verbatim.h"

static gboolean
has_reference (BrvSpan bytes, const BrvEncoding *encoding)
{
  return brv_encoding_is_marc8 (encoding) && brv_span_has_pair (bytes, '&', '#', '#');
}

static gboolean
needs_no_conversion (BrvSpan bytes, const BrvEncoding *encoding)
{
  return brv_span_is_plain (bytes) && !has_reference (bytes, encoding);
}

static gboolean
has_empty_delimiter (BrvSpan bytes)
{
  return brv_span_has_pair (bytes, BRV_DELIMITER, BRV_DELIMITER, BRV_FIELD_TERMINATOR);
}

/* Copies the fields from @index on that are all ASCII, at one stroke. Returns the index of the
 * first that is not. */
static guint
copy_plain_fields (const BrvRecord *from, guint index, BrvRecord *to)
{
  const char *stop = brv_record_get_tag (from, index)
                     + brv_span_count_plain (brv_record_get_fields_from (from, index));
  guint end = index;

  while (end < from->n_fields && brv_record_get_tag (from, end + 1) <= stop)
    end++;
  brv_record_add_fields (to, from, index, end);
  return end;
}

/* Whether it has its indicators, and nothing between them and its subfields. */
static gboolean
is_well_formed (const BrvRecord *record, guint index)
{
  BrvSpan contents = brv_record_get_contents (record, index);
  BrvField field;

  if (contents.size > 2 && contents.data[2] == BRV_DELIMITER && !record->flavour->is_mab2
      && g_ascii_isprint (contents.data[0]) && g_ascii_isprint (contents.data[1]))
    return TRUE;
  field = brv_record_get_field (record, index);
  if (field.subfields.size == 0 || record->flavour->is_kept_whole)
    return TRUE;
  return field.indicators.size == brv_record_count_indicators (record, field.tag)
         && (field.indicators.size != 2 || field.head.size == 0);
}

static gboolean
needs_mending (const BrvRecord *record)
{
  for (guint i = 0; i < record->n_fields; i++)
    if (!is_well_formed (record, i))
      return TRUE;
  return has_empty_delimiter (brv_span_of_string (record->data));
}

/* Whether no letter can be taken to start among the indicators. */
static gboolean
starts_in_ascii (const BrvRecord *record, guint index)
{
  BrvSpan contents = brv_record_get_contents (record, index);

  return !record->flavour->is_kept_whole && contents.size > 2
         && (contents.data[0] | contents.data[1] | contents.data[2]) < 0x80;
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
decode_value (BrvDecoder *decoder, BrvSpan value, GString *out)
{
  if (needs_no_conversion (value, decoder->encoding) && brv_decoder_is_in_ascii (decoder))
    brv_append (out, value);
  else
    brv_decoder_decode (decoder, value, out);
}

static void
decode_indicators (const BrvField *field, BrvDecoder *decoder, GString *out)
{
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
}

/* Appends what comes after the indicators, which @out holds from @start on, and before the
 * subfields. */
static void
decode_head (const BrvRecord *raw, const BrvField *field, BrvDecoder *decoder, gsize start,
             GString *out)
{
  gboolean should_be_empty = field->subfields.size > 0 && !raw->flavour->is_kept_whole
                             && brv_record_count_indicators (raw, field->tag) == 2;

  if (should_be_empty && field->head.size > 0 && is_invisible (field->head))
    brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "text-before-subfield",
                    _ ("An invisible direction mark after the indicators was left out"));
  else
    decode_value (decoder, field->head, out);
  if (!should_be_empty)
    return;

  if (out->len > start + field->indicators.size)
    brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "text-before-subfield",
                    _ ("There is text between the indicators and the first subfield"));
  if (out->len < start + 2)
    {
      brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "missing-indicator",
                      _ ("An indicator is missing; a blank was put in its place"));
      g_string_append_len (out, "  ", (gssize) (start + 2 - out->len));
    }
}

static void
decode_subfield (BrvSubfield subfield, BrvDecoder *decoder, GString *out)
{
  gsize start = out->len;

  brv_report_enter_subfield (decoder->report, subfield.code);
  brv_append_delimiter (out, subfield.code);
  decode_value (decoder, subfield.value, out);
  if (out->len == start + 1)
    {
      brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "empty-delimiter",
                      _ ("A subfield delimiter without a code was left out"));
      g_string_truncate (out, start);
    }
  else if (subfield.code == 0)
    brv_report_add (decoder->report, BRV_SEVERITY_NOTICE, "subfield-code",
                    _ ("A subfield code is not an ASCII character"));
}

static void
decode_field (const BrvRecord *raw, BrvField field, BrvDecoder *decoder, GString *out)
{
  gsize start = out->len;
  BrvSubfield subfield;

  brv_report_enter_field (decoder->report, field.tag);
  brv_decoder_reset (decoder);
  decode_indicators (&field, decoder, out);
  decode_head (raw, &field, decoder, start, out);
  while (brv_field_take_subfield (&field, &subfield))
    decode_subfield (subfield, decoder, out);
  if (out->len == start && raw->flavour->is_mab2)
    g_string_append_c (out, ' ');
  brv_report_enter_field (decoder->report, NULL);
}

static BrvVariants
find_variants (BrvSpan text, gboolean is_valid)
{
  g_autofree char *valid =
      is_valid ? NULL : g_utf8_make_valid ((const char *) text.data, (gssize) text.size);

  return brv_variants_detect (is_valid ? text : brv_span_of_text (valid));
}

/* Whether decoding has nothing to mend or replace in a field of UTF-8. */
static gboolean
is_sound (const BrvRecord *raw, guint index)
{
  BrvSpan contents = brv_record_get_contents (raw, index);
  BrvSpan terminated = brv_span (contents.data, contents.size + 1);

  for (gsize i = 0; i < contents.size; i++)
    if (contents.data[i] != BRV_DELIMITER && brv_unicode_is_structural (contents.data[i]))
      return FALSE;
  return brv_span_is_utf8 (contents) && is_well_formed (raw, index)
         && !has_empty_delimiter (terminated);
}

static void
keep_verbatim (const BrvRecord *raw, gboolean is_all_sound, BrvRecord *stored)
{
  GString *block = g_string_sized_new (raw->data->len + stored->data->len);

  for (guint i = 0; i < raw->n_fields; i++)
    if (is_all_sound || is_sound (raw, i))
      brv_verbatim_append_pair (block, (BrvVerbatimPair){
                                           .stored = brv_record_get_tag_and_contents (stored, i),
                                           .unicode = brv_record_get_contents (raw, i),
                                       });
  brv_record_take_verbatim (stored, g_string_free_to_bytes (block));
}

void
brv_record_decode (const BrvRecord *raw, BrvDecoder *decoder, BrvRecord *stored)
{
  BrvSpan bytes = brv_span_of_string (raw->data);
  gboolean is_unicode = brv_encoding_is_unicode (decoder->encoding);
  gboolean is_valid = !is_unicode || brv_span_is_utf8 (bytes);
  gboolean is_mended = !is_valid || needs_mending (raw);
  gboolean is_ordinary = !is_mended && !has_reference (bytes, decoder->encoding);
  guint n_replaced = decoder->n_replaced;

  brv_record_reset (stored, raw);
  stored->origin =
      is_unicode ? find_variants (bytes, is_valid) | BRV_VARIANT_WAS_UNICODE : BRV_VARIANT_NONE;
  decoder->umlaut =
      stored->origin & BRV_VARIANT_TREMA_CGJ ? BRV_UMLAUT_ALWAYS : raw->flavour->umlaut;
  decoder->has_diskette_signs = raw->flavour->is_mab2 && brv_encoding_is_dos (decoder->encoding);

  if (is_ordinary && decoder->is_stored_already)
    brv_record_add_fields (stored, raw, 0, raw->n_fields);
  for (guint i = stored->n_fields; i < raw->n_fields; i++)
    {
      if (is_ordinary)
        i = copy_plain_fields (raw, i, stored);
      if (i == raw->n_fields)
        break;
      brv_record_begin_field (stored, brv_record_get_tag (raw, i));
      if (!is_ordinary || !starts_in_ascii (raw, i)
          || !brv_decoder_try_field (decoder, brv_record_get_contents (raw, i), stored->data))
        decode_field (raw, brv_record_get_field (raw, i), decoder, stored->data);
      brv_record_end_field (stored);
    }

  if (is_unicode && !decoder->drops_verbatim && !brv_span_is_plain (bytes))
    keep_verbatim (raw, !is_mended && decoder->n_replaced == n_replaced, stored);
}

static gboolean
can_write_verbatim (const BrvEncoder *encoder, BrvSpan unicode)
{
  return unicode.data != NULL && !brv_variants_concern (encoder->options.chosen_variants, unicode);
}

static void
encode_value (BrvEncoder *encoder, BrvSpan value, BrvVerbatim *verbatim, GString *out)
{
  BrvSpan unicode = { 0 };

  if (!encoder->lacks_ascii && needs_no_conversion (value, encoder->options.encoding))
    {
      brv_append (out, value);
      return;
    }
  if (verbatim != NULL)
    unicode = brv_verbatim_find_value (verbatim, value);
  if (can_write_verbatim (encoder, unicode))
    brv_append (out, unicode);
  else
    brv_encoder_encode (encoder, value, out);
}

static void
encode_field (BrvField field, BrvEncoder *encoder, BrvVerbatim *verbatim, GString *out)
{
  BrvSubfield subfield;

  brv_report_enter_field (encoder->report, field.tag);
  brv_append (out, field.indicators);
  encode_value (encoder, field.head, verbatim, out);
  while (brv_field_take_subfield (&field, &subfield))
    {
      brv_report_enter_subfield (encoder->report, subfield.code);
      brv_append_delimiter (out, subfield.code);
      encode_value (encoder, subfield.value, verbatim, out);
    }
  brv_report_enter_field (encoder->report, NULL);
}

/* Whether a record leaves in the form that it came in or is kept in, so that what it says of
 * MARC-8's sets is not for Breve to change. */
static gboolean
keeps_marc8_sets (const BrvRecord *stored, const BrvEncoding *encoding)
{
  if (brv_encoding_is_unicode (encoding))
    return (stored->origin & BRV_VARIANT_WAS_UNICODE) != 0;
  return encoding == BRV_ENCODING (STORED);
}

static void
encode_fields (const BrvRecord *stored, BrvEncoder *encoder, BrvRecord *encoded)
{
  gboolean is_ordinary =
      !has_reference (brv_span_of_string (stored->data), encoder->options.encoding);

  for (guint i = 0; i < stored->n_fields; i++)
    {
      if (is_ordinary)
        i = copy_plain_fields (stored, i, encoded);
      if (i == stored->n_fields)
        break;
      brv_record_begin_field (encoded, brv_record_get_tag (stored, i));
      if (!is_ordinary || !starts_in_ascii (stored, i)
          || !brv_encoder_try_field (encoder, brv_record_get_contents (stored, i), encoded->data))
        encode_field (brv_record_get_field (stored, i), encoder, NULL, encoded->data);
      brv_record_end_field (encoded);
    }
}

/* For an encoding that lacks some of ASCII. Coded data is bytes, and has no letters to mistake. */
static void
encode_fields_strictly (const BrvRecord *stored, BrvEncoder *encoder, BrvRecord *encoded)
{
  for (guint i = 0; i < stored->n_fields; i++)
    {
      BrvField field = brv_record_get_field (stored, i);

      brv_record_begin_field (encoded, field.tag);
      if (brv_tag_matches (field.tag, stored->flavour->coded_tags)
          && brv_span_is_plain (field.contents))
        brv_append (encoded->data, field.contents);
      else
        encode_field (field, encoder, NULL, encoded->data);
      brv_record_end_field (encoded);
    }
}

static void
encode_fields_verbatim (const BrvRecord *stored, BrvEncoder *encoder, BrvRecord *encoded)
{
  g_autoptr (BrvVerbatim) verbatim = brv_verbatim_new (stored->verbatim);

  for (guint i = 0; i < stored->n_fields; i++)
    {
      BrvSpan unicode =
          brv_verbatim_take_field (verbatim, brv_record_get_tag_and_contents (stored, i));

      brv_record_begin_field (encoded, brv_record_get_tag (stored, i));
      if (can_write_verbatim (encoder, unicode))
        brv_append (encoded->data, unicode);
      else
        encode_field (brv_record_get_field (stored, i), encoder, verbatim, encoded->data);
      brv_record_end_field (encoded);
    }
}

void
brv_record_encode (const BrvRecord *stored, BrvEncoder *encoder, BrvRecord *encoded)
{
  const BrvEncoding *encoding = encoder->options.encoding;

  brv_record_reset (encoded, stored);
  encoder->origin = brv_encoding_is_unicode (encoding) ? stored->origin : BRV_VARIANT_NONE;
  encoder->designations = brv_declaration_plan (stored, encoding);
  encoder->has_diskette_signs = stored->flavour->is_mab2 && brv_encoding_is_dos (encoding);

  if (stored->verbatim != NULL && brv_encoding_is_unicode (encoding))
    encode_fields_verbatim (stored, encoder, encoded);
  else if (encoder->lacks_ascii)
    encode_fields_strictly (stored, encoder, encoded);
  else
    encode_fields (stored, encoder, encoded);

  brv_declaration_write (encoded, encoding, encoder->designations, encoder->report);
  if (brv_encoding_is_marc8 (encoding))
    brv_marc8_sets_declare (encoded);
  else if (!keeps_marc8_sets (stored, encoding))
    brv_marc8_sets_drop (encoded);
}

/* An encoder learns as it goes, so each thread keeps one. */
static BrvEncoder *
get_utf8_encoder (void)
{
  static GPrivate cache = G_PRIVATE_INIT ((GDestroyNotify) brv_encoder_free);
  BrvEncoder *encoder = g_private_get (&cache);

  if (encoder == NULL)
    {
      encoder = brv_encoder_new (&(BrvEncodeOptions){ .encoding = BRV_ENCODING (UTF8) }, NULL);
      g_private_set (&cache, encoder);
    }
  return encoder;
}

static gboolean
needs_verbatim (const BrvRecord *stored)
{
  g_autoptr (BrvVerbatim) verbatim = brv_verbatim_new (stored->verbatim);
  g_autoptr (BrvRecord) encoded = brv_record_new ();
  BrvEncoder *encoder = get_utf8_encoder ();

  encoder->origin = stored->origin;
  encode_fields (stored, encoder, encoded);
  for (guint i = 0; i < stored->n_fields; i++)
    {
      BrvSpan unicode =
          brv_verbatim_take_field (verbatim, brv_record_get_tag_and_contents (stored, i));

      if (unicode.data != NULL && !brv_span_equal (unicode, brv_record_get_contents (encoded, i)))
        return TRUE;
    }
  return FALSE;
}

void
brv_record_trim_verbatim (BrvRecord *stored)
{
  if (stored->verbatim == NULL)
    return;
  if (needs_verbatim (stored))
    brv_record_take_verbatim (stored, brv_verbatim_dup_without_ascii (stored->verbatim));
  else
    brv_record_take_verbatim (stored, NULL);
}
