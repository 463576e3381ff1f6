/* Turns one part of a query into the terms that it asks for. */

#include "charset/brv-unicode.h"
#include "search/brv-fold.h"
#include "search/brv-query-private.h"
#include "search/brv-standard-number.h"

/* Returns FALSE, having changed nothing, if @value is not of its kind. */
typedef gboolean (*ReadFunc) (BrvCondition *self, const char *value, gboolean is_truncated);

void
brv_condition_free (BrvCondition *self)
{
  g_ptr_array_unref (self->phrases);
  g_free (self->text);
  g_free (self);
}

static GString *
begin_phrase (void)
{
  return g_string_new (" ");
}

static void
end_phrase (BrvCondition *self, GString *phrase, gboolean is_truncated)
{
  g_string_truncate (phrase, phrase->len - (is_truncated ? 1 : 0));
  if (phrase->len > 1)
    g_ptr_array_add (self->phrases, g_strdup (phrase->str));
  g_string_free (phrase, TRUE);
}

static void
add_key (BrvCondition *self, const char *key, BrvSpan value, gboolean is_truncated)
{
  GString *phrase = begin_phrase ();

  brv_terms_add_key (phrase, key, value);
  end_phrase (self, phrase, is_truncated);
}

static void
add_number (BrvCondition *self, const char *key, guint32 number)
{
  GString *phrase = begin_phrase ();

  brv_terms_add_number (phrase, key, number);
  end_phrase (self, phrase, FALSE);
}

static gboolean
add_fold (BrvCondition *self, const char *value, BrvFold fold, gboolean is_truncated)
{
  GString *phrase = begin_phrase ();
  gboolean has_variant = brv_fold_text (brv_span_of_text (value), fold, phrase);

  end_phrase (self, phrase, is_truncated);
  return has_variant;
}

static gboolean
read_words (BrvCondition *self, const char *value, gboolean is_truncated)
{
  if (add_fold (self, value, BRV_FOLD_PLAIN, is_truncated))
    add_fold (self, value, BRV_FOLD_VARIANT, is_truncated);
  return TRUE;
}

static gboolean
read_isbn (BrvCondition *self, const char *value, gboolean is_truncated)
{
  char digits[BRV_STANDARD_NUMBER_SIZE];
  gsize length = brv_standard_number_read (brv_span_of_text (value), digits);

  if (length > 0)
    add_key (self, BRV_KEY_ISBN, brv_span (digits, length), is_truncated);
  if (length > 0 && length < 10 && is_truncated)
    add_key (self, BRV_KEY_ISBN "978", brv_span (digits, length), TRUE);
  return length > 0;
}

static gboolean
read_issn (BrvCondition *self, const char *value, gboolean is_truncated)
{
  char digits[BRV_STANDARD_NUMBER_SIZE];
  gsize length = brv_standard_number_read (brv_span_of_text (value), digits);

  if (length > 0)
    add_key (self, BRV_KEY_ISSN, brv_span (digits, length), is_truncated);
  return length > 0;
}

/* A scanned or pasted number needs no prefix. */
static void
read_bare (BrvCondition *self, const char *value, gboolean is_truncated)
{
  char digits[BRV_STANDARD_NUMBER_SIZE];
  gsize length = value[strspn (value, "0123456789-xX* ")] == 0
                     ? brv_standard_number_read (brv_span_of_text (value), digits)
                     : 0;

  read_words (self, value, is_truncated);
  if (length == 8)
    read_issn (self, value, FALSE);
  if (length >= 8)
    read_isbn (self, value, is_truncated);
}

static gboolean
read_identifier (BrvCondition *self, const char *value, gboolean is_truncated)
{
  GString *phrase = g_string_append (begin_phrase (), BRV_KEY_IDENTIFIER " ");

  brv_fold_text (brv_span_of_text (value), BRV_FOLD_PLAIN, phrase);
  brv_terms_join (phrase, 1);
  end_phrase (self, phrase, is_truncated);
  return TRUE;
}

static BrvSpan
drop_star (const char *value)
{
  return brv_span (value, strcspn (value, "*"));
}

