#include "search/brv-fold.h"

#include <unicode/uchar.h>

#include "charset/brv-iso2022-reader.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"

/* Stands, among folded characters, for what parts words in one fold and not in the other. */
#define APOSTROPHE '\''

#define MIDDLE_DOT 0x00B7
#define MODIFIER_APOSTROPHE 0x02BC
#define TATWEEL 0x0640
#define LEFT_QUOTE 0x2018
#define RIGHT_QUOTE 0x2019
#define PRIME 0x2032

#define PLANE_SIZE 0x10000

/* What makes an ASCII letter small. */
#define SMALL_BIT 0x20

static gboolean
is_apostrophe (gunichar point)
{
  return point == '\'' || point == MIDDLE_DOT || point == MODIFIER_APOSTROPHE || point == LEFT_QUOTE
         || point == RIGHT_QUOTE || point == PRIME;
}

/* Accents, the ayns and soft signs of transliteration, and what is invisible. The vowel signs of
 * Indian scripts have no combining class, and stay. */
static gboolean
is_ignored (gunichar point)
{
  gboolean is_spacing_modifier = point >= 0x02B0 && point <= 0x02FF;

  return is_spacing_modifier || point == TATWEEL || brv_unicode_get_combining_class (point) != 0
         || (brv_unicode_is_control (point) && !g_unichar_isspace (point))
         || u_hasBinaryProperty ((UChar32) point, UCHAR_DEFAULT_IGNORABLE_CODE_POINT);
}

static gboolean
is_in_word (gunichar point)
{
  return (U_GET_GC_MASK ((UChar32) point) & (U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK)) != 0;
}

/* In scripts without spaces each character is a word, and a word is found as a phrase. */
static gboolean
stands_alone (gunichar point)
{
  int breaking = u_getIntPropertyValue ((UChar32) point, UCHAR_LINE_BREAK);

  return breaking == U_LB_IDEOGRAPHIC || breaking == U_LB_CONDITIONAL_JAPANESE_STARTER
         || breaking == U_LB_NONSTARTER || breaking == U_LB_COMPLEX_CONTEXT || breaking == U_LB_H2
         || breaking == U_LB_H3;
}

static const char *
find_base_in_sets (gunichar point)
{
  for (const BrvSet *set = brv_stored_sets; *set != BRV_SET_NONE; set++)
    {
      const BrvCell *cell = brv_char_get_cell (brv_charset_find (*set, point, TRUE));

      if (cell != NULL && cell->base != NULL)
        return cell->base;
    }
  return NULL;
}

/* Unicode does not decompose letters such as ŧ, but names them "T WITH STROKE". */
static gunichar
find_base_by_name (gunichar point)
{
  /* These blocks hold the Latin letters; the others need not be looked up. */
  gboolean may_be_latin = point < 0x3000 || (point >= 0xA720 && point < 0xAB70);
  g_autofree char *name = may_be_latin ? brv_unicode_dup_name (point) : NULL;
  static const char prefix[] = "LATIN SMALL LETTER ";
  const char *base;

  if (name == NULL || !g_str_has_prefix (name, prefix))
    return point;
  base = name + strlen (prefix);
  if (!g_str_has_prefix (base + 1, " WITH "))
    return point;
  return g_ascii_tolower (*base);
}

static void
append_simple (gunichar point, GString *out)
{
  gunichar small = u_foldCase ((UChar32) point, U_FOLD_CASE_DEFAULT);
  const char *base = find_base_in_sets (small);

  if (is_apostrophe (point))
    g_string_append_c (out, APOSTROPHE);
  else if (is_ignored (point))
    return;
  else if (!is_in_word (point))
    g_string_append_c (out, ' ');
  else if (base != NULL)
    g_string_append (out, base);
  else if (u_isdigit ((UChar32) point))
    g_string_append_c (out, '0' + u_charDigitValue ((UChar32) point));
  else if (stands_alone (point))
    {
      g_string_append_c (out, ' ');
      g_string_append_unichar (out, point);
      g_string_append_c (out, ' ');
    }
  else
    g_string_append_unichar (out, find_base_by_name (small));
}

