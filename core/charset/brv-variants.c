#include "charset/brv-variants.h"

#include "charset/brv-unicode.h"

/* The first two bytes of U+FE20-FE23 in UTF-8. */
#define HALF_PREFIX "\xEF\xB8"

static gboolean
is_latin_or_greek (gunichar point)
{
  return point < 0x0400 || (point >= 0x1E00 && point < 0x2000);
}

/* Records edited in several systems mix the two forms; the commoner one wins. */
static BrvVariants
choose_form (gssize latin_decomposed, gssize others_decomposed)
{
  if (latin_decomposed > 0 && others_decomposed < 0)
    return BRV_VARIANT_NFD | BRV_VARIANT_OTHERS_COMPOSED;
  return latin_decomposed + others_decomposed > 0 ? BRV_VARIANT_NFD : BRV_VARIANT_NONE;
}

BrvVariants
brv_variants_detect (BrvSpan text)
{
  BrvVariants found = BRV_VARIANT_NONE;
  gunichar previous = 0;
  gssize decomposed[2] = { 0 }; /* Less the composed; by is_latin_or_greek(). */

  while (text.size > 0)
    {
      gsize plain = text.size - brv_span_skip_plain (text).size;
      gunichar point;

      text = brv_span_from (text, plain > 0 ? plain - 1 : 0);
      point = brv_unicode_take (&text);
      if (point == 0x88 || point == 0x89)
        found |= BRV_VARIANT_NON_SORT_88;
      else if (brv_unicode_is_left_half (point))
        found |= BRV_VARIANT_HALVES;
      else if (point == BRV_DIAERESIS && previous == BRV_GRAPHEME_JOINER)
        found |= BRV_VARIANT_TREMA_CGJ;
      else if (!brv_unicode_is_stable (point) && brv_unicode_compose (previous, point) != 0)
        decomposed[is_latin_or_greek (previous)]++;
      else if (point >= 0xC0 && brv_unicode_is_composed (point))
        decomposed[is_latin_or_greek (point)]--;
      previous = point;
    }
  return found | choose_form (decomposed[TRUE], decomposed[FALSE]);
}

static gboolean
has_diaeresis (gunichar point)
{
  gunichar mark = point;

  while (mark != BRV_DIAERESIS)
    if (!brv_unicode_peel (point, &point, &mark))
      return FALSE;
  return TRUE;
}

/* The variants that differ in how they spell a character. */
static BrvVariants
find_concerned (gunichar point)
{
  if (point == 0x88 || point == 0x89 || point == BRV_NON_SORT_BEGIN || point == BRV_NON_SORT_END)
    return BRV_VARIANT_NON_SORT_88 | BRV_VARIANT_NON_SORT_DROP;
  if (brv_unicode_is_tie (point) || brv_unicode_is_left_half (point)
      || brv_unicode_is_right_half (point))
    return BRV_VARIANT_HALVES;
  return has_diaeresis (point) ? BRV_VARIANT_TREMA_CGJ : BRV_VARIANT_NONE;
}

gboolean
brv_variants_concern (BrvVariants chosen, BrvSpan text)
{
  if (chosen == BRV_VARIANT_NONE)
    return FALSE;
  if (chosen & BRV_VARIANT_NFD)
    return TRUE;
  for (text = brv_span_skip_plain (text); text.size > 0; text = brv_span_skip_plain (text))
    if (chosen & find_concerned (brv_unicode_take (&text)))
      return TRUE;
  return FALSE;
}

static gunichar
find_mark (BrvSpan letter, gboolean (*matches) (gunichar))
{
  while (letter.size > 0)
    {
      gunichar point = brv_unicode_take (&letter);

      if (matches (point))
        return point;
    }
  return 0;
}

static gboolean
has_base (BrvSpan letter)
{
  return letter.size > 0 && !brv_unicode_is_control (brv_unicode_peek (letter))
         && !brv_unicode_is_mark (brv_unicode_peek (letter));
}

/* The tie or double tilde that joins two letters, however they spell it, or 0. */
static gunichar
find_joining_tie (BrvSpan left, BrvSpan right)
{
  gunichar half =
      has_base (left) && has_base (right) ? find_mark (right, brv_unicode_is_right_half) : 0;
  gunichar tie = half == BRV_TIE_RIGHT_HALF ? BRV_TIE : BRV_DOUBLE_TILDE;

  if (half != 0
      && (find_mark (left, brv_unicode_is_left_half) != 0
          || find_mark (left, brv_unicode_is_tie) == tie))
    return tie;
  return 0;
}

static void
join_halves (BrvSpan text, GString *out)
{
  BrvSpan letter = brv_unicode_take_letter (&text);
  gunichar tie_before = 0;

  while (letter.size > 0)
    {
      BrvSpan next = brv_unicode_take_letter (&text);
      gunichar tie = find_joining_tie (letter, next);

      while (letter.size > 0)
        {
          gunichar point = brv_unicode_take (&letter);
          gboolean opens = tie != 0 && (point == tie || brv_unicode_is_left_half (point));
          gboolean closes = tie_before != 0 && brv_unicode_is_right_half (point);

          if (!opens && !closes)
            g_string_append_unichar (out, point);
        }
      if (tie != 0)
        g_string_append_unichar (out, tie);
      tie_before = tie;
      letter = next;
    }
}

