#include "window/brv-window-records.h"

#include "catalog/batch/brv-export.h"
#include "catalog/brv-user-templates.h"
#include "flavour/brv-tidy.h"
#include "format/brv-template.h"
#include "history/brv-bin-job.h"
#include "history/brv-history-dialog.h"
#include "print/brv-print.h"
#include "remote/brv-copy-dialog.h"
#include "session/brv-incomplete-tags.h"
#include "session/brv-job-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-record-title.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"
#include "window/brv-window-scope.h"

/* A template is named "unimarc/book", or "own/" and what the user called it. */
#define OWN_PREFIX "own/"

typedef struct
{
  char *name;
  BrvRecord *record;
  gint64 model_id; /* Of the record that it is made from. */
} Template;

static BrvRecord *
load_template (BrvWindow *self, const char *name)
{
  g_auto (GStrv) parts = g_strsplit (name, "/", 2);
  const BrvFlavour *flavour = g_strv_length (parts) == 2 ? brv_flavour_find (parts[0], NULL) : NULL;
  g_autoptr (BrvRecord) own = brv_record_new ();

  if (flavour != NULL)
    return brv_template_new_record (parts[1], flavour);
  if (!g_str_has_prefix (name, OWN_PREFIX))
    return NULL;
  if (!brv_user_templates_load (brv_library_get_catalog (self->library), parts[1], own, NULL))
    return NULL;
  return g_steal_pointer (&own);
}

static void
new_from_template (BrvWindow *self, GVariant *name)
{
  g_autoptr (BrvRecord) record = load_template (self, g_variant_get_string (name, NULL));

  if (record == NULL)
    return;
  g_settings_set_value (brv_settings_get (), "last-template", name);
  brv_record_pane_start (self->pane, record, FALSE);
}

static BrvRecord *
new_from_first_template (const BrvFlavour *flavour)
{
  const char *name = flavour->templates[0].name;

  return name != NULL ? brv_template_new_record (name, flavour) : NULL;
}

/* The template that was used last, unless that is of another flavour than the records at hand. */
static void
new_record (BrvWindow *self, GVariant *parameter)
{
  g_autofree char *last = g_settings_get_string (brv_settings_get (), "last-template");
  g_autoptr (BrvRecord) record = load_template (self, last);
  const BrvRecord *open = brv_record_pane_get_record (self->pane);
  const BrvFlavour *flavour;

  if (open != NULL)
    flavour = open->flavour;
  else if (record != NULL)
    flavour = record->flavour;
  else
    flavour = brv_catalog_get_flavour (brv_library_get_catalog (self->library), NULL);

  if (record != NULL && record->flavour != flavour)
    g_clear_pointer (&record, brv_record_free);
  if (record == NULL)
    record = new_from_first_template (flavour);
  if (record == NULL)
    record = new_from_first_template (brv_flavour_get_default ());
  brv_record_pane_start (self->pane, record, FALSE);
}

static void
append_built_in_templates (GMenu *menu, const BrvFlavour *flavour)
{
  g_autoptr (GMenu) section = g_menu_new ();

  for (const BrvTemplate *entry = flavour->templates; entry->name != NULL; entry++)
    brv_menu_append (section, _ (entry->title), "win.new-from-template",
                     g_variant_new_printf ("%s/%s", flavour->name, entry->name));
  if (g_menu_model_get_n_items (G_MENU_MODEL (section)) > 0)
    g_menu_append_submenu (menu, _ (flavour->title), G_MENU_MODEL (section));
}

static void
update_template_menu (BrvWindow *self)
{
  g_auto (GStrv) names = brv_user_templates_list (brv_library_get_catalog (self->library), NULL);

  if (names == NULL
      || (self->template_names != NULL
          && g_strv_equal ((const char *const *) names,
                           (const char *const *) self->template_names)))
    return;
  g_menu_remove_all (self->template_menu);
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    append_built_in_templates (self->template_menu, *flavour);
  for (GStrv name = names; *name != NULL; name++)
    brv_menu_append (self->template_menu, *name, "win.new-from-template",
                     g_variant_new_printf (OWN_PREFIX "%s", *name));

  g_strfreev (self->template_names);
  self->template_names = g_steal_pointer (&names);
}

