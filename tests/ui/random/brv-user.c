#include "brv-user.h"

#include "list/brv-record-list.h"

/* A job that lasts until it is opened. Jobs start in order, so it holds up all that follow. */
struct _BrvGate
{
  GAsyncQueue *key;
  int is_reached;
};

static void
closed_cb (BrvUser *self)
{
  self->window = NULL;
}

BrvUser *
brv_user_new (BrvModel *model, guint number, BrvWindow *window)
{
  BrvUser *self = g_new0 (BrvUser, 1);

  BRV_WAIT_UNTIL (window->has_listed);
  self->number = number;
  self->model = model;
  self->window = window;
  self->documents = g_hash_table_new (NULL, NULL);
  self->deleted = brv_ids_new ();
  g_set_weak_pointer (&self->library, window->library);
  g_signal_connect_swapped (window, "unrealize", G_CALLBACK (closed_cb), self);
  brv_user_wait (self);
  return self;
}

void
brv_user_free (BrvUser *self)
{
  g_assert_null (self->window);
  brv_user_release_jobs (self);
  BRV_WAIT_UNTIL (self->library == NULL);
  g_hash_table_unref (self->documents);
  g_array_unref (self->deleted);
  g_free (self);
}

BrvEditor *
brv_user_get_editor (BrvUser *self)
{
  return brv_record_pane_get_editor (self->window->pane);
}

static BrvDocument *
get_document (BrvUser *self)
{
  return brv_editor_get_document (brv_user_get_editor (self));
}

static gpointer
get_list_child (BrvUser *self, const char *name)
{
  return gtk_widget_get_template_child (GTK_WIDGET (self->window->list), BRV_TYPE_LIST_PANE, name);
}

GtkEditable *
brv_user_get_search_box (BrvUser *self)
{
  return get_list_child (self, "search");
}

GtkSelectionModel *
brv_user_get_rows (BrvUser *self)
{
  return gtk_list_view_get_model (get_list_child (self, "view"));
}

GArray *
brv_user_get_listed (BrvUser *self)
{
  return brv_record_list_get_ids (BRV_RECORD_LIST (brv_user_get_rows (self)));
}

gboolean
brv_user_is_read_only (BrvUser *self)
{
  return brv_library_get_read_only_cause (self->library) != NULL;
}

BrvModelRecord *
brv_user_get_record (BrvUser *self)
{
  gint64 id = brv_record_pane_get_id (self->window->pane);

  if (id != 0)
    return brv_model_find (self->model, id);
  return g_hash_table_lookup (self->documents, get_document (self));
}

char *
brv_user_dup_text (BrvUser *self)
{
  const BrvRecord *record = brv_record_pane_get_record (self->window->pane);

  return record != NULL ? brv_model_dup_text (record) : NULL;
}

void
brv_user_add_record (BrvUser *self)
{
  const BrvRecord *record = brv_record_pane_get_record (self->window->pane);

  g_assert_cmpint (brv_record_pane_get_id (self->window->pane), ==, 0);
  g_hash_table_insert (self->documents, get_document (self), brv_model_add (self->model, record));
}

static gboolean
is_prose (const BrvLine *line)
{
  return g_str_equal (line->tag, "200") || g_str_equal (line->tag, "300");
}

BrvLine *
brv_user_get_prose_line (BrvUser *self)
{
  BrvPosition start, end;
  BrvLine *line;

  if (get_document (self) == NULL || brv_document_get_bounds (get_document (self), &start, &end))
    return NULL;
  line = brv_document_get_line (get_document (self), start.line);
  if (!is_prose (line) || start.column <= line->head
      || brv_line_get_role (line, start.column) == BRV_ROLE_CODE)
    return NULL;
  return line;
}

void
brv_user_activate (BrvUser *self, const char *action, GVariant *parameter)
{
  g_assert_true (gtk_widget_activate_action_variant (GTK_WIDGET (self->window), action, parameter));
}

gboolean
brv_user_can_activate (BrvUser *self, const char *window_action)
{
  GActionGroup *actions = G_ACTION_GROUP (self->window);

  return g_action_group_has_action (actions, window_action)
         && g_action_group_get_action_enabled (actions, window_action);
}

/* NULL unless it is one that takes text. */
static GtkWidget *
get_focused_text (BrvUser *self)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self->window));

  return GTK_IS_TEXT (focus) || GTK_IS_TEXT_VIEW (focus) ? focus : NULL;
}

void
brv_user_type (BrvUser *self, const char *text)
{
  GtkWidget *focus = get_focused_text (self);

  if (GTK_IS_TEXT (focus))
    {
      gtk_editable_delete_selection (GTK_EDITABLE (focus));

      /* X tells who has the selection by whole milliseconds, and no keyboard is faster. */
      gdk_display_sync (gtk_widget_get_display (focus));
      g_usleep (2 * G_TIME_SPAN_MILLISECOND);
    }
  if (focus != NULL)
    g_signal_emit_by_name (focus, "insert-at-cursor", text);
}

/* GTK has no way to make a key event, so the controllers are told of the key themselves. */
static gboolean
capture_key (GtkWidget *widget, guint keyval)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);
  gboolean is_handled = FALSE;

  for (guint i = 0; i < g_list_model_get_n_items (controllers) && !is_handled; i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_KEY (controller)
          && gtk_event_controller_get_propagation_phase (controller) == GTK_PHASE_CAPTURE)
        g_signal_emit_by_name (controller, "key-pressed", keyval, 0, 0, &is_handled);
    }
  return is_handled;
}

void
brv_user_press_enter (BrvUser *self)
{
  GtkWidget *focus = get_focused_text (self);

  if (GTK_IS_TEXT_VIEW (focus))
    brv_user_type (self, "\n");
  else if (focus != NULL && !capture_key (gtk_widget_get_parent (focus), GDK_KEY_Return))
    g_signal_emit_by_name (focus, "activate");
}

