#include "remote/brv-copy-dialog.h"

#include "editor/brv-card.h"
#include "palette/brv-palette-button.h"
#include "remote/brv-duplicate-check.h"
#include "remote/brv-isbn-list.h"
#include "remote/brv-overlay-dialog.h"
#include "remote/brv-result-list.h"
#include "remote/brv-server-list.h"
#include "remote/brv-server-query.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-diff-view.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

/* In the order of the drop-down; the first takes the whole query language. */
static const char *const indexes[] = { NULL, "isbn", "issn", "title", "author" };

struct _BrvCopyDialog
{
  AdwWindow parent_instance;

  AdwToastOverlay *toasts;
  GtkDropDown *index;
  GtkEditable *entry;
  GtkStack *search_or_stop;
  BrvServerList *servers;
  GtkStack *pages;
  BrvResultList *results;
  BrvParagraph *card;
  BrvDiffView *fields;
  GtkLabel *unsound;
  GtkWidget *add_all;

  BrvLibrary *library;
  BrvRecordPane *pane; /* In the window that this one is modal for. */
  const BrvRecord *previewed;
  gboolean is_scan; /* The results are those of the one ISBN that the entry still holds. */
  gboolean is_adding;
  gboolean has_typed_on; /* Since the last record was asked to be added. */
};

G_DEFINE_FINAL_TYPE (BrvCopyDialog, brv_copy_dialog, ADW_TYPE_WINDOW)

static void
preview (BrvCopyDialog *self, const BrvRecord *record)
{
  self->previewed = record;
  brv_diff_view_show (self->fields, NULL, NULL, record != NULL ? _ (record->flavour->title) : NULL,
                      record, FALSE);
  gtk_widget_set_visible (
      gtk_widget_get_ancestor (GTK_WIDGET (self->card), GTK_TYPE_SCROLLED_WINDOW), record != NULL);
  if (record != NULL)
    brv_card_show (self->card, record);
}

static void
update (BrvCopyDialog *self)
{
  const BrvRecord *record = brv_result_list_get_selected (self->results);
  gboolean is_busy = brv_result_list_is_busy (self->results);
  gboolean can_add = record != NULL && !self->is_adding;

  if (record != self->previewed)
    preview (self, record);
  gtk_stack_set_visible_child_name (self->search_or_stop, is_busy ? "stop" : "search");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "copy.add", can_add);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "copy.add-all", can_add && !is_busy);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "copy.overlay",
                                 record != NULL && brv_record_pane_get_record (self->pane) != NULL);
}

static void
add_lookups_by_server (GPtrArray *lookups, GPtrArray *clients, const char *query)
{
  for (guint i = 0; i < clients->len; i++)
    {
      g_autoptr (GPtrArray) one = g_ptr_array_new_with_free_func (g_object_unref);

      g_ptr_array_add (one, g_object_ref (clients->pdata[i]));
      g_ptr_array_add (
          lookups, brv_lookup_new (brv_server_get_title (brv_client_get_server (clients->pdata[i])),
                                   query, one));
    }
}

static void
show_unsound (BrvCopyDialog *self, GStrv numbers)
{
  g_autofree char *list = g_strjoinv (", ", numbers);
  g_autofree char *text = g_strdup_printf (_ ("Wrong check digit: %s"), list);

  g_object_set (self->unsound, "label", text, "visible", numbers[0] != NULL, NULL);
}

static void
search (BrvCopyDialog *self, const char *text, GPtrArray *clients)
{
  const char *index = indexes[gtk_drop_down_get_selected (self->index)];
  g_autoptr (GPtrArray) lookups = g_ptr_array_new_with_free_func (g_object_unref);
  g_auto (GStrv) unsound = NULL;
  g_auto (GStrv) isbns = brv_isbn_list_parse (text, &unsound);
  g_auto (GStrv) forms = brv_isbn_list_forms (text);
  gboolean is_batch = isbns[0] != NULL && g_strv_length (isbns) + g_strv_length (unsound) > 1;
  /* An ISBN is searched as one whatever the drop-down says, since a scanner cannot set that. */
  g_autofree char *query =
      index == NULL || forms != NULL ? g_strdup (text) : brv_query_text_for_index (index, text);

  for (gsize i = 0; is_batch && isbns[i] != NULL; i++)
    g_ptr_array_add (lookups, brv_lookup_new (isbns[i], isbns[i], clients));
  if (!is_batch)
    add_lookups_by_server (lookups, clients, query);

  self->is_scan = forms != NULL;
  show_unsound (self, unsound);
  gtk_widget_set_visible (self->add_all, is_batch);
  gtk_stack_set_visible_child_name (self->pages, "results");
  brv_result_list_start (self->results, lookups, is_batch);
}

static void
search_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  BrvCopyDialog *self = BRV_COPY_DIALOG (widget);
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (self->entry)));
  g_autoptr (GPtrArray) clients = brv_server_list_dup_clients (self->servers);

  if (clients->len == 0)
    adw_toast_overlay_add_toast (self->toasts,
                                 brv_toast_new ("%s", _ ("Tick the servers to search")));
  else if (*text != 0)
    search (self, text, clients);
  /* So that the next scan replaces this one. */
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  gtk_editable_select_region (self->entry, 0, -1);
}

static void
stop_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  brv_result_list_cancel (BRV_COPY_DIALOG (widget)->results);
  gtk_widget_grab_focus (GTK_WIDGET (BRV_COPY_DIALOG (widget)->entry));
}

static void
query_changed_cb (BrvCopyDialog *self)
{
  self->is_scan = FALSE;
  self->has_typed_on = TRUE;
}

