#include "palette/brv-chart.h"

#include "charset/brv-cell-search.h"
#include "charset/brv-unicode.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"

#define FIRST_COLUMN 2
#define N_HEADER_ROWS 4
#define N_HEADER_COLUMNS 2

struct _BrvChart
{
  AdwBin parent_instance;

  BrvSet set;
  GtkWidget *buttons[128]; /* By code; NULL until it is first shown, and where unassigned. */
  GHashTable *lit;         /* For each CSS class, a byte for each code. */
};

enum
{
  POINTED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvChart, brv_chart, ADW_TYPE_BIN)

char *
brv_cell_dup_title (BrvChar cell)
{
  g_autofree char *position = brv_char_dup_position (cell);

  return g_strconcat (position, " ", _ (brv_cell_describe (cell)->name), NULL);
}

GtkWidget *
brv_cell_button_new (BrvChar cell)
{
  g_autoptr (GString) glyph = g_string_new (NULL);
  g_autofree char *title = brv_cell_dup_title (cell);
  GtkWidget *label = gtk_label_new (NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, "focus-on-click", FALSE, NULL);

  if (brv_char_is_diacritic (cell))
    g_string_append_unichar (glyph, BRV_DOTTED_CIRCLE);
  g_string_append_unichar (glyph, brv_char_to_unicode (cell));
  brv_fonts_set_label (GTK_LABEL (label), glyph->str);

  gtk_widget_set_css_classes (button, (const char *[]){ "cell", "record-text", NULL });
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", cell);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "palette.insert");
  brv_set_accessible_name (button, title);
  return button;
}

static void
entered_cb (GtkEventController *controller)
{
  GtkWidget *button = gtk_event_controller_get_widget (controller);

  g_signal_emit (
      gtk_widget_get_ancestor (button, BRV_TYPE_CHART), signals[POINTED], 0,
      g_variant_get_uint32 (gtk_actionable_get_action_target_value (GTK_ACTIONABLE (button))));
}

static void
right_clicked_cb (GtkEventController *controller)
{
  entered_cb (controller);
  gtk_widget_activate_action (gtk_event_controller_get_widget (controller), "palette.choose-key",
                              NULL);
}

static void
add_controller (GtkWidget *button, gpointer controller, const char *signal,
                void (*handler) (GtkEventController *))
{
  g_signal_connect (controller, signal, G_CALLBACK (handler), NULL);
  gtk_widget_add_controller (button, controller);
}

static GtkWidget *
make_cell (BrvChart *self, guint8 code)
{
  BrvChar cell = brv_charset_get_char (self->set, code);
  GtkWidget *button;

  if (brv_cell_describe (cell) == NULL)
    return g_object_new (ADW_TYPE_BIN, "css-classes",
                         (const char *[]){ "cell", "unassigned", NULL }, NULL);

  button = brv_cell_button_new (cell);
  self->buttons[code] = button;
  add_controller (button, gtk_event_controller_motion_new (), "enter", entered_cb);
  add_controller (button, gtk_event_controller_focus_new (), "enter", entered_cb);
  add_controller (button,
                  g_object_new (GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL),
                  "released", right_clicked_cb);
  return button;
}

static void attach_heading (GtkGrid *grid, int left, int top, const char *css_class,
                            const char *format, ...) G_GNUC_PRINTF (5, 6);

static void
attach_heading (GtkGrid *grid, int left, int top, const char *css_class, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  gtk_grid_attach (grid,
                   g_object_new (GTK_TYPE_LABEL, "label", text, "css-classes",
                                 (const char *[]){ css_class, NULL }, NULL),
                   left, top, 1, 1);
}

static void
attach_headings (GtkGrid *grid)
{
  attach_heading (grid, 0, N_HEADER_ROWS - 1, "bits", "b4…b1");
  for (int bit = 0; bit < 3; bit++)
    attach_heading (grid, 1, bit, "bits", "b%d", 7 - bit);

  for (int column = FIRST_COLUMN; column < 8; column++)
    {
      for (int bit = 0; bit < 3; bit++)
        attach_heading (grid, column - FIRST_COLUMN + N_HEADER_COLUMNS, bit, "bits", "%d",
                        column >> (2 - bit) & 1);
      attach_heading (grid, column - FIRST_COLUMN + N_HEADER_COLUMNS, N_HEADER_ROWS - 1, "number",
                      "%d", column);
    }
  for (int row = 0; row < 16; row++)
    {
      attach_heading (grid, 0, N_HEADER_ROWS + row, "bits", "%d %d %d %d", row >> 3, row >> 2 & 1,
                      row >> 1 & 1, row & 1);
      attach_heading (grid, 1, N_HEADER_ROWS + row, "number", "%d", row);
    }
}

