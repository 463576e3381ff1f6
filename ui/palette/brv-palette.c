#include "palette/brv-palette.h"

#include "charset/brv-cell-search.h"
#include "editor/brv-editor.h"
#include "palette/brv-cell-key-dialog.h"
#include "palette/brv-chart.h"
#include "palette/brv-text-target.h"
#include "search/brv-query.h"
#include "widgets/brv-cell-keys.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"

#define N_RECENT 7

struct _BrvPalette
{
  AdwBin parent_instance;

  GtkEditable *search;
  GtkBox *tab_box;
  GtkStack *stack;
  GtkLabel *title;
  GtkLabel *example;
  GtkLabel *usage;
  GtkLabel *codes;
  GtkBox *recent;

  BrvChart *charts[BRV_N_SETS]; /* NULL for a set that is never stored. */
  GtkToggleButton *tabs[BRV_N_SETS];
  GArray *matches;
  BrvChar pointed;
};

G_DEFINE_FINAL_TYPE (BrvPalette, brv_palette, ADW_TYPE_BIN)

static void
show_legend (BrvPalette *self, BrvChar pointed)
{
  const BrvCell *cell = brv_cell_describe (pointed);
  g_autofree char *title = brv_cell_dup_title (pointed);
  g_autofree char *languages = brv_cell_dup_languages (pointed);
  g_autofree char *key = brv_cell_keys_dup_label (pointed);
  g_autofree char *usage =
      g_strconcat (cell->note != NULL ? _ (cell->note) : "",
                   cell->note != NULL && languages[0] != 0 ? " · " : "", languages, NULL);
  g_autofree char *codes =
      g_strdup_printf ("%02X · U+%04X%s%s", brv_char_get_byte (pointed), cell->code_point,
                       key != NULL ? " · " : "", key != NULL ? key : "");

  self->pointed = pointed;
  gtk_label_set_text (self->title, title);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->title), title);
  brv_fonts_set_label (self->example, cell->example != NULL ? cell->example : "");
  gtk_label_set_text (self->usage, usage);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->usage), usage);
  gtk_label_set_text (self->codes, codes);
}

static void
keys_changed_cb (BrvPalette *self)
{
  show_legend (self, self->pointed);
}

static void
show_recent (BrvPalette *self)
{
  g_auto (GStrv) ids = brv_settings_dup_list ("recent-cells");

  brv_remove_children (self->recent);
  for (GStrv id = ids; *id != NULL; id++)
    {
      BrvChar cell = brv_cell_parse_id (*id);
      g_autofree char *title = cell != 0 ? brv_cell_dup_title (cell) : NULL;
      GtkWidget *button = cell != 0 ? brv_cell_button_new (cell) : NULL;

      if (button == NULL)
        continue;
      gtk_widget_set_tooltip_text (button, title);
      gtk_box_append (self->recent, button);
    }
}

static BrvChart *
get_visible_chart (BrvPalette *self)
{
  return BRV_CHART (gtk_stack_get_visible_child (self->stack));
}

/* The best match, unless the table that is showing has one. */
static BrvChar
get_first_match (BrvPalette *self)
{
  for (guint i = 0; i < self->matches->len; i++)
    if (self->charts[brv_cell_get_set (g_array_index (self->matches, BrvChar, i))]
        == get_visible_chart (self))
      return g_array_index (self->matches, BrvChar, i);
  return self->matches->len > 0 ? g_array_index (self->matches, BrvChar, 0) : 0;
}

static void
search_changed_cb (BrvPalette *self)
{
  const char *query = gtk_editable_get_text (self->search);

  g_array_unref (self->matches);
  self->matches = brv_cell_search (query);
  for (BrvSet set = 0; set < BRV_N_SETS; set++)
    if (self->charts[set] != NULL)
      brv_set_css_class (self->tabs[set], "match",
                         brv_chart_light (self->charts[set], "match",
                                          (BrvChar *) (gpointer) self->matches->data,
                                          self->matches->len)
                             > 0);
  brv_set_css_class (self->search, "error", query[0] != 0 && self->matches->len == 0);

  if (self->matches->len == 0)
    return;

  /* A position means the table that is showing, which a half-typed one must not turn away from. */
  if (!g_ascii_isdigit (query[0]))
    gtk_toggle_button_set_active (
        self->tabs[brv_cell_get_set (g_array_index (self->matches, BrvChar, 0))], TRUE);
  show_legend (self, get_first_match (self));
}

static void
dismiss (BrvPalette *self)
{
  gtk_editable_set_text (self->search, "");
  brv_text_target_focus (GTK_WIDGET (self));
}

static void
search_activated_cb (BrvPalette *self)
{
  BrvChar first = get_first_match (self);

  if (first == 0)
    return;
  gtk_widget_activate_action (GTK_WIDGET (self), "palette.insert", "u", first);
  dismiss (self);
}

static gboolean
search_key_pressed_cb (BrvPalette *self, guint keyval)
{
  if (keyval != GDK_KEY_Down)
    return GDK_EVENT_PROPAGATE;
  brv_chart_focus_cell (get_visible_chart (self), get_first_match (self));
  return GDK_EVENT_STOP;
}

static void
insert_cb (GtkWidget *widget, const char *name, GVariant *cell)
{
  g_autofree char *id = brv_cell_dup_id (g_variant_get_uint32 (cell));
  g_auto (GStrv) recent = brv_settings_dup_list ("recent-cells");

  brv_text_target_insert (widget, g_variant_get_uint32 (cell));
  /* One that is there already keeps its place, so that it stays under the pointer. */
  if (!g_strv_contains ((const char *const *) recent, id))
    brv_settings_remember ("recent-cells", id, N_RECENT);
}

