#include "document/brv-compose.h"

#include "charset/brv-speller.h"
#include "charset/brv-stored.h"
#include "charset/brv-unicode.h"
#include "charset/brv-variants.h"

static BrvSpelling
get_spelling (const BrvFlavour *flavour)
{
  return (BrvSpelling){ .sets = brv_stored_sets, .umlaut = flavour->umlaut };
}

GArray *
brv_compose_letters (const BrvFlavour *flavour, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GString) clean = g_string_new (valid);
  BrvSpelling spelling = get_spelling (flavour);
  GArray *letters = brv_letters_new ();

  g_string_replace (clean, "\r\n", " ", 0);
  for (gsize i = 0; i < clean->len; i++)
    if ((guint8) clean->str[i] < ' ')
      clean->str[i] = ' ';
  brv_variants_unify (clean, 0);
  brv_speller_spell (&spelling, brv_span_of_string (clean), letters);
  return letters;
}

static gboolean
add_mark_as_cell (const BrvFlavour *flavour, BrvLetter *letter, gunichar mark)
{
  BrvSpelling spelling = get_spelling (flavour);
  BrvChar diacritic = brv_speller_find_diacritic (&spelling, brv_letter_get_base (letter), mark);

  return diacritic != 0 && !brv_letter_needs_run (letter)
         && brv_letter_add_diacritic (letter, diacritic);
}

void
brv_compose_add_marks (const BrvFlavour *flavour, BrvLetter *letter, BrvSpan marks)
{
  while (marks.size > 0)
    {
      gunichar mark = brv_unicode_take (&marks);
      g_autoptr (GString) text = g_string_new (NULL);
      g_autoptr (GArray) respelt = NULL;

      if (add_mark_as_cell (flavour, letter, mark))
        continue;
      brv_letter_read (letter, BRV_READ_DEFAULT, text);
      g_string_append_unichar (text, mark);
      respelt = brv_compose_letters (flavour, text->str);
      if (respelt->len == 1)
        *letter = *brv_letters_at (respelt, 0);
    }
}

gboolean
brv_compose_take_waiting_marks (const BrvFlavour *flavour, const BrvLetter *before,
                                BrvLetter *letter)
{
  if (brv_letter_has_base (before) || brv_char_is_control (letter->chars[0])
      || before->length + letter->length > BRV_LETTER_MAX_MARKS)
    return FALSE;

  if (brv_letter_needs_run (letter))
    {
      g_autoptr (GString) marks = g_string_new (NULL);

      for (guint i = before->length; i-- > 0;)
        g_string_append_unichar (marks, brv_char_to_unicode (before->chars[i]));
      brv_compose_add_marks (flavour, letter, brv_span_of_string (marks));
      return TRUE;
    }
  /* They were typed in the order in which they are coded. */
  memmove (letter->chars + before->length, letter->chars, letter->length * sizeof (BrvChar));
  memcpy (letter->chars, before->chars, before->length * sizeof (BrvChar));
  letter->length += before->length;
  letter->n_diacritics += before->length;
  return TRUE;
}
