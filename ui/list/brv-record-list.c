#include "list/brv-record-list.h"

#include "catalog/brv-catalog.h"

struct _BrvRecordItem { GObject parent_instance; gint64 id; };

G_DEFINE_FINAL_TYPE (BrvRecordItem, brv_record_item, G_TYPE_OBJECT)

static void brv_record_item_class_init (BrvRecordItemClass *klass) {}

static void brv_record_item_init (BrvRecordItem *self) {}

gint64 brv_record_item_get_id (BrvRecordItem *self) { return self->id; }

/* It is its own selection model, since GtkMultiSelection makes an item for every selected row. */
struct _BrvRecordList {
  GObject parent_instance;

  GArray *ids;
  GtkBitset *selected;
};

static GType get_item_type (GListModel *model) { return BRV_TYPE_RECORD_ITEM; }

static guint get_n_items (GListModel *model) { return BRV_RECORD_LIST (model)->ids->len; }

static gpointer get_item (GListModel *model, guint position) {
  BrvRecordItem *item;

  if (position >= get_n_items (model)) return NULL;
  item = g_object_new (BRV_TYPE_RECORD_ITEM, NULL);
  item->id = g_array_index (BRV_RECORD_LIST (model)->ids, gint64, position);
  return item;
}

static void list_model_init (GListModelInterface *interface) {
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

static gboolean is_selected (GtkSelectionModel *model, guint position) { return gtk_bitset_contains (BRV_RECORD_LIST (model)->selected, position); }

static GtkBitset *get_selection_in_range (GtkSelectionModel *model, guint position, guint n_items) { return gtk_bitset_copy (BRV_RECORD_LIST (model)->selected); }

static gboolean set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask) {
  BrvRecordList *self = BRV_RECORD_LIST (model);
  g_autoptr (GtkBitset) changes = gtk_bitset_copy (selected);

  gtk_bitset_difference (changes, self->selected);
  gtk_bitset_intersect (changes, mask);
  gtk_bitset_remove_range_closed (changes, self->ids->len, G_MAXUINT);
  gtk_bitset_difference (self->selected, changes);
  if (!gtk_bitset_is_empty (changes))
    gtk_selection_model_selection_changed (model, gtk_bitset_get_minimum (changes), gtk_bitset_get_maximum (changes) - gtk_bitset_get_minimum (changes) + 1);
  return TRUE;
}

static void selection_model_init (GtkSelectionModelInterface *interface) {
  interface->is_selected = is_selected;
  interface->get_selection_in_range = get_selection_in_range;
  interface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (BrvRecordList, brv_record_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init) G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL, selection_model_init))

BrvRecordList *brv_record_list_new (void) { return g_object_new (BRV_TYPE_RECORD_LIST, NULL); }

static void splice (BrvRecordList *self, GArray *ids, guint position, guint n_removed, guint n_added) {
  g_array_unref (self->ids);
  self->ids = g_array_ref (ids);
  gtk_bitset_splice (self->selected, position, n_removed, n_added);
  if (n_removed + n_added > 0) g_list_model_items_changed (G_LIST_MODEL (self), position, n_removed, n_added);
}

void brv_record_list_set_ids (BrvRecordList *self, GArray *ids) {
  guint common = MIN (ids->len, self->ids->len);
  guint n_first = 0;
  guint n_last = 0;

  while (n_first < common && g_array_index (ids, gint64, n_first) == g_array_index (self->ids, gint64, n_first)) n_first++;
  while (n_first + n_last < common && g_array_index (ids, gint64, ids->len - 1 - n_last) == g_array_index (self->ids, gint64, self->ids->len - 1 - n_last)) n_last++;

  /* Told of both at once, the view would make every new item to look for the one it was at. */
  if (self->ids->len > n_first + n_last && ids->len > n_first + n_last) {
    g_autoptr (GArray) kept = brv_ids_new ();

    g_array_append_vals (kept, ids->data, n_first);
    g_array_append_vals (kept, &g_array_index (ids, gint64, ids->len - n_last), n_last);
    splice (self, kept, n_first, self->ids->len - kept->len, 0);
  }
  splice (self, ids, n_first, self->ids->len - n_first - n_last, ids->len - n_first - n_last);
}

GArray *brv_record_list_get_ids (BrvRecordList *self) { return self->ids; }

guint brv_record_list_find (BrvRecordList *self, gint64 id) {
  for (guint i = 0; i < self->ids->len; i++)
    if (g_array_index (self->ids, gint64, i) == id) return i;
  return GTK_INVALID_LIST_POSITION;
}

GArray *brv_record_list_dup_selected_ids (BrvRecordList *self) {
  GArray *ids = brv_ids_new ();
  GtkBitsetIter iter;
  guint position;

  for (gtk_bitset_iter_init_first (&iter, self->selected, &position); gtk_bitset_iter_is_valid (&iter); gtk_bitset_iter_next (&iter, &position))
    g_array_append_val (ids, g_array_index (self->ids, gint64, position));
  return ids;
}

static void brv_record_list_finalize (GObject *object) {
  BrvRecordList *self = BRV_RECORD_LIST (object);

  g_array_unref (self->ids);
  gtk_bitset_unref (self->selected);
  G_OBJECT_CLASS (brv_record_list_parent_class)->finalize (object);
}

static void brv_record_list_class_init (BrvRecordListClass *klass) { G_OBJECT_CLASS (klass)->finalize = brv_record_list_finalize; }

static void brv_record_list_init (BrvRecordList *self) {
  self->ids = brv_ids_new ();
  self->selected = gtk_bitset_new_empty ();
}
