#include "validate/brv-check-look-alikes.h"

#include <glib/gi18n.h>

#include "charset/brv-stored.h"

typedef struct
{
  GUnicodeScript script;
  const char *latin;
  const char *twins; /* In the same order. */
} Alphabet;

static const Alphabet alphabets[] = {
  {
      .script = G_UNICODE_SCRIPT_CYRILLIC,
      .latin = "ABCEHIJKMOPSTXaceijopsxy",
      .twins = "АВСЕНІЈКМОРЅТХасеіјорѕху",
  },
  {
      .script = G_UNICODE_SCRIPT_GREEK,
      .latin = "ABEHIKMNOPTXYZov",
      .twins = "ΑΒΕΗΙΚΜΝΟΡΤΧΥΖον",
  },
};

/* 0 where there is none. */
static gunichar
find_twin (const Alphabet *alphabet, gunichar point)
{
  const char *found = point > 0 && point < 0x80 ? strchr (alphabet->latin, (int) point) : NULL;

  if (found == NULL)
    return 0;
  return g_utf8_get_char (g_utf8_offset_to_pointer (alphabet->twins, found - alphabet->latin));
}

static gunichar
get_point (const BrvChecker *checker, guint index)
{
  return brv_char_to_unicode (brv_letter_get_base (brv_letter_index_get (checker->letters, index)));
}

/* Roman numerals are spared: one with an ending is most of its word, and one that is run on to a
 * name puts a capital after a small letter. */
static gboolean
has_intruders (const BrvChecker *checker, const Alphabet *alphabet, guint first, guint end)
{
  guint n_intruders = 0;

  for (guint i = first; i < end; i++)
    {
      gunichar point = get_point (checker, i);
      gboolean is_latin_capital = point >= 'A' && point <= 'Z';

      if (i > first && is_latin_capital && g_unichar_islower (get_point (checker, i - 1)))
        return FALSE;
      if (find_twin (alphabet, point) != 0)
        n_intruders++;
      else if (g_unichar_get_script (point) != alphabet->script)
        return FALSE;
    }
  return n_intruders > 0 && 2 * n_intruders < end - first;
}

static void
append_mended_letter (const BrvChecker *checker, const Alphabet *alphabet, guint index,
                      GString *text)
{
  BrvLetter letter = *brv_letter_index_get (checker->letters, index);
  gunichar twin = find_twin (alphabet, get_point (checker, index));

  if (twin != 0)
    letter.chars[letter.n_diacritics] = twin;
  brv_letter_read (&letter, BRV_READ_DEFAULT, text);
}

static void
report (BrvChecker *checker, const Alphabet *alphabet, BrvSpan value, guint first, guint end)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) stored = g_string_new (NULL);
  guint intruder = first;
  BrvFinding *finding;

  while (find_twin (alphabet, get_point (checker, intruder)) == 0)
    intruder++;
  for (guint i = first; i < end; i++)
    append_mended_letter (checker, alphabet, i, text);
  brv_stored_from_unicode (brv_span_of_string (text), checker->record->flavour->umlaut, stored);
  finding = brv_checker_add (
      checker, BRV_RULE_LOOK_ALIKE, brv_checker_get_letters (checker, value, first, end),
      _ ("The “%c” in “%s” is a Latin letter"), (int) get_point (checker, intruder), text->str);
  brv_finding_offer_repair (finding, brv_span_of_string (stored));
}

static gboolean
is_in_word (gunichar point)
{
  return g_unichar_isalpha (point) && g_unichar_type (point) != G_UNICODE_MODIFIER_LETTER;
}

void
brv_check_look_alikes (BrvChecker *checker, BrvSpan value)
{
  guint first = 0;

  while (first < checker->letters->length)
    {
      guint end = first;

      while (end < checker->letters->length && is_in_word (get_point (checker, end)))
        end++;
      for (gsize i = 0; i < G_N_ELEMENTS (alphabets); i++)
        if (has_intruders (checker, &alphabets[i], first, end))
          report (checker, &alphabets[i], value, first, end);
      first = end + 1;
    }
}
