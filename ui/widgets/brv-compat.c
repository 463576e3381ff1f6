#undef ADW_VERSION_MAX_ALLOWED
#undef ADW_VERSION_MIN_REQUIRED
#undef GDK_VERSION_MAX_ALLOWED
#undef GDK_VERSION_MIN_REQUIRED

#include "widgets/brv-compat.h"

#include <glib/gi18n.h>

#include "config.h"

typedef struct
{
  GWeakRef owner;
  GCallback func;
} Request;

static Request *
request_new (gpointer owner, GCallback func)
{
  Request *request = g_new (Request, 1);

  g_weak_ref_init (&request->owner, owner);
  request->func = func;
  return request;
}

static void
request_free (Request *request)
{
  g_weak_ref_clear (&request->owner);
  g_free (request);
}

static GtkWindow *
get_window (gpointer owner)
{
  return GTK_WINDOW (gtk_widget_get_root (owner));
}

static void
answer_with_file (Request *request, GFile *file)
{
  g_autoptr (GObject) owner = g_weak_ref_get (&request->owner);
  g_autofree char *path = file != NULL ? g_file_get_path (file) : NULL;

  if (owner != NULL && path != NULL)
    ((BrvPathFunc) request->func) (owner, path);
  request_free (request);
}

static GtkFileFilter *
make_filter (const char *pattern)
{
  GtkFileFilter *filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, pattern);
  gtk_file_filter_add_pattern (filter, pattern);
  return filter;
}

#if GTK_CHECK_VERSION(4, 10, 0)

static void
opened_cb (GObject *dialog, GAsyncResult *result, gpointer request)
{
  g_autoptr (GFile) file = gtk_file_dialog_open_finish (GTK_FILE_DIALOG (dialog), result, NULL);

  answer_with_file (request, file);
}

static void
saved_cb (GObject *dialog, GAsyncResult *result, gpointer request)
{
  g_autoptr (GFile) file = gtk_file_dialog_save_finish (GTK_FILE_DIALOG (dialog), result, NULL);

  answer_with_file (request, file);
}

static void
choose_file (gpointer owner, const char *title, const char *name, GtkFileFilter *filter,
             Request *request)
{
  g_autoptr (GtkFileDialog) dialog = g_object_new (
      GTK_TYPE_FILE_DIALOG, "title", title, "initial-name", name, "default-filter", filter, NULL);

  if (name != NULL)
    gtk_file_dialog_save (dialog, get_window (owner), NULL, saved_cb, request);
  else
    gtk_file_dialog_open (dialog, get_window (owner), NULL, opened_cb, request);
}

#else

static void
chosen_cb (GtkNativeDialog *dialog, int response, gpointer request)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT
                               ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (dialog))
                               : NULL;

  g_object_unref (dialog);
  answer_with_file (request, file);
}

static void
choose_file (gpointer owner, const char *title, const char *name, GtkFileFilter *filter,
             Request *request)
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      title, get_window (owner),
      name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  if (name != NULL)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), name);
  if (filter != NULL)
    gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (dialog), filter);
  g_signal_connect (dialog, "response", G_CALLBACK (chosen_cb), request);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

#endif

void
brv_choose_file_to_open (gpointer owner, const char *title, const char *pattern, BrvPathFunc func)
{
  g_autoptr (GtkFileFilter) filter = pattern != NULL ? make_filter (pattern) : NULL;

  choose_file (owner, title, NULL, filter, request_new (owner, G_CALLBACK (func)));
}

void
brv_choose_file_to_save (gpointer owner, const char *title, const char *name, BrvPathFunc func)
{
  g_return_if_fail (GTK_IS_WIDGET (owner));
  g_return_if_fail (name != NULL);

  choose_file (owner, title, name, NULL, request_new (owner, G_CALLBACK (func)));
}

/* The two dialogs have the same properties, signals and methods, under different names. */
#if ADW_CHECK_VERSION(1, 5, 0)
#define ALERT(name) adw_alert_dialog_##name
#define present_dialog(dialog, parent) adw_dialog_present (ADW_DIALOG (dialog), GTK_WIDGET (parent))
#define about_get_type adw_about_dialog_get_type
#else
#define ALERT(name) adw_message_dialog_##name
#define about_get_type adw_about_window_get_type

