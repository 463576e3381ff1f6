#include "charset/brv-speller.h"

#include "charset/brv-unicode.h"

#define MARKED_TREMA "\u034F\u0308"

const BrvSet brv_stored_sets[] = { BRV_SET_ISO5426, BRV_SET_ISO5428,     BRV_SET_ISO6438,
                                   BRV_SET_ISO5427, BRV_SET_ISO5427_EXT, BRV_SET_NONE };

/* A letter taken apart: its marks run from the innermost outward. */
typedef struct
{
  BrvChar base;
  guint n_marks;
  gunichar marks[BRV_LETTER_MAX_MARKS];
} Parts;

gboolean
brv_sets_contain (const BrvSet *sets, BrvSet wanted)
{
  while (*sets != BRV_SET_NONE && *sets != wanted)
    sets++;
  return *sets != BRV_SET_NONE;
}

static gboolean
is_iso5426 (const BrvSpelling *spelling)
{
  return spelling->sets[0] == BRV_SET_ISO5426;
}

static gboolean
is_marc8 (const BrvSpelling *spelling)
{
  return spelling->sets[0] == BRV_SET_MARC8_ANSEL;
}

static BrvChar
find_base (const BrvSpelling *spelling, gunichar point, gboolean accept_near)
{
  if (point < 0x80)
    return point;
  if (point < 0xA0)
    return brv_charset_find (BRV_SET_C1, point, FALSE);
  /* MARC-8 took ISO 5427 over, but with the dollar in place of the currency sign. */
  if (point == 0x00A4 && is_marc8 (spelling))
    return 0;

  for (const BrvSet *set = spelling->sets; *set != BRV_SET_NONE; set++)
    {
      BrvChar found = brv_charset_find (*set, point, accept_near);

      if (found != 0 && !brv_char_is_diacritic (found))
        return found;
    }
  return 0;
}

static BrvChar
find_diacritic (const BrvSpelling *spelling, BrvChar base, gunichar mark, gboolean accept_near)
{
  BrvChar found = brv_char_get_cell (base) != NULL
                      ? brv_charset_find (brv_char_get_set (base), mark, accept_near)
                      : 0;

  if (!brv_char_is_diacritic (found))
    found = brv_charset_find (spelling->sets[0], mark, accept_near);
  /* In MARC-8 a mark may be of any set: extended Arabic letters take the vowels of basic Arabic. */
  if (is_marc8 (spelling))
    for (const BrvSet *set = spelling->sets + 1;
         !brv_char_is_diacritic (found) && *set != BRV_SET_NONE; set++)
      found = brv_charset_find (*set, mark, accept_near);
  return brv_char_is_diacritic (found) ? found : 0;
}

BrvChar
brv_speller_find_diacritic (const BrvSpelling *spelling, BrvChar base, gunichar mark)
{
  BrvChar found = is_iso5426 (spelling) && !spelling->is_compatible
                      ? brv_letter_find_legend_diacritic (base, mark)
                      : 0;

  if (found == 0)
    found = find_diacritic (spelling, base, mark, FALSE);
  if (found == 0 && spelling->is_lenient)
    found = find_diacritic (spelling, base, mark, TRUE);

  if (found == BRV_CHAR_TREMA
      && (spelling->umlaut == BRV_UMLAUT_ALWAYS
          || (spelling->umlaut == BRV_UMLAUT_ON_AOU && base < 0x80
              && strchr ("aouAOU", (int) base) != NULL)))
    return BRV_CHAR_UMLAUT;
  return found;
}

static gboolean
add_mark (Parts *parts, guint index, gunichar mark)
{
  if (parts->n_marks == G_N_ELEMENTS (parts->marks))
    return FALSE;
  memmove (parts->marks + index + 1, parts->marks + index,
           (parts->n_marks++ - index) * sizeof (gunichar));
  parts->marks[index] = mark;
  return TRUE;
}

/* Peels marks off until a set has what is left. */
static gboolean
take_apart (const BrvSpelling *spelling, BrvSpan letter, Parts *parts)
{
  gunichar point = brv_unicode_take (&letter);
  gunichar mark;

  parts->n_marks = 0;
  while (letter.size > 0)
    if (!add_mark (parts, parts->n_marks, brv_unicode_take (&letter)))
      return FALSE;

  if (point == BRV_DEGREE_SIGN && is_iso5426 (spelling))
    {
      parts->base = ' ';
      return add_mark (parts, 0, brv_char_to_unicode (BRV_CHAR_RING));
    }
  parts->base = find_base (spelling, point, FALSE);
  while (parts->base == 0 && brv_unicode_peel (point, &point, &mark))
    {
      if (!add_mark (parts, 0, mark))
        return FALSE;
      parts->base = find_base (spelling, point, FALSE);
    }
  if (parts->base == 0 && spelling->is_lenient)
    parts->base = find_base (spelling, point, TRUE);
  return parts->base != 0;
}

static gboolean
add_diacritic (const BrvSpelling *spelling, BrvLetter *letter, BrvChar diacritic)
{
  guint slot = letter->n_diacritics;

  if (diacritic == 0 || slot == BRV_LETTER_MAX_MARKS)
    return FALSE;
  if (!spelling->is_compatible)
    return brv_letter_add_diacritic (letter, diacritic);

  letter->chars[slot + 1] = letter->chars[slot];
  letter->chars[slot] = diacritic;
  letter->n_diacritics++;
  letter->length++;
  return TRUE;
}