static gboolean
read_language (BrvCondition *self, const char *value, gboolean is_truncated)
{
  add_key (self, BRV_KEY_LANGUAGE, drop_star (value), is_truncated);
  return TRUE;
}

static gboolean
read_flavour (BrvCondition *self, const char *value, gboolean is_truncated)
{
  add_key (self, BRV_KEY_FLAVOUR, drop_star (value), is_truncated);
  return TRUE;
}

/* Covers a range with as few centuries, decades and years as will do. */
static void
add_years (BrvCondition *self, guint first, guint last)
{
  while (first <= last)
    {
      guint span = first % 100 == 0 && first + 99 <= last ? 100
                   : first % 10 == 0 && first + 9 <= last ? 10
                                                          : 1;
      char digits[4];

      brv_put_digits (digits, sizeof digits, first);
      add_key (self, BRV_KEY_YEAR, brv_span (digits, span == 100 ? 2 : span == 10 ? 3 : 4), FALSE);
      first += span;
    }
}

/* Digits that are yet to be typed are taken to be @filler. */
static guint
complete_year (BrvSpan digits, gboolean is_truncated, guint filler)
{
  guint year = MAX (brv_span_parse_number (digits), 0);

  for (gsize size = digits.size; size < 4 && (is_truncated || digits.size == 0); size++)
    year = year * 10 + filler;
  return year;
}

static gboolean
read_years (BrvCondition *self, const char *value, gboolean is_truncated)
{
  BrvSpan from = brv_span (value, strspn (value, "0123456789"));
  gsize n_dots = strspn (value + from.size, ".-");
  const char *rest = value + from.size + n_dots;
  BrvSpan to = n_dots > 0 ? brv_span (rest, strspn (rest, "0123456789")) : from;
  guint first, last;

  if (from.size > 4 || to.size > 4 || from.size + to.size == 0
      || rest[strspn (rest, "0123456789*")] != 0)
    return FALSE;
  first = complete_year (from, is_truncated && n_dots == 0, 0);
  last = complete_year (to, is_truncated, 9);
  add_years (self, MIN (first, last), MAX (first, last));
  return TRUE;
}

/* Stricter than a locator, lest "abc:def" or "2001:odyssey" be taken for one. */
static gboolean
is_place (const char *text)
{
  BrvLocator place;

  return brv_locator_parse (text, &place, NULL) && !g_ascii_isdigit (text[3])
         && (strspn (place.tag, "0123456789.") == 3 || g_str_equal (place.tag, "LDR"));
}

static gboolean
read_presence (BrvCondition *self, const char *value, gboolean is_truncated)
{
  gsize n_digits = strspn (value, "0123456789");
  BrvLocator place;

  if (n_digits > 0 && n_digits < 3 && is_truncated && drop_star (value).size == n_digits)
    add_key (self, BRV_KEY_TAG, drop_star (value), TRUE);
  else if (!brv_locator_parse (value, &place, NULL))
    return FALSE;
  else if (value[3] == 0 && strchr (place.tag, '.') == NULL && !g_str_equal (value, "LDR"))
    add_key (self, BRV_KEY_TAG, brv_span (value, 3), FALSE);
  else
    self->place = place;
  return TRUE;
}

static void
add_point (BrvCondition *self, gunichar point)
{
  add_number (self, BRV_KEY_POINT, point);
  /* A mark is in the text even where Unicode has composed it with its letter. */
  for (const BrvSet *set = brv_stored_sets; *set != BRV_SET_NONE && brv_unicode_is_mark (point);
       set++)
    for (guint8 code = 0x21; code < 0x7F; code++)
      if (brv_charsets[*set].cells[code].code_point == point)
        add_number (self, BRV_KEY_CELL, BRV_CHAR (*set, code));
}

