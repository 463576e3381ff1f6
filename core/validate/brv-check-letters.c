#include "validate/brv-check-letters.h"

#include <glib/gi18n.h>

#include "charset/brv-code-page.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"
#include "validate/brv-check-look-alikes.h"

#define DOUBLE_ACUTE BRV_CHAR (BRV_SET_ISO5426, 0x4D)
#define DEGREE_SIGN_STORED "\312 "
#define NON_SORT_BEGIN_IN_UTF8 "\302\230"
#define NON_SORT_END_IN_UTF8 "\302\234"

static gboolean
is_degree_sign (const BrvLetter *letter)
{
  return letter->length == 2 && letter->chars[0] == BRV_CHAR_RING && letter->chars[1] == ' ';
}

static gboolean
has_stray_mark (const BrvLetter *letter)
{
  BrvChar base = brv_letter_get_base (letter);

  if (letter->n_diacritics == 0)
    return brv_char_needs_run (base) && brv_unicode_is_mark (base);
  /* A mark on a space or a stop is what remains of one that was put after its letter. */
  return base == 0
         || (base < 0x80 && strchr (" .,:;", (int) base) != NULL && !is_degree_sign (letter));
}

static gboolean
follows_digit (const BrvChecker *checker, BrvSpan bytes)
{
  return bytes.data > checker->field.contents.data && g_ascii_isdigit (bytes.data[-1]);
}

static void
check_base (BrvChecker *checker, const BrvLetter *letter, BrvSpan bytes)
{
  BrvChar base = brv_letter_get_base (letter);

  if (has_stray_mark (letter))
    {
      BrvFinding *finding = brv_checker_add (checker, BRV_RULE_MARK_WITHOUT_LETTER, bytes,
                                             _ ("A mark has no letter to sit on"));

      /* Systems that trim their fields take the space from under a final degree sign. */
      if (letter->length == 1 && letter->chars[0] == BRV_CHAR_RING
          && follows_digit (checker, bytes))
        brv_finding_offer_repair (finding, brv_span_of_text (DEGREE_SIGN_STORED));
    }
  else if (brv_char_is_unassigned (base))
    {
      g_autofree char *position = brv_char_dup_position (base);

      brv_checker_add (checker, BRV_RULE_UNASSIGNED, bytes, _ ("Position %s holds no character"),
                       position);
    }
  else if (base == BRV_REPLACEMENT)
    brv_checker_add (checker, BRV_RULE_LOST_CHARACTER, bytes,
                     _ ("A character was lost here in an earlier conversion"));
}

static BrvLetter
drop_repeated_marks (BrvLetter letter)
{
  for (guint i = letter.n_diacritics; i-- > 1;)
    for (guint earlier = 0; earlier < i; earlier++)
      if (letter.chars[earlier] == letter.chars[i])
        {
          brv_letter_remove (&letter, i);
          break;
        }
  return letter;
}

/* Trema, umlaut and double acute look alike, and some systems write two in order to be safe. */
static gboolean
has_rival_marks (const BrvLetter *letter)
{
  int count = brv_letter_has (letter, BRV_CHAR_TREMA) + brv_letter_has (letter, BRV_CHAR_UMLAUT)
              + brv_letter_has (letter, DOUBLE_ACUTE);

  return count > 1;
}

static void
check_marks (BrvChecker *checker, const BrvLetter *letter, BrvSpan bytes)
{
  BrvLetter single = drop_repeated_marks (*letter);

  if (single.length < letter->length)
    {
      g_string_truncate (checker->text, 0);
      brv_stored_from_letters (&single, 1, checker->text);
      brv_finding_offer_repair (brv_checker_add (checker, BRV_RULE_REPEATED_MARK, bytes,
                                                 _ ("The letter has the same mark twice")),
                                brv_span_of_string (checker->text));
    }
  else if (has_rival_marks (letter))
    brv_checker_add (checker, BRV_RULE_REPEATED_MARK, bytes,
                     _ ("The letter has two marks for one accent"));
}

static gboolean
has_lone_half (const BrvLetterIndex *letters, guint index)
{
  const BrvLetter *letter = brv_letter_index_get (letters, index);
  gboolean is_tied_forward =
      index + 1 < letters->length && brv_letter_is_tied_to (letter, letter + 1);
  gboolean is_tied_back = index > 0 && brv_letter_is_tied_to (letter - 1, letter);

  return (brv_letter_has (letter, BRV_CHAR_LEFT_HALF) && !is_tied_forward)
         || (brv_letter_get_right_half (letter) != 0 && !is_tied_back);
}