static void
library_opened_cb (BrvWindow *self)
{
  g_signal_connect_object (self->library, "changed", G_CALLBACK (update_template_menu), self,
                           G_CONNECT_SWAPPED);
  update_template_menu (self);
}

void
brv_window_follow_templates (BrvWindow *self)
{
  g_signal_connect (self, "notify::library", G_CALLBACK (library_opened_cb), NULL);
}

static BrvRecord *
duplicate_open_record (BrvWindow *self)
{
  return brv_record_duplicate (brv_record_pane_get_record (self->pane),
                               brv_library_get_schema (self->library));
}

static void
duplicate (BrvWindow *self, GVariant *parameter)
{
  g_autoptr (BrvRecord) copy = duplicate_open_record (self);

  brv_record_pane_start (self->pane, copy, TRUE);
}

static gboolean
save_template_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Template *job = data;

  if (!brv_check_tags_are_complete (catalog, job->model_id, job->record, error))
    return FALSE;
  return brv_user_templates_save (catalog, job->name, job->record, error);
}

static void
save_template_done (gpointer owner, gpointer data, const GError *error)
{
  brv_show_toast (owner,
                  brv_toast_new (_ ("“%s” is now in the New menu"), ((Template *) data)->name));
}

static void
template_free (gpointer data)
{
  Template *job = data;

  brv_record_free (job->record);
  g_free (job->name);
  g_free (job);
}

static void
template_named_cb (gpointer owner, guint response, GtkWidget *entry)
{
  static const BrvJobClass job_class = {
    .writes = TRUE,
    .work = save_template_work,
    .done = save_template_done,
    .free_data = template_free,
  };
  BrvWindow *self = owner;
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry))));
  Template *job;

  if (response != 1 || name[0] == 0 || brv_record_pane_get_record (self->pane) == NULL)
    return;

  job = g_new (Template, 1);
  job->name = g_steal_pointer (&name);
  job->record = duplicate_open_record (self);
  job->model_id = brv_record_pane_get_id (self->pane);
  brv_job_dialog_run (self, self->library, _ ("Save as Template"), &job_class, job);
}

static void
save_template (BrvWindow *self, GVariant *parameter)
{
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "text", _ ("My template"), "activates-default", TRUE, NULL);

  brv_set_accessible_name (entry, _ ("Name"));
  brv_ask (self,
           &(BrvQuestion){
               .heading = _ ("Save as Template"),
               .body = _ ("New records will start like this one, without its identifiers."),
               .labels = { _ ("_Cancel"), _ ("_Save") },
               .extra_child = entry,
           },
           template_named_cb);
}

static void
copy_from_server (BrvWindow *self, GVariant *parameter)
{
  brv_record_pane_save (self->pane);
  brv_copy_dialog_show (self->pane, self->library);
}

/* The field with that tag after so many others, or the last that there is; else -1. */
static int
find_repeat (const BrvRecord *record, const char *tag, guint repeat)
{
  int found = -1;

  for (guint i = 0, n_seen = 0; i < record->n_fields && n_seen <= repeat; i++)
    if (strncmp (brv_record_get_tag (record, i), tag, BRV_TAG_LENGTH) == 0)
      {
        found = (int) i;
        n_seen++;
      }
  return found;
}

static void
open_at (BrvWindow *self, gint64 id, const char *tag, guint repeat)
{
  BrvEditor *editor = brv_record_pane_get_editor (self->pane);
  int field = -1;

  brv_record_pane_open (self->pane, id);
  if (brv_editor_get_document (editor) != NULL && strlen (tag) == BRV_TAG_LENGTH)
    field = find_repeat (brv_record_pane_get_record (self->pane), tag, repeat);
  if (field >= 0)
    {
      BrvPosition start = {
        .line = brv_document_find_line (brv_editor_get_document (editor), field),
      };

      brv_document_select (brv_editor_get_document (editor), start, start);
      brv_editor_refresh (editor);
    }
  gtk_widget_grab_focus (GTK_WIDGET (editor));
}