static gboolean
read_characters (BrvCondition *self, const char *value, gboolean is_truncated)
{
  g_autoptr (GString) text = g_string_new (value);
  guint64 point = 0;
  BrvSpan wide;

  if (g_ascii_strncasecmp (value, "U+", 2) == 0
      && g_ascii_string_to_unsigned (value + 2, 16, 1, 0x10FFFF, &point, NULL)
      && g_unichar_validate (point))
    g_string_append_unichar (g_string_truncate (text, 0), point);
  brv_variants_unify (text, 0);
  wide = brv_span_skip_plain (brv_span_of_string (text));

  if (wide.size > 0 && wide.data[0] >= 0x80)
    add_point (self, brv_unicode_peek (wide));
  if (self->phrases->len == 0 || g_utf8_strlen (text->str, -1) > 1)
    self->text = g_strdup (text->str);
  return TRUE;
}

/* "5426-4/9", "5426:4/9", or "5426 4/9" in quotes. */
static gboolean
read_cell (BrvCondition *self, const char *value, gboolean is_truncated)
{
  g_auto (GStrv) parts = g_regex_split_simple ("^(?:iso ?)?(.+)[-: ]([2-7])/(1[0-5]|[0-9])$", value,
                                               G_REGEX_CASELESS, 0);

  for (BrvSet set = BRV_SET_NONE + 1; set < BRV_N_SETS && g_strv_length (parts) > 3; set++)
    if (brv_charsets[set].label != NULL
        && g_ascii_strcasecmp (brv_charsets[set].name + strlen ("iso"), parts[1]) == 0)
      {
        BrvChar cell =
            brv_charset_get_char (set, brv_span_parse_number (brv_span_of_text (parts[2])) << 4
                                           | brv_span_parse_number (brv_span_of_text (parts[3])));

        if (cell < 0x80)
          self->text = g_strdup_printf ("%c", cell);
        else
          add_number (self, BRV_KEY_CELL, cell);
        return TRUE;
      }
  return FALSE;
}

static const struct
{
  const char *name;
  ReadFunc read;
  BrvColumn column;
} prefixes[] = {
  { "title", read_words, BRV_COLUMN_TITLE },     { "author", read_words, BRV_COLUMN_AUTHOR },
  { "subject", read_words, BRV_COLUMN_SUBJECT }, { "isbn", read_isbn, BRV_COLUMN_ANY },
  { "issn", read_issn, BRV_COLUMN_ANY },         { "id", read_identifier, BRV_COLUMN_ANY },
  { "lang", read_language, BRV_COLUMN_ANY },     { "year", read_years, BRV_COLUMN_ANY },
  { "has", read_presence, BRV_COLUMN_ANY },      { "flavour", read_flavour, BRV_COLUMN_ANY },
  { "char", read_characters, BRV_COLUMN_ANY },   { "cell", read_cell, BRV_COLUMN_ANY },
};

static int
find_prefix (const char *prefix)
{
  for (gsize i = 0; i < G_N_ELEMENTS (prefixes); i++)
    if (g_ascii_strcasecmp (prefix, prefixes[i].name) == 0)
      return (int) i;
  return -1;
}

gboolean
brv_condition_has_prefix (const char *prefix)
{
  return find_prefix (prefix) >= 0 || is_place (prefix);
}

static void
read_prefixed (BrvCondition *self, const char *prefix, const char *value, gboolean is_truncated)
{
  g_autofree char *whole = g_strconcat (prefix, " ", value, NULL);
  int index = find_prefix (prefix);

  if (index >= 0 && prefixes[index].read (self, value, is_truncated))
    self->column = prefixes[index].column;
  else
    read_words (self, index < 0 ? value : whole, is_truncated);
  if (index < 0 && self->phrases->len > 0)
    brv_locator_parse (prefix, &self->place, NULL);
}

BrvCondition *
brv_condition_parse (const char *prefix, const char *value, gboolean is_truncated)
{
  BrvCondition *self = g_new0 (BrvCondition, 1);

  self->column = BRV_COLUMN_ANY;
  self->phrases = g_ptr_array_new_with_free_func (g_free);
  if (prefix == NULL)
    read_bare (self, value, is_truncated);
  else if (value[0] != 0)
    read_prefixed (self, prefix, value, is_truncated);
  if (self->phrases->len == 0 && self->place.tag[0] == 0 && self->text == NULL)
    g_clear_pointer (&self, brv_condition_free);
  return self;
}
