/* Turns one part of a query into the terms that it asks for. */

#include "search/brv-condition.h"

#include "charset/brv-unicode.h"
#include "search/brv-fold.h"
#include "search/brv-standard-number.h"

#define DIGITS "0123456789"
#define YEAR_SIZE 4
#define LAST_CODE_POINT 0x10FFFF

/* The codes of a set of 94 characters. */
#define FIRST_CODE 0x21
#define LAST_CODE 0x7E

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
  if (is_truncated)
    g_string_truncate (phrase, phrase->len - 1);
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
  if (length > 0 && length < BRV_ISBN10_LENGTH && is_truncated)
    add_key (self, BRV_KEY_ISBN BRV_ISBN10_PREFIX, brv_span (digits, length), TRUE);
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
  gsize length;

  read_words (self, value, is_truncated);
  if (value[strspn (value, DIGITS "-xX* ")] != 0)
    return;
  length = brv_standard_number_read (brv_span_of_text (value), digits);
  if (length == BRV_ISSN_LENGTH)
    read_issn (self, value, FALSE);
  if (length >= BRV_ISSN_LENGTH)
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
      char digits[YEAR_SIZE];
      gsize n_digits = YEAR_SIZE;
      guint n_years = 1;

      while (n_years < 100 && first % (n_years * 10) == 0 && first + n_years * 10 - 1 <= last)
        {
          n_years *= 10;
          n_digits--;
        }
      brv_put_digits (digits, sizeof digits, first);
      add_key (self, BRV_KEY_YEAR, brv_span (digits, n_digits), FALSE);
      first += n_years;
    }
}

/* Digits that are yet to be typed are taken to be @filler. */
static guint
complete_year (BrvSpan digits, gboolean is_truncated, guint filler)
{
  guint year = MAX (brv_span_parse_number (digits), 0);

  for (gsize size = digits.size; size < YEAR_SIZE && (is_truncated || digits.size == 0); size++)
    year = year * 10 + filler;
  return year;
}

static gboolean
read_years (BrvCondition *self, const char *value, gboolean is_truncated)
{
  BrvSpan from = brv_span (value, strspn (value, DIGITS));
  gsize n_dots = strspn (value + from.size, ".-");
  const char *rest = value + from.size + n_dots;
  BrvSpan to = n_dots > 0 ? brv_span (rest, strspn (rest, DIGITS)) : from;
  guint first, last;

  if (from.size > YEAR_SIZE || to.size > YEAR_SIZE || from.size + to.size == 0
      || rest[strspn (rest, DIGITS "*")] != 0)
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
         && brv_locator_has_standard_tag (&place);
}

static gboolean
read_presence (BrvCondition *self, const char *value, gboolean is_truncated)
{
  gsize n_digits = strspn (value, DIGITS);
  BrvLocator place;

  if (n_digits > 0 && n_digits < 3 && is_truncated && drop_star (value).size == n_digits)
    add_key (self, BRV_KEY_TAG, drop_star (value), TRUE);
  else if (!brv_locator_parse (value, &place, NULL))
    return FALSE;
  else if (g_str_equal (value, place.tag) && !brv_locator_has_wildcard (&place)
           && !brv_locator_is_leader (&place))
    add_key (self, BRV_KEY_TAG, brv_span_of_text (value), FALSE);
  else
    self->place = place;
  return TRUE;
}

static void
add_point (BrvCondition *self, gunichar point)
{
  add_number (self, BRV_KEY_POINT, point);
  if (!brv_unicode_is_mark (point))
    return;
  /* A mark is in the text even where Unicode has composed it with its letter. */
  for (const BrvSet *set = brv_stored_sets; *set != BRV_SET_NONE; set++)
    for (guint8 code = FIRST_CODE; code <= LAST_CODE; code++)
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
      && g_ascii_string_to_unsigned (value + 2, 16, 1, LAST_CODE_POINT, &point, NULL)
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

/* By its name less the "iso", or BRV_SET_NONE. */
static BrvSet
find_set (const char *number)
{
  for (BrvSet set = BRV_SET_NONE + 1; set < BRV_N_SETS; set++)
    if (brv_charsets[set].label != NULL
        && g_ascii_strcasecmp (brv_charsets[set].name + strlen ("iso"), number) == 0)
      return set;
  return BRV_SET_NONE;
}

/* "5426-4/9", "5426:4/9", or "5426 4/9" in quotes. */
static gboolean
read_cell (BrvCondition *self, const char *value, gboolean is_truncated)
{
  g_auto (GStrv) parts = g_regex_split_simple ("^(?:iso ?)?(.+)[-: ]([2-7])/(1[0-5]|[0-9])$", value,
                                               G_REGEX_CASELESS, 0);
  BrvSet set = g_strv_length (parts) > 3 ? find_set (parts[1]) : BRV_SET_NONE;
  int column, row;
  BrvChar cell;

  if (set == BRV_SET_NONE)
    return FALSE;
  column = brv_span_parse_number (brv_span_of_text (parts[2]));
  row = brv_span_parse_number (brv_span_of_text (parts[3]));
  cell = brv_charset_get_char (set, column << 4 | row);
  if (cell < 0x80)
    self->text = g_strdup_printf ("%c", cell);
  else
    add_number (self, BRV_KEY_CELL, cell);
  return TRUE;
}

static const struct
{
  const char *name;
  ReadFunc read;
  BrvColumn column;
} prefixes[] = {
  { .name = "title", .read = read_words, .column = BRV_COLUMN_TITLE },
  { .name = "author", .read = read_words, .column = BRV_COLUMN_AUTHOR },
  { .name = "subject", .read = read_words, .column = BRV_COLUMN_SUBJECT },
  { .name = "isbn", .read = read_isbn, .column = BRV_COLUMN_ANY },
  { .name = "issn", .read = read_issn, .column = BRV_COLUMN_ANY },
  { .name = "id", .read = read_identifier, .column = BRV_COLUMN_ANY },
  { .name = "lang", .read = read_language, .column = BRV_COLUMN_ANY },
  { .name = "year", .read = read_years, .column = BRV_COLUMN_ANY },
  { .name = "has", .read = read_presence, .column = BRV_COLUMN_ANY },
  { .name = "flavour", .read = read_flavour, .column = BRV_COLUMN_ANY },
  { .name = "char", .read = read_characters, .column = BRV_COLUMN_ANY },
  { .name = "cell", .read = read_cell, .column = BRV_COLUMN_ANY },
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
read_located (BrvCondition *self, const char *prefix, const char *value, gboolean is_truncated)
{
  BrvLocator place;

  brv_locator_parse (prefix, &place, NULL);
  /* An indicator is a sign, not a word: folding would leave nothing of a blank. */
  if (place.indicator != 0 && strlen (value) == 1)
    {
      brv_locator_want_indicator (&place, place.indicator - 1, value[0]);
      self->place = place;
      return;
    }
  read_words (self, value, is_truncated);
  if (self->phrases->len > 0)
    self->place = place;
}

static void
read_prefixed (BrvCondition *self, const char *prefix, const char *value, gboolean is_truncated)
{
  g_autofree char *whole = g_strconcat (prefix, " ", value, NULL);
  int index = find_prefix (prefix);

  if (index < 0)
    read_located (self, prefix, value, is_truncated);
  else if (prefixes[index].read (self, value, is_truncated))
    self->column = prefixes[index].column;
  else
    read_words (self, whole, is_truncated);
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
  if (self->phrases->len == 0 && !brv_condition_has_place (self) && self->text == NULL)
    g_clear_pointer (&self, brv_condition_free);
  return self;
}
