#include "editor/brv-record-pane.h"

#include "document/brv-document-fields.h"
#include "document/brv-rendering.h"
#include "editor/brv-bytes-view.h"
#include "editor/brv-card.h"
#include "editor/brv-coded-form.h"
#include "editor/brv-completer.h"
#include "editor/brv-cursor-status.h"
#include "editor/brv-editor-actions.h"
#include "editor/brv-find-bar.h"
#include "editor/brv-findings.h"
#include "editor/brv-save-banner.h"
#include "editor/brv-save-status.h"
#include "flavour/brv-stamp.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

/* Findings that came and went with every key would only distract. */
#define REVIEW_DELAY_MS 250

#define N_FIELDS_REVIEWED_AT_ONCE 500

struct _BrvRecordPane
{
  AdwBin parent_instance;

  BrvSaveBanner *banner;
  GtkStack *stack;
  GtkWidget *card_box;
  BrvParagraph *card;
  BrvFindBar *find_bar;
  BrvEditor *editor;
  BrvCompleter *completer;
  GtkWidget *bytes_box;
  BrvBytesView *bytes;
  BrvFindings *findings;
  GtkLabel *place;
  GtkLabel *letter;
  GtkWidget *form_button;
  BrvSaveStatus *save_status;

  BrvLibrary *library;
  BrvDrafts *drafts;
  BrvDraft *draft;
  GArray *recovered;
  guint review_timer;
  guint refresh_idle;
};

enum
{
  SWITCHED,
  SETTLED,
  SAVE_STATE_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvRecordPane, brv_record_pane, ADW_TYPE_BIN)

static void
review (BrvRecordPane *self)
{
  g_clear_handle_id (&self->review_timer, g_source_remove);
  if (self->draft == NULL)
    return;
  brv_findings_update (self->findings, self->editor, self->draft->has_prompts);
  brv_card_show (self->card, brv_document_get_record (self->draft->document));
}

static void
review_due_cb (gpointer self)
{
  BRV_RECORD_PANE (self)->review_timer = 0;
  review (self);
}

static void
review_soon (BrvRecordPane *self)
{
  g_clear_handle_id (&self->review_timer, g_source_remove);
  self->review_timer = g_timeout_add_once (REVIEW_DELAY_MS, review_due_cb, self);
}

/* A very long record is drawn first, and validated afterwards. */
static void
review_opened (BrvRecordPane *self, const BrvRecord *record)
{
  if (record->n_fields <= N_FIELDS_REVIEWED_AT_ONCE)
    {
      review (self);
      return;
    }
  gtk_widget_set_visible (GTK_WIDGET (self->findings), FALSE);
  brv_card_show (self->card, record);
  review_soon (self);
}

static void
show_save_state (BrvRecordPane *self)
{
  brv_save_banner_update (self->banner, self->library, self->drafts, self->draft);
  brv_save_status_update (self->save_status, self->drafts, self->draft);
  g_signal_emit (self, signals[SAVE_STATE_CHANGED], 0);
}

static void library_changed_cb (BrvRecordPane *self);

static void
refresh_due_cb (gpointer user_data)
{
  BrvRecordPane *self = user_data;

  self->refresh_idle = 0;
  if (self->draft != NULL && brv_drafts_is_outdated (self->drafts, self->draft))
    library_changed_cb (self);
}

static void
edited_cb (BrvRecordPane *self)
{
  /* An edit keeps another writer's version off the screen, but only until it is undone. */
  if (self->refresh_idle == 0 && self->draft != NULL && !brv_draft_is_modified (self->draft))
    self->refresh_idle = g_idle_add_once (refresh_due_cb, self);
  show_save_state (self);
  review_soon (self);
  brv_drafts_note_edit (self->drafts);
}

static void
moved_cb (BrvRecordPane *self)
{
  const BrvLetter *letter =
      self->draft != NULL ? brv_cursor_status_get_letter (self->draft->document) : NULL;
  g_autofree char *place =
      self->draft != NULL ? brv_cursor_status_dup_place (self->editor) : g_strdup ("");
  g_autofree char *spelling = letter != NULL ? brv_rendering_spell_out (letter) : g_strdup ("");

  gtk_label_set_text (self->place, place);
  gtk_label_set_text (self->letter, spelling);
  gtk_widget_set_visible (self->form_button, brv_coded_form_is_available (self->editor));
}