/* Only a record has them. */
static void
non_sort_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (BRV_IS_EDITOR (brv_text_target_get (widget)))
    gtk_widget_activate_action (widget, "editor.non-sort", NULL);
  else
    gtk_widget_error_bell (widget);
}

static void
choose_key_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  brv_cell_key_dialog_show (widget, BRV_PALETTE (widget)->pointed);
}

static void
find_records_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autofree char *query = brv_query_dup_text_for_char (BRV_PALETTE (widget)->pointed);

  gtk_widget_activate_action (widget, "win.search-for", "s", query);
}

static void
dismiss_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  dismiss (BRV_PALETTE (widget));
}

static void
tab_toggled_cb (BrvPalette *self)
{
  BrvSet set = 0;
  guint8 code = '!';

  while (set < BRV_N_SETS
         && (self->tabs[set] == NULL || !gtk_toggle_button_get_active (self->tabs[set])))
    set++;
  if (set == BRV_N_SETS)
    return;
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->charts[set]));

  while (brv_charsets[set].cells[code].kind == BRV_CELL_UNASSIGNED)
    code++;
  if (brv_cell_get_set (self->pointed) != set)
    show_legend (self, brv_charset_get_char (set, code));
}

static void
add_table (BrvPalette *self, BrvSet set)
{
  const BrvCharset *charset = &brv_charsets[set];

  self->charts[set] = brv_chart_new (set);
  g_signal_connect_swapped (self->charts[set], "pointed", G_CALLBACK (show_legend), self);
  gtk_stack_add_child (self->stack, GTK_WIDGET (self->charts[set]));

  self->tabs[set] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", charset->label, "tooltip-text",
                                  _ (charset->title), "focus-on-click", FALSE, "has-frame", FALSE,
                                  "hexpand", TRUE, "group", self->tabs[BRV_SET_ISO5426], "active",
                                  set == BRV_SET_ISO5426, NULL);
  brv_set_accessible_name (self->tabs[set], _ (charset->title));
  g_signal_connect_swapped (self->tabs[set], "toggled", G_CALLBACK (tab_toggled_cb), self);
  gtk_box_append (self->tab_box, GTK_WIDGET (self->tabs[set]));
}

void
brv_palette_focus_search (BrvPalette *self)
{
  g_return_if_fail (BRV_IS_PALETTE (self));

  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

void
brv_palette_show_letter (BrvPalette *self, const BrvLetter *letter)
{
  for (BrvSet set = 0; set < BRV_N_SETS; set++)
    if (self->charts[set] != NULL)
      brv_chart_light (self->charts[set], "at-cursor", letter != NULL ? letter->chars : NULL,
                       letter != NULL ? letter->length : 0);
}

/* A dialog has neither a record nor a list of them. */
static void
brv_palette_map (GtkWidget *widget)
{
  gboolean is_in_main_window = GTK_IS_APPLICATION_WINDOW (gtk_widget_get_root (widget));

  gtk_widget_action_set_enabled (widget, "palette.non-sort", is_in_main_window);
  gtk_widget_action_set_enabled (widget, "palette.find-records", is_in_main_window);
  GTK_WIDGET_CLASS (brv_palette_parent_class)->map (widget);
}

static void
brv_palette_finalize (GObject *object)
{
  g_array_unref (BRV_PALETTE (object)->matches);
  G_OBJECT_CLASS (brv_palette_parent_class)->finalize (object);
}

static void
brv_palette_class_init (BrvPaletteClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_palette_finalize;
  widget_class->map = brv_palette_map;
  brv_text_targets_watch (G_TYPE_FROM_CLASS (klass));
  gtk_widget_class_set_css_name (widget_class, "palette");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "palette/brv-palette.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvPalette, search);
  gtk_widget_class_bind_template_child (widget_class, BrvPalette, tab_box);
  gtk_widget_class_bind_template_child (widget_class, BrvPalette, stack);
  gtk_widget_class_bind_template_child (widget_class, BrvPalette, title);
  gtk_widget_class_bind_template_child (widget_class, BrvPalette, example);
  gtk_widget_class_bind_template_child (widget_class, BrvPalette, usage);
  gtk_widget_class_bind_template_child (widget_class, BrvPalette, codes);
  gtk_widget_class_bind_template_child (widget_class, BrvPalette, recent);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, dismiss);

  gtk_widget_class_install_action (widget_class, "palette.insert", "u", insert_cb);
  gtk_widget_class_install_action (widget_class, "palette.non-sort", NULL, non_sort_cb);
  gtk_widget_class_install_action (widget_class, "palette.choose-key", NULL, choose_key_cb);
  gtk_widget_class_install_action (widget_class, "palette.find-records", NULL, find_records_cb);
  gtk_widget_class_install_action (widget_class, "palette.dismiss", NULL, dismiss_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "palette.dismiss", NULL);
}

static void
brv_palette_init (BrvPalette *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->matches = brv_cell_search ("");
  for (BrvSet set = 0; set < BRV_N_SETS; set++)
    if (brv_charsets[set].label != NULL)
      add_table (self, set);

  g_signal_connect_object (brv_settings_get (), "changed::recent-cells", G_CALLBACK (show_recent),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (brv_settings_get (), "changed::cell-keys", G_CALLBACK (keys_changed_cb),
                           self, G_CONNECT_SWAPPED);
  show_recent (self);
  show_legend (self, BRV_CHAR (BRV_SET_ISO5426, 0x42));
}
