#include "editor/brv-status.h"
#include "flavour/brv-code-list.h"
#include "maintenance/brv-upkeep.h"
#include "transfer/brv-import-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"
#include "window/brv-window-private.h"

#define N_RECENT 8

G_DEFINE_FINAL_TYPE (BrvWindow, brv_window, ADW_TYPE_APPLICATION_WINDOW)

static void
update_page (BrvWindow *self)
{
  gboolean is_empty =
      brv_list_pane_is_empty (self->list) && brv_record_pane_get_record (self->pane) == NULL;

  if (self->has_listed)
    gtk_stack_set_visible_child_name (self->stack, is_empty ? "empty" : "catalog");
  brv_window_update_actions (self);
}

/* The first records that there are to see open the first of them. */
static void
listed_cb (BrvWindow *self)
{
  gboolean was_blank = !g_str_equal (gtk_stack_get_visible_child_name (self->stack), "catalog");

  self->has_listed = TRUE;
  update_page (self);
  if (!was_blank || brv_list_pane_is_empty (self->list)
      || brv_record_pane_get_record (self->pane) != NULL)
    return;
  brv_list_pane_step (self->list, 0);
  brv_list_pane_search (self->list, NULL);
}

static void
chosen_cb (BrvWindow *self, gint64 id)
{
  brv_record_pane_open (self->pane, id);
}

static void
switched_cb (BrvWindow *self)
{
  brv_list_pane_set_current (self->list, brv_record_pane_get_id (self->pane));
  update_page (self);
}

static void
cursor_moved_cb (BrvWindow *self)
{
  BrvDocument *document = brv_editor_get_document (brv_record_pane_get_editor (self->pane));

  brv_palette_show_letter (self->palette,
                           document != NULL ? brv_status_get_letter (document) : NULL);
}

void
brv_window_import (BrvWindow *self, const char *const *paths)
{
  const char *cause =
      self->library != NULL ? brv_library_get_read_only_cause (self->library) : NULL;

  if (self->library == NULL)
    {
      g_strfreev (self->waiting_imports);
      self->waiting_imports = g_strdupv ((GStrv) paths);
    }
  else if (cause != NULL)
    brv_ask (self, &(BrvQuestion){ _ ("Nothing Was Imported"), cause, { _ ("_Close") } }, NULL);
  else
    brv_import_dialog_show (GTK_WIDGET (self), self->library, paths, FALSE);
}

static gboolean
dropped_cb (BrvWindow *self, const GValue *value)
{
  g_autoptr (GPtrArray) files = g_ptr_array_new ();

  for (const GSList *link = g_value_get_boxed (value); link != NULL; link = link->next)
    g_ptr_array_add (files, link->data);
  gtk_window_present (GTK_WINDOW (self));
  if (files->len > 0)
    g_application_open (G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self))),
                        (GFile **) files->pdata, (int) files->len, "");
  return files->len > 0;
}

static char *
describe_folder (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *home = g_strconcat (g_get_home_dir (), "/", NULL);
  g_autofree char *short_folder =
      g_str_has_prefix (path, home) ? g_strconcat ("~", folder + strlen (home) - 1, NULL) : NULL;

  return g_filename_display_name (short_folder != NULL ? short_folder : folder);
}

static void
warn_of_network (BrvWindow *self)
{
  BrvQuestion question = {
    .heading = _ ("The Catalogue Is Not Safe Here"),
    .body = brv_library_get_network_warning (self->library),
    .labels = { _ ("_Close") },
  };

  if (question.body != NULL)
    brv_ask (self, &question, NULL);
}

static void
set_library (BrvWindow *self, BrvLibrary *library)
{
  g_autofree char *name = brv_library_dup_name (library);
  g_autofree char *folder = describe_folder (self->path);
  g_auto (GStrv) imports = g_steal_pointer (&self->waiting_imports);

  self->library = g_object_ref (library);
  gtk_window_set_title (GTK_WINDOW (self), name);
  adw_window_title_set_subtitle (self->title, folder);
  brv_settings_remember ("recent-catalogs", self->path, N_RECENT);

  brv_upkeep_update_index (GTK_WIDGET (self), library);
  brv_list_pane_set_library (self->list, library);
  brv_record_pane_set_library (self->pane, library);
  g_signal_connect_object (library, "changed", G_CALLBACK (brv_window_update_template_menu), self,
                           G_CONNECT_SWAPPED);
  brv_window_update_template_menu (self);
  brv_window_update_actions (self);
  warn_of_network (self);
  if (imports != NULL)
    brv_window_import (self, (const char *const *) imports);
}

static void
opened_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (BrvWindow) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (BrvLibrary) library = brv_library_open_finish (result, &error);
  g_autofree char *markup = error != NULL ? g_markup_escape_text (error->message, -1) : NULL;

  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  if (library != NULL)
    {
      set_library (self, library);
      return;
    }
  g_clear_pointer (&self->path, g_free);
  adw_status_page_set_description (self->failure, markup);
  gtk_stack_set_visible_child_name (self->stack, "failure");
}

