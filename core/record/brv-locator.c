#include "record/brv-locator.h"

#include <glib/gi18n.h>

#include "charset/brv-stored.h"

#define TAG_SIZE 3

/* No field of ISO 2709 is longer. */
#define MAX_POSITION 9999

/* Each take_ function moves *@text past its part, which but for the tag may be absent. It returns
 * FALSE if the part is malformed. */

static gboolean
take_tag (const char **text, char tag[TAG_SIZE + 1])
{
  const char *at = *text;

  for (gsize i = 0; i < TAG_SIZE; i++)
    {
      if (!g_ascii_isalnum (at[i]) && at[i] != BRV_LOCATOR_ANY)
        return FALSE;
      tag[i] = at[i];
    }
  *text = at + TAG_SIZE;
  return TRUE;
}

static gboolean
take_embedded_tag (const char **text, BrvLocator *self)
{
  if (**text != '>')
    return TRUE;
  (*text)++;
  memcpy (self->host_tag, self->tag, TAG_SIZE);
  return take_tag (text, self->tag);
}

static gboolean
take_wanted_indicators (const char **text, BrvLocator *self)
{
  const char *at = *text;
  gsize count = 0;

  if (*at != '[')
    return TRUE;
  for (at++; *at != ']'; at++)
    {
      if (!g_ascii_isgraph (*at) || count == BRV_LOCATOR_N_INDICATORS)
        return FALSE;
      brv_locator_want_indicator (self, count, *at);
      count++;
    }
  *text = at + 1;
  return count > 0;
}

static gboolean
take_indicator (const char **text, BrvLocator *self)
{
  const char *at = *text;

  if (at[1] != '1' && at[1] != '2')
    return FALSE;
  self->indicator = at[1] - '0';
  *text = at + 2;
  /* There is no point in asking for what has just been stated. */
  return self->wanted_indicators[self->indicator - 1] == 0;
}

static gboolean
take_codes (const char **text, BrvLocator *self)
{
  const char *at = *text;
  gsize count = 0;

  for (; g_ascii_isalnum (*at) || *at == '$'; at++)
    {
      if (count + 1 == sizeof self->codes)
        return FALSE;
      if (*at != '$')
        self->codes[count++] = *at;
    }
  *text = at;
  return TRUE;
}

static gboolean
take_positions (const char **text, BrvLocator *self)
{
  const char *at = *text;
  char *end;
  gsize last;

  if (at[0] != '/')
    return TRUE;
  if (!g_ascii_isdigit (at[1]))
    return FALSE;
  self->start = g_ascii_strtoull (at + 1, &end, 10);
  last = self->start;
  if (end[0] == '-' && g_ascii_isdigit (end[1]))
    last = g_ascii_strtoull (end + 1, &end, 10);
  self->length = last - self->start + 1;
  *text = end;
  return last >= self->start && last <= MAX_POSITION;
}

static gboolean
take_part_of_field (const char **text, BrvLocator *self)
{
  if (**text == '^')
    return take_indicator (text, self);
  return take_codes (text, self) && take_positions (text, self);
}

gboolean
brv_locator_take (const char **list, BrvLocator *out_locator)
{
  const char *at = *list;

  *out_locator = (BrvLocator){ .length = G_MAXSIZE };
  if (!take_tag (&at, out_locator->tag) || !take_embedded_tag (&at, out_locator)
      || !take_wanted_indicators (&at, out_locator) || !take_part_of_field (&at, out_locator))
    return FALSE;
  if (*at != ' ' && *at != 0)
    return FALSE;
  *list = *at == ' ' ? at + 1 : at;
  return TRUE;
}

/* People write "7XX", but a tag that has other letters means its X. */
static void
read_wildcards (char *tag)
{
  if (strspn (tag, "0123456789.xX") == TAG_SIZE)
    g_strdelimit (tag, "xX", BRV_LOCATOR_ANY);
}

