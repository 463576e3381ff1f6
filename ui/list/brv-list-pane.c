#include "list/brv-list-pane.h"

#include "catalog/find/brv-search.h"
#include "list/brv-record-list.h"
#include "list/brv-record-row.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-widgets.h"

#define FIRST_PAGE 200

struct _BrvListPane
{
  AdwBin parent_instance;

  GtkEditable *search;
  GtkStack *stack;
  GtkWidget *view;
  GtkPopover *menu;
  GtkLabel *count;

  BrvLibrary *library;
  BrvRecordList *list;
  GCancellable *cancellable;
  gint64 n_records;  /* In the whole catalogue; -1 until known. */
  gboolean is_whole; /* The list has more than its first page. */
  gint64 current;
  guint current_position;
  gboolean is_outdated;  /* The list is still that of an earlier query or order. */
  GCancellable *opening; /* Of the search that Enter waits for. */
  gboolean is_updating;
  gboolean must_reveal_current;
  gboolean must_choose;
};

typedef struct
{
  BrvSearch search;
  gboolean is_new; /* Another query or order, rather than the same after a change. */
  GArray *ids;
  gint64 n_records;
} Search;

enum
{
  CHOSEN,
  LISTED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvListPane, brv_list_pane, ADW_TYPE_BIN)

static void start_search (BrvListPane *self, gboolean is_new, guint limit);

static gboolean
has_query (BrvListPane *self)
{
  return brv_span_trim (brv_span_of_text (gtk_editable_get_text (self->search))).size > 0;
}

static void
show_count (BrvListPane *self)
{
  g_autoptr (GtkBitset) selection =
      gtk_selection_model_get_selection (GTK_SELECTION_MODEL (self->list));
  gulong n_listed = brv_record_list_get_ids (self->list)->len;
  gulong n_selected = gtk_bitset_get_size (selection);
  g_autofree char *text = NULL;

  if (!self->is_whole)
    text = g_strdup ("…");
  else if (n_selected > 1)
    text = g_strdup_printf (_ ("%'lu of %'lu selected"), n_selected, n_listed);
  else if (has_query (self))
    text = g_strdup_printf (_ ("%'lu of %'lu found"), n_listed, (gulong) self->n_records);
  else
    text = g_strdup_printf (ngettext ("%'lu record", "%'lu records", n_listed), n_listed);
  gtk_label_set_text (self->count, text);
}

static void
select_current (BrvListPane *self)
{
  GtkSelectionModel *selection = GTK_SELECTION_MODEL (self->list);
  guint position = brv_record_list_find (self->list, self->current);

  self->is_updating = TRUE;
  if (position == GTK_INVALID_LIST_POSITION)
    gtk_selection_model_unselect_all (selection);
  else if (!gtk_selection_model_is_selected (selection, position))
    gtk_selection_model_select_item (selection, position, TRUE);
  self->is_updating = FALSE;

  if (position == GTK_INVALID_LIST_POSITION)
    return;
  if (self->must_reveal_current)
    gtk_widget_activate_action (self->view, "list.scroll-to-item", "u", position);
  self->must_reveal_current = FALSE;
  self->current_position = position;
}

static void
show_ids (BrvListPane *self, GArray *ids)
{
  self->is_updating = TRUE;
  brv_record_list_set_ids (self->list, ids);
  self->is_updating = FALSE;

  for (GtkWidget *item = gtk_widget_get_first_child (self->view); item != NULL;
       item = gtk_widget_get_next_sibling (item))
    if (BRV_IS_RECORD_ROW (gtk_widget_get_first_child (item)))
      brv_record_row_invalidate (BRV_RECORD_ROW (gtk_widget_get_first_child (item)));
}

static gboolean
search_work (BrvCatalog *catalog, gpointer data, BrvReport *report, GError **error)
{
  Search *job = data;

  job->ids = brv_catalog_search (catalog, &job->search, report->cancellable, error);
  if (job->ids != NULL && (job->search.limit == 0 || job->ids->len < job->search.limit))
    job->n_records = job->search.query[0] == 0 ? job->ids->len : brv_catalog_count (catalog);
  return job->ids != NULL;
}