static BrvWindow *
find_window (GtkApplication *application, const char *path)
{
  for (const GList *link = gtk_application_get_windows (application); link != NULL;
       link = link->next)
    if (BRV_IS_WINDOW (link->data) && g_strcmp0 (BRV_WINDOW (link->data)->path, path) == 0)
      return link->data;
  return NULL;
}

/* @self is NULL for a new window. */
static BrvWindow *
open_in (BrvWindow *self, GtkApplication *application, const char *path, gboolean may_create)
{
  if (self == NULL)
    self = g_object_new (BRV_TYPE_WINDOW, "application", application, NULL);
  self->path = g_strdup (path);
  gtk_stack_set_visible_child_name (self->stack, "opening");
  brv_library_open_async (path, may_create, opened_cb, g_object_ref (self));
  return self;
}

BrvWindow *
brv_window_open (GtkApplication *application, const char *path, gboolean may_create)
{
  BrvWindow *self = find_window (application, path);

  if (self == NULL)
    self = open_in (find_window (application, NULL), application, path, may_create);
  gtk_window_present (GTK_WINDOW (self));
  return self;
}

void
brv_window_open_another (BrvWindow *self)
{
  gtk_window_present (GTK_WINDOW (
      open_in (NULL, gtk_window_get_application (GTK_WINDOW (self)), self->path, FALSE)));
}

static void
settled_cb (BrvWindow *self)
{
  if (self->is_closing && brv_window_finish_saving (self))
    gtk_window_destroy (GTK_WINDOW (self));
}

static void
save_state (BrvWindow *self)
{
  GSettings *settings = brv_settings_get ();
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set_int (settings, "window-width", width);
  g_settings_set_int (settings, "window-height", height);
  g_settings_set_boolean (settings, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
  g_settings_set_int (settings, "list-width", gtk_paned_get_position (self->paned));
}

static void
restore_state (BrvWindow *self)
{
  GSettings *settings = brv_settings_get ();

  gtk_window_set_default_size (GTK_WINDOW (self), g_settings_get_int (settings, "window-width"),
                               g_settings_get_int (settings, "window-height"));
  if (g_settings_get_boolean (settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  gtk_paned_set_position (self->paned, g_settings_get_int (settings, "list-width"));
  g_settings_bind (settings, "show-palette", self->palette_box, "visible",
                   G_SETTINGS_BIND_GET | G_SETTINGS_BIND_NO_SENSITIVITY);
}

static gboolean
brv_window_close_request (GtkWindow *window)
{
  BrvWindow *self = BRV_WINDOW (window);

  save_state (self);
  return !brv_window_finish_saving (self)
         || GTK_WINDOW_CLASS (brv_window_parent_class)->close_request (window);
}

static void
brv_window_dispose (GObject *object)
{
  brv_window_remove_setting_actions (BRV_WINDOW (object));
  G_OBJECT_CLASS (brv_window_parent_class)->dispose (object);
}

static void
brv_window_finalize (GObject *object)
{
  BrvWindow *self = BRV_WINDOW (object);

  g_clear_object (&self->library);
  g_strfreev (self->template_names);
  g_strfreev (self->waiting_imports);
  g_free (self->path);
  G_OBJECT_CLASS (brv_window_parent_class)->finalize (object);
}

static void
brv_window_class_init (BrvWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = brv_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = brv_window_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = brv_window_close_request;
  brv_code_lists_preload ();
  g_type_ensure (BRV_TYPE_LIST_PANE);
  g_type_ensure (BRV_TYPE_PALETTE);
  g_type_ensure (BRV_TYPE_RECORD_PANE);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "window/brv-window.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, title);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, failure);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, paned);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, list);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, pane);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, palette_box);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, palette);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, template_menu);
  gtk_widget_class_bind_template_child (widget_class, BrvWindow, recent_menu);
  gtk_widget_class_bind_template_callback (widget_class, listed_cb);
  gtk_widget_class_bind_template_callback (widget_class, chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, switched_cb);
  gtk_widget_class_bind_template_callback (widget_class, settled_cb);
  gtk_widget_class_bind_template_callback (widget_class, brv_window_update_actions);
}

static void
brv_window_init (BrvWindow *self)
{
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  /* Its modal dialogs then hold up no other window. */
  gtk_window_group_add_window (group, GTK_WINDOW (self));
  gtk_widget_init_template (GTK_WIDGET (self));
  restore_state (self);
  brv_window_add_actions (self);

  g_signal_connect_swapped (drop, "drop", G_CALLBACK (dropped_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  g_signal_connect_object (brv_editor_get_buffer (brv_record_pane_get_editor (self->pane)), "moved",
                           G_CALLBACK (cursor_moved_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (brv_settings_get (), "changed::recent-catalogs",
                           G_CALLBACK (brv_window_update_recent_menu), self, G_CONNECT_SWAPPED);
  brv_window_update_recent_menu (self);
}