static gboolean
is_numeric (const char *tag)
{
  return strspn (tag, "0123456789.") == TAG_SIZE;
}

gboolean
brv_locator_has_standard_tag (const BrvLocator *self)
{
  return is_numeric (self->tag) || brv_locator_is_leader (self);
}

/* Whether any record could have such a part. */
static gboolean
is_possible (const BrvLocator *self)
{
  if (brv_locator_is_embedded (self))
    return is_numeric (self->host_tag) && is_numeric (self->tag);
  if (brv_locator_is_leader (self))
    return self->indicator == 0 && !brv_locator_wants_indicators (self);
  return TRUE;
}

static gboolean
read_whole (const char *text, BrvLocator *self)
{
  /* A word such as "titel" would pass for a tag and two codes. */
  gboolean is_word = g_ascii_islower (text[0]) && text[0] != 'x';

  if (!brv_locator_take (&text, self) || *text != 0 || is_word)
    return FALSE;
  read_wildcards (self->tag);
  read_wildcards (self->host_tag);
  return is_possible (self);
}

gboolean
brv_locator_parse (const char *text, BrvLocator *out_locator, GError **error)
{
  g_return_val_if_fail (text != NULL && out_locator != NULL, FALSE);

  if (read_whole (text, out_locator))
    return TRUE;
  if (strpbrk (text, "^[>") != NULL)
    g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                 _ ("“%s” names no part of a field; write it like 245^2, 650[#7]$a or 461>200$a"),
                 text);
  else
    g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                 _ ("“%s” names no field; write it like 200, 200$a, 7XX$a or 008/7-10"), text);
  return FALSE;
}

char
brv_indicator_from_sign (char sign)
{
  if (sign == '#' || sign == '\\' || sign == '_')
    return ' ';
  return sign;
}

void
brv_locator_want_indicator (BrvLocator *self, guint index, char sign)
{
  g_return_if_fail (index < BRV_LOCATOR_N_INDICATORS);

  if (sign != BRV_LOCATOR_ANY)
    self->wanted_indicators[index] = brv_indicator_from_sign (sign);
}

gboolean
brv_locator_has_code (const BrvLocator *self, char code)
{
  return self->codes[0] == 0 || (code != 0 && strchr (self->codes, code) != NULL);
}

static inline gboolean
fits_pattern (const char *tag, const char *pattern)
{
  for (gsize i = 0; i < TAG_SIZE; i++)
    if (pattern[i] != tag[i] && pattern[i] != BRV_LOCATOR_ANY)
      return FALSE;
  return TRUE;
}

gboolean
brv_tag_matches (const char *tag, const char *patterns)
{
  const char *at = patterns;

  while (*at != 0)
    {
      if (fits_pattern (tag, at))
        return TRUE;
      at += at[TAG_SIZE] == ' ' ? TAG_SIZE + 1 : TAG_SIZE;
    }
  return FALSE;
}

static gboolean
has_wanted_indicators (const BrvLocator *self, BrvSpan indicators)
{
  for (gsize i = 0; i < BRV_LOCATOR_N_INDICATORS; i++)
    {
      guint8 wanted = self->wanted_indicators[i];

      if (wanted != 0 && (i >= indicators.size || indicators.data[i] != wanted))
        return FALSE;
    }
  return TRUE;
}

static gboolean
fits_field (const BrvLocator *self, const BrvField *field)
{
  return fits_pattern (field->tag, self->tag) && has_wanted_indicators (self, field->indicators);
}

gboolean
brv_locator_matches_field (const BrvLocator *self, const BrvField *field)
{
  if (brv_locator_is_embedded (self))
    return fits_pattern (field->tag, self->host_tag);
  return fits_field (self, field);
}

