#include "transfer/brv-scope.h"

#include "widgets/brv-widgets.h"

#define IDS_KEY "brv-ids"

void
brv_scope_clear (BrvScope *self)
{
  g_clear_pointer (&self->found, g_array_unref);
  g_clear_pointer (&self->selected, g_array_unref);
}

static void
add_choice (GtkStringList *choices, char *title, GArray *ids)
{
  g_autoptr (GObject) item = NULL;

  gtk_string_list_take (choices, title);
  item = g_list_model_get_item (G_LIST_MODEL (choices),
                                g_list_model_get_n_items (G_LIST_MODEL (choices)) - 1);
  g_object_set_data_full (item, IDS_KEY, g_array_ref (ids), (GDestroyNotify) g_array_unref);
}

void
brv_scope_fill_row (const BrvScope *self, AdwComboRow *row)
{
  g_autoptr (GtkStringList) choices =
      gtk_string_list_new ((const char *[]){ _ ("The whole catalogue"), NULL });
  guint narrowest = 0;

  if (self->found != NULL)
    {
      add_choice (choices, g_strdup_printf (_ ("The search result (%'u)"), self->found->len),
                  self->found);
      narrowest++;
    }
  if (self->selected != NULL)
    {
      add_choice (choices, g_strdup_printf (_ ("The selection (%'u)"), self->selected->len),
                  self->selected);
      if (self->selected->len > 1)
        narrowest++;
    }
  g_object_set (row, "model", choices, "selected", narrowest, NULL);
}

GArray *
brv_scope_row_dup_ids (AdwComboRow *row)
{
  GArray *ids = g_object_get_data (adw_combo_row_get_selected_item (row), IDS_KEY);

  return ids != NULL ? g_array_ref (ids) : NULL;
}

GArray *
brv_scope_get_narrowest (const BrvScope *self)
{
  return self->selected != NULL && self->selected->len > 1 ? self->selected : self->found;
}
