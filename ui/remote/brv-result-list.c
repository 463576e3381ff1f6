#include "remote/brv-result-list.h"

#include "remote/brv-hit-row.h"
#include "widgets/brv-widgets.h"

/* The rows of one lookup. */
typedef struct
{
  BrvLookup *lookup;
  GtkListBoxRow *heading;
  GtkLabel *state;
  GtkLabel *trouble;
  GtkSpinner *spinner;
  GtkListBoxRow *more;
  guint n_shown;
} Group;

struct _BrvResultList
{
  AdwBin parent_instance;

  GtkListBox *rows;
  BrvLibrary *library;
  GPtrArray *groups;
  guint n_started;
};

enum
{
  CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvResultList, brv_result_list, ADW_TYPE_BIN)

static void
free_group (gpointer data)
{
  Group *group = data;

  g_signal_handlers_disconnect_by_data (group->lookup, group);
  brv_lookup_cancel (group->lookup);
  g_object_unref (group->lookup);
  g_free (group);
}

static Group *
get_group (BrvResultList *self, guint index)
{
  return self->groups->pdata[index];
}

static void
show_new_records (BrvResultList *self, Group *group)
{
  const GPtrArray *records = brv_lookup_get_records (group->lookup);
  gboolean takes_focus = gtk_widget_is_focus (GTK_WIDGET (group->more));

  for (; group->n_shown < records->len; group->n_shown++, takes_focus = FALSE)
    {
      BrvHitRow *row = brv_hit_row_new (records->pdata[group->n_shown], self->library);

      gtk_list_box_insert (self->rows, GTK_WIDGET (row), gtk_list_box_row_get_index (group->more));
      if (takes_focus || gtk_list_box_get_selected_row (self->rows) == NULL)
        gtk_list_box_select_row (self->rows, GTK_LIST_BOX_ROW (row));
      if (takes_focus)
        gtk_widget_grab_focus (GTK_WIDGET (row));
    }
}

static void
update_heading (Group *group)
{
  const BrvServer *server = brv_lookup_get_server (group->lookup);
  const char *trouble = brv_lookup_get_trouble (group->lookup);
  g_autofree char *count = brv_lookup_describe (group->lookup);
  gboolean names_server =
      server != NULL
      && !g_str_equal (brv_server_get_title (server), brv_lookup_get_title (group->lookup));
  g_autofree char *state =
      g_strjoin (" · ", count, names_server ? brv_server_get_title (server) : NULL, NULL);

  gtk_label_set_text (group->state, state);
  gtk_label_set_text (group->trouble, trouble);
  gtk_widget_set_visible (GTK_WIDGET (group->trouble), *trouble != 0);
  gtk_spinner_set_spinning (group->spinner, brv_lookup_is_busy (group->lookup));
  gtk_widget_set_visible (GTK_WIDGET (group->spinner), brv_lookup_is_busy (group->lookup));
  gtk_widget_set_visible (GTK_WIDGET (group->more), brv_lookup_has_more (group->lookup));
}

static void
start_next (BrvResultList *self)
{
  if (self->n_started < self->groups->len)
    brv_lookup_fetch (get_group (self, self->n_started++)->lookup);
}

static void
lookup_changed_cb (BrvLookup *lookup, Group *group)
{
  BrvResultList *self =
      BRV_RESULT_LIST (gtk_widget_get_parent (gtk_widget_get_parent (GTK_WIDGET (group->heading))));

  show_new_records (self, group);
  update_heading (group);
  if (!brv_lookup_is_busy (lookup) && group == get_group (self, self->n_started - 1))
    start_next (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
add_group (BrvResultList *self, BrvLookup *lookup)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (BRV_RESOURCE_ROOT "remote/brv-result-group.ui");
  Group *group = g_new (Group, 1);

  *group = (Group){
    .lookup = g_object_ref (lookup),
    .heading = GTK_LIST_BOX_ROW (gtk_builder_get_object (builder, "heading")),
    .state = GTK_LABEL (gtk_builder_get_object (builder, "state")),
    .trouble = GTK_LABEL (gtk_builder_get_object (builder, "trouble")),
    .spinner = GTK_SPINNER (gtk_builder_get_object (builder, "spinner")),
    .more = GTK_LIST_BOX_ROW (gtk_builder_get_object (builder, "more")),
  };
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "title")),
                      brv_lookup_get_title (lookup));
  gtk_list_box_append (self->rows, GTK_WIDGET (group->heading));
  gtk_list_box_append (self->rows, GTK_WIDGET (group->more));
  g_ptr_array_add (self->groups, group);
  g_signal_connect (lookup, "changed", G_CALLBACK (lookup_changed_cb), group);
  update_heading (group);
}

