#include "window/brv-window-view.h"

#include "config.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"

#define ZOOM_STEP 10
#define MIN_ZOOM 60
#define MAX_ZOOM 300

static void
zoom_by (int step)
{
  g_settings_set_int (
      brv_settings_get (), "zoom",
      CLAMP (g_settings_get_int (brv_settings_get (), "zoom") + step, MIN_ZOOM, MAX_ZOOM));
}

static void
zoom_in (BrvWindow *self, GVariant *parameter)
{
  zoom_by (ZOOM_STEP);
}

static void
zoom_out (BrvWindow *self, GVariant *parameter)
{
  zoom_by (-ZOOM_STEP);
}

static void
zoom_reset (BrvWindow *self, GVariant *parameter)
{
  g_settings_reset (brv_settings_get (), "zoom");
}

static void
search (BrvWindow *self, GVariant *query)
{
  brv_list_pane_search (self->list, query != NULL ? g_variant_get_string (query, NULL) : NULL);
}

static void
find_character (BrvWindow *self, GVariant *parameter)
{
  g_settings_set_boolean (brv_settings_get (), "show-palette", TRUE);
  brv_palette_focus_search (self->palette);
}

static void
show_shortcuts (BrvWindow *self, GVariant *parameter)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (BRV_RESOURCE_ROOT "window/brv-shortcuts.ui");

  brv_dialog_present (gtk_builder_get_object (builder, "shortcuts"), self);
}

static void
show_help (BrvWindow *self, GVariant *parameter)
{
  g_autofree char *uninstalled = brv_find_uninstalled ("docs/manual.html");

  brv_launch_file (GTK_WINDOW (self), uninstalled != NULL ? uninstalled : MANUAL_PATH);
}

static void
show_about (BrvWindow *self, GVariant *parameter)
{
  brv_show_about (GTK_WINDOW (self));
}

const BrvWindowAction brv_window_view_actions[] = {
  {
      .name = "zoom-in",
      .run = zoom_in,
      .accelerators = "<Control>plus <Control>equal <Control>KP_Add",
  },
  { .name = "zoom-out", .run = zoom_out, .accelerators = "<Control>minus <Control>KP_Subtract" },
  { .name = "zoom-reset", .run = zoom_reset, .accelerators = "<Control>0" },
  { .name = "search", .run = search, .needs = BRV_NEEDS_RECORDS, .accelerators = "<Control>f" },
  { .name = "search-for", .run = search, .needs = BRV_NEEDS_RECORDS, .parameter_type = "s" },
  {
      .name = "find-character",
      .run = find_character,
      .needs = BRV_NEEDS_RECORDS,
      .accelerators = "<Control>e",
  },
  { .name = "shortcuts", .run = show_shortcuts, .accelerators = "<Control>question" },
  { .name = "help", .run = show_help, .accelerators = "F1" },
  { .name = "about", .run = show_about },
  { .name = NULL },
};