static void
search_done (gpointer owner, gpointer data, const GError *error)
{
  BrvListPane *self = owner;
  Search *job = data;

  if (error != NULL)
    {
      g_autoptr (GArray) none = brv_ids_new ();

      /* The rows of an earlier query are no answer to this one. */
      if (self->is_outdated)
        show_ids (self, none);
      gtk_label_set_text (self->count, error->message);
      return;
    }
  self->is_outdated = FALSE;
  self->is_whole = job->n_records >= 0;
  if (self->is_whole)
    self->n_records = job->n_records;
  show_ids (self, job->ids);
  if (job->is_new && job->ids->len > 0)
    gtk_widget_activate_action (self->view, "list.scroll-to-item", "u", 0);
  gtk_stack_set_visible_child_name (self->stack,
                                    job->ids->len == 0 && has_query (self) ? "none" : "list");
  select_current (self);
  show_count (self);

  if (self->must_choose && self->current == 0)
    brv_list_pane_step (self, 0);
  self->must_choose = FALSE;
  g_signal_emit (self, signals[LISTED], 0);
  if (!self->is_whole)
    start_search (self, FALSE, 0);
}

static void
search_free (gpointer data)
{
  Search *job = data;

  g_free ((char *) job->search.query);
  g_clear_pointer (&job->ids, g_array_unref);
  g_free (job);
}

static BrvSort
get_sort (void)
{
  g_auto (GStrv) names = g_strsplit (BRV_SORT_NAMES, "|", -1);
  g_autofree char *name = g_settings_get_string (brv_settings_get (), "sort");
  BrvSort sort = BRV_N_SORTS - 1;

  while (sort > 0 && !g_str_equal (name, names[sort]))
    sort--;
  return sort;
}

static Search *
search_new (BrvListPane *self, gboolean is_new, guint limit)
{
  Search *job = g_new0 (Search, 1);

  job->search = brv_list_pane_get_search (self);
  job->search.query = g_strdup (gtk_editable_get_text (self->search));
  job->search.limit = limit;
  job->is_new = is_new;
  job->n_records = -1;
  return job;
}

static void
start_search (BrvListPane *self, gboolean is_new, guint limit)
{
  static const BrvJobClass job_class = {
    .work = search_work,
    .done = search_done,
    .free_data = search_free,
  };

  brv_library_start (self->library, &job_class, self, search_new (self, is_new, limit),
                     brv_renew_cancellable (&self->cancellable));
}

/* Rows that were selected for one query must not be taken for a choice among the next one's. */
static void
select_only_current (BrvListPane *self)
{
  self->is_updating = TRUE;
  gtk_selection_model_unselect_all (GTK_SELECTION_MODEL (self->list));
  self->is_updating = FALSE;
  select_current (self);
}

static void
search_changed_cb (BrvListPane *self)
{
  self->is_outdated = TRUE;
  if (self->library == NULL)
    return;
  select_only_current (self);
  start_search (self, TRUE, FIRST_PAGE);
}

static void
library_changed_cb (BrvListPane *self)
{
  start_search (self, FALSE, 0);
}

static void
selection_changed_cb (BrvListPane *self)
{
  g_autoptr (GtkBitset) selection =
      gtk_selection_model_get_selection (GTK_SELECTION_MODEL (self->list));

  show_count (self);
  if (self->is_updating || gtk_bitset_get_size (selection) != 1)
    return;
  self->current_position = gtk_bitset_get_minimum (selection);
  self->current =
      g_array_index (brv_record_list_get_ids (self->list), gint64, self->current_position);
  g_signal_emit (self, signals[CHOSEN], 0, self->current);
}

static void
activated_cb (BrvListPane *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "editor.focus", NULL);
}

static void
choose (BrvListPane *self, guint position)
{
  gtk_selection_model_select_item (GTK_SELECTION_MODEL (self->list), position, TRUE);
  gtk_widget_activate_action (self->view, "list.scroll-to-item", "u", position);
}