void
brv_result_list_start (BrvResultList *self, GPtrArray *lookups, gboolean in_turn)
{
  gtk_list_box_unselect_all (self->rows);
  g_ptr_array_set_size (self->groups, 0);
  brv_remove_children (self->rows);
  self->n_started = 0;
  for (guint i = 0; i < lookups->len; i++)
    add_group (self, lookups->pdata[i]);
  do
    start_next (self);
  while (!in_turn && self->n_started < self->groups->len);
}

void
brv_result_list_cancel (BrvResultList *self)
{
  self->n_started = self->groups->len;
  for (guint i = 0; i < self->groups->len; i++)
    brv_lookup_cancel (get_group (self, i)->lookup);
}

gboolean
brv_result_list_is_busy (BrvResultList *self)
{
  for (guint i = 0; i < self->groups->len; i++)
    if (brv_lookup_is_busy (get_group (self, i)->lookup))
      return TRUE;
  return FALSE;
}

const BrvRecord *
brv_result_list_get_selected (BrvResultList *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->rows);

  return BRV_IS_HIT_ROW (row) ? brv_hit_row_get_record (BRV_HIT_ROW (row)) : NULL;
}

void
brv_result_list_copy_firsts (BrvResultList *self, GPtrArray *records)
{
  for (guint i = 0; i < self->groups->len; i++)
    if (get_group (self, i)->n_shown > 0)
      g_ptr_array_add (
          records,
          brv_record_copy (brv_lookup_get_records (get_group (self, i)->lookup)->pdata[0]));
}

void
brv_result_list_set_library (BrvResultList *self, BrvLibrary *library)
{
  g_set_object (&self->library, library);
}

static void
row_activated_cb (BrvResultList *self, GtkListBoxRow *row)
{
  for (guint i = 0; i < self->groups->len; i++)
    if (get_group (self, i)->more == row)
      brv_lookup_fetch (get_group (self, i)->lookup);
}

static void
row_selected_cb (BrvResultList *self)
{
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
brv_result_list_dispose (GObject *object)
{
  BrvResultList *self = BRV_RESULT_LIST (object);

  if (self->groups != NULL)
    g_signal_handlers_disconnect_by_data (self->rows, self);
  g_clear_pointer (&self->groups, g_ptr_array_unref);
  g_clear_object (&self->library);
  G_OBJECT_CLASS (brv_result_list_parent_class)->dispose (object);
}

static void
brv_result_list_class_init (BrvResultListClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = brv_result_list_dispose;
  signals[CHANGED] = g_signal_new ("changed", BRV_TYPE_RESULT_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void
brv_result_list_init (BrvResultList *self)
{
  self->groups = g_ptr_array_new_with_free_func (free_group);
  self->rows = g_object_new (GTK_TYPE_LIST_BOX, "css-classes",
                             (const char *[]){ "navigation-sidebar", NULL }, NULL);
  brv_set_accessible_name (self->rows, _ ("Records found"));
  g_signal_connect_swapped (self->rows, "row-activated", G_CALLBACK (row_activated_cb), self);
  g_signal_connect_swapped (self->rows, "row-selected", G_CALLBACK (row_selected_cb), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->rows));
}