static void
entry_activated_cb (BrvCopyDialog *self)
{
  const BrvRecord *record = self->is_scan ? brv_result_list_get_selected (self->results) : NULL;

  if (record != NULL
      && brv_catalog_has_duplicate_of (brv_library_get_catalog (self->library), record))
    adw_toast_overlay_add_toast (self->toasts, brv_toast_new ("%s", _ ("In the catalogue")));
  else
    gtk_widget_activate_action (GTK_WIDGET (self), record != NULL ? "copy.add" : "copy.search",
                                NULL);
}

typedef struct
{
  GPtrArray *records;
  gboolean is_batch;
  gulong n_added;
  gint64 last_id;
} Addition;

static gboolean
add_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Addition *addition = data;

  for (guint i = 0; i < addition->records->len; i++)
    {
      gint64 id = 0, revision = 0;

      /* Two ISBNs of a list may have found the same record. */
      if (addition->is_batch && brv_catalog_has_duplicate_of (catalog, addition->records->pdata[i]))
        continue;
      if (!brv_catalog_save (catalog, &id, &revision, addition->records->pdata[i], error))
        return FALSE;
      addition->last_id = id;
      addition->n_added++;
    }
  return TRUE;
}

static void
add_done (gpointer owner, gpointer data, const GError *error)
{
  BrvCopyDialog *self = owner;
  const Addition *addition = data;

  self->is_adding = FALSE;
  update (self);
  if (addition->n_added > 0)
    brv_record_pane_forget_last_save (self->pane);
  if (error != NULL)
    brv_show_error (self, _ ("Could Not Save the Record"), error);
  else if (addition->is_batch || self->has_typed_on)
    adw_toast_overlay_add_toast (
        self->toasts,
        brv_toast_new (ngettext ("%'lu record added", "%'lu records added", addition->n_added),
                       addition->n_added));
  else
    {
      brv_activate_window_action (self, "open-record",
                                  g_variant_new ("(xs)", addition->last_id, ""));
      /* The next scan must not be typed into the record. */
      if (self->is_scan)
        brv_activate_window_action (self, "search", NULL);
      gtk_window_close (GTK_WINDOW (self));
    }
}

static void
free_addition (gpointer data)
{
  g_ptr_array_unref (((Addition *) data)->records);
  g_free (data);
}

static void
add_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const BrvJobClass job = {
    .writes = TRUE, .work = add_work, .done = add_done, .free_data = free_addition
  };
  BrvCopyDialog *self = BRV_COPY_DIALOG (widget);
  Addition *addition = g_new0 (Addition, 1);

  addition->is_batch = g_str_equal (name, "copy.add-all");
  addition->records = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_record_free);
  if (addition->is_batch)
    brv_result_list_copy_firsts (self->results, addition->records);
  else
    g_ptr_array_add (addition->records,
                     brv_record_copy (brv_result_list_get_selected (self->results)));
  self->is_adding = TRUE;
  self->has_typed_on = FALSE;
  update (self);
  brv_library_start (self->library, &job, self, addition, NULL);
}

static void
applied_cb (BrvCopyDialog *self, const BrvRecord *record)
{
  brv_record_pane_replace (self->pane, record);
  gtk_window_close (GTK_WINDOW (self));
}

static void
overlay_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  BrvCopyDialog *self = BRV_COPY_DIALOG (widget);
  g_autoptr (GError) error = NULL;
  BrvOverlayDialog *dialog =
      brv_overlay_dialog_new (brv_record_pane_get_record (self->pane),
                              brv_result_list_get_selected (self->results), &error);

  if (dialog == NULL)
    {
      adw_toast_overlay_add_toast (self->toasts, brv_toast_new ("%s", error->message));
      return;
    }
  g_signal_connect_object (dialog, "applied", G_CALLBACK (applied_cb), self, G_CONNECT_SWAPPED);
  brv_dialog_present (dialog, self);
}

void
brv_copy_dialog_show (BrvRecordPane *pane, BrvLibrary *library)
{
  BrvCopyDialog *self = g_object_new (BRV_TYPE_COPY_DIALOG, NULL);

  self->library = g_object_ref (library);
  self->pane = pane;
  brv_result_list_set_library (self->results, library);
  update (self);
  brv_dialog_present (self, pane);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
}

static void
brv_copy_dialog_finalize (GObject *object)
{
  g_clear_object (&BRV_COPY_DIALOG (object)->library);
  G_OBJECT_CLASS (brv_copy_dialog_parent_class)->finalize (object);
}

static void
brv_copy_dialog_class_init (BrvCopyDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_copy_dialog_finalize;
  gtk_widget_class_install_action (widget_class, "copy.search", NULL, search_cb);
  gtk_widget_class_install_action (widget_class, "copy.stop", NULL, stop_cb);
  gtk_widget_class_install_action (widget_class, "copy.add", NULL, add_cb);
  gtk_widget_class_install_action (widget_class, "copy.add-all", NULL, add_cb);
  gtk_widget_class_install_action (widget_class, "copy.overlay", NULL, overlay_cb);

  g_type_ensure (BRV_TYPE_PALETTE_BUTTON);
  g_type_ensure (BRV_TYPE_PARAGRAPH);
  g_type_ensure (BRV_TYPE_DIFF_VIEW);
  g_type_ensure (BRV_TYPE_RESULT_LIST);
  g_type_ensure (BRV_TYPE_SERVER_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "remote/brv-copy-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, toasts);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, index);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, entry);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, search_or_stop);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, servers);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, results);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, card);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, fields);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, unsound);
  gtk_widget_class_bind_template_child (widget_class, BrvCopyDialog, add_all);
  gtk_widget_class_bind_template_callback (widget_class, update);
  gtk_widget_class_bind_template_callback (widget_class, query_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, entry_activated_cb);
}

static void
brv_copy_dialog_init (BrvCopyDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
