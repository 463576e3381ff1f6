#include "window/brv-window-opening.h"

#include <glib/gi18n.h>

#include "widgets/brv-compat.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"
#include "window/brv-window-catalog.h"
#include "window/brv-window-records.h"
#include "window/brv-window-saving.h"
#include "window/brv-window-view.h"

static BrvWindow *create_window (GtkApplication *application);

static BrvWindow *
find_window (GtkApplication *application, const char *path)
{
  for (const GList *link = gtk_application_get_windows (application); link != NULL;
       link = link->next)
    if (BRV_IS_WINDOW (link->data) && g_strcmp0 (BRV_WINDOW (link->data)->path, path) == 0)
      return link->data;
  return NULL;
}

BrvWindow *
brv_window_open (GtkApplication *application, const char *path, gboolean may_create)
{
  BrvWindow *self;

  g_return_val_if_fail (GTK_IS_APPLICATION (application), NULL);
  g_return_val_if_fail (path != NULL, NULL);

  self = find_window (application, path);
  if (self == NULL)
    {
      self = find_window (application, NULL);
      if (self == NULL)
        self = create_window (application);
      brv_window_load (self, path, may_create);
    }
  gtk_window_present (GTK_WINDOW (self));
  return self;
}

static GtkApplication *
get_application (gpointer self)
{
  return gtk_window_get_application (self);
}

static void
new_path_chosen_cb (gpointer self, const char *path)
{
  g_autofree char *named = g_str_has_suffix (path, BRV_CATALOG_ENDING)
                               ? g_strdup (path)
                               : g_strconcat (path, BRV_CATALOG_ENDING, NULL);

  /* Even where the user has agreed to replace one, a catalogue is only ever opened. */
  brv_window_open (get_application (self), named, TRUE);
}

static void
new_catalog (BrvWindow *self, GVariant *parameter)
{
  g_autofree char *name = g_strconcat (_ ("Catalogue"), BRV_CATALOG_ENDING, NULL);

  brv_choose_file_to_save (self, _ ("New Catalogue"), name, new_path_chosen_cb);
}

static void
open_path_chosen_cb (gpointer self, const char *path)
{
  brv_window_open (get_application (self), path, FALSE);
}

static void
open_catalog (BrvWindow *self, GVariant *parameter)
{
  brv_choose_file_to_open (self, _ ("Open a Catalogue"), "*" BRV_CATALOG_ENDING,
                           open_path_chosen_cb);
}

static void
open_recent (BrvWindow *self, GVariant *path)
{
  open_path_chosen_cb (self, g_variant_get_bytestring (path));
}

static void
new_window (BrvWindow *self, GVariant *parameter)
{
  BrvWindow *other = create_window (get_application (self));

  brv_window_load (other, self->path, FALSE);
  gtk_window_present (GTK_WINDOW (other));
}

static void
update_recent_menu (BrvWindow *self)
{
  g_auto (GStrv) paths = brv_settings_dup_list ("recent-catalogs");

  g_menu_remove_all (self->recent_menu);
  for (GStrv path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_filename_display_basename (*path);

      if (g_strcmp0 (*path, self->path) != 0)
        brv_menu_append (self->recent_menu, name, "win.open-recent",
                         g_variant_new_bytestring (*path));
    }
}

static const BrvWindowAction opening_actions[] = {
  { .name = "new-catalog", .run = new_catalog, .accelerators = "<Control><Shift>n" },
  { .name = "open-catalog", .run = open_catalog, .accelerators = "<Control>o" },
  { .name = "open-recent", .run = open_recent, .parameter_type = "ay" },
  { .name = "new-window", .run = new_window, .needs = BRV_NEEDS_CATALOG },
  { .name = NULL },
};

static const BrvWindowAction *const tables[] = {
  opening_actions,           brv_window_catalog_actions, brv_window_record_actions,
  brv_window_saving_actions, brv_window_view_actions,
};

static BrvWindow *
create_window (GtkApplication *application)
{
  BrvWindow *self = g_object_new (BRV_TYPE_WINDOW, "application", application, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    brv_window_actions_add (self, tables[i]);
  brv_window_add_read_only_action (self);
  brv_window_update_actions (self);

  brv_window_follow_templates (self);
  g_signal_connect_object (brv_settings_get (), "changed::recent-catalogs",
                           G_CALLBACK (update_recent_menu), self, G_CONNECT_SWAPPED);
  update_recent_menu (self);
  return self;
}

void
brv_window_set_accelerators (GtkApplication *application)
{
  /* Those of actions that are not in the tables. */
  static const struct
  {
    const char *action;
    const char *key;
  } others[] = {
    { .action = "win.show-palette", .key = "F9" },
    { .action = "win.show-bytes", .key = "<Control>b" },
    { .action = "editor.find", .key = "<Control>h" },
    { .action = "editor.coded-form", .key = "F4" },
    { .action = "editor.next-problem", .key = "F8" },
    { .action = "editor.repair-all", .key = "<Shift>F8" },
    { .action = "editor.focus", .key = "F6" },
    { .action = "window.close", .key = "<Control>w" },
  };

  g_return_if_fail (GTK_IS_APPLICATION (application));

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    brv_window_actions_set_accelerators (application, tables[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    gtk_application_set_accels_for_action (application, others[i].action,
                                           (const char *[]){ others[i].key, NULL });
}
