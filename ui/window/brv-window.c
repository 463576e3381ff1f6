#include "window/brv-window-private.h"

#include "editor/brv-cursor-status.h"
#include "flavour/brv-code-list.h"
#include "maintenance/brv-index-job.h"
#include "transfer/brv-import-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

#define N_RECENT 8

/* The actions that are simply settings. */
static const char *const setting_keys[] = { "show-palette", "show-card", "show-bytes", "sort",
                                            "sort-descending" };

enum
{
  PROP_LIBRARY = 1,
  N_PROPERTIES
};

enum
{
  UPDATE_ACTIONS,
  N_SIGNALS
};

static GParamSpec *properties[N_PROPERTIES];
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvWindow, brv_window, ADW_TYPE_APPLICATION_WINDOW)

static gboolean
can_undo_save (BrvWindow *self)
{
  BrvDrafts *drafts = brv_record_pane_get_drafts (self->pane);
  const BrvLastSave *last = drafts != NULL ? brv_drafts_get_last_save (drafts) : NULL;

  return last != NULL && !last->is_undo && !brv_drafts_is_saving (drafts)
         && !brv_record_pane_can_revert (self->pane);
}

static BrvNeeds
get_met_needs (BrvWindow *self)
{
  BrvNeeds met = BRV_NEEDS_CATALOG;

  if (self->library == NULL)
    return 0;
  if (brv_library_get_read_only_cause (self->library) == NULL)
    met |= BRV_NEEDS_WRITING;
  if (!brv_list_pane_is_empty (self->list))
    met |= BRV_NEEDS_RECORDS;
  if (brv_record_pane_get_record (self->pane) != NULL)
    met |= BRV_NEEDS_OPEN_RECORD | BRV_NEEDS_RECORDS;
  if (brv_record_pane_can_revert (self->pane))
    met |= BRV_NEEDS_UNSAVED_EDITS;
  if (can_undo_save (self))
    met |= BRV_NEEDS_LAST_SAVE;
  return met;
}

void
brv_window_update_actions (BrvWindow *self)
{
  g_signal_emit (self, signals[UPDATE_ACTIONS], 0, get_met_needs (self));
}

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

  /* It has come back, so the row that was clicked to leave it must not look chosen. */
  if (brv_record_pane_has_failed (self->pane))
    brv_list_pane_return_focus (self->list);
  update_page (self);
}

static void
cursor_moved_cb (BrvWindow *self)
{
  BrvDocument *document = brv_editor_get_document (brv_record_pane_get_editor (self->pane));

  brv_palette_show_letter (self->palette,
                           document != NULL ? brv_cursor_status_get_letter (document) : NULL);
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
    brv_ask (self,
             &(BrvQuestion){
                 .heading = _ ("Nothing Was Imported"),
                 .body = cause,
                 .labels = { _ ("_Close") },
             },
             NULL);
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
tell_of_upgrade (BrvWindow *self)
{
  const char *copy_path = brv_library_get_upgrade_copy_path (self->library);
  g_autofree char *name = NULL;

  if (copy_path == NULL)
    return;
  name = g_filename_display_basename (copy_path);
  brv_show_toast (
      self, brv_toast_new (_ ("Catalogue upgraded. The older Breve can open the copy “%s”"), name));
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

  brv_index_job_update (GTK_WIDGET (self), library);
  brv_list_pane_set_library (self->list, library);
  brv_record_pane_set_library (self->pane, library);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_LIBRARY]);
  brv_window_update_actions (self);
  tell_of_upgrade (self);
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

void
brv_window_load (BrvWindow *self, const char *path, gboolean may_create)
{
  g_return_if_fail (self->path == NULL);

  self->path = g_strdup (path);
  gtk_stack_set_visible_child_name (self->stack, "opening");
  brv_library_open_async (path, may_create, opened_cb, g_object_ref (self));
}

static void
close_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  if (response == 1)
    gtk_window_destroy (owner);
}

/* Saves what is left to save, and returns whether the window may close now. If it must wait, it
 * is_closing; call this again when a save has ended. */
static gboolean
finish_saving (BrvWindow *self)
{
  BrvDrafts *drafts = brv_record_pane_get_drafts (self->pane);
  const BrvDraft *failed;

  if (drafts == NULL)
    return TRUE;

  /* More may have been typed while the window waited. Only a new request retries a failure. */
  if (!self->is_closing || !brv_record_pane_has_failed (self->pane))
    brv_record_pane_save (self->pane);
  self->is_closing = brv_drafts_is_saving (drafts);
  if (self->is_closing)
    return FALSE;

  failed = brv_drafts_find_failed (drafts);
  if (failed != NULL)
    brv_ask (self,
             &(BrvQuestion){
                 .heading = _ ("Close Without Saving?"),
                 .body = failed->error->message,
                 .labels = { _ ("_Cancel"), _ ("C_lose") },
                 .last_destroys = TRUE,
             },
             close_answered_cb);
  return failed == NULL;
}

static void
settled_cb (BrvWindow *self)
{
  if (self->is_closing && finish_saving (self))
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
  return !finish_saving (self)
         || GTK_WINDOW_CLASS (brv_window_parent_class)->close_request (window);
}

static void
add_setting_actions (BrvWindow *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    {
      g_autoptr (GAction) action = g_settings_create_action (brv_settings_get (), setting_keys[i]);

      g_action_map_add_action (G_ACTION_MAP (self), action);
    }
}

static void
brv_window_dispose (GObject *object)
{
  /* GTK 4.18 can keep a window's actions after freeing it, and would tell it of a changed setting.
   */
  for (gsize i = 0; i < G_N_ELEMENTS (setting_keys); i++)
    g_action_map_remove_action (G_ACTION_MAP (object), setting_keys[i]);
  G_OBJECT_CLASS (brv_window_parent_class)->dispose (object);
}

static void
brv_window_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  if (id == PROP_LIBRARY)
    g_value_set_object (value, BRV_WINDOW (object)->library);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, property);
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
  G_OBJECT_CLASS (klass)->get_property = brv_window_get_property;
  GTK_WINDOW_CLASS (klass)->close_request = brv_window_close_request;

  properties[PROP_LIBRARY] = g_param_spec_object ("library", NULL, NULL, BRV_TYPE_LIBRARY,
                                                  G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPERTIES, properties);
  signals[UPDATE_ACTIONS] = g_signal_new ("update-actions", BRV_TYPE_WINDOW, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);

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
  add_setting_actions (self);

  g_signal_connect_swapped (drop, "drop", G_CALLBACK (dropped_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
  g_signal_connect_object (brv_editor_get_buffer (brv_record_pane_get_editor (self->pane)), "moved",
                           G_CALLBACK (cursor_moved_cb), self, G_CONNECT_SWAPPED);
}