static void
open_record (BrvWindow *self, GVariant *parameter)
{
  const char *tag;
  gint64 id;

  g_variant_get (parameter, "(x&s)", &id, &tag);
  open_at (self, id, tag, 0);
}

static void
open_field (BrvWindow *self, GVariant *parameter)
{
  const char *tag;
  guint repeat;
  gint64 id;

  g_variant_get (parameter, "(x&su)", &id, &tag, &repeat);
  open_at (self, id, tag, repeat);
}

static void
next_record (BrvWindow *self, GVariant *parameter)
{
  brv_list_pane_step (self->list, 1);
}

static void
previous_record (BrvWindow *self, GVariant *parameter)
{
  brv_list_pane_step (self->list, -1);
}

static gboolean
is_open_among (BrvWindow *self, const GArray *ids)
{
  for (guint i = 0; i < ids->len; i++)
    if (g_array_index (ids, gint64, i) == brv_record_pane_get_id (self->pane))
      return TRUE;
  return FALSE;
}

void
brv_window_move_to_bin (BrvWindow *self, GArray *ids)
{
  g_return_if_fail (ids != NULL);

  /* Its edits go into the bin with it, and so come back with it. */
  if (is_open_among (self, ids))
    brv_record_pane_open (self->pane, 0);
  if (brv_record_pane_get_record (self->pane) == NULL)
    brv_list_pane_choose_after_change (self->list);
  brv_bin_job_delete (GTK_WIDGET (self), self->library, ids);
}

/* Closes the open record, which has no id, and offers to undo that. */
static void
discard_record (BrvWindow *self)
{
  guint discard = brv_record_pane_discard (self->pane);
  AdwToast *toast;

  if (discard == 0)
    return;
  toast = adw_toast_new (_ ("New record discarded"));
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_set_button_label (toast, _ ("Undo"));
  adw_toast_set_action_name (toast, "win.undiscard-record");
  adw_toast_set_action_target (toast, "u", discard);
  brv_show_toast (self, toast);
}

static void
undiscard_record (BrvWindow *self, GVariant *discard)
{
  brv_record_pane_undiscard (self->pane, g_variant_get_uint32 (discard));
}

static void
delete_chosen (BrvWindow *self)
{
  g_autoptr (GArray) ids = brv_list_pane_dup_selected (self->list);
  gint64 open = brv_record_pane_get_id (self->pane);

  if (ids->len == 0 && open != 0)
    g_array_append_val (ids, open);
  if (ids->len > 0)
    brv_window_move_to_bin (self, ids);
  else if (brv_record_pane_get_record (self->pane) != NULL)
    discard_record (self);
}

/* Whether the open record is to be deleted, with edits that cannot go into the bin with it. */
static gboolean
deleting_loses_edits (BrvWindow *self)
{
  g_autoptr (GArray) ids = brv_list_pane_dup_selected (self->list);
  gint64 open = brv_record_pane_get_id (self->pane);

  if (ids->len > 0 && !is_open_among (self, ids))
    return FALSE;
  if (brv_record_pane_has_failed (self->pane))
    return TRUE;
  if (!brv_record_pane_can_revert (self->pane))
    return FALSE;
  if (open == 0)
    return TRUE;
  return !brv_check_tags_are_complete (brv_library_get_catalog (self->library), open,
                                       brv_record_pane_get_record (self->pane), NULL);
}

static void
delete_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  BrvWindow *self = owner;

  if (response != 1 || !deleting_loses_edits (self))
    return;

  /* Its save would fail again, and bring it back on screen from the bin. */
  if (brv_record_pane_get_id (self->pane) != 0)
    brv_record_pane_revert (self->pane);
  delete_chosen (self);
}

static void
ask_before_deleting (BrvWindow *self)
{
  gboolean is_new = brv_record_pane_get_id (self->pane) == 0;
  g_autofree char *title = brv_record_dup_list_title (brv_record_pane_get_record (self->pane));
  g_autofree char *body =
      g_strdup_printf (_ ("What you typed in “%s” is not saved, and will be lost."), title);

  brv_ask (self,
           &(BrvQuestion){
               .heading = _ ("Delete Without Saving?"),
               .body = body,
               .labels = { _ ("_Cancel"), is_new ? _ ("_Discard") : _ ("_Move to Bin") },
               .last_destroys = TRUE,
           },
           delete_answered_cb);
}