/* @opening is the value of a $1: a tag, and then indicators or a control field's value. */
static gboolean
read_opening (BrvSpan opening, BrvField *out_field)
{
  BrvSpan contents = brv_span_from (opening, TAG_SIZE);
  gsize n_indicators = 0;

  if (opening.size < TAG_SIZE || brv_span_parse_number (brv_span (opening.data, TAG_SIZE)) < 0)
    return FALSE;
  if (!brv_span_has_prefix (opening, "00"))
    n_indicators = brv_span_count_plain (brv_span_slice (contents, 0, BRV_LOCATOR_N_INDICATORS));
  *out_field = (BrvField){
    .contents = contents,
    .indicators = brv_span_slice (contents, 0, n_indicators),
    .head = brv_span_from (contents, n_indicators),
    .subfields = brv_span_from (contents, contents.size),
  };
  memcpy (out_field->tag, opening.data, TAG_SIZE);
  return TRUE;
}

gboolean
brv_locator_matches_opening (const BrvLocator *self, BrvSpan opening)
{
  BrvField embedded;

  return read_opening (opening, &embedded) && fits_field (self, &embedded);
}

/* Gives @embedded the subfields that @host starts with, up to the next $1. */
static void
extend_embedded (BrvField host, BrvField *embedded)
{
  BrvSubfield subfield;

  while (brv_field_take_subfield (&host, &subfield) && subfield.code != BRV_EMBEDDING_CODE)
    {
      const guint8 *end = subfield.value.data + subfield.value.size;

      embedded->contents.size = end - embedded->contents.data;
      embedded->subfields.size = end - embedded->subfields.data;
    }
}

static gboolean
take_embedded_field (BrvLocatorIter *iter, BrvField *out_field)
{
  BrvSubfield subfield;

  while (brv_field_take_subfield (&iter->host, &subfield))
    if (subfield.code == BRV_EMBEDDING_CODE && read_opening (subfield.value, out_field)
        && fits_field (iter->locator, out_field))
      {
        extend_embedded (iter->host, out_field);
        return TRUE;
      }
  return FALSE;
}

/* Moves on to the next of the record's own fields whose tag fits @pattern. */
static gboolean
take_field (BrvLocatorIter *iter, const char *pattern, BrvField *out_field)
{
  const BrvRecord *record = iter->record;

  for (guint i = iter->n_passed; i < record->n_fields; i++)
    if (fits_pattern (brv_record_get_tag (record, i), pattern))
      {
        *out_field = brv_record_get_field (record, i);
        iter->index = i;
        iter->n_passed = i + 1;
        return TRUE;
      }
  iter->n_passed = record->n_fields;
  return FALSE;
}

static gboolean
take_leader (BrvLocatorIter *iter, BrvField *out_field)
{
  BrvSpan leader = brv_span_of_text (iter->record->leader);
  BrvSpan nothing = brv_span_from (leader, leader.size);

  if (iter->n_passed > 0)
    return FALSE;
  iter->n_passed = 1;
  *out_field = (BrvField){
    .tag = BRV_LOCATOR_LEADER,
    .contents = leader,
    .indicators = nothing,
    .head = leader,
    .subfields = nothing,
  };
  return TRUE;
}

void
brv_locator_iter_init (BrvLocatorIter *iter, const BrvLocator *locator, const BrvRecord *record)
{
  iter->locator = locator;
  iter->record = record;
  iter->index = 0;
  iter->n_passed = 0;
  iter->host.subfields = brv_span_of_text ("");
}

gboolean
brv_locator_iter_next (BrvLocatorIter *iter, BrvField *out_field)
{
  const BrvLocator *locator = iter->locator;

  if (brv_locator_is_leader (locator))
    return take_leader (iter, out_field);

  if (brv_locator_is_embedded (locator))
    {
      while (!take_embedded_field (iter, out_field))
        if (!take_field (iter, locator->host_tag, &iter->host))
          return FALSE;
      return TRUE;
    }

  while (take_field (iter, locator->tag, out_field))
    if (has_wanted_indicators (locator, out_field->indicators))
      return TRUE;
  return FALSE;
}