static void
check_each_letter (BrvChecker *checker, BrvSpan value)
{
  for (guint i = 0; i < checker->letters->length; i++)
    {
      const BrvLetter *letter = brv_letter_index_get (checker->letters, i);
      BrvSpan bytes;

      if (letter->length == 1 && letter->chars[0] < 0x80)
        continue;
      bytes = brv_checker_get_letters (checker, value, i, i + 1);
      check_base (checker, letter, bytes);
      if (letter->n_diacritics > 1)
        check_marks (checker, letter, bytes);
      if (letter->n_diacritics > 0 && has_lone_half (checker->letters, i))
        brv_checker_add (checker, BRV_RULE_LONE_HALF, bytes,
                         _ ("Half a ligature or double tilde lacks its other half"));
    }
}

static void
report_unended (BrvChecker *checker, BrvSpan begin)
{
  if (begin.data != NULL)
    brv_checker_add (checker, BRV_RULE_UNPAIRED_NON_SORT, begin,
                     _ ("Non-sorting text begins here, but does not end"));
}

static void
report_unbegun (BrvChecker *checker, BrvSpan end)
{
  brv_checker_add (checker, BRV_RULE_UNPAIRED_NON_SORT, end,
                   _ ("Non-sorting text ends here, but has no beginning"));
}

static void
check_non_sort_marks (BrvChecker *checker, BrvSpan value)
{
  BrvSpan begin = BRV_NOWHERE;

  for (guint i = 0; i < checker->letters->length; i++)
    {
      BrvChar base = brv_letter_get_base (brv_letter_index_get (checker->letters, i));

      if (base == BRV_CHAR_NON_SORT_BEGIN)
        {
          report_unended (checker, begin);
          begin = brv_checker_get_letters (checker, value, i, i + 1);
        }
      else if (base == BRV_CHAR_NON_SORT_END && begin.data != NULL)
        begin.data = NULL;
      else if (base == BRV_CHAR_NON_SORT_END)
        report_unbegun (checker, brv_checker_get_letters (checker, value, i, i + 1));
    }
  report_unended (checker, begin);
}

/* The stored form has one spelling for U+0088 and U+0098, and one for U+0089 and U+009C, so the
 * bytes that they once were can no longer be told. */
static gboolean
is_recoverable (BrvSpan text)
{
  return !brv_span_contains (text, NON_SORT_BEGIN_IN_UTF8)
         && !brv_span_contains (text, NON_SORT_END_IN_UTF8);
}

static gboolean
check_double_encoding (BrvChecker *checker, BrvSpan value, BrvSpan text)
{
  g_autoptr (GString) meant = g_string_new (NULL);
  BrvFinding *finding;

  if (!brv_code_page_undo_double_encoding (text, meant))
    return FALSE;
  finding = brv_checker_add (checker, BRV_RULE_DOUBLE_ENCODED, value,
                             _ ("The text was encoded twice as UTF-8"));
  if (is_recoverable (text))
    {
      g_autoptr (GString) stored = g_string_new (NULL);

      brv_stored_from_unicode (brv_span_of_string (meant), checker->record->flavour->umlaut,
                               stored);
      brv_finding_offer_repair (finding, brv_span_of_string (stored));
    }
  return TRUE;
}

gsize
brv_check_letters (BrvChecker *checker, BrvSpan value)
{
  gsize size;

  if (brv_span_is_plain (value))
    return value.size;
  g_string_truncate (checker->text, 0);
  brv_stored_to_unicode (value, BRV_READ_DEFAULT, checker->text, NULL);
  size = checker->text->len;
  if (check_double_encoding (checker, value, brv_span_of_string (checker->text)))
    return size;

  brv_letter_index_read (checker->letters, value);
  check_each_letter (checker, value);
  check_non_sort_marks (checker, value);
  /* Greek and Cyrillic are only reached by an escape. */
  if (brv_span_find (value, BRV_ESC) < value.size)
    brv_check_look_alikes (checker, value);
  return size;
}

static gboolean
is_address (BrvSpan word)
{
  return brv_span_contains (word, "://") || brv_span_contains (word, "www.")
         || brv_span_contains (word, "@");
}

/* ISO 5426, clause 3.4. */
static gsize
find_excluded (BrvSpan text)
{
  return MIN (brv_span_find (text, '_'),
              MIN (brv_span_find (text, '`'), brv_span_find (text, '~')));
}

void
brv_check_excluded_characters (BrvChecker *checker, BrvSpan value)
{
  if (find_excluded (value) == value.size)
    return;
  while (value.size > 0)
    {
      BrvSpan word = brv_span_cut (&value, ' ');
      BrvSpan found = brv_span_slice (word, find_excluded (word), 1);

      if (found.size > 0 && !is_address (word))
        brv_checker_add (checker, BRV_RULE_EXCLUDED_CHARACTER, found,
                         _ ("ISO 5426 rules out “%c”, and has a diacritic in its place"),
                         found.data[0]);
    }
}