/* The text arrives only once the main loop has run. */
void
brv_user_paste (BrvUser *self, const char *text)
{
  GtkWidget *focus = get_focused_text (self);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self->window)), text);
  if (focus != NULL)
    g_signal_emit_by_name (focus, "paste-clipboard");
}

gboolean
brv_user_click_in_prose (BrvUser *self, GRand *rand)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (brv_editor_get_buffer (brv_user_get_editor (self)));
  GPtrArray *lines = brv_document_get_lines (get_document (self));
  guint first = g_rand_int (rand) % lines->len;

  for (guint i = 0; i < lines->len; i++)
    {
      guint line = (first + i) % lines->len;
      GtkTextIter iter;

      if (!is_prose (g_ptr_array_index (lines, line)))
        continue;
      gtk_widget_grab_focus (GTK_WIDGET (brv_user_get_editor (self)));
      gtk_text_buffer_get_iter_at_line (buffer, &iter, (int) line);
      gtk_text_iter_forward_to_line_end (&iter);
      gtk_text_buffer_place_cursor (buffer, &iter);
      self->box = NULL;
      return TRUE;
    }
  return FALSE;
}

void
brv_user_click_row (BrvUser *self, guint position, gboolean adds)
{
  GtkWidget *view = get_list_child (self, "view");

  gtk_widget_grab_focus (view);
  gtk_widget_activate_action (view, "list.select-item", "(ubb)", position, adds, FALSE);
  self->box = NULL;
}

/* The cells leave the focus where it is. */
void
brv_user_click_cell (BrvUser *self, BrvChar cell)
{
  g_assert_true (
      gtk_widget_activate_action (GTK_WIDGET (self->window->palette), "palette.insert", "u", cell));
}

/* A question is a window of its own in libadwaita 1.2, and a part of its parent in later ones. */
static GtkWidget *
find_heading (BrvUser *self, const char *heading)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GtkWidget *label = brv_test_find (self->window, GTK_TYPE_LABEL, heading);

  for (guint i = 0; i < g_list_model_get_n_items (windows) && label == NULL; i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (gtk_window_get_transient_for (window) == GTK_WINDOW (self->window))
        label = brv_test_find (window, GTK_TYPE_LABEL, heading);
    }
  return label;
}

/* From libadwaita 1.5 on, a question lies within its window, and shows a frame or two later. */
static gboolean
is_question_coming (BrvUser *self)
{
  g_autoptr (GtkWidget) dialog = NULL;

  if (self->window == NULL
      || g_object_class_find_property (G_OBJECT_GET_CLASS (self->window), "visible-dialog") == NULL)
    return FALSE;
  g_object_get (self->window, "visible-dialog", &dialog, NULL);
  return dialog != NULL && brv_test_find (dialog, GTK_TYPE_LABEL, NULL) == NULL;
}

gboolean
brv_user_answer (BrvUser *self, const char *heading, const char *label)
{
  GtkWidget *around = NULL;
  GtkWidget *button = NULL;

  BRV_WAIT_UNTIL (!is_question_coming (self));
  if (self->window != NULL)
    around = find_heading (self, heading);
  for (; around != NULL && button == NULL; around = gtk_widget_get_parent (around))
    button = brv_test_find (around, GTK_TYPE_BUTTON, label);
  if (button == NULL)
    return FALSE;
  g_signal_emit_by_name (button, "clicked");
  self->box = NULL;
  return TRUE;
}

static gboolean
gate_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  BrvGate *gate = data;

  g_atomic_int_set (&gate->is_reached, TRUE);
  g_main_context_wakeup (NULL);
  g_async_queue_pop (gate->key);
  return TRUE;
}

static void
gate_done (gpointer owner, gpointer data, const GError *error)
{
}

static void
gate_free (gpointer data)
{
  BrvGate *gate = data;

  g_async_queue_unref (gate->key);
  g_free (gate);
}

/* The job frees it, once it has been opened. */
static BrvGate *
start_gate (BrvLibrary *library)
{
  static const BrvJobClass job_class = {
    .writes = TRUE, .work = gate_work, .done = gate_done, .free_data = gate_free
  };
  BrvGate *gate = g_new0 (BrvGate, 1);

  gate->key = g_async_queue_new ();
  brv_library_start (library, &job_class, library, gate, NULL);
  return gate;
}

static void
open_gate (BrvGate *gate)
{
  if (gate != NULL)
    g_async_queue_push (gate->key, gate);
}

void
brv_user_hold_jobs (BrvUser *self)
{
  BrvGate *earlier = self->gate;

  self->gate = start_gate (self->library);
  open_gate (earlier);
  BRV_WAIT_UNTIL (g_atomic_int_get (&self->gate->is_reached));
  brv_user_wait (self);
}

void
brv_user_release_jobs (BrvUser *self)
{
  open_gate (g_steal_pointer (&self->gate));
  brv_user_wait (self);
}

static void
set_flag_cb (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static gboolean
has_jobs_to_wait_for (BrvUser *self)
{
  return self->gate == NULL && self->library != NULL && brv_library_is_busy (self->library);
}

void
brv_user_wait (BrvUser *self)
{
  do
    {
      gboolean is_idle = FALSE;

      BRV_WAIT_UNTIL (!has_jobs_to_wait_for (self));
      g_idle_add_once (set_flag_cb, &is_idle);
      BRV_WAIT_UNTIL (is_idle);
    }
  while (has_jobs_to_wait_for (self));
}

/* It looks after every job that writes, which spares the wait. */
void
brv_user_wait_for_news (BrvUser *self)
{
  open_gate (start_gate (self->library));
  brv_user_wait (self);
}