static void
show_draft (BrvRecordPane *self, BrvDraft *draft)
{
  if (draft == self->draft)
    return;
  self->draft = draft;
  brv_editor_buffer_set_document (brv_editor_get_buffer (self->editor),
                                  draft != NULL ? draft->document : NULL);
  brv_drafts_set_current (self->drafts, draft);

  gtk_stack_set_visible_child_name (self->stack, draft != NULL ? "record" : "none");
  gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->editor)), 0);
  if (draft != NULL)
    review_opened (self, brv_document_get_record (draft->document));
  show_save_state (self);
  g_signal_emit (self, signals[SWITCHED], 0);
}

void
brv_record_pane_open (BrvRecordPane *self, gint64 id)
{
  g_autoptr (GError) error = NULL;

  g_return_if_fail (self->drafts != NULL);

  show_draft (self, id != 0 ? brv_drafts_open (self->drafts, id, &error) : NULL);
  if (error != NULL)
    brv_show_toast (self, brv_toast_new ("%s", error->message));
}

void
brv_record_pane_start (BrvRecordPane *self, const BrvRecord *record, gboolean is_wanted)
{
  BrvDraft *draft = brv_drafts_start (self->drafts, record, is_wanted);

  show_draft (self, draft);
  if (is_wanted)
    brv_drafts_save (self->drafts, draft);
  else
    brv_document_go_to_first_prompt (draft->document);
  show_save_state (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->editor));
  brv_editor_refresh (self->editor);
}

void
brv_record_pane_save (BrvRecordPane *self)
{
  if (self->draft == NULL)
    return;
  brv_drafts_save (self->drafts, self->draft);
  brv_editor_buffer_sync (brv_editor_get_buffer (self->editor));
  show_save_state (self);
}

gboolean
brv_record_pane_has_failed (BrvRecordPane *self)
{
  return self->draft != NULL && self->draft->error != NULL;
}

gboolean
brv_record_pane_can_revert (BrvRecordPane *self)
{
  return self->draft != NULL && brv_draft_can_revert (self->draft);
}

void
brv_record_pane_revert (BrvRecordPane *self)
{
  if (self->draft == NULL)
    return;
  brv_drafts_revert (self->drafts, self->draft);
  brv_editor_refresh (self->editor);
}

void
brv_record_pane_forget_last_save (BrvRecordPane *self)
{
  brv_drafts_forget_last_save (self->drafts);
  show_save_state (self);
}

void
brv_record_pane_undo_last_save (BrvRecordPane *self)
{
  const BrvLastSave *last = brv_drafts_get_last_save (self->drafts);

  if (last == NULL)
    return;
  brv_record_pane_open (self, last->id);
  if (brv_editor_get_editable_document (self->editor) == NULL)
    return;
  brv_drafts_undo_last_save (self->drafts, self->draft);
  brv_editor_refresh (self->editor);
}

guint
brv_record_pane_discard (BrvRecordPane *self)
{
  guint discard;

  g_return_val_if_fail (self->draft != NULL, 0);

  discard = brv_drafts_discard (self->drafts, self->draft);
  show_draft (self, NULL);
  return discard;
}

void
brv_record_pane_undiscard (BrvRecordPane *self, guint discard)
{
  BrvDraft *draft = brv_drafts_undiscard (self->drafts, discard);

  if (draft == NULL)
    return;
  show_draft (self, draft);
  gtk_widget_grab_focus (GTK_WIDGET (self->editor));
}

void
brv_record_pane_replace (BrvRecordPane *self, const BrvRecord *record)
{
  g_return_if_fail (BRV_IS_RECORD_PANE (self));
  g_return_if_fail (record != NULL);

  if (brv_editor_get_editable_document (self->editor) == NULL)
    return;
  brv_document_replace (self->draft->document, record);
  brv_editor_refresh (self->editor);
}

void
brv_record_pane_restore (BrvRecordPane *self, const BrvRecord *version)
{
  if (brv_editor_get_editable_document (self->editor) == NULL)
    return;
  brv_document_restore (self->draft->document, version);
  brv_editor_refresh (self->editor);
  brv_record_pane_save (self);
}

const BrvRecord *
brv_record_pane_get_record (BrvRecordPane *self)
{
  return self->draft != NULL ? brv_document_get_record (self->draft->document) : NULL;
}

gint64
brv_record_pane_get_id (BrvRecordPane *self)
{
  return self->draft != NULL ? self->draft->id : 0;
}

