#include "list/brv-record-list.h"

#include "catalog/brv-catalog.h"

/* It is its own selection model, since GtkMultiSelection makes an item for every selected row. */
struct _BrvRecordList
{
  GObject parent_instance;

  GArray *ids;
  GtkBitset *selected;
};

static GType
get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *model)
{
  return BRV_RECORD_LIST (model)->ids->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  return position < get_n_items (model) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  return gtk_bitset_contains (BRV_RECORD_LIST (model)->selected, position);
}

static GtkBitset *
get_selection_in_range (GtkSelectionModel *model, guint position, guint n_items)
{
  return gtk_bitset_copy (BRV_RECORD_LIST (model)->selected);
}

static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  BrvRecordList *self = BRV_RECORD_LIST (model);
  g_autoptr (GtkBitset) changes = gtk_bitset_copy (selected);

  gtk_bitset_difference (changes, self->selected);
  gtk_bitset_intersect (changes, mask);
  gtk_bitset_remove_range_closed (changes, self->ids->len, G_MAXUINT);
  gtk_bitset_difference (self->selected, changes);
  if (!gtk_bitset_is_empty (changes))
    gtk_selection_model_selection_changed (model, gtk_bitset_get_minimum (changes),
                                           gtk_bitset_get_maximum (changes)
                                               - gtk_bitset_get_minimum (changes) + 1);
  return TRUE;
}

static void
selection_model_init (GtkSelectionModelInterface *interface)
{
  interface->is_selected = is_selected;
  interface->get_selection_in_range = get_selection_in_range;
  interface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (BrvRecordList, brv_record_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL,
                                                          selection_model_init))

BrvRecordList *
brv_record_list_new (void)
{
  return g_object_new (BRV_TYPE_RECORD_LIST, NULL);
}

void
brv_record_list_set_ids (BrvRecordList *self, GArray *ids)
{
  g_autoptr (GArray) old = self->ids;
  guint common = MIN (ids->len, old->len);
  guint n_same = 0;

  while (n_same < common
         && g_array_index (ids, gint64, n_same) == g_array_index (old, gint64, n_same))
    n_same++;
  self->ids = g_array_ref (ids);
  gtk_bitset_remove_range_closed (self->selected, n_same, G_MAXUINT);

  if (ids->len != old->len)
    g_list_model_items_changed (G_LIST_MODEL (self), common, old->len - common, ids->len - common);
  if (n_same < common)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), n_same, common - n_same);
}

GArray *
brv_record_list_get_ids (BrvRecordList *self)
{
  return self->ids;
}

guint
brv_record_list_find (BrvRecordList *self, gint64 id)
{
  for (guint i = 0; i < self->ids->len; i++)
    if (g_array_index (self->ids, gint64, i) == id)
      return i;
  return GTK_INVALID_LIST_POSITION;
}

GArray *
brv_record_list_dup_selected_ids (BrvRecordList *self)
{
  guint count = gtk_bitset_get_size (self->selected);
  GtkBitsetIter iter;
  guint position;
  GArray *ids;

  if (count == self->ids->len)
    return g_array_copy (self->ids);

  ids = g_array_set_size (brv_ids_new (), count);
  gtk_bitset_iter_init_first (&iter, self->selected, &position);
  for (guint i = 0; i < count; i++, gtk_bitset_iter_next (&iter, &position))
    g_array_index (ids, gint64, i) = g_array_index (self->ids, gint64, position);
  return ids;
}

static void
brv_record_list_finalize (GObject *object)
{
  BrvRecordList *self = BRV_RECORD_LIST (object);

  g_array_unref (self->ids);
  gtk_bitset_unref (self->selected);
  G_OBJECT_CLASS (brv_record_list_parent_class)->finalize (object);
}

static void
brv_record_list_class_init (BrvRecordListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = brv_record_list_finalize;
}

static void
brv_record_list_init (BrvRecordList *self)
{
  self->ids = brv_ids_new ();
  self->selected = gtk_bitset_new_empty ();
}
