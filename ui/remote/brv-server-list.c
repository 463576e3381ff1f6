#include "remote/brv-server-list.h"

#include "remote/brv-keyring.h"
#include "remote/brv-server-dialog.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-dialog.h"
#include "widgets/brv-widgets.h"

struct _BrvServerList
{
  AdwBin parent_instance;

  GtkListBox *rows;
  GtkLabel *complaint;
  GtkWidget *add;
  GPtrArray *servers; /* NULL if the file could not be read; it is then never overwritten. */
  guint edited;       /* The index of the server whose form is open. */
};

G_DEFINE_FINAL_TYPE (BrvServerList, brv_server_list, ADW_TYPE_BIN)

static void show_servers (BrvServerList *self);

static void
complain (BrvServerList *self, const char *message)
{
  g_object_set (self->complaint, "label", message, "visible", TRUE, NULL);
}

static void
save (BrvServerList *self)
{
  g_autoptr (GError) error = NULL;

  if (!brv_servers_save (self->servers, &error))
    complain (self, error->message);
}

static void
password_stored_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (BrvServerList) self = user_data;
  g_autoptr (GError) error = NULL;

  if (!brv_keyring_store_finish (result, &error))
    complain (
        self,
        _ ("The keyring would not take the password, so it lasts only until this window is closed"));
}

static gboolean
has_same_login (gconstpointer a, gconstpointer b)
{
  const BrvServer *first = a, *second = b;

  return g_str_equal (first->address, second->address) && g_str_equal (first->user, second->user);
}

/* Puts @server, which may be NULL, in place of the one being edited. */
static void
replace_edited (BrvServerList *self, const BrvServer *server)
{
  g_autoptr (BrvServer) old = self->edited < self->servers->len
                                  ? g_ptr_array_steal_index (self->servers, self->edited)
                                  : NULL;

  if (server != NULL)
    {
      BrvServer *copy = brv_server_copy (server);

      copy->is_chosen |= old == NULL;
      if (copy->password == NULL && old != NULL && has_same_login (old, copy))
        copy->password = g_strdup (old->password);
      g_ptr_array_insert (self->servers, (int) self->edited, copy);
    }
  if (old != NULL && *old->user != 0 && *old->public_password == 0
      && !g_ptr_array_find_with_equal_func (self->servers, old, has_same_login, NULL))
    {
      brv_server_set (&old->password, "");
      brv_keyring_store_async (old, NULL, NULL);
    }
  save (self);
  show_servers (self);
}

static void
saved_cb (BrvServerList *self, const BrvServer *server)
{
  if (server->password != NULL)
    brv_keyring_store_async (server, password_stored_cb, g_object_ref (self));
  replace_edited (self, server);
}

static void
removal_answered_cb (gpointer self, guint response, GtkWidget *extra_child)
{
  if (response == 1)
    replace_edited (self, NULL);
}

static void
removed_cb (BrvServerList *self)
{
  brv_ask (self,
           &(BrvQuestion){
               .heading = _ ("Remove This Server?"),
               .body = brv_server_get_title (self->servers->pdata[self->edited]),
               .labels = { _ ("_Cancel"), _ ("_Remove") },
               .last_destroys = TRUE,
           },
           removal_answered_cb);
}

static void
edit (BrvServerList *self, guint index)
{
  BrvServerDialog *dialog =
      brv_server_dialog_new (index < self->servers->len ? self->servers->pdata[index] : NULL);

  self->edited = index;
  g_signal_connect_object (dialog, "saved", G_CALLBACK (saved_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (dialog, "removed", G_CALLBACK (removed_cb), self, G_CONNECT_SWAPPED);
  brv_dialog_present (dialog, self);
}

static guint
find_index (gpointer widget)
{
  return gtk_list_box_row_get_index (
      GTK_LIST_BOX_ROW (gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_BOX_ROW)));
}

static void
add_cb (BrvServerList *self)
{
  edit (self, self->servers->len);
}

static void
edit_cb (BrvServerList *self, GtkButton *button)
{
  edit (self, find_index (button));
}

static void
toggled_cb (BrvServerList *self, GtkCheckButton *button)
{
  BrvServer *server = self->servers->pdata[find_index (button)];

  server->is_chosen = gtk_check_button_get_active (button);
  save (self);
}

static GtkWidget *
make_row (BrvServerList *self, const BrvServer *server)
{
  const char *title = brv_server_get_title (server);
  g_autofree char *edit_name = g_strdup_printf (_ ("Edit “%s”"), title);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "margin-start", 6, "ellipsize",
                    PANGO_ELLIPSIZE_END, "max-width-chars", 1, "hexpand", TRUE, NULL);
  GtkWidget *check =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "child", label, "active", server->is_chosen, "hexpand",
                    TRUE, "tooltip-text", server->address, NULL);
  GtkWidget *button = brv_icon_button_new ("document-edit-symbolic", edit_name);
  GtkBox *box = g_object_new (GTK_TYPE_BOX, NULL);

  brv_set_accessible_name (check, title);
  g_signal_connect_swapped (check, "toggled", G_CALLBACK (toggled_cb), self);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (edit_cb), self);
  gtk_box_append (box, check);
  gtk_box_append (box, button);
  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable",
                       FALSE, NULL);
}

static void
show_servers (BrvServerList *self)
{
  brv_remove_children (self->rows);
  for (guint i = 0; i < self->servers->len; i++)
    gtk_list_box_append (self->rows, make_row (self, self->servers->pdata[i]));
}

GPtrArray *
brv_server_list_dup_clients (BrvServerList *self)
{
  GPtrArray *clients = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; self->servers != NULL && i < self->servers->len; i++)
    if (((const BrvServer *) self->servers->pdata[i])->is_chosen)
      g_ptr_array_add (clients, brv_client_new (self->servers->pdata[i], NULL));
  return clients;
}

static void
brv_server_list_dispose (GObject *object)
{
  g_clear_pointer (&BRV_SERVER_LIST (object)->servers, g_ptr_array_unref);
  G_OBJECT_CLASS (brv_server_list_parent_class)->dispose (object);
}

static void
brv_server_list_class_init (BrvServerListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = brv_server_list_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "remote/brv-server-list.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvServerList, rows);
  gtk_widget_class_bind_template_child (widget_class, BrvServerList, complaint);
  gtk_widget_class_bind_template_child (widget_class, BrvServerList, add);
  gtk_widget_class_bind_template_callback (widget_class, add_cb);
}

static void
brv_server_list_init (BrvServerList *self)
{
  g_autoptr (GError) error = NULL;

  gtk_widget_init_template (GTK_WIDGET (self));
  self->servers = brv_servers_load (&error);
  gtk_widget_set_sensitive (self->add, self->servers != NULL);
  if (self->servers != NULL)
    show_servers (self);
  else
    complain (self, error->message);
}