static BrvChar
find_half (const BrvSpelling *spelling, gunichar half)
{
  /* ISO 5426 has one left half for both signs, which its table calls near. */
  return brv_charset_find (spelling->sets[0], half, TRUE);
}

static gunichar
get_right_half (gunichar tie)
{
  if (tie == 0)
    return 0;
  return tie == BRV_TIE ? BRV_TIE_RIGHT_HALF : BRV_TILDE_RIGHT_HALF;
}

/* @tie is the one that reaches this letter from the last, and becomes the one that leaves it. */
static gboolean
spell_letter (const BrvSpelling *spelling, BrvSpan text, gunichar *tie, BrvLetter *letter)
{
  gunichar right_half = get_right_half (*tie);
  Parts parts;

  if (!take_apart (spelling, text, &parts))
    return FALSE;
  *letter = brv_letter_of (parts.base);
  *tie = 0;
  if (right_half != 0
      && (brv_char_is_control (parts.base)
          || !add_diacritic (spelling, letter, find_half (spelling, right_half))))
    return FALSE;

  for (guint i = 0; i < parts.n_marks; i++)
    {
      gunichar mark = parts.marks[i];
      BrvChar diacritic;

      if (brv_unicode_is_tie (mark))
        {
          *tie = mark;
          diacritic =
              find_half (spelling, mark == BRV_TIE ? BRV_TIE_LEFT_HALF : BRV_TILDE_LEFT_HALF);
        }
      else if (mark == BRV_GRAPHEME_JOINER && i + 1 < parts.n_marks
               && parts.marks[i + 1] == BRV_DIAERESIS)
        {
          diacritic = find_diacritic (spelling, parts.base, parts.marks[++i], FALSE);
        }
      else
        diacritic = brv_speller_find_diacritic (spelling, parts.base, mark);

      if (!add_diacritic (spelling, letter, diacritic))
        return FALSE;
    }
  return TRUE;
}

static gboolean
reads_back (const BrvSpelling *spelling, BrvSpan group, const BrvLetter *letters, guint length)
{
  g_autoptr (GString) wanted = NULL;
  g_autoptr (GString) read = NULL;
  gunichar rest, mark;

  /* The usual cases: a bare character, and a precomposed letter with one mark. */
  if (length == 1 && letters->n_diacritics == 0)
    return TRUE;
  if (length == 1 && letters->n_diacritics == 1
      && brv_unicode_peel (brv_unicode_peek (group), &rest, &mark)
      && mark == brv_char_to_unicode (letters->chars[0]))
    return TRUE;

  wanted = g_string_new_len ((const char *) group.data, (gssize) group.size);
  if (brv_replace_all (wanted, MARKED_TREMA, "\u0308"))
    brv_unicode_normalize (wanted, 0, BRV_NORMAL_FORM_C);
  read = g_string_new (NULL);
  brv_letters_read (letters, length,
                    spelling->is_compatible ? BRV_READ_INNERMOST_FIRST : BRV_READ_DEFAULT, read);
  return g_string_equal (wanted, read);
}

gboolean
brv_speller_spell_group (const BrvSpelling *spelling, BrvSpan group, GArray *letters)
{
  /* The compatible spelling of ISO 5426 is meant for other readers than ours. */
  gboolean is_checked = !spelling->is_lenient && (!spelling->is_compatible || is_marc8 (spelling));
  guint start = letters->len;
  gboolean is_spelt = TRUE;
  gunichar tie = 0;

  for (BrvSpan rest = group; rest.size > 0 && is_spelt;)
    {
      g_array_set_size (letters, letters->len + 1);
      is_spelt = spell_letter (spelling, brv_unicode_take_letter (&rest), &tie,
                               brv_letters_at (letters, letters->len - 1));
    }
  if (is_spelt
      && (!is_checked
          || reads_back (spelling, group, brv_letters_at (letters, start), letters->len - start)))
    return TRUE;
  g_array_set_size (letters, start);
  return FALSE;
}

BrvSpan
brv_speller_take_group (BrvSpan *text)
{
  const guint8 *start = text->data;
  gboolean is_tied;

  do
    {
      BrvSpan letter = brv_unicode_take_letter (text);

      for (is_tied = FALSE; letter.size > 0;)
        is_tied |= brv_unicode_is_tie (brv_unicode_take (&letter));
    }
  while (is_tied && text->size > 0 && !brv_unicode_is_control (brv_unicode_peek (*text)));
  return brv_span (start, text->data - start);
}

static void
append_unspelt (BrvSpan group, GArray *letters)
{
  while (group.size > 0)
    {
      BrvSpan text = brv_unicode_take_letter (&group);

      while (text.size > 0)
        {
          BrvLetter letter = { 0 };

          while (text.size > 0 && letter.length < G_N_ELEMENTS (letter.chars))
            letter.chars[letter.length++] = brv_unicode_take (&text);
          g_array_append_val (letters, letter);
        }
    }
}

void
brv_speller_spell (const BrvSpelling *spelling, BrvSpan text, GArray *letters)
{
  while (text.size > 0)
    {
      BrvSpan group = brv_speller_take_group (&text);

      if (!brv_speller_spell_group (spelling, group, letters))
        append_unspelt (group, letters);
    }
}