static void
present_dialog (gpointer dialog, GtkWindow *parent)
{
  gtk_window_set_transient_for (dialog, parent);
  gtk_window_present (dialog);
}
#endif

static void
responded_cb (gpointer dialog, const char *response, Request *request)
{
  g_autoptr (GObject) owner = g_weak_ref_get (&request->owner);
  BrvResponseFunc func = (BrvResponseFunc) request->func;

  /* Closing the dialog after a response makes a second one. */
  request->func = NULL;
  /* The answer may close the parent, to which GTK 4.8 would keep a pointer. */
  if (GTK_IS_WINDOW (dialog))
    gtk_window_set_transient_for (dialog, NULL);
  if (owner != NULL && func != NULL)
    func (owner, response[0] - '0', ALERT (get_extra_child) (dialog));
}

void
brv_ask (gpointer owner, const BrvQuestion *question, BrvResponseFunc func)
{
  gpointer dialog = g_object_new (ALERT (get_type) (), "heading", question->heading, "body",
                                  question->body != NULL ? question->body : "", "close-response",
                                  "0", "extra-child", question->extra_child, NULL);
  Request *request = request_new (owner, G_CALLBACK (func));
  char id[] = "0";

  for (guint i = 0; question->labels[i] != NULL; i++)
    {
      id[0] = (char) ('0' + i);
      ALERT (add_response) (dialog, id, question->labels[i]);
    }
  if (id[0] != '0')
    ALERT (set_response_appearance)
  (dialog, id, question->last_destroys ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
  ALERT (set_default_response) (dialog, question->last_destroys ? "0" : id);

  g_object_set_data_full (dialog, "request", request, (GDestroyNotify) request_free);
  g_signal_connect (dialog, "response", G_CALLBACK (responded_cb), request);
  present_dialog (dialog, get_window (owner));
  if (GTK_IS_EDITABLE (question->extra_child))
    gtk_widget_grab_focus (question->extra_child);
}

void
brv_show_error (gpointer owner, const char *heading, const GError *error)
{
  brv_ask (owner,
           &(BrvQuestion){
               .heading = heading,
               .body = error->message,
               .labels = { _ ("_Close") },
           },
           NULL);
}

void
brv_show_about (GtkWindow *parent)
{
  present_dialog (g_object_new (about_get_type (), "application-name", "Breve", "application-icon",
                                APPLICATION_ID, "version", PACKAGE_VERSION, "developer-name",
                                _ ("The Breve developers"), "comments",
                                _ ("A cataloguing editor for the bibliographic character sets"),
                                "license-type", GTK_LICENSE_MIT_X11, "translator-credits",
                                _ ("translator-credits"), NULL),
                  parent);
}

void
brv_launch_file (GtkWindow *parent, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
#if GTK_CHECK_VERSION(4, 10, 0)
  g_autoptr (GtkFileLauncher) launcher = gtk_file_launcher_new (file);

  gtk_file_launcher_launch (launcher, parent, NULL, NULL, NULL);
#else
  g_autofree char *uri = g_file_get_uri (file);

  gtk_show_uri (parent, uri, GDK_CURRENT_TIME);
#endif
}

void
brv_load_css (GtkCssProvider *provider, const char *css)
{
#if GTK_CHECK_VERSION(4, 12, 0)
  gtk_css_provider_load_from_string (provider, css);
#else
  gtk_css_provider_load_from_data (provider, css, -1);
#endif
}

GdkRGBA
brv_get_named_color (GtkWidget *widget, const char *name)
{
  GdkRGBA color = { .red = 0.5F, .green = 0.5F, .blue = 0.5F, .alpha = 1 };

  /* Text tags take no CSS, and nothing has replaced this call. */
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  gtk_style_context_lookup_color (gtk_widget_get_style_context (widget), name, &color);
  G_GNUC_END_IGNORE_DEPRECATIONS
  return color;
}

GdkRGBA
brv_get_text_color (GtkWidget *widget)
{
  GdkRGBA color;

#if GTK_CHECK_VERSION(4, 10, 0)
  gtk_widget_get_color (widget, &color);
#else
  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
#endif
  return color;
}
