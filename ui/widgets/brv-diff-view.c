#include "widgets/brv-diff-view.h"

#include "compare/brv-diff.h"
#include "document/brv-rendering.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-widgets.h"

/* Beyond this, a grid takes too long to lay out. */
#define MAX_ROWS 300
#define N_ROWS_A_FRAME 30

struct _BrvDiffView
{
  AdwBin parent_instance;

  GtkGrid *grid;

  BrvRecord *left; /* NULL where one record is shown alone. */
  BrvRecord *right;
  GArray *rows; /* Of BrvDiffRow. */
  guint next_row;
  int top; /* Where in the grid that goes. */
  gboolean only_changes;
};

G_DEFINE_FINAL_TYPE (BrvDiffView, brv_diff_view, ADW_TYPE_BIN)

static gboolean
is_in_ranges (const GArray *ranges, gsize start, gsize end)
{
  for (guint i = 0; ranges != NULL && i < ranges->len; i++)
    {
      const BrvDiffRange *range = &g_array_index (ranges, BrvDiffRange, i);

      if (start < range->start + range->length && end > range->start)
        return TRUE;
    }
  return FALSE;
}

/* A trema and an umlaut look alike, so the marks of a letter that differs are given by position. */
static void
append_positions (GString *markup, const BrvLetter *letter)
{
  for (guint i = 0; i < letter->n_diacritics; i++)
    {
      g_autofree char *position = brv_char_dup_position (letter->chars[i]);

      g_string_append_printf (markup, "<span size='x-small' rise='4pt'>%s%s</span>",
                              i > 0 ? " " : "", position);
    }
}

static void
append_column (GString *markup, const BrvRendering *rendering, guint column, gboolean is_marked)
{
  static const char *const looks[BRV_N_STYLES] = {
    [BRV_STYLE_TAG] = " face='monospace' size='small' weight='bold'",
    [BRV_STYLE_DELIMITER] = " face='monospace' size='small' weight='bold'",
    [BRV_STYLE_CODED] = " face='monospace' size='small'",
    [BRV_STYLE_BLANK] = " face='monospace' size='small' alpha='35%'",
    [BRV_STYLE_NON_SORT] = " alpha='60%'",
  };
  const BrvSpot *spot = &rendering->spots[column];
  gsize start = column > 0 ? spot->index : 0;
  gsize end = column + 1 < rendering->n_columns ? spot[1].index : rendering->text->len;
  g_autofree char *text =
      g_markup_escape_text (rendering->text->str + start, (gssize) (end - start));
  const char *family = looks[spot->style] == NULL
                           ? brv_fonts_find_substitute (rendering->text->str + start, end - start)
                           : NULL;
  g_autofree char *face = family != NULL ? g_markup_printf_escaped (" face='%s'", family)
                                         : g_strdup (looks[spot->style]);

  g_strdelimit (text, "\t", ' ');
  if (face == NULL && !is_marked)
    g_string_append (markup, text);
  else
    g_string_append_printf (markup, "<span%s%s>%s</span>", face != NULL ? face : "",
                            is_marked ? " background='#f5c211' bgalpha='45%'" : "", text);
}

BrvParagraph *
brv_field_paragraph_new (const BrvRecord *record, int field, const GArray *ranges)
{
  g_autoptr (BrvLine) line = field >= 0 ? brv_line_new_for_field (record, field)
                                        : brv_line_new_for_leader (record->leader);
  g_autoptr (BrvRendering) rendering = brv_rendering_new (line, record->flavour);
  g_autofree guint *offsets = brv_line_dup_offsets (line);
  g_autoptr (GString) markup = g_string_new ("<span insert_hyphens='false'>");
  BrvParagraph *paragraph =
      g_object_new (BRV_TYPE_PARAGRAPH, "css-classes",
                    (const char *[]){ "record-text", "field", NULL }, "hexpand", TRUE, NULL);

  for (guint column = 0; column < rendering->n_columns; column++)
    {
      gboolean is_marked =
          column >= BRV_TAG_LENGTH && is_in_ranges (ranges, offsets[column], offsets[column + 1]);

      append_column (markup, rendering, column, is_marked);
      if (is_marked)
        append_positions (markup, brv_line_at (line, column));
    }
  brv_paragraph_set_markup (paragraph, g_string_append (markup, "</span>")->str);
  return paragraph;
}

