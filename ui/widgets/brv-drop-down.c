#include "widgets/brv-drop-down.h"

static void
setup_choice_cb (GtkListItemFactory *factory, GtkListItem *item, gpointer width)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars",
                    GPOINTER_TO_INT (width), "max-width-chars", GPOINTER_TO_INT (width), NULL);

  gtk_expression_bind (
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT,
                                   gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item"),
                                   "string"),
      label, "label", item);
  gtk_list_item_set_child (item, label);
}

static GtkListItemFactory *
make_choice_factory (int width)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (setup_choice_cb), GINT_TO_POINTER (width));
  return factory;
}

GtkWidget *
brv_drop_down_new (gboolean has_search)
{
  g_autoptr (GtkListItemFactory) narrow = make_choice_factory (26);
  g_autoptr (GtkListItemFactory) wide = make_choice_factory (40);
  GtkWidget *drop_down = gtk_drop_down_new (
      NULL, gtk_property_expression_new (GTK_TYPE_STRING_OBJECT, NULL, "string"));

  g_object_set (drop_down, "factory", narrow, "list-factory", wide, "enable-search", has_search,
                NULL);
  return drop_down;
}

void
brv_set_choices (gpointer chooser, const GPtrArray *titles, guint selected)
{
  g_autoptr (GtkStringList) list = gtk_string_list_new (NULL);

  for (guint i = 0; i < titles->len; i++)
    gtk_string_list_append (list, g_ptr_array_index (titles, i));
  g_object_set (chooser, "model", list, "selected", selected, NULL);
}