BrvSpan
brv_locator_get_indicator (const BrvLocator *self, const BrvField *field)
{
  g_return_val_if_fail (self->indicator != 0, brv_span (NULL, 0));

  return brv_span_slice (field->indicators, self->indicator - 1, 1);
}

/* Empty where the locator picks nothing from @subfield. */
static BrvSpan
pick (const BrvLocator *self, BrvSubfield subfield)
{
  if (subfield.value.size == 0 || !brv_locator_has_code (self, subfield.code))
    return brv_span (NULL, 0);
  return brv_span_slice (subfield.value, self->start, self->length);
}

static BrvSpan
pick_first (const BrvLocator *self, BrvField field)
{
  BrvSubfield subfield = { .value = field.head };
  BrvSpan value;

  if (self->indicator != 0)
    return brv_locator_get_indicator (self, &field);
  do
    value = pick (self, subfield);
  while (value.size == 0 && brv_field_take_subfield (&field, &subfield));
  return value;
}

BrvSpan
brv_locator_find_value (const BrvLocator *self, const BrvRecord *record)
{
  BrvLocatorIter iter;
  BrvField field;

  brv_locator_iter_init (&iter, self, record);
  while (brv_locator_iter_next (&iter, &field))
    {
      BrvSpan value = pick_first (self, field);

      if (value.size > 0)
        return value;
    }
  return brv_span (NULL, 0);
}

void
brv_locator_append_values (const BrvLocator *self, BrvField field, const char *separator,
                           GString *out)
{
  BrvSubfield subfield = { .value = field.head };
  gsize start = out->len;

  if (self->indicator != 0)
    {
      brv_append (out, brv_locator_get_indicator (self, &field));
      return;
    }
  do
    {
      BrvSpan value = pick (self, subfield);

      if (value.size > 0 && out->len > start)
        g_string_append (out, separator);
      if (value.size > 0)
        brv_append (out, value);
    }
  while (brv_field_take_subfield (&field, &subfield));
}

/* Cuts what @text holds from @start on down to its first four digits, or to nothing. */
static void
keep_year (GString *text, gsize start)
{
  for (gsize i = start; i + 4 <= text->len; i++)
    {
      int year = brv_span_parse_number (brv_span (text->str + i, 4));

      if (year > 0 && year < 9999)
        {
          g_string_erase (text, (gssize) start, (gssize) (i - start));
          start += 4;
          break;
        }
    }
  g_string_truncate (text, start);
}

/* MARC 21 ends each subfield with the punctuation that leads to the next. */
static void
drop_trailing_punctuation (GString *text, gsize start)
{
  while (text->len > start + 1 && strchr (" /:;=,", text->str[text->len - 1]) != NULL
         && (guint8) text->str[text->len - 2] != 0xCA)
    g_string_truncate (text, text->len - 1);
}

void
brv_record_append_part (const BrvRecord *record, BrvPart part, GString *out)
{
  const char *list = record->flavour->parts[brv_record_get_kind (record)][part];
  const char *separator = part == BRV_PART_YEAR ? " " : record->flavour->separators[part];
  gsize start = out->len;
  BrvLocator locator;

  while (out->len == start && brv_locator_take (&list, &locator))
    {
      BrvLocatorIter iter;
      BrvField field;

      brv_locator_iter_init (&iter, &locator, record);
      while (out->len == start && brv_locator_iter_next (&iter, &field))
        {
          brv_locator_append_values (&locator, field, separator, out);
          if (part == BRV_PART_YEAR)
            keep_year (out, start);
        }
    }
  drop_trailing_punctuation (out, start);
}

char *
brv_record_dup_part (const BrvRecord *record, BrvPart part)
{
  g_autoptr (GString) stored = g_string_new (NULL);

  brv_record_append_part (record, part, stored);
  return brv_stored_dup_plain_text (brv_span_of_string (stored));
}
