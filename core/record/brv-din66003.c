#include "record/brv-din66003.h"

#include <glib/gi18n.h>

#include "record/brv-locator.h"

#define FILL_CHARACTER '|'

static const char *const iso5426_spellings[0x80] = {
  ['@'] = "\xA7",  ['['] = "\311A", ['\\'] = "\311O", [']'] = "\311U",
  ['{'] = "\311a", ['|'] = "\311o", ['}'] = "\311u",  ['~'] = "\xFB",
};

typedef struct
{
  guint n_german; /* Bytes that DIN 66003 reads otherwise than ASCII. */
  guint n_in_words;
  guint n_brackets;
  guint n_beyond; /* Bytes that it lacks. */
} Evidence;

static gboolean
is_small (guint8 byte)
{
  return g_ascii_islower (byte) || (byte >= '{' && byte <= '~');
}

/* A byte of a field's text, with its neighbours; these are blanks at the ends of a value. */
typedef struct
{
  guint8 before, byte, after;
} Place;

static Place
get_place (BrvSpan text, gsize offset)
{
  gboolean follows_code = offset > 1 && text.data[offset - 2] == BRV_DELIMITER;

  return (Place){
    .before = offset > 0 && !follows_code ? text.data[offset - 1] : ' ',
    .byte = text.data[offset],
    .after = offset + 1 < text.size ? text.data[offset + 1] : ' ',
  };
}

/* MAB2's fill character is the byte of "ö", and also stands in notations and numbers. No "§"
 * stands within a word, as the "@" of an e-mail address does. */
static gboolean
is_german (Place at)
{
  if (at.byte >= 0x80 || iso5426_spellings[at.byte] == NULL || at.before == BRV_DELIMITER)
    return FALSE;
  if (at.byte == '@' && g_ascii_isalnum (at.before) && g_ascii_isalpha (at.after))
    return FALSE;
  return at.byte != FILL_CHARACTER || g_ascii_isalpha (at.before) || g_ascii_islower (at.after)
         || at.after == '~';
}

/* Such as end "[1990]" and "[Hrsg.]", or start the keyword in "{Geschichte}". After a capital, as
 * in "[nach DIN]" and "MENÜ", only an opening bracket tells. */
static gboolean
is_bracket (Place at, gboolean is_open)
{
  if (at.byte == '{')
    return g_ascii_isupper (at.after);
  return at.byte == ']' && !g_ascii_isalpha (at.after) && at.before != ' '
         && (is_open || !g_ascii_isupper (at.before));
}

/* The size of the rest of a URL that starts @text, or 0. Its "~" is no "ß". */
static gsize
measure_url (BrvSpan text)
{
  gsize size = 0;

  if (!brv_span_has_prefix (text, "://") && !brv_span_has_prefix (text, "www."))
    return 0;
  while (size < text.size && g_ascii_isgraph (text.data[size]) && text.data[size] != ']')
    size++;
  return size;
}

/* What follows the indicators; nothing for coded data. */
static BrvSpan
get_text (const BrvRecord *raw, guint index)
{
  BrvField field = brv_record_get_field (raw, index);
  gboolean is_coded = brv_tag_matches (field.tag, raw->flavour->coded_tags);

  return brv_span_from (field.contents, is_coded ? field.contents.size : field.indicators.size);
}

static void
weigh (BrvSpan text, Evidence *evidence)
{
  gboolean is_open = FALSE;
  gsize url_end = 0;

  for (gsize i = 0; i < text.size; i++)
    {
      Place at = get_place (text, i);

      if (i >= url_end)
        url_end = i + measure_url (brv_span_from (text, i));
      evidence->n_beyond += at.byte >= 0x80;
      if (i < url_end || !is_german (at))
        continue;
      evidence->n_german++;
      evidence->n_in_words += at.byte != '@' && is_small (at.after);
      evidence->n_brackets += is_bracket (at, is_open);
      if (at.byte == '[' || at.byte == ']')
        is_open = at.byte == '[' && !g_ascii_isalpha (at.before);
    }
}

gboolean
brv_din66003_is_in_use (const BrvRecord *raw, const BrvDeclaration *declaration,
                        const BrvVerdict *otherwise)
{
  gboolean is_declared_german = declaration->encoding == &brv_encoding_din66003;
  Evidence evidence = { 0 };

  for (guint i = 0; i < raw->n_fields; i++)
    weigh (get_text (raw, i), &evidence);

  if (evidence.n_beyond > 1 && otherwise->encoding != BRV_ENCODING (ISO5426))
    return FALSE;
  if (is_declared_german && evidence.n_brackets == 0 && evidence.n_beyond <= 1)
    return evidence.n_german > 0;
  return evidence.n_in_words > evidence.n_brackets;
}

static void
respell_text (BrvSpan text, GString *out)
{
  gsize url_end = 0;

  for (gsize i = 0; i < text.size; i++)
    {
      if (i >= url_end)
        url_end = i + measure_url (brv_span_from (text, i));
      if (i >= url_end && is_german (get_place (text, i)))
        g_string_append (out, iso5426_spellings[text.data[i]]);
      else
        g_string_append_c (out, (char) text.data[i]);
    }
}

void
brv_din66003_respell (BrvRecord *raw, BrvReport *report)
{
  g_autoptr (BrvRecord) german = brv_record_copy (raw);

  brv_record_reset (raw, german);
  for (guint i = 0; i < german->n_fields; i++)
    {
      BrvSpan contents = brv_record_get_contents (german, i);
      BrvSpan text = get_text (german, i);

      if (!brv_span_is_plain (contents))
        {
          brv_report_enter_field (report, brv_record_get_tag (german, i));
          brv_report_add (report, BRV_SEVERITY_NOTICE, "beyond-din66003",
                          _ ("Bytes that DIN 66003 lacks were read as ISO 5426"));
          brv_report_enter_field (report, NULL);
        }
      brv_record_begin_field (raw, brv_record_get_tag (german, i));
      brv_append (raw->data, brv_span (contents.data, contents.size - text.size));
      respell_text (text, raw->data);
      brv_record_end_field (raw);
    }
}