BrvEditor *
brv_record_pane_get_editor (BrvRecordPane *self)
{
  return self->editor;
}

BrvDrafts *
brv_record_pane_get_drafts (BrvRecordPane *self)
{
  return self->drafts;
}

static void
show_failed_cb (BrvRecordPane *self)
{
  show_draft (self, brv_drafts_find_failed (self->drafts));
}

/* Keys that are already on their way were meant for the record that it replaces. */
static void
bring_back (BrvRecordPane *self, BrvDraft *draft)
{
  if (draft != self->draft && gtk_widget_is_focus (GTK_WIDGET (self->editor)))
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  show_draft (self, draft);
}

/* An edit that could not be saved comes back on screen, but not in the midst of another, whose
 * next keys it would take. The banner then offers it. */
static void
settled_cb (BrvRecordPane *self, BrvDraft *draft)
{
  gboolean is_in_edit = self->draft != NULL && brv_draft_is_modified (self->draft);

  if (draft->error != NULL && !is_in_edit)
    bring_back (self, draft);
  brv_editor_buffer_sync (brv_editor_get_buffer (self->editor));
  show_save_state (self);
  g_signal_emit (self, signals[SWITCHED], 0);
  g_signal_emit (self, signals[SETTLED], 0);
}

static void
renumbered_cb (BrvRecordPane *self, gint64 issued, gint64 number)
{
  g_autofree char *taken = g_strdup_printf (BRV_NUMBER_FORMAT, issued);
  g_autofree char *given = g_strdup_printf (BRV_NUMBER_FORMAT, number);

  brv_show_toast (self,
                  brv_toast_new (_ ("Another record has taken the number %s, so the new one is %s"),
                                 taken, given));
}

static void
discard_failed_cb (BrvRecordPane *self, const GError *error)
{
  brv_show_error (self, _ ("The Discarded Record Is Still in the Catalogue"), error);
}

static void
read_only_changed_cb (BrvRecordPane *self)
{
  gtk_text_view_set_editable (GTK_TEXT_VIEW (self->editor),
                              brv_library_get_read_only_cause (self->library) == NULL);
  brv_editor_buffer_sync (brv_editor_get_buffer (self->editor));
  review (self);
  show_save_state (self);
}

static void
library_changed_cb (BrvRecordPane *self)
{
  brv_editor_set_schema (self->editor, brv_library_get_schema (self->library));
  if (self->draft != NULL && !brv_drafts_refresh (self->drafts, self->draft, NULL))
    show_draft (self, NULL);
  brv_editor_buffer_sync (brv_editor_get_buffer (self->editor));
  review (self);
  show_save_state (self);
}

/* Undo would take back earlier typing, and look as if it had taken back the batch. */
static void
batch_ended_cb (BrvRecordPane *self)
{
  if (self->draft == NULL)
    return;
  brv_draft_forget_saved_steps (self->draft);
  brv_editor_buffer_sync (brv_editor_get_buffer (self->editor));
}

static void
recovery_answered_cb (gpointer owner, guint response, GtkWidget *extra_child)
{
  enum
  {
    LATER,
    DISCARD,
    RECOVER
  };
  BrvRecordPane *self = owner;
  g_autoptr (GArray) edits = g_steal_pointer (&self->recovered);

  for (guint i = 0; response == RECOVER && i < edits->len; i++)
    {
      show_draft (self, brv_drafts_restore (self->drafts, &g_array_index (edits, BrvRecovered, i)));
      brv_record_pane_save (self);
    }
  if (response != LATER)
    brv_recovery_drop_claimed (brv_drafts_get_recovery (self->drafts));
}

static void
offer_recovery (BrvRecordPane *self)
{
  g_autofree char *body = NULL;

  self->recovered = brv_recovery_claim (brv_drafts_get_recovery (self->drafts));
  if (self->recovered->len == 0)
    return;
  body = g_strdup_printf (ngettext ("Breve stopped before your edit of %u record was saved.",
                                    "Breve stopped before your edits of %u records were saved.",
                                    self->recovered->len),
                          self->recovered->len);
  brv_ask (self,
           &(BrvQuestion){
               .heading = _ ("Recover What You Typed?"),
               .body = body,
               .labels = { _ ("_Later"), _ ("_Discard"), _ ("_Recover") },
           },
           recovery_answered_cb);
}

static void
focus_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_widget_grab_focus (GTK_WIDGET (BRV_RECORD_PANE (self)->editor));
}