static void
attach_side (BrvDiffView *self, const BrvRecord *record, const BrvDiffSide *side,
             const char *css_class, int column)
{
  GtkWidget *field;

  if (side->field == BRV_DIFF_ABSENT)
    return;
  field = GTK_WIDGET (brv_field_paragraph_new (record, side->field, side->ranges));
  if (css_class != NULL)
    gtk_widget_add_css_class (field, css_class);
  gtk_grid_attach (self->grid, field, column, self->top, 1, 1);
}

static void
attach_text (BrvDiffView *self, const char *text, const char *classes, int column)
{
  gtk_grid_attach (self->grid, GTK_WIDGET (brv_label_new (text, classes)), column, self->top, 1, 1);
}

static void
attach_row (BrvDiffView *self, const BrvDiffRow *row)
{
  gboolean differs = row->kind != BRV_DIFF_SAME;

  if (!differs && self->only_changes && self->left != NULL)
    return;
  if (self->left != NULL)
    attach_side (self, self->left, &row->before, differs ? "removed" : NULL, 0);
  attach_side (self, self->right, &row->after, differs ? "added" : NULL, self->left != NULL);
  self->top++;
}

static gboolean
attach_some_rows (gpointer widget)
{
  BrvDiffView *self = widget;
  int bottom = MIN (self->top + N_ROWS_A_FRAME, MAX_ROWS + 1);

  if (self->rows == NULL)
    return FALSE;
  while (self->next_row < self->rows->len && self->top < bottom)
    attach_row (self, &g_array_index (self->rows, BrvDiffRow, self->next_row++));
  if (self->next_row < self->rows->len && self->top <= MAX_ROWS)
    return TRUE;
  if (self->top == 1 || self->next_row < self->rows->len)
    attach_text (self, self->top == 1 ? _ ("No difference") : "…", "dim-label field", 0);
  return FALSE;
}

static void
forget_records (BrvDiffView *self)
{
  g_clear_pointer (&self->left, brv_record_free);
  g_clear_pointer (&self->right, brv_record_free);
  g_clear_pointer (&self->rows, g_array_unref);
}

void
brv_diff_view_show (BrvDiffView *self, const char *left_title, const BrvRecord *left,
                    const char *right_title, const BrvRecord *right, gboolean only_changes)
{
  g_return_if_fail (BRV_IS_DIFF_VIEW (self));

  forget_records (self);
  brv_remove_children (self->grid);
  if (right == NULL)
    return;

  self->left = left != NULL ? brv_record_copy (left) : NULL;
  self->right = brv_record_copy (right);
  self->rows = brv_diff_records (left != NULL ? left : right, right);
  self->only_changes = only_changes;
  self->next_row = 0;
  self->top = 0;
  if (left != NULL)
    attach_text (self, left_title, "heading field", 0);
  attach_text (self, right_title, "heading field", left != NULL);
  self->top++;
  brv_fill_by_frames (self, attach_some_rows);
}

static void
brv_diff_view_dispose (GObject *object)
{
  forget_records (BRV_DIFF_VIEW (object));
  G_OBJECT_CLASS (brv_diff_view_parent_class)->dispose (object);
}

static void
brv_diff_view_class_init (BrvDiffViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = brv_diff_view_dispose;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "diff");
}

static void
brv_diff_view_init (BrvDiffView *self)
{
  self->grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing", 6,
                             "row-spacing", 1, NULL);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->grid,
                                                   "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
}