void
brv_list_pane_step (BrvListPane *self, int n_rows)
{
  gint64 n_listed = brv_record_list_get_ids (self->list)->len;
  gboolean is_listed =
      brv_record_list_find (self->list, self->current) != GTK_INVALID_LIST_POSITION;

  /* Where the current record has gone from the list, the one in its place is the next. */
  if (n_listed > 0)
    choose (self, CLAMP ((gint64) self->current_position + (is_listed ? n_rows : MIN (n_rows, 0)),
                         0, n_listed - 1));
}

static void
first_hit_done (gpointer owner, gpointer data, const GError *error)
{
  BrvListPane *self = owner;
  Search *job = data;
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  /* Whoever has moved on may be typing into the record that is open. */
  if (focus == NULL || !gtk_widget_is_ancestor (focus, GTK_WIDGET (self->search)))
    return;
  if (error != NULL || job->ids->len == 0)
    {
      gtk_widget_error_bell (GTK_WIDGET (self));
      return;
    }
  brv_list_pane_set_current (self, g_array_index (job->ids, gint64, 0));
  g_signal_emit (self, signals[CHOSEN], 0, self->current);
}

/* A scanner presses Enter before the list is there, and its next digits cancel the list's search.
 * So the hit then has a search of its own. */
static void
open_first_hit (BrvListPane *self)
{
  static const BrvJobClass job_class = { .work = search_work,
                                         .done = first_hit_done,
                                         .free_data = search_free };
  GCancellable *cancellable = brv_renew_cancellable (&self->opening);

  if (self->is_outdated)
    brv_library_start (self->library, &job_class, self, search_new (self, TRUE, 1), cancellable);
  else if (brv_record_list_get_ids (self->list)->len > 0)
    choose (self, 0);
  else
    gtk_widget_error_bell (GTK_WIDGET (self));
}

/* The focus stays, and the next scan replaces this one. */
static void
search_activated_cb (BrvListPane *self)
{
  open_first_hit (self);
  gtk_editable_select_region (self->search, 0, -1);
}

static gboolean
search_key_pressed_cb (BrvListPane *self, guint keyval)
{
  if (keyval != GDK_KEY_Down || brv_record_list_get_ids (self->list)->len == 0)
    return GDK_EVENT_PROPAGATE;
  choose (self, 0);
  gtk_widget_child_focus (self->view, GTK_DIR_TAB_FORWARD);
  return GDK_EVENT_STOP;
}

/* Typing in the list starts a search. A scan's Enter would otherwise lead into the record, and the
 * next scan be typed there. */
static gboolean
list_key_pressed_cb (BrvListPane *self, guint keyval, guint keycode, GdkModifierType state,
                     GtkEventControllerKey *controller)
{
  if (!g_unichar_isgraph (gdk_keyval_to_unicode (keyval))
      || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
    return GDK_EVENT_PROPAGATE;
  brv_list_pane_search (self, NULL);
  return gtk_event_controller_key_forward (controller,
                                           GTK_WIDGET (gtk_editable_get_delegate (self->search)));
}

static void
stop_search_cb (BrvListPane *self)
{
  if (has_query (self))
    gtk_editable_set_text (self->search, "");
  else
    activated_cb (self);
  self->must_reveal_current = TRUE;
}

static void
right_clicked_cb (BrvListPane *self, int n_press, double x, double y)
{
  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self->stack), x, y, GTK_PICK_DEFAULT);
  GtkWidget *row = picked != NULL ? gtk_widget_get_ancestor (picked, BRV_TYPE_RECORD_ROW) : NULL;
  guint position =
      row != NULL ? brv_record_row_get_position (BRV_RECORD_ROW (row)) : GTK_INVALID_LIST_POSITION;

  if (position == GTK_INVALID_LIST_POSITION)
    return;
  if (!gtk_selection_model_is_selected (GTK_SELECTION_MODEL (self->list), position))
    choose (self, position);
  gtk_popover_set_pointing_to (
      self->menu, &(GdkRectangle){ .x = (int) x, .y = (int) y, .width = 1, .height = 1 });
  gtk_popover_popup (self->menu);
}