static void
find_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  brv_find_bar_show (BRV_RECORD_PANE (self)->find_bar, BRV_RECORD_PANE (self)->editor);
}

static void
next_problem_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  review (self);
  brv_findings_go_to_next (BRV_RECORD_PANE (self)->findings);
}

void
brv_record_pane_set_library (BrvRecordPane *self, BrvLibrary *library)
{
  static const GActionEntry entries[] = {
    { .name = "focus", .activate = focus_cb },
    { .name = "find", .activate = find_cb },
    { .name = "next-problem", .activate = next_problem_cb },
  };
  g_autoptr (GSimpleActionGroup) actions = brv_editor_actions_new (self->editor);
  BrvEditorBuffer *buffer = brv_editor_get_buffer (self->editor);

  self->library = g_object_ref (library);
  self->drafts = brv_drafts_new (library);
  g_action_map_add_action_entries (G_ACTION_MAP (actions), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self))), "editor",
                                  G_ACTION_GROUP (actions));
  brv_completer_attach (self->completer, self->editor, library);
  brv_bytes_view_follow (self->bytes, buffer);

  g_signal_connect_object (buffer, "edited", G_CALLBACK (edited_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (buffer, "moved", G_CALLBACK (moved_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->drafts, "settled", G_CALLBACK (settled_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (library, "changed", G_CALLBACK (library_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (library, "batch-ended", G_CALLBACK (batch_ended_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->drafts, "renumbered", G_CALLBACK (renumbered_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->drafts, "discard-failed", G_CALLBACK (discard_failed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (library, "notify::read-only-cause", G_CALLBACK (read_only_changed_cb),
                           self, G_CONNECT_SWAPPED);
  library_changed_cb (self);
  read_only_changed_cb (self);
  if (brv_library_get_read_only_cause (library) == NULL)
    offer_recovery (self);
}

static void
brv_record_pane_dispose (GObject *object)
{
  BrvRecordPane *self = BRV_RECORD_PANE (object);

  /* The document goes with the drafts, so the buffer must let go of it first. */
  if (self->drafts != NULL)
    brv_editor_buffer_forget_document (brv_editor_get_buffer (self->editor));
  self->draft = NULL;
  g_clear_handle_id (&self->refresh_idle, g_source_remove);
  g_clear_handle_id (&self->review_timer, g_source_remove);
  g_clear_pointer (&self->recovered, g_array_unref);
  g_clear_object (&self->drafts);
  g_clear_object (&self->library);
  G_OBJECT_CLASS (brv_record_pane_parent_class)->dispose (object);
}

static void
brv_record_pane_class_init (BrvRecordPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = brv_record_pane_dispose;
  g_type_ensure (BRV_TYPE_PARAGRAPH);
  g_type_ensure (BRV_TYPE_BYTES_VIEW);
  g_type_ensure (BRV_TYPE_COMPLETER);
  g_type_ensure (BRV_TYPE_EDITOR);
  g_type_ensure (BRV_TYPE_FIND_BAR);
  g_type_ensure (BRV_TYPE_FINDINGS);
  g_type_ensure (BRV_TYPE_SAVE_BANNER);
  g_type_ensure (BRV_TYPE_SAVE_STATUS);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "editor/brv-record-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, banner);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, stack);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, card_box);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, card);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, find_bar);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, editor);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, completer);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, bytes_box);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, bytes);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, findings);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, place);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, letter);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, form_button);
  gtk_widget_class_bind_template_child (widget_class, BrvRecordPane, save_status);
  gtk_widget_class_bind_template_callback (widget_class, library_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, show_failed_cb);

  signals[SWITCHED] = g_signal_new ("switched", BRV_TYPE_RECORD_PANE, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);
  signals[SAVE_STATE_CHANGED] =
      g_signal_new ("save-state-changed", BRV_TYPE_RECORD_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                    NULL, G_TYPE_NONE, 0);
  signals[SETTLED] = g_signal_new ("settled", BRV_TYPE_RECORD_PANE, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void
brv_record_pane_init (BrvRecordPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_settings_bind (brv_settings_get (), "show-card", self->card_box, "visible",
                   G_SETTINGS_BIND_GET | G_SETTINGS_BIND_NO_SENSITIVITY);
  g_settings_bind (brv_settings_get (), "show-bytes", self->bytes_box, "visible",
                   G_SETTINGS_BIND_GET | G_SETTINGS_BIND_NO_SENSITIVITY);
}
