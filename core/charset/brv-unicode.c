#include "charset/brv-unicode.h"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>
#include <unicode/utrans.h>

#define SMALL_TEXT 256

static const UNormalizer2 *
get_normalizer (BrvNormalForm form)
{
  UErrorCode status = U_ZERO_ERROR;

  if (form == BRV_NORMAL_FORM_C)
    return unorm2_getNFCInstance (&status);
  return form == BRV_NORMAL_FORM_D ? unorm2_getNFDInstance (&status)
                                   : unorm2_getNFKDInstance (&status);
}

static gboolean
is_compatibility_ideograph (gunichar point)
{
  return (point >= 0xF900 && point <= 0xFAFF) || (point >= 0x2F800 && point <= 0x2FA1F);
}

typedef enum
{
  TRAIT_KNOWN = 1 << 0,
  TRAIT_MARK = 1 << 1,
  TRAIT_STABLE = 1 << 2,
  TRAIT_COMPOSED = 1 << 3,
} Traits;

static gboolean
ask_if_mark (gunichar point)
{
  return (U_GET_GC_MASK ((UChar32) point) & U_GC_M_MASK) != 0;
}

static Traits
ask_for_traits (gunichar point)
{
  Traits traits = TRAIT_KNOWN;
  gunichar rest, mark;

  if (ask_if_mark (point))
    traits |= TRAIT_MARK;
  if (brv_unicode_get_combining_class (point) == 0
      && u_getIntPropertyValue ((UChar32) point, UCHAR_NFC_QUICK_CHECK) == UNORM_YES)
    traits |= TRAIT_STABLE;
  if ((point >= 0xAC00 && point <= 0xD7A3) || brv_unicode_peel (point, &rest, &mark))
    traits |= TRAIT_COMPOSED;
  return traits;
}

/* ICU's answers are remembered, as they are needed for every letter of Greek or Cyrillic text. */
static inline gboolean
has_trait (gunichar point, Traits wanted)
{
  static guint known[0x10000];
  guint traits = point < G_N_ELEMENTS (known) ? (guint) g_atomic_int_get (&known[point])
                                              : ask_for_traits (point);

  if (traits == 0)
    {
      traits = ask_for_traits (point);
      g_atomic_int_set (&known[point], traits);
    }
  return (traits & wanted) != 0;
}

gboolean
brv_unicode_is_mark (gunichar point)
{
  return point >= 0x300 && has_trait (point, TRAIT_MARK);
}

gboolean
brv_unicode_is_stable (gunichar point)
{
  return point < 0x300 || has_trait (point, TRAIT_STABLE);
}

gboolean
brv_unicode_is_composed (gunichar point)
{
  return has_trait (point, TRAIT_COMPOSED);
}

guint
brv_unicode_get_combining_class (gunichar point)
{
  return u_getCombiningClass ((UChar32) point);
}

BrvSpan
brv_unicode_take_letter (BrvSpan *text)
{
  const guint8 *start = text->data;

  if (text->size > 0 && !brv_unicode_is_control (brv_unicode_take (text)))
    while (text->size > 0 && brv_unicode_is_mark (brv_unicode_peek (*text)))
      brv_unicode_take (text);
  return brv_span (start, text->data - start);
}

gboolean
brv_unicode_peel (gunichar point, gunichar *out_rest, gunichar *out_mark)
{
  UErrorCode status = U_ZERO_ERROR;
  UChar parts[8];

  /* No set has a letter or a mark beyond the basic plane. */
  if (unorm2_getRawDecomposition (get_normalizer (BRV_NORMAL_FORM_C), (UChar32) point, parts,
                                  G_N_ELEMENTS (parts), &status)
          != 2
      || !ask_if_mark (parts[1]))
    return FALSE;
  *out_rest = parts[0];
  *out_mark = parts[1];
  return TRUE;
}

gunichar
brv_unicode_compose (gunichar base, gunichar mark)
{
  UChar32 composed =
      unorm2_composePair (get_normalizer (BRV_NORMAL_FORM_C), (UChar32) base, (UChar32) mark);

  return MAX (composed, 0);
}

/* Whether a form leaves a character as it is, whatever stands beside it. */
static inline gboolean
is_left_alone (gunichar point, BrvNormalForm form)
{
  UProperty quick_check =
      form == BRV_NORMAL_FORM_D ? UCHAR_NFD_QUICK_CHECK : UCHAR_NFKD_QUICK_CHECK;

  if (form == BRV_NORMAL_FORM_C)
    return brv_unicode_is_stable (point);
  if (point < 0xA0)
    return TRUE;
  return brv_unicode_get_combining_class (point) == 0
         && u_getIntPropertyValue ((UChar32) point, quick_check) == UNORM_YES;
}

/* Spares most text the trip through UTF-16. */
static gboolean
is_clearly_normalized (BrvSpan text, BrvNormalForm form)
{
  for (text = brv_span_skip_plain (text); text.size > 0; text = brv_span_skip_plain (text))
    if (!is_left_alone (brv_unicode_take (&text), form))
      return FALSE;
  return TRUE;
}

