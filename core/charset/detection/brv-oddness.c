#include "charset/detection/brv-oddness.h"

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
#define CYRILLIC_VOWELS "аеёиоуыэюяіїєъ"
#define COMMON_GREEK "αοιετνσςρκπμλυηάέίόή"
#define USUAL_SIGNS "\u00A0«»„“”‘’‚–—…©℗®°§£€¿¡№‡†·ʻʼʹʺ♭♯²³ºª¬、。，：（）《》"
#define SIGNS_INSIDE_WORDS "’ʻʼʹʺ·–—‡\u00A0"

/* The characters round the one being judged; 0 beyond a word's end. */
typedef struct
{
  gunichar earlier, before, point, after;

  gunichar letters[8]; /* The small Latin letters beyond ASCII that the line has had. */
  guint n_letters;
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
is_in_alphabet (gunichar point, const BrvLanguage *language)
{
  gunichar toneless = point;
  gunichar tone;

  /* Vietnamese is listed without its tones. */
  if (is_among (0x01A1, language->letters) && brv_unicode_peel (point, &toneless, &tone)
      && (point >= 0x1EA0 || is_among (tone, "\u0300\u0301\u0303")))
    return TRUE;
  return is_among (point, language->letters);
}

static gboolean
share_an_alphabet (const gunichar *letters, guint n_letters)
{
  for (const BrvLanguage *language = brv_languages; language->name != NULL; language++)
    {
      guint n_found = 0;

      while (n_found < n_letters && is_in_alphabet (letters[n_found], language))
        n_found++;
      if (n_found == n_letters)
        return TRUE;
    }
  return FALSE;
}

/* A rare letter is no surprise once the line has shown its language. */
static guint
judge_by_alphabet (Context *at, gunichar small)
{
  guint alone = is_among (small, COMMON_LATIN) ? COMMON : USUAL;

  if (!share_an_alphabet (&small, 1))
    return RARE;
  if (at->n_letters == G_N_ELEMENTS (at->letters))
    at->letters[0] = at->letters[--at->n_letters];
  at->letters[at->n_letters++] = small;
  if (at->n_letters == 1)
    return alone;
  if (share_an_alphabet (at->letters, at->n_letters))
    return COMMON;
  at->letters[0] = small;
  at->n_letters = 1;
  return alone + COMMON;
}

static guint
judge_latin (Context *at, gunichar small)
{
  guint oddness = judge_by_alphabet (at, small);

  /* Eth and thorn are what a wrong code page most often shows. */
  if (is_among (small, "ðþý"))
    oddness += COMMON;
  /* So does MARC-8, whose accents read as these letters, before the vowel that they belong to. */
  if (is_among (small, "áâãäåèê") && at->after != 0
      && is_among (at->after, small == 0xE3 ? "aiu" : "aeo"))
    oddness += USUAL;
  /* ISO 5426 has this letter where the Western code pages have the "ñ" of "año". */
  if (small == 0xE6 && (at->after == 'a' || at->after == 'o'))
    oddness += RARE;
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

  brv_code_page_write (BRV_ENCODING (GB18030), brv_span (text, g_unichar_to_utf8 (point, text)),
                       bytes);
  return bytes->len == 2 && (guint8) bytes->str[0] >= 0xB0 && (guint8) bytes->str[0] < 0xD8
                 && (guint8) bytes->str[1] > 0xA0
             ? USUAL + COMMON
             : ODD + COMMON;
}

static guint
judge_cyrillic (const Context *at, gunichar small)
{
  gboolean follows_letter = g_unichar_isalpha (at->before);
  gboolean follows_consonant =
      follows_letter && !is_among (g_unichar_tolower (at->before), CYRILLIC_VOWELS);

  if (is_among (small, follows_consonant ? "йэ" : "ьъы"))
    return follows_letter ? RARE : ODD;
  return is_among (small, COMMON_CYRILLIC)  ? COMMON
         : is_among (small, USUAL_CYRILLIC) ? USUAL
                                            : RARE;
}

static guint
judge_greek (const Context *at, gunichar small)
{
  if (at->point == 0x03C2 && g_unichar_isalpha (at->after))
    return ODD;
  return is_among (small, COMMON_GREEK)      ? COMMON + 3
         : small >= 0x03D0 && small < 0x0400 ? ODD
                                             : USUAL + 3;
}

static guint
judge_by_script (Context *at)
{
  gunichar small = g_unichar_tolower (at->point);

  switch (g_unichar_get_script (at->point))
    {
    case G_UNICODE_SCRIPT_LATIN:
      return judge_latin (at, small);
    case G_UNICODE_SCRIPT_CYRILLIC:
      return judge_cyrillic (at, small);
    case G_UNICODE_SCRIPT_GREEK:
      return judge_greek (at, small);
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
judge_letter (Context *at)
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
judge (Context *at)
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
      if (at.point == '\n')
        at.n_letters = 0;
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
