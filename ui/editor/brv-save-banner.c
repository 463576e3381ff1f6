#include "editor/brv-save-banner.h"

#include "session/brv-incomplete-tags.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-diff-view.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

struct _BrvSaveBanner
{
  AdwBin parent_instance;

  GtkLabel *message;
  GtkWidget *compare;
  GtkWidget *retry;
  GtkWidget *elsewhere;
  GtkWidget *show_failed;
  GtkWidget *unlock;

  /* These three are the pane's. */
  BrvLibrary *library;
  BrvDrafts *drafts;
  BrvDraft *draft;
};

typedef struct
{
  char *path;
  BrvRecord *record;
} Rescue;

enum
{
  RESOLVED,
  SHOW_FAILED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvSaveBanner, brv_save_banner, ADW_TYPE_BIN)

/* NULL if all is well. */
static char *
describe (BrvLibrary *library, const GError *error, const BrvDraft *failed)
{
  const char *cause = brv_library_get_read_only_cause (library);

  if (error != NULL)
    return g_strdup_printf (_ ("Not saved. %s"), error->message);
  if (failed != NULL)
    return g_strdup_printf (_ ("Another record was not saved. %s"), failed->error->message);
  if (brv_library_is_locked (library))
    return g_strdup (cause);
  return cause != NULL ? g_strdup_printf (_ ("Open for reading only. %s"), cause) : NULL;
}

void
brv_save_banner_update (BrvSaveBanner *self, BrvLibrary *library, BrvDrafts *drafts,
                        BrvDraft *draft)
{
  const GError *error = draft != NULL ? draft->error : NULL;
  gboolean is_conflict = g_error_matches (error, BRV_ERROR, BRV_ERROR_CONFLICT);
  const BrvDraft *failed = brv_drafts_find_failed (drafts);
  g_autofree char *text = describe (library, error, failed);

  self->library = library;
  self->drafts = drafts;
  self->draft = draft;
  gtk_widget_set_visible (GTK_WIDGET (self), text != NULL);
  gtk_label_set_text (self->message, text != NULL ? text : "");
  gtk_widget_set_visible (self->compare, is_conflict);
  gtk_widget_set_visible (self->retry, error != NULL && !is_conflict);
  gtk_widget_set_visible (self->elsewhere, error != NULL && !is_conflict);
  gtk_widget_set_visible (self->show_failed, error == NULL && failed != NULL);
  gtk_widget_set_visible (self->unlock, brv_library_is_locked (library));
}

static void
show_failed_cb (BrvSaveBanner *self)
{
  g_signal_emit (self, signals[SHOW_FAILED], 0);
}

static void
resolved_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  BrvSaveBanner *self = owner;

  if (response == 0 || self->draft == NULL)
    return;
  brv_drafts_resolve (self->drafts, self->draft, response - 1);
  g_signal_emit (self, signals[RESOLVED], 0);
}

static void
compare_cb (BrvSaveBanner *self)
{
  g_autoptr (BrvRecord) theirs = brv_library_dup_record (self->library, self->draft->id);
  BrvDiffView *view =
      g_object_new (BRV_TYPE_DIFF_VIEW, "width-request", 640, "height-request", 260, NULL);

  brv_diff_view_show (view, _ ("Theirs"), theirs, _ ("Mine"),
                      brv_document_get_record (self->draft->document), TRUE);
  brv_ask (self,
           &(BrvQuestion){
               .heading = _ ("Two Edits of One Record"),
               .body = _ ("If you keep both, yours becomes a new record with a 001 of its own."),
               .labels = { _ ("_Cancel"), _ ("Keep _Both"), _ ("Take _Theirs"), _ ("Keep _Mine") },
               .extra_child = GTK_WIDGET (view),
           },
           resolved_cb);
}

static void
rescue_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Rescue *rescue = data;
  GError *error = NULL;
  g_autoptr (BrvCatalog) catalog = brv_catalog_open (rescue->path, BRV_OPEN_CREATE, &error);
  gint64 id = 0;
  gint64 revision = 0;

  if (catalog != NULL && brv_catalog_save (catalog, &id, &revision, rescue->record, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
rescued_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  Rescue *rescue = g_task_get_task_data (G_TASK (result));

  g_autoptr (GError) error = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (g_task_propagate_boolean (G_TASK (result), &error))
    brv_show_toast (self, brv_saved_toast_new (rescue->path));
  else
    brv_show_error (self, _ ("Could Not Save"), error);
}

static void
rescue_free (gpointer data)
{
  Rescue *rescue = data;

  brv_record_free (rescue->record);
  g_free (rescue->path);
  g_free (rescue);
}

static void
place_chosen_cb (gpointer owner, const char *path)
{
  BrvSaveBanner *self = owner;
  g_autoptr (GTask) task = NULL;
  Rescue *rescue;

  if (self->draft == NULL)
    return;
  rescue = g_new (Rescue, 1);
  rescue->path = g_strdup (path);
  rescue->record = brv_record_copy (brv_document_get_record (self->draft->document));
  task = g_task_new (self, NULL, rescued_cb, NULL);
  g_task_set_task_data (task, rescue, rescue_free);
  g_task_run_in_thread (task, rescue_in_thread);
}

static void
choose_place (BrvSaveBanner *self)
{
  g_autofree char *name = g_strconcat (_ ("Rescued"), BRV_CATALOG_ENDING, NULL);

  brv_choose_file_to_save (self, _ ("Save in Another Catalogue"), name, place_chosen_cb);
}

static void
save_anyway_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  if (response == 1)
    choose_place (owner);
}

/* This is the last way to keep an edit, so a half-typed tag only makes it ask. */
static void
save_elsewhere_cb (BrvSaveBanner *self)
{
  g_autoptr (GError) error = NULL;
  BrvQuestion question = {
    .heading = _ ("Save Anyway?"),
    .labels = { _ ("_Cancel"), _ ("_Save Anyway") },
  };

  if (brv_check_tags_are_complete (brv_library_get_catalog (self->library), self->draft->id,
                                   brv_document_get_record (self->draft->document), &error))
    {
      choose_place (self);
      return;
    }
  question.body = error->message;
  brv_ask (self, &question, save_anyway_answered_cb);
}

static void
brv_save_banner_class_init (BrvSaveBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "editor/brv-save-banner.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvSaveBanner, message);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveBanner, compare);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveBanner, retry);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveBanner, elsewhere);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveBanner, show_failed);
  gtk_widget_class_bind_template_child (widget_class, BrvSaveBanner, unlock);
  gtk_widget_class_bind_template_callback (widget_class, show_failed_cb);
  gtk_widget_class_bind_template_callback (widget_class, compare_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_elsewhere_cb);
  signals[SHOW_FAILED] = g_signal_new ("show-failed", BRV_TYPE_SAVE_BANNER, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[RESOLVED] = g_signal_new ("resolved", BRV_TYPE_SAVE_BANNER, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);
}

static void
brv_save_banner_init (BrvSaveBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