static void
normalize_with_icu (GString *text, gsize start, BrvNormalForm form)
{
  BrvSpan source = brv_span_from (brv_span_of_string (text), start);
  /* U+FDFA, three bytes long, has the longest expansion: 18 units under NFKD. */
  gsize capacity = source.size * (form == BRV_NORMAL_FORM_KD ? 6 : 2);
  UChar small[SMALL_TEXT];
  g_autofree UChar *large = NULL;
  UErrorCode status = U_ZERO_ERROR;
  UChar *before = small;
  int length = 0;

  if (source.size + capacity > SMALL_TEXT)
    before = large = g_new (UChar, source.size + capacity);

  u_strFromUTF8 (before, (int) source.size, &length, (const char *) source.data, (int) source.size,
                 &status);
  length = unorm2_normalize (get_normalizer (form), before, length, before + source.size,
                             (int) capacity, &status);
  g_return_if_fail (U_SUCCESS (status));

  g_string_set_size (text, start + (gsize) length * 3);
  u_strToUTF8 (text->str + start, length * 3, &length, before + source.size, length, &status);
  g_string_truncate (text, start + length);
}

gsize
brv_unicode_find_excess_mark (BrvSpan text)
{
  guint n_marks = 0;

  for (BrvSpan rest = text; rest.size > 0 && text.size > BRV_MAX_SORTED_MARKS;)
    {
      gsize offset = text.size - rest.size;

      n_marks = brv_unicode_is_mark (brv_unicode_take (&rest)) ? n_marks + 1 : 0;
      if (n_marks > BRV_MAX_SORTED_MARKS)
        return offset;
    }
  return text.size;
}

/* The size of valid UTF-8 up to its first compatibility ideograph. */
static gsize
find_compatibility_ideograph (BrvSpan text)
{
  BrvSpan rest = brv_span_skip_plain (text);

  while (rest.size > 0 && !is_compatibility_ideograph (brv_unicode_peek (rest)))
    {
      brv_unicode_take (&rest);
      rest = brv_span_skip_plain (rest);
    }
  return text.size - rest.size;
}

/* Moves the first character of @rest to the end of @text. */
static void
move_character (BrvSpan *rest, GString *text)
{
  if (rest->size > 0)
    brv_unicode_append (text, brv_unicode_take (rest));
}

static void
append_normalized (GString *text, BrvSpan part, BrvNormalForm form)
{
  while (part.size > 0)
    {
      gsize size = brv_unicode_find_excess_mark (part);
      gsize start = text->len;

      brv_append (text, brv_span (part.data, size));
      normalize_with_icu (text, start, form);
      part = brv_span_from (part, size);
    }
}

void
brv_unicode_normalize (GString *text, gsize start, BrvNormalForm form)
{
  BrvSpan rest = brv_span_from (brv_span_of_string (text), start);
  gboolean spares_ideographs = form != BRV_NORMAL_FORM_KD;
  g_autofree guint8 *copy = NULL;

  if (is_clearly_normalized (rest, form))
    return;
  if (brv_unicode_find_excess_mark (rest) == rest.size
      && find_compatibility_ideograph (rest) == rest.size)
    {
      normalize_with_icu (text, start, form);
      return;
    }

  copy = g_memdup2 (rest.data, rest.size);
  rest.data = copy;
  g_string_truncate (text, start);
  while (rest.size > 0)
    {
      gsize size = spares_ideographs ? find_compatibility_ideograph (rest) : rest.size;

      append_normalized (text, brv_span (rest.data, size), form);
      rest = brv_span_from (rest, size);
      move_character (&rest, text);
    }
}

gboolean
brv_unicode_unify_ideographs (GString *text, gsize start)
{
  BrvSpan rest = brv_span_from (brv_span_of_string (text), start);
  g_autofree guint8 *copy = NULL;

  if (find_compatibility_ideograph (rest) == rest.size)
    return FALSE;

  copy = g_memdup2 (rest.data, rest.size);
  rest.data = copy;
  g_string_truncate (text, start);
  while (rest.size > 0)
    {
      gboolean is_unified = is_compatibility_ideograph (brv_unicode_peek (rest));
      gsize character_start = text->len;

      move_character (&rest, text);
      if (is_unified)
        normalize_with_icu (text, character_start, BRV_NORMAL_FORM_C);
    }
  return TRUE;
}

static void
close_transliterator (gpointer transliterator)
{
  utrans_close (transliterator);
}

char *
brv_unicode_romanize (const char *text)
{
  static GPrivate cache = G_PRIVATE_INIT (close_transliterator);
  UTransliterator *transliterator = g_private_get (&cache);
  int capacity = (int) strlen (text) * 8 + 1;
  g_autofree UChar *units = g_new (UChar, capacity);
  UErrorCode status = U_ZERO_ERROR;
  int length = 0;
  int limit;

  if (transliterator == NULL)
    {
      transliterator = utrans_openU (u"Greek-Latin; Cyrillic-Latin; Latin-ASCII", -1,
                                     UTRANS_FORWARD, NULL, 0, NULL, &status);
      g_private_set (&cache, transliterator);
    }
  u_strFromUTF8 (units, capacity, &length, text, -1, &status);
  limit = length;
  utrans_transUChars (transliterator, units, &length, capacity, 0, &limit, &status);
  return U_SUCCESS (status) ? g_utf16_to_utf8 (units, length, NULL, NULL, NULL) : g_strdup (text);
}

char *
brv_unicode_dup_code_points (BrvSpan text)
{
  GString *list = g_string_new (NULL);

  while (text.size > 0)
    g_string_append_printf (list, list->len > 0 ? " U+%04X" : "U+%04X", brv_unicode_take (&text));
  return g_string_free (list, FALSE);
}

char *
brv_unicode_dup_name (gunichar point)
{
  UErrorCode status = U_ZERO_ERROR;
  char name[128];
  int length = u_charName ((UChar32) point, U_UNICODE_CHAR_NAME, name, sizeof name, &status);

  return U_SUCCESS (status) && length > 0 ? g_strndup (name, length) : NULL;
}