static const char *
intern_fold (gunichar point)
{
  g_autoptr (GString) parts = g_string_append_unichar (g_string_new (NULL), point);
  g_autoptr (GString) folded = g_string_new (NULL);

  /* Hangul syllables would fall apart into their sounds. */
  if (is_in_word (point) && !is_ignored (point)
      && g_unichar_get_script (point) != G_UNICODE_SCRIPT_HANGUL)
    brv_unicode_normalize (parts, 0, BRV_NORMAL_FORM_KD);
  for (BrvSpan rest = brv_span_of_string (parts); rest.size > 0;)
    append_simple (brv_unicode_take (&rest), folded);
  return g_intern_string (folded->str);
}

static const char *
fold_point (gunichar point)
{
  static const char *known[PLANE_SIZE];
  const char *folded;

  if (point >= G_N_ELEMENTS (known))
    return intern_fold (point);
  folded = g_atomic_pointer_get (&known[point]);
  if (folded == NULL)
    {
      folded = intern_fold (point);
      g_atomic_pointer_set (&known[point], folded);
    }
  return folded;
}

typedef struct
{
  BrvFold fold;
  GString *words;
  gboolean has_variant;
} Folder;

/* Folds ASCII; other bytes are of characters that have been folded already. Every byte of an
 * import comes through here, so the loop computes where it could branch. */
static void
put (Folder *self, BrvSpan text)
{
  gsize length = self->words->len;
  gboolean is_between = length == 0 || self->words->str[length - 1] == ' ';
  char *out = g_string_set_size (self->words, length + text.size)->str;

  for (gsize i = 0; i < text.size; i++)
    {
      guint8 byte = text.data[i];
      gboolean is_letter = (guint8) ((byte | SMALL_BIT) - 'a') < 26;
      gboolean is_kept = is_letter | ((guint8) (byte - '0') < 10) | (byte >= 0x80);

      if (G_UNLIKELY (byte == APOSTROPHE))
        {
          self->has_variant |= !is_between;
          if (self->fold == BRV_FOLD_VARIANT)
            continue;
        }
      out[length] = (char) (is_kept ? byte | is_letter << 5 : ' ');
      length += is_kept | !is_between;
      is_between = !is_kept;
    }
  self->words->len = length;
  out[length] = 0;
}

static gboolean
is_umlaut (const BrvLetter *letter)
{
  BrvChar small = brv_letter_get_base (letter) | SMALL_BIT;

  return (small == 'a' || small == 'o' || small == 'u')
         && (brv_letter_has (letter, BRV_CHAR_UMLAUT) || brv_letter_has (letter, BRV_CHAR_TREMA));
}

static void
put_letter (Folder *self, const BrvLetter *letter)
{
  for (guint i = letter->n_diacritics; i < letter->length; i++)
    put (self, brv_span_of_text (fold_point (brv_char_to_unicode (letter->chars[i]))));
  if (!is_umlaut (letter))
    return;
  self->has_variant = TRUE;
  if (self->fold == BRV_FOLD_VARIANT)
    put (self, brv_span_of_text ("e"));
}

static void
put_letters (Folder *self, BrvSpan stored)
{
  BrvIso2022Reader reader;
  BrvLetter letter;

  brv_stored_reader_init (&reader, stored);
  while (reader.rest.size > 0)
    {
      put (self, brv_iso2022_reader_take_ascii (&reader));
      if (brv_iso2022_reader_take_letter (&reader, &letter))
        put_letter (self, &letter);
    }
}

gboolean
brv_fold_stored (BrvSpan stored, BrvFold fold, GString *words)
{
  Folder self = { .fold = fold, .words = words };

  if (brv_span_is_plain (stored))
    put (&self, stored);
  else
    put_letters (&self, stored);
  if (words->len > 0 && words->str[words->len - 1] != ' ')
    g_string_append_c (words, ' ');
  return self.has_variant;
}

gboolean
brv_fold_text (BrvSpan text, BrvFold fold, GString *words)
{
  g_autoptr (GString) safe = g_string_new_len ((const char *) text.data, (gssize) text.size);
  g_autoptr (GString) stored = g_string_new (NULL);

  for (gsize i = 0; i < safe->len; i++)
    if (brv_unicode_is_structural ((guint8) safe->str[i]))
      safe->str[i] = ' ';
  brv_stored_from_unicode (brv_span_of_string (safe), BRV_UMLAUT_NEVER, stored);
  return brv_fold_stored (brv_span_of_string (stored), fold, words);
}
