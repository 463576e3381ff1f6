#include "document/brv-rendering.h"

#include "charset/brv-unicode.h"
#include "record/brv-locator.h"

#define DELIMITER_SIGN "▸"
#define BLANK_SIGN "#"
#define NO_BREAK_SPACE "\u00A0"
#define BEGIN_ISOLATE 0x2068
#define END_ISOLATE 0x2069
#define LEFT_TO_RIGHT_MARK "\u200E"

typedef struct
{
  const BrvLine *line;
  BrvRendering *rendering;
  gboolean is_coded;
  gboolean is_non_sort;
  gboolean is_isolated;
} Builder;

/* Pango would start a new paragraph at these, or draw a box. */
static gboolean
is_shown_by_value (gunichar point)
{
  return brv_unicode_is_control (point) || point == 0x2028 || point == 0x2029 || point == 0xFFFC;
}

BrvStyle
brv_rendering_append_letter (const BrvLetter *letter, GString *out)
{
  BrvChar base = brv_letter_get_base (letter);
  gunichar point = brv_char_to_unicode (base);
  BrvLetter seated = *letter;

  if (point == BRV_NON_SORT_BEGIN || point == BRV_NON_SORT_END)
    {
      g_string_append (out, point == BRV_NON_SORT_BEGIN ? "⟦" : "⟧");
      return BRV_STYLE_NON_SORT_MARK;
    }
  if (base != 0 && (brv_char_is_unassigned (base) || is_shown_by_value (point)))
    {
      g_string_append_printf (out, "‹%02X›",
                              brv_char_needs_run (base) ? base : brv_char_get_byte (base));
      return BRV_STYLE_UNREADABLE;
    }

  if (base == 0)
    seated.chars[seated.length++] = BRV_DOTTED_CIRCLE;
  else if (brv_unicode_is_mark (point))
    g_string_append_unichar (out, BRV_DOTTED_CIRCLE);
  brv_letter_read (&seated, BRV_READ_DEFAULT, out);
  return base == 0 || brv_unicode_is_mark (point) ? BRV_STYLE_WAITING
         : point == BRV_REPLACEMENT               ? BRV_STYLE_UNREADABLE
                                                  : BRV_STYLE_TEXT;
}

static void
remove_halves (BrvLetter *letter, gboolean (*is_half) (gunichar))
{
  for (guint i = letter->n_diacritics; i-- > 0;)
    if (letter->length > 1 && is_half (brv_char_to_unicode (letter->chars[i])))
      brv_letter_remove (letter, i);
}

static gboolean
are_tied (const BrvLine *line, guint left)
{
  return left + 1 < line->length
         && brv_letter_is_tied_to (brv_line_at (line, left), brv_line_at (line, left + 1))
         && brv_letter_has_base (brv_line_at (line, left + 1));
}

/* Fonts draw one tie far better than two halves. */
static BrvStyle
append_text (Builder *self, guint column)
{
  BrvLetter letter = *brv_line_at (self->line, column);
  gboolean is_tied = letter.n_diacritics > 0 && are_tied (self->line, column);
  BrvStyle style;

  if (is_tied)
    remove_halves (&letter, brv_unicode_is_left_half);
  if (letter.n_diacritics > 0 && are_tied (self->line, column - 1))
    remove_halves (&letter, brv_unicode_is_right_half);
  style = brv_rendering_append_letter (&letter, self->rendering->text);
  if (is_tied)
    g_string_append_unichar (self->rendering->text,
                             brv_letter_get_right_half (brv_line_at (self->line, column + 1))
                                     == BRV_TIE_RIGHT_HALF
                                 ? BRV_TIE
                                 : BRV_DOUBLE_TILDE);

  if (style == BRV_STYLE_NON_SORT_MARK)
    self->is_non_sort = brv_char_to_unicode (letter.chars[0]) == BRV_NON_SORT_BEGIN;
  return style != BRV_STYLE_TEXT ? style
         : self->is_coded        ? BRV_STYLE_CODED
         : self->is_non_sort     ? BRV_STYLE_NON_SORT
                                 : BRV_STYLE_TEXT;
}

static BrvStyle
append_column (Builder *self, guint column, BrvRole role)
{
  const BrvLetter *letter = brv_line_at (self->line, column);
  GString *text = self->rendering->text;
  BrvStyle style;

  if (role == BRV_ROLE_DELIMITER)
    {
      g_string_append (text, column > self->line->head ? " " DELIMITER_SIGN "\u2060"
                                                       : DELIMITER_SIGN "\u2060");
      self->is_non_sort = FALSE;
      return BRV_STYLE_DELIMITER;
    }
  if (letter->chars[0] == ' ' && (role != BRV_ROLE_TEXT || self->is_coded))
    {
      g_string_append (text, role == BRV_ROLE_CODE  ? "_" NO_BREAK_SPACE
                             : role == BRV_ROLE_TAG ? "_"
                                                    : BLANK_SIGN);
      return role == BRV_ROLE_CODE ? BRV_STYLE_DELIMITER : BRV_STYLE_BLANK;
    }
  if (role == BRV_ROLE_TEXT)
    return append_text (self, column);

  style = brv_rendering_append_letter (letter, text);
  if (role == BRV_ROLE_CODE)
    g_string_append (text, NO_BREAK_SPACE);
  return style != BRV_STYLE_TEXT ? style
         : role == BRV_ROLE_CODE ? BRV_STYLE_DELIMITER
         : role == BRV_ROLE_TAG  ? BRV_STYLE_TAG
                                 : BRV_STYLE_CODED;
}

