#include "charset/brv-oddness.h"

#include "charset/brv-code-page.h"
#include "charset/brv-unicode.h"

enum
{
  COMMON = 10,
  USUAL = 22,
  RARE = 45,
  ODD = 70,
  ABSURD = 120
};

#define COMMON_LATIN "éèàüöäçáíóãñêâôúß"
#define COMMON_CYRILLIC "оеаинтсрвлкмдпуяыі"
#define USUAL_CYRILLIC "бгзйчьхжшцюфщэїєёј"
#define COMMON_GREEK "αοιετνσςρκπμλυηάέίόή"
#define USUAL_SIGNS "\u00A0«»„“”‘’‚–—…©℗®°§£€¿¡№‡†·ʻʼʹʺ♭♯²³ºª¬、。，：（）《》"
#define SIGNS_INSIDE_WORDS "’ʻʼʹʺ·–—‡\u00A0"

/* The characters round the one being judged; 0 beyond a word's end. */
typedef struct
{
  gunichar earlier, before, point, after;
} Context;

static gboolean
is_among (gunichar point, const char *characters)
{
  return g_utf8_strchr (characters, -1, point) != NULL;
}

static gboolean
is_foreign_latin (gunichar point)
{
  return point >= 0xC0 && g_unichar_get_script (point) == G_UNICODE_SCRIPT_LATIN;
}

static gboolean
is_in_some_alphabet (gunichar point)
{
  for (const BrvLanguage *language = brv_languages; language->name != NULL; language++)
    if (is_among (point, language->letters))
      return TRUE;
  return point >= 0x1EA0 && point <= 0x1EF9; /* Vietnamese, with its tones. */
}

static guint
judge_latin (const Context *at, gunichar small)
{
  guint oddness = is_among (small, COMMON_LATIN) ? COMMON
                  : is_in_some_alphabet (small)  ? USUAL
                                                 : RARE;

  /* Eth and thorn are what a wrong code page most often shows. */
  if (is_among (small, "ðþý"))
    oddness += COMMON;
  /* So does MARC-8, whose accents read as these letters, before the vowel that they belong to. */
  if (is_among (small, "áâãäåèê") && at->after != 0
      && is_among (at->after, small == 0xE3 ? "aiu" : "aeo"))
    oddness += USUAL;
  if (is_foreign_latin (at->before))
    oddness += is_foreign_latin (at->earlier) ? RARE : COMMON;
  return oddness;
}

/* GB 2312 puts its 3,755 everyday characters first. */
static guint
judge_han (gunichar point)
{
  g_autoptr (GString) bytes = g_string_new (NULL);
  char text[6];

  brv_code_page_write (brv_encoding_find ("gb18030", NULL),
                       brv_span (text, g_unichar_to_utf8 (point, text)), bytes);
  return bytes->len == 2 && (guint8) bytes->str[0] >= 0xB0 && (guint8) bytes->str[0] < 0xD8
                 && (guint8) bytes->str[1] > 0xA0
             ? USUAL + COMMON
             : ODD + COMMON;
}

static guint
judge_by_script (const Context *at)
{
  gunichar small = g_unichar_tolower (at->point);

  switch (g_unichar_get_script (at->point))
    {
    case G_UNICODE_SCRIPT_LATIN:
      return judge_latin (at, small);
    case G_UNICODE_SCRIPT_CYRILLIC:
      if (!g_unichar_isalpha (at->before) && is_among (small, "ьъы"))
        return ODD;
      return is_among (small, COMMON_CYRILLIC)  ? COMMON
             : is_among (small, USUAL_CYRILLIC) ? USUAL
                                                : RARE;
    case G_UNICODE_SCRIPT_GREEK:
      if (small == 0x03C2 && g_unichar_isalpha (at->after))
        return ODD;
      return is_among (small, COMMON_GREEK)      ? COMMON + 3
             : small >= 0x03D0 && small < 0x0400 ? ODD
                                                 : USUAL + 3;
    case G_UNICODE_SCRIPT_HAN:
      return judge_han (at->point);
    default:
      return USUAL;
    }
}

static gboolean
is_other_script (gunichar letter, gunichar neighbour)
{
  GUnicodeScript script = g_unichar_get_script (neighbour);

  return g_unichar_isalpha (neighbour) && script != G_UNICODE_SCRIPT_COMMON
         && (script == G_UNICODE_SCRIPT_LATIN)
                != (g_unichar_get_script (letter) == G_UNICODE_SCRIPT_LATIN);
}

static guint
judge_letter (const Context *at)
{
  guint oddness = judge_by_script (at);

  if (is_other_script (at->point, at->before) || is_other_script (at->point, at->after))
    oddness += ODD;
  if (g_unichar_isupper (at->point))
    oddness += g_unichar_islower (at->before)                                    ? ODD
               : g_unichar_isupper (at->before) && g_unichar_islower (at->after) ? RARE
                                                                                 : 5;
  else if (at->after < 0x80 && g_unichar_isupper (at->after) && at->point != 0xDF)
    oddness += RARE;
  return oddness;
}

static guint
judge (const Context *at)
{
  gboolean is_inside_word = g_unichar_isalpha (at->before) && g_unichar_isalpha (at->after);

  if (at->point == BRV_NON_SORT_BEGIN || at->point == BRV_NON_SORT_END)
    return COMMON;
  if (at->point == BRV_REPLACEMENT || brv_unicode_is_control (at->point))
    return ABSURD;
  if (brv_unicode_is_left_half (at->point) || brv_unicode_is_right_half (at->point))
    return ODD;
  if (brv_unicode_is_mark (at->point))
    return !g_unichar_isalpha (at->before)                       ? ABSURD
           : brv_unicode_is_tie (at->point) || at->point > 0x500 ? USUAL
                                                                 : RARE;
  if (is_among (at->point, USUAL_SIGNS))
    return is_inside_word && !is_among (at->point, SIGNS_INSIDE_WORDS) ? ODD : USUAL;
  if (g_unichar_isalpha (at->point))
    return judge_letter (at);
  return is_inside_word || (at->point >= 0x2500 && at->point < 0x2600) ? ABSURD : ODD;
}

guint
brv_oddness_measure (BrvSpan text)
{
  Context at = { 0 };
  guint oddness = 0;

  while (text.size > 0)
    {
      at.point = brv_unicode_take (&text);
      at.after = text.size > 0 ? brv_unicode_peek (text) : 0;
      if (at.point >= 0x80)
        oddness += judge (&at);
      if (!brv_unicode_is_mark (at.point))
        {
          at.earlier = at.before;
          at.before = at.point;
        }
    }
  return oddness;
}
