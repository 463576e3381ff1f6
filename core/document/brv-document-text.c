#include "document/brv-document-text.h"

#include "charset/brv-speller.h"
#include "charset/brv-unicode.h"
#include "document/brv-compose.h"
#include "document/brv-document-private.h"

#define SHARP_S 0x00DF
#define CAPITAL_SIGMA 0x03A3
#define FINAL_SIGMA 0x03C2
#define DOT_ABOVE "\u0307"

static gunichar
get_base (const BrvLine *line, guint column)
{
  return brv_line_has_letter_at (line, column)
             ? brv_char_to_unicode (brv_letter_get_base (brv_line_at (line, column)))
             : 0;
}

/* ISO 6438 pairs its letters by one bit, once otherwise than Unicode does (2/15 and 3/15). */
static gunichar
find_partner (BrvChar base, gboolean is_upper)
{
  gunichar point = brv_char_to_unicode (base);

  if (brv_char_get_set (base) == BRV_SET_ISO6438 && !brv_char_is_unassigned (base ^ 0x10))
    return brv_char_to_unicode (is_upper ? base & ~0x10 : base | 0x10);
  return is_upper ? g_unichar_toupper (point) : g_unichar_tolower (point);
}

/* By way of Unicode, since the spelling of a mark may depend on the case: ď is 4/11, Ď is 4/15. */
static void
append_in_case (const BrvLine *line, guint column, gboolean is_upper, GArray *out)
{
  const BrvLetter *letter = brv_line_at (line, column);
  BrvSpelling spelling = { .sets = brv_stored_sets,
                           .umlaut = BRV_UMLAUT_ALWAYS,
                           .is_compatible = FALSE,
                           .is_lenient = FALSE };
  gunichar base = get_base (line, column);
  gunichar partner = base != 0 ? find_partner (brv_letter_get_base (letter), is_upper) : 0;
  g_autoptr (GString) text = NULL;
  BrvLetter bare = brv_letter_of (brv_letter_get_base (letter));
  gsize base_size;

  if (base == CAPITAL_SIGMA && !is_upper && g_unichar_isalpha (get_base (line, column - 1))
      && !g_unichar_isalpha (get_base (line, column + 1)))
    partner = FINAL_SIGMA;
  if (partner == base && !(base == SHARP_S && is_upper))
    {
      g_array_append_vals (out, letter, 1);
      return;
    }

  if (letter->length == 1 && base < 0x80 && partner < 0x80)
    {
      bare = brv_letter_of (partner);
      g_array_append_val (out, bare);
      return;
    }

  text = g_string_new (NULL);
  brv_letter_read (&bare, BRV_READ_DEFAULT, text);
  brv_unicode_normalize (text, 0, BRV_NORMAL_FORM_D);
  base_size = text->len;
  brv_letter_read (letter, BRV_READ_MARK_TREMA, g_string_truncate (text, 0));
  brv_unicode_normalize (text, 0, BRV_NORMAL_FORM_D);
  g_string_erase (text, 0, (gssize) base_size);

  /* The small letter of Turkish İ has its dot already. */
  if (partner == 'i' && g_str_equal (text->str, DOT_ABOVE))
    g_string_truncate (text, 0);
  if (base == SHARP_S)
    g_string_prepend (text, "SS");
  else
    g_string_prepend_unichar (text, partner);
  brv_unicode_normalize (text, 0, BRV_NORMAL_FORM_C);
  brv_speller_spell (&spelling, brv_span_of_string (text), out);
}

/* Makes @end where the changed columns now end. */
static BrvLine *
change_case_in_line (const BrvLine *line, guint start, guint *end, BrvCase wanted)
{
  g_autoptr (GArray) letters = brv_line_copy_letters (line, 0, start, brv_letters_new ());
  gboolean is_first = TRUE;
  guint column;

  for (column = start; column < *end; column++)
    {
      gunichar base = get_base (line, column);

      append_in_case (line, column,
                      wanted == BRV_CASE_UPPER || (wanted != BRV_CASE_LOWER && is_first), letters);
      if (g_unichar_isalpha (base) && g_unichar_type (base) != G_UNICODE_MODIFIER_LETTER)
        is_first = FALSE;
      else if (wanted == BRV_CASE_TITLE && (base == ' ' || base == '-' || base == 0))
        is_first = TRUE;
    }
  *end = letters->len;
  return brv_line_new (brv_line_copy_letters (line, column, line->length, letters), line->head,
                       line->is_leader);
}

void
brv_document_change_case (BrvDocument *self, BrvCase wanted)
{
  BrvPosition start, end;
  gboolean has_selection = brv_document_get_bounds (self, &start, &end);
  GPtrArray *changed;
  BRV_AS_ONE_STEP (self);

  if (!has_selection)
    brv_line_find_value (brv_document_get_line (self, start.line), end.column, &start.column,
                         &end.column);
  if (brv_position_compare (start, end) == 0)
    return;

  changed = brv_lines_new ();
  for (guint i = start.line; i <= end.line; i++)
    {
      BrvLine *line = brv_document_get_line (self, i);
      guint first = i == start.line ? start.column : 0;
      guint length = line->length;
      guint *last = i == end.line ? &end.column : &length;

      g_ptr_array_add (changed, first < *last ? change_case_in_line (line, first, last, wanted)
                                              : brv_line_ref (line));
    }
  brv_document_splice_lines (self, start.line, changed->len, changed);
  if (has_selection)
    self->selection = (BrvSelection){ .anchor = start, .cursor = end };
}