static gboolean
has_right_to_left (const BrvLine *line, guint column)
{
  for (; column < line->length && !brv_letter_is_delimiter (brv_line_at (line, column)); column++)
    {
      BrvChar base = brv_letter_get_base (brv_line_at (line, column));

      if ((base >= 0x0590 && base < 0x0900) || (base >= 0xFB1D && base < 0xFF00) || base == 0x200F
          || (base >= 0x202A && base <= 0x202E))
        return TRUE;
    }
  return FALSE;
}

/* Appends what stands between two columns and belongs to neither. */
static void
append_gap (Builder *self, guint column)
{
  const BrvLine *line = self->line;

  /* GTK gives a paragraph the direction of its first letter, isolated or not. */
  if (column == 0 && has_right_to_left (line, line->head))
    g_string_append (self->rendering->text, LEFT_TO_RIGHT_MARK);
  if (column == BRV_TAG_LENGTH)
    g_string_append_c (self->rendering->text, '\t');
  if (column == line->head)
    g_string_append_c (self->rendering->text, '\t');
  if (column == line->head
      || (column > line->head && brv_line_get_role (line, column - 1) == BRV_ROLE_CODE))
    {
      self->is_isolated = has_right_to_left (line, column);
      if (self->is_isolated)
        g_string_append_unichar (self->rendering->text, BEGIN_ISOLATE);
    }
}

static void
count_new_text (BrvRendering *rendering, gsize *counted)
{
  rendering->length +=
      g_utf8_strlen (rendering->text->str + *counted, (gssize) (rendering->text->len - *counted));
  *counted = rendering->text->len;
}

BrvRendering *
brv_rendering_new (const BrvLine *line, const BrvFlavour *flavour)
{
  BrvRendering *rendering = g_new (BrvRendering, 1);
  Builder builder = { .line = line,
                      .rendering = rendering,
                      .is_coded = brv_tag_matches (line->tag, flavour->coded_tags) };
  gsize counted = 0;

  *rendering = (BrvRendering){ .text = g_string_new (NULL),
                               .length = 0,
                               .n_columns = line->length,
                               .spots = g_new0 (BrvSpot, line->length + 1) };
  for (guint column = 0; column <= rendering->n_columns; column++)
    {
      BrvRole role = brv_line_get_role (line, column);
      gboolean is_end = column == rendering->n_columns;

      append_gap (&builder, column);
      count_new_text (rendering, &counted);
      rendering->spots[column] =
          (BrvSpot){ .offset = rendering->length, .index = rendering->text->len };

      if (builder.is_isolated && (is_end || role == BRV_ROLE_DELIMITER))
        {
          g_string_append_unichar (rendering->text, END_ISOLATE);
          builder.is_isolated = FALSE;
        }
      if (!is_end)
        rendering->spots[column].style = append_column (&builder, column, role);
    }
  count_new_text (rendering, &counted);
  return rendering;
}

void
brv_rendering_free (BrvRendering *self)
{
  g_string_free (self->text, TRUE);
  g_free (self->spots);
  g_free (self);
}

guint
brv_rendering_find_column (const BrvRendering *self, int offset)
{
  guint column = 0;

  while (column < self->n_columns
         && offset * 2 > (int) (self->spots[column].offset + self->spots[column + 1].offset))
    column++;
  return column;
}

char *
brv_rendering_spell_out (const BrvLetter *letter)
{
  g_autoptr (GString) unicode = g_string_new (NULL);
  g_autoptr (GString) bytes = g_string_new (NULL);
  g_autofree char *code_points = NULL;
  GString *text = g_string_new (NULL);

  brv_rendering_append_letter (letter, text);
  if (g_str_equal (text->str, " "))
    g_string_assign (text, "␣");
  g_string_append (text, " = ");
  brv_letter_read (letter, BRV_READ_DEFAULT, unicode);

  for (guint i = 0; i < letter->length && !brv_letter_needs_run (letter); i++)
    {
      g_autofree char *position = brv_char_dup_position (letter->chars[i]);
      BrvSet set = brv_char_get_set (letter->chars[i]);
      gboolean is_named = set != BRV_SET_ISO5426 && brv_char_get_cell (letter->chars[i]) != NULL;

      g_string_append_printf (text, "%s%s%s%s", i > 0 ? " + " : "",
                              is_named ? brv_charsets[set].label : "", is_named ? " " : "",
                              position);
      g_string_append_c (bytes, brv_char_get_byte (letter->chars[i]));
    }
  g_string_append (text, brv_letter_needs_run (letter) ? "UTF-8 · " : " · ");
  brv_append_hex (text, brv_span_of_string (brv_letter_needs_run (letter) ? unicode : bytes));

  code_points = brv_unicode_dup_code_points (brv_span_from (
      brv_span_of_string (unicode), !brv_letter_has_base (letter) && unicode->str[0] == ' '));
  g_string_append_printf (text, " · %s", code_points);
  return g_string_free (text, FALSE);
}
