#include "remote/brv-server-dialog.h"

#include "widgets/brv-drop-down.h"
#include "widgets/brv-widgets.h"

struct _BrvServerDialog
{
  AdwWindow parent_instance;

  GtkEditable *name;
  GtkEditable *address;
  GtkEditable *database;
  GtkEditable *syntax;
  AdwComboRow *encoding;
  GtkEditable *user;
  GtkEditable *password;
  AdwComboRow *sru_version;
  GtkEditable *indexes;
  GtkSpinButton *timeout;
  GtkLabel *complaint;
  GtkWidget *remove;
  BrvServer *server;
  GPtrArray *encodings; /* The BrvEncoding of each choice. */
};

enum
{
  SAVED,
  REMOVED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvServerDialog, brv_server_dialog, ADW_TYPE_WINDOW)

static void
offer_encodings (BrvServerDialog *self)
{
  const BrvEncoding *current = brv_server_get_encoding (self->server, NULL);
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();
  guint selected = 0;

  for (const BrvEncoding *encoding = brv_encodings; encoding->name != NULL; encoding++)
    if (encoding != BRV_ENCODING (UTF16) && encoding != BRV_ENCODING (STORED))
      g_ptr_array_add (self->encodings, (gpointer) encoding);
  /* The list's file may name any code page that the system has. */
  if (current != NULL && !g_ptr_array_find (self->encodings, current, &selected))
    g_ptr_array_insert (self->encodings, 0, (gpointer) current);
  for (guint i = 0; i < self->encodings->len; i++)
    g_ptr_array_add (titles, (gpointer) ((const BrvEncoding *) self->encodings->pdata[i])->name);
  brv_set_choices (self->encoding, titles, selected);
}

static void
select_sru_version (BrvServerDialog *self)
{
  GtkStringList *versions = GTK_STRING_LIST (adw_combo_row_get_model (self->sru_version));
  guint n_versions = g_list_model_get_n_items (G_LIST_MODEL (versions));

  for (guint i = 0; i < n_versions; i++)
    if (g_str_equal (gtk_string_list_get_string (versions, i), self->server->sru_version))
      adw_combo_row_set_selected (self->sru_version, i);
}

BrvServerDialog *
brv_server_dialog_new (const BrvServer *server)
{
  BrvServerDialog *self = g_object_new (BRV_TYPE_SERVER_DIALOG, NULL);

  self->server = server != NULL ? brv_server_copy (server) : brv_server_new ("");
  gtk_widget_set_visible (self->remove, server != NULL);
  gtk_editable_set_text (self->name, self->server->name);
  gtk_editable_set_text (self->address, self->server->address);
  gtk_editable_set_text (self->database, self->server->database);
  gtk_editable_set_text (self->syntax, self->server->syntax);
  gtk_editable_set_text (self->user, self->server->user);
  gtk_editable_set_text (self->indexes, self->server->indexes);
  gtk_spin_button_set_value (self->timeout, self->server->timeout);
  offer_encodings (self);
  select_sru_version (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
  return self;
}

static void
read_entry (GtkEditable *entry, char **member)
{
  brv_server_set (member, gtk_editable_get_text (entry));
  g_strstrip (*member);
}

static BrvServer *
read_form (BrvServerDialog *self)
{
  BrvServer *server = brv_server_copy (self->server);
  const BrvEncoding *encoding = self->encodings->pdata[adw_combo_row_get_selected (self->encoding)];
  const char *password = gtk_editable_get_text (self->password);

  read_entry (self->name, &server->name);
  read_entry (self->address, &server->address);
  read_entry (self->database, &server->database);
  read_entry (self->syntax, &server->syntax);
  read_entry (self->user, &server->user);
  read_entry (self->indexes, &server->indexes);
  brv_server_set (&server->encoding, encoding->name);
  brv_server_set (&server->sru_version, gtk_string_object_get_string (
                                            adw_combo_row_get_selected_item (self->sru_version)));
  brv_server_set (&server->password, *password != 0 ? password : NULL);
  if (*password != 0 || !g_str_equal (server->user, self->server->user))
    brv_server_set (&server->public_password, "");
  gtk_spin_button_update (self->timeout);
  server->timeout = gtk_spin_button_get_value_as_int (self->timeout);
  return server;
}

static void
save_cb (BrvServerDialog *self)
{
  g_autoptr (BrvServer) server = read_form (self);
  g_autoptr (GError) error = NULL;

  if (!brv_server_verify (server, &error))
    {
      g_object_set (self->complaint, "label", error->message, "visible", TRUE, NULL);
      gtk_widget_grab_focus (GTK_WIDGET (self->address));
      return;
    }
  g_signal_emit (self, signals[SAVED], 0, server);
  gtk_window_close (GTK_WINDOW (self));
}

static void
remove_cb (BrvServerDialog *self)
{
  g_signal_emit (self, signals[REMOVED], 0);
  gtk_window_close (GTK_WINDOW (self));
}

static void
brv_server_dialog_finalize (GObject *object)
{
  BrvServerDialog *self = BRV_SERVER_DIALOG (object);

  brv_server_free (self->server);
  g_ptr_array_unref (self->encodings);
  G_OBJECT_CLASS (brv_server_dialog_parent_class)->finalize (object);
}

static void
brv_server_dialog_class_init (BrvServerDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_server_dialog_finalize;
  signals[SAVED] = g_signal_new ("saved", BRV_TYPE_SERVER_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[REMOVED] = g_signal_new ("removed", BRV_TYPE_SERVER_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "remote/brv-server-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, name);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, address);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, database);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, syntax);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, encoding);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, user);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, password);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, sru_version);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, indexes);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, timeout);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, complaint);
  gtk_widget_class_bind_template_child (widget_class, BrvServerDialog, remove);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
  gtk_widget_class_bind_template_callback (widget_class, remove_cb);
}

static void
brv_server_dialog_init (BrvServerDialog *self)
{
  self->encodings = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