static void
delete_records (BrvWindow *self, GVariant *parameter)
{
  if (deleting_loses_edits (self))
    ask_before_deleting (self);
  else
    delete_chosen (self);
}

static void
undelete_records (BrvWindow *self, GVariant *numbers)
{
  g_autoptr (GArray) ids = brv_ids_new ();
  gsize count;
  gconstpointer data = g_variant_get_fixed_array (numbers, &count, sizeof (gint64));

  brv_bin_job_restore (GTK_WIDGET (self), self->library, g_array_append_vals (ids, data, count));
  if (count == 1)
    brv_record_pane_open (self->pane, g_array_index (ids, gint64, 0));
}

static void
show_history (BrvWindow *self, GVariant *parameter)
{
  brv_record_pane_save (self->pane);
  brv_history_dialog_show (self->pane, self->library);
}

static void
print_cards (gpointer owner, const char *pdf_path)
{
  BrvWindow *self = owner;
  g_autoptr (GArray) ids = brv_window_dup_selected (self);

  if (ids != NULL)
    brv_print_cards (GTK_WINDOW (self), self->library, ids, pdf_path);
}

static void
print (BrvWindow *self, GVariant *parameter)
{
  print_cards (self, NULL);
}

static void
save_pdf (BrvWindow *self, GVariant *parameter)
{
  brv_record_pane_save (self->pane);
  brv_choose_file_to_save (self, _ ("Save Cards as PDF"), _ ("cards.pdf"), print_cards);
}

const BrvWindowAction brv_window_record_actions[] = {
  {
      .name = "new-record",
      .run = new_record,
      .needs = BRV_NEEDS_WRITING,
      .accelerators = "<Control>n",
  },
  {
      .name = "new-from-template",
      .run = new_from_template,
      .needs = BRV_NEEDS_WRITING,
      .parameter_type = "s",
  },
  {
      .name = "copy-from-server",
      .run = copy_from_server,
      .needs = BRV_NEEDS_WRITING,
      .accelerators = "<Control>l",
  },
  {
      .name = "duplicate",
      .run = duplicate,
      .needs = BRV_NEEDS_OPEN_RECORD | BRV_NEEDS_WRITING,
      .accelerators = "<Control><Shift>d",
  },
  {
      .name = "save-template",
      .run = save_template,
      .needs = BRV_NEEDS_OPEN_RECORD | BRV_NEEDS_WRITING,
  },
  {
      .name = "open-record",
      .run = open_record,
      .needs = BRV_NEEDS_CATALOG,
      .parameter_type = "(xs)",
  },
  {
      .name = "open-field",
      .run = open_field,
      .needs = BRV_NEEDS_CATALOG,
      .parameter_type = "(xsu)",
  },
  {
      .name = "next-record",
      .run = next_record,
      .needs = BRV_NEEDS_RECORDS,
      .accelerators = "<Control>Page_Down",
  },
  {
      .name = "previous-record",
      .run = previous_record,
      .needs = BRV_NEEDS_RECORDS,
      .accelerators = "<Control>Page_Up",
  },
  {
      .name = "delete-records",
      .run = delete_records,
      .needs = BRV_NEEDS_RECORDS | BRV_NEEDS_WRITING,
  },
  {
      .name = "undelete-records",
      .run = undelete_records,
      .needs = BRV_NEEDS_WRITING,
      .parameter_type = "ax",
  },
  {
      .name = "undiscard-record",
      .run = undiscard_record,
      .needs = BRV_NEEDS_WRITING,
      .parameter_type = "u",
  },
  {
      .name = "history",
      .run = show_history,
      .needs = BRV_NEEDS_OPEN_RECORD,
      .accelerators = "<Control><Shift>h",
  },
  { .name = "print", .run = print, .needs = BRV_NEEDS_RECORDS, .accelerators = "<Control>p" },
  { .name = "save-pdf", .run = save_pdf, .needs = BRV_NEEDS_RECORDS },
  { .name = NULL },
};