void
brv_list_pane_set_library (BrvListPane *self, BrvLibrary *library)
{
  g_autoptr (GtkListItemFactory) factory = brv_record_row_factory_new (library, self->list);

  self->library = g_object_ref (library);
  gtk_list_view_set_factory (GTK_LIST_VIEW (self->view), factory);
  g_signal_connect_object (library, "changed", G_CALLBACK (library_changed_cb), self,
                           G_CONNECT_SWAPPED);
  search_changed_cb (self);
}

void
brv_list_pane_set_current (BrvListPane *self, gint64 id)
{
  g_return_if_fail (BRV_IS_LIST_PANE (self));

  if (id == self->current)
    return;
  self->current = id;
  self->must_reveal_current = TRUE;
  select_current (self);
}

static gboolean
is_selected (GtkWidget *item)
{
  return (gtk_widget_get_state_flags (item) & GTK_STATE_FLAG_SELECTED) != 0;
}

void
brv_list_pane_return_focus (BrvListPane *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  if (focus == NULL || gtk_widget_get_parent (focus) != self->view || is_selected (focus))
    return;
  for (GtkWidget *item = gtk_widget_get_first_child (self->view); item != NULL;
       item = gtk_widget_get_next_sibling (item))
    if (is_selected (item) && gtk_widget_grab_focus (item))
      return;
  gtk_root_set_focus (root, NULL);
}

void
brv_list_pane_choose_after_change (BrvListPane *self)
{
  self->must_choose = TRUE;
}

void
brv_list_pane_search (BrvListPane *self, const char *query)
{
  g_return_if_fail (BRV_IS_LIST_PANE (self));

  if (query != NULL)
    gtk_editable_set_text (self->search, query);
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
  gtk_editable_select_region (self->search, 0, -1);
}

gboolean
brv_list_pane_is_empty (BrvListPane *self)
{
  return self->is_whole && self->n_records == 0;
}

GArray *
brv_list_pane_dup_selected (BrvListPane *self)
{
  return brv_record_list_dup_selected_ids (self->list);
}

BrvSearch
brv_list_pane_get_search (BrvListPane *self)
{
  return (BrvSearch){
    .query = has_query (self) ? gtk_editable_get_text (self->search) : NULL,
    .sort = get_sort (),
    .is_descending = g_settings_get_boolean (brv_settings_get (), "sort-descending"),
    .is_unfinished = TRUE,
  };
}

static void
brv_list_pane_dispose (GObject *object)
{
  BrvListPane *self = BRV_LIST_PANE (object);

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_cancellable_cancel (self->opening);
  g_clear_object (&self->opening);
  G_OBJECT_CLASS (brv_list_pane_parent_class)->dispose (object);
  g_clear_object (&self->list);
  g_clear_object (&self->library);
}

static void
brv_list_pane_class_init (BrvListPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = brv_list_pane_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "list/brv-list-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvListPane, search);
  gtk_widget_class_bind_template_child (widget_class, BrvListPane, stack);
  gtk_widget_class_bind_template_child (widget_class, BrvListPane, view);
  gtk_widget_class_bind_template_child (widget_class, BrvListPane, menu);
  gtk_widget_class_bind_template_child (widget_class, BrvListPane, count);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, list_key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, stop_search_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, right_clicked_cb);

  signals[CHOSEN] = g_signal_new ("chosen", BRV_TYPE_LIST_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_INT64);
  signals[LISTED] = g_signal_new ("listed", BRV_TYPE_LIST_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
brv_list_pane_init (BrvListPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->n_records = -1;
  self->list = brv_record_list_new ();
  gtk_list_view_set_model (GTK_LIST_VIEW (self->view), GTK_SELECTION_MODEL (self->list));
  g_signal_connect_object (self->list, "selection-changed", G_CALLBACK (selection_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (brv_settings_get (), "changed::sort", G_CALLBACK (search_changed_cb),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (brv_settings_get (), "changed::sort-descending",
                           G_CALLBACK (search_changed_cb), self, G_CONNECT_SWAPPED);
}