static gboolean
is_alike (const BrvLetter *a, const BrvLetter *b)
{
  g_autoptr (GString) text = NULL;
  g_autofree char *folded_a = NULL;
  g_autofree char *folded_b = NULL;

  if (a->length == 1 && b->length == 1 && a->chars[0] < 0x80 && b->chars[0] < 0x80)
    return g_ascii_tolower ((char) a->chars[0]) == g_ascii_tolower ((char) b->chars[0]);
  text = g_string_new (NULL);
  brv_letter_read (a, BRV_READ_DEFAULT, text);
  folded_a = g_utf8_casefold (text->str, -1);
  brv_letter_read (b, BRV_READ_DEFAULT, g_string_truncate (text, 0));
  folded_b = g_utf8_casefold (text->str, -1);
  return g_str_equal (folded_a, folded_b);
}

static gboolean
matches_at (const BrvDocument *self, BrvPosition at, const GArray *wanted)
{
  const BrvLine *line = brv_document_get_line (self, at.line);

  for (guint i = 0; i < wanted->len; i++)
    if (!brv_line_has_letter_at (line, at.column + i)
        || !is_alike (brv_line_at (line, at.column + i), brv_letters_at (wanted, i)))
      return FALSE;
  return wanted->len > 0;
}

/* The starts of all matches, which do not overlap, in order. */
static GArray *
find_all (const BrvDocument *self, const GArray *wanted)
{
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (BrvPosition));

  for (BrvPosition at = { 1, 0 }; at.line < self->lines->len; at = (BrvPosition){ at.line + 1, 0 })
    for (; at.column < brv_document_get_line (self, at.line)->length; at.column++)
      if (matches_at (self, at, wanted))
        {
          g_array_append_val (matches, at);
          at.column += wanted->len - 1;
        }
  return matches;
}

static void
select_match (BrvDocument *self, BrvPosition at, const GArray *wanted)
{
  brv_document_select (self, at, (BrvPosition){ at.line, at.column + wanted->len });
}

gboolean
brv_document_find (BrvDocument *self, const char *text, gboolean is_forward)
{
  g_autoptr (GArray) wanted = brv_compose_letters (self->record->flavour, text);
  g_autoptr (GArray) matches = find_all (self, wanted);
  BrvPosition start, end;
  guint next = 0;

  if (matches->len == 0)
    return FALSE;
  brv_document_get_bounds (self, &start, &end);
  while (
      next < matches->len
      && brv_position_compare (g_array_index (matches, BrvPosition, next), is_forward ? end : start)
             < 0)
    next++;
  select_match (
      self,
      g_array_index (matches, BrvPosition, (next + matches->len - !is_forward) % matches->len),
      wanted);
  return TRUE;
}

/* Replaces those of @matches, from @next on, that are in that line, and moves @next past them. */
static BrvLine *
replace_in_line (const BrvDocument *self, guint index, const GArray *matches, guint *next,
                 guint n_removed, const GArray *added)
{
  BrvLine *line = brv_document_get_line (self, index);
  g_autoptr (GArray) letters = brv_letters_new ();
  guint column = 0;

  for (; *next < matches->len && g_array_index (matches, BrvPosition, *next).line == index; ++*next)
    {
      guint start = g_array_index (matches, BrvPosition, *next).column;

      g_array_append_vals (brv_line_copy_letters (line, column, start, letters), added->data,
                           added->len);
      column = start + n_removed;
    }
  return column > 0 ? brv_line_new (brv_line_copy_letters (line, column, line->length, letters),
                                    line->head, line->is_leader)
                    : brv_line_ref (line);
}

void
brv_document_replace_match (BrvDocument *self, const char *text, const char *replacement)
{
  g_autoptr (GArray) wanted = brv_compose_letters (self->record->flavour, text);
  g_autoptr (GArray) added = brv_compose_letters (self->record->flavour, replacement);
  BrvPosition start, end;
  BRV_AS_ONE_STEP (self);

  if (brv_document_get_bounds (self, &start, &end) && end.line == start.line
      && end.column - start.column == wanted->len && matches_at (self, start, wanted))
    {
      brv_document_splice (self, start, wanted->len, brv_letters_at (added, 0), added->len);
      brv_document_place_cursor (self, start.line, start.column + added->len);
    }
  brv_document_find (self, text, TRUE);
}

guint
brv_document_replace_all (BrvDocument *self, const char *text, const char *replacement)
{
  g_autoptr (GArray) wanted = brv_compose_letters (self->record->flavour, text);
  g_autoptr (GArray) added = brv_compose_letters (self->record->flavour, replacement);
  g_autoptr (GArray) matches = find_all (self, wanted);
  GPtrArray *changed;
  BrvPosition first;
  BRV_AS_ONE_STEP (self);

  if (matches->len == 0)
    return 0;

  first = g_array_index (matches, BrvPosition, 0);
  changed = brv_lines_new ();
  for (guint line = first.line, next = 0; next < matches->len; line++)
    g_ptr_array_add (changed, replace_in_line (self, line, matches, &next, wanted->len, added));
  brv_document_splice_lines (self, first.line, changed->len, changed);
  brv_document_place_cursor (self, first.line, first.column + added->len);
  return matches->len;
}