static void
split_ties (BrvSpan text, GString *out)
{
  BrvSpan letter = brv_unicode_take_letter (&text);
  gunichar tie_before = 0;

  while (letter.size > 0)
    {
      BrvSpan next = brv_unicode_take_letter (&text);
      gunichar tie =
          has_base (letter) && has_base (next) ? find_mark (letter, brv_unicode_is_tie) : 0;

      while (letter.size > 0)
        {
          gunichar point = brv_unicode_take (&letter);

          if (point != tie)
            g_string_append_unichar (out, point);
        }
      if (tie_before != 0)
        g_string_append_unichar (out,
                                 tie_before == BRV_TIE ? BRV_TIE_RIGHT_HALF : BRV_TILDE_RIGHT_HALF);
      if (tie != 0)
        g_string_append_unichar (out, tie == BRV_TIE ? BRV_TIE_LEFT_HALF : BRV_TILDE_LEFT_HALF);
      tie_before = tie;
      letter = next;
    }
}

static void
decompose_latin_and_greek (BrvSpan text, GString *out)
{
  while (text.size > 0)
    {
      BrvSpan letter = brv_unicode_take_letter (&text);

      brv_append (out, letter);
      if (letter.size > 1 && is_latin_or_greek (brv_unicode_peek (letter)))
        brv_unicode_normalize (out, out->len - letter.size, BRV_NORMAL_FORM_D);
    }
}

static void
rewrite (GString *text, gsize start, void (*rewriter) (BrvSpan, GString *))
{
  g_autofree char *before = g_memdup2 (text->str + start, text->len - start);
  gsize size = text->len - start;

  g_string_truncate (text, start);
  if (size > 0)
    rewriter (brv_span (before, size), text);
}

/* Each pair gives the second UTF-8 byte of the begin and end marks; NULL drops them. */
static void
respell_non_sort (GString *text, gsize start, const char *from, const char *to)
{
  gsize kept =
      start + brv_span_find (brv_span_from (brv_span_of_string (text), start), BRV_UTF8_FIRST_LEAD);

  for (gsize i = kept; i < text->len; i++)
    {
      const char *mark = text->str[i] == '\xC2' ? memchr (from, text->str[i + 1], 2) : NULL;

      if (mark != NULL && to != NULL)
        text->str[i + 1] = to[mark - from];
      if (mark != NULL && to == NULL)
        i++;
      else
        text->str[kept++] = text->str[i];
    }
  g_string_truncate (text, kept);
}

void
brv_variants_unify (GString *text, gsize start)
{
  respell_non_sort (text, start, "\x88\x89", "\x98\x9C");
  if (brv_span_contains (brv_span_from (brv_span_of_string (text), start), HALF_PREFIX))
    {
      /* Canonically equivalent texts must lose the same halves. */
      brv_unicode_normalize (text, start, BRV_NORMAL_FORM_D);
      rewrite (text, start, join_halves);
    }
  brv_unicode_normalize (text, start, BRV_NORMAL_FORM_C);
}

void
brv_variants_apply (GString *text, gsize start, BrvVariants variants)
{
  if (variants & BRV_VARIANT_NON_SORT_DROP)
    respell_non_sort (text, start, "\x98\x9C", NULL);
  else if (variants & BRV_VARIANT_NON_SORT_88)
    respell_non_sort (text, start, "\x98\x9C", "\x88\x89");

  if (variants & BRV_VARIANT_HALVES)
    rewrite (text, start, split_ties);
  if (variants & BRV_VARIANT_OTHERS_COMPOSED)
    rewrite (text, start, decompose_latin_and_greek);
  else if (variants & (BRV_VARIANT_HALVES | BRV_VARIANT_NFD))
    brv_unicode_normalize (text, start,
                           variants & BRV_VARIANT_NFD ? BRV_NORMAL_FORM_D : BRV_NORMAL_FORM_C);
}

void
brv_variants_read_diskette_signs (GString *text)
{
  char *begin = strstr (text->str, "¬");

  /* The sign and both marks are two bytes that start alike. One without a partner stays a sign. */
  while (begin != NULL)
    {
      char *end = strstr (begin + 2, "¬");

      if (end == NULL)
        break;
      begin[1] = (char) BRV_NON_SORT_BEGIN;
      end[1] = (char) BRV_NON_SORT_END;
      begin = strstr (end, "¬");
    }
  brv_replace_all (text, "╬", "‡");
}

void
brv_variants_write_diskette_signs (GString *text)
{
  respell_non_sort (text, 0, "\x98\x9C", "\xAC\xAC");
  brv_replace_all (text, "‡", "╬");
}
