/* What the character sets need of ICU, in UTF-8 and code points rather than UTF-16. */

#pragma once

#include "base/brv-bytes.h"

#define BRV_NON_SORT_BEGIN 0x0098
#define BRV_NON_SORT_END 0x009C
#define BRV_DEGREE_SIGN 0x00B0
#define BRV_DIAERESIS 0x0308
#define BRV_GRAPHEME_JOINER 0x034F
#define BRV_DOUBLE_TILDE 0x0360
#define BRV_TIE 0x0361
#define BRV_DOTTED_CIRCLE 0x25CC
#define BRV_TIE_LEFT_HALF 0xFE20
#define BRV_TIE_RIGHT_HALF 0xFE21
#define BRV_TILDE_LEFT_HALF 0xFE22
#define BRV_TILDE_RIGHT_HALF 0xFE23
#define BRV_REPLACEMENT 0xFFFD

/* The bytes that start U+0080-00BF, the non-sort marks among them, and U+00C0-00FF. */
#define BRV_UTF8_FIRST_LEAD 0xC2
#define BRV_UTF8_LATIN_LEAD 0xC3

/* Sorting a letter's marks takes time by the square of their number, so it stops at this many. */
#define BRV_MAX_SORTED_MARKS 256

typedef enum
{
  BRV_NORMAL_FORM_C,
  BRV_NORMAL_FORM_D,
  BRV_NORMAL_FORM_KD
} BrvNormalForm;

static inline gboolean
brv_unicode_is_control (gunichar point)
{
  return point < 0x20 || (point >= 0x7F && point < 0xA0);
}

/* The controls that would break a record's structure or its shifts. */
static inline gboolean
brv_unicode_is_structural (gunichar point)
{
  return point == 0 || point == 0x0E || point == 0x0F || point == 0x1B
         || (point >= 0x1D && point <= 0x1F);
}

static inline gboolean
brv_unicode_is_tie (gunichar point)
{
  return point == BRV_TIE || point == BRV_DOUBLE_TILDE;
}

static inline gboolean
brv_unicode_is_left_half (gunichar point)
{
  return point == BRV_TIE_LEFT_HALF || point == BRV_TILDE_LEFT_HALF;
}

static inline gboolean
brv_unicode_is_right_half (gunichar point)
{
  return point == BRV_TIE_RIGHT_HALF || point == BRV_TILDE_RIGHT_HALF;
}

/* How many bytes of UTF-8 the character has that starts with this one. */
static inline gsize
brv_unicode_measure_lead (guint8 lead)
{
  if (lead < 0x80)
    return 1;
  if (lead < 0xE0)
    return 2;
  return lead < 0xF0 ? 3 : 4;
}

static inline gsize
brv_unicode_measure (gunichar point)
{
  if (point < 0x80)
    return 1;
  if (point < 0x800)
    return 2;
  return point < 0x10000 ? 3 : 4;
}

/* Takes the first character off valid, non-empty UTF-8. */
static inline gunichar
brv_unicode_take (BrvSpan *text)
{
  const guint8 *bytes = text->data;
  gsize size = brv_unicode_measure_lead (bytes[0]);
  gunichar point = size == 1 ? bytes[0] : bytes[0] & (0x7F >> size);

  for (gsize i = 1; i < size; i++)
    point = point << 6 | (bytes[i] & 0x3F);
  *text = brv_span (bytes + size, text->size - size);
  return point;
}

static inline gunichar
brv_unicode_peek (BrvSpan text)
{
  return brv_unicode_take (&text);
}

static inline void
brv_unicode_append (GString *text, gunichar point)
{
  gsize size = brv_unicode_measure (point);
  guint8 *bytes = (guint8 *) brv_reserve (text, size);

  for (gsize i = size - 1; i > 0; i--, point >>= 6)
    bytes[i] = 0x80 | (point & 0x3F);
  bytes[0] = size == 1 ? point : 0xFF00 >> size | point;
  bytes[size] = 0;
  text->len += size;
}

gboolean brv_unicode_is_mark (gunichar point);

/* Whether NFC leaves it as it is, whatever comes before it. */
gboolean brv_unicode_is_stable (gunichar point);

/* Whether it is a precomposed letter with a mark, or a Hangul syllable. */
gboolean brv_unicode_is_composed (gunichar point);

guint brv_unicode_get_combining_class (gunichar point);

/* Takes the first letter with its marks off valid UTF-8. A control carries no marks. */
BrvSpan brv_unicode_take_letter (BrvSpan *text);

/* Splits off the outermost mark of a precomposed letter. Returns FALSE if it has none. */
gboolean brv_unicode_peel (gunichar point, gunichar *out_rest, gunichar *out_mark);

/* The one character that two compose to, or 0. */
gunichar brv_unicode_compose (gunichar base, gunichar mark);

/* The size of valid UTF-8 up to the first mark that is too many for one letter. */
gsize brv_unicode_find_excess_mark (BrvSpan text);

/* Normalises what @text holds from byte @start on. Forms C and D leave the compatibility ideographs
 * alone: they look different, and a name in Japanese or Korean is wrong without them. */
void brv_unicode_normalize (GString *text, gsize start, BrvNormalForm form);

/* Replaces those too, from byte @start on. Returns whether there were any. */
gboolean brv_unicode_unify_ideographs (GString *text, gsize start);

/* Greek and Cyrillic in Latin letters, and the special Latin letters and signs in plain ones.
 * Free the result. */
char *brv_unicode_romanize (const char *text);

/* "U+0065 U+0301" */
char *brv_unicode_dup_code_points (BrvSpan text);

/* The character's name in Unicode, or NULL. */
char *brv_unicode_dup_name (gunichar point);