static void
show_lit_cb (gpointer css_class, gpointer is_lit, gpointer user_data)
{
  BrvChart *self = user_data;

  for (gsize code = 0; code < G_N_ELEMENTS (self->buttons); code++)
    if (self->buttons[code] != NULL)
      brv_set_css_class (self->buttons[code], css_class, ((guint8 *) is_lit)[code]);
}

static void
build (BrvChart *self)
{
  GtkGrid *grid = GTK_GRID (gtk_grid_new ());

  attach_headings (grid);
  for (int code = FIRST_COLUMN * 16; code < 128; code++)
    {
      GtkWidget *cell = make_cell (self, code);

      gtk_widget_set_hexpand (cell, TRUE);
      gtk_widget_set_vexpand (cell, TRUE);
      gtk_grid_attach (grid, cell, code / 16 - FIRST_COLUMN + N_HEADER_COLUMNS,
                       N_HEADER_ROWS + code % 16, 1, 1);
    }
  /* The standards read from left to right in any language. */
  gtk_widget_set_direction (GTK_WIDGET (grid), GTK_TEXT_DIR_LTR);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (grid));
  g_hash_table_foreach (self->lit, show_lit_cb, self);
}

guint
brv_chart_light (BrvChart *self, const char *css_class, const BrvChar *cells, guint n_cells)
{
  guint8 *is_lit = g_new0 (guint8, G_N_ELEMENTS (self->buttons));
  guint count = 0;

  for (guint i = 0; i < n_cells; i++)
    if (brv_cell_get_set (cells[i]) == self->set)
      {
        is_lit[cells[i] & 0x7F] = TRUE;
        count++;
      }
  g_hash_table_insert (self->lit, (gpointer) g_intern_string (css_class), is_lit);
  show_lit_cb ((gpointer) css_class, is_lit, self);
  return count;
}

void
brv_chart_focus_cell (BrvChart *self, BrvChar cell)
{
  if (brv_cell_get_set (cell) == self->set && self->buttons[cell & 0x7F] != NULL)
    gtk_widget_grab_focus (self->buttons[cell & 0x7F]);
  else
    gtk_widget_child_focus (GTK_WIDGET (self), GTK_DIR_TAB_FORWARD);
}

static void
font_changed_cb (BrvChart *self)
{
  if (adw_bin_get_child (ADW_BIN (self)) != NULL)
    build (self);
}

BrvChart *
brv_chart_new (BrvSet set)
{
  BrvChart *self = g_object_new (BRV_TYPE_CHART, NULL);

  self->set = set;
  return self;
}

/* Six tables of a hundred buttons would slow the start, so each is built when it is first shown. */
static void
brv_chart_map (GtkWidget *widget)
{
  if (adw_bin_get_child (ADW_BIN (widget)) == NULL)
    build (BRV_CHART (widget));
  GTK_WIDGET_CLASS (brv_chart_parent_class)->map (widget);
}

/* Arrows move in the table; Tab passes over it as over one control. */
static gboolean
brv_chart_focus (GtkWidget *widget, GtkDirectionType direction)
{
  if ((direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD)
      && gtk_widget_get_focus_child (widget) != NULL)
    return FALSE;
  return GTK_WIDGET_CLASS (brv_chart_parent_class)->focus (widget, direction);
}

static void
brv_chart_finalize (GObject *object)
{
  g_hash_table_unref (BRV_CHART (object)->lit);
  G_OBJECT_CLASS (brv_chart_parent_class)->finalize (object);
}

static void
brv_chart_class_init (BrvChartClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_chart_finalize;
  widget_class->map = brv_chart_map;
  widget_class->focus = brv_chart_focus;
  gtk_widget_class_set_css_name (widget_class, "chart");
  signals[POINTED] = g_signal_new ("pointed", BRV_TYPE_CHART, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
brv_chart_init (BrvChart *self)
{
  self->lit = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_signal_connect_object (brv_settings_get (), "changed::font", G_CALLBACK (font_changed_cb), self,
                           G_CONNECT_SWAPPED);
}
