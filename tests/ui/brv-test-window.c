#include "brv-test-window.h"

#include "config.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-paragraph.h"

/* GTK 4.24 warns so of any program's popovers, on an X server without a compositor. */
#define HARMLESS_WARNING "gdk_frame_timings_submitted() called on submitted frame"

/* libadwaita 1.7 brings this on for any question whose heading takes more than a line. */
#define LONG_HEADING_WARNING "Trying to measure GtkLabel"

static gboolean
is_harmless (const char *message)
{
  return g_str_has_prefix (message, HARMLESS_WARNING)
         || (adw_get_minor_version () == 7 && g_str_has_prefix (message, LONG_HEADING_WARNING));
}

static GLogWriterOutput
write_log_cb (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer user_data)
{
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal (fields[i].key, "MESSAGE") && is_harmless (fields[i].value))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default (level, fields, n_fields, user_data);
}

void
brv_test_window_init (void)
{
  AdwApplication *application = adw_application_new (APPLICATION_ID, G_APPLICATION_NON_UNIQUE);

  g_log_set_writer_func (write_log_cb, NULL, NULL);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  brv_fonts_init ();
}

BrvWindow *
brv_test_window_open (const char *path)
{
  BrvWindow *window = brv_window_open (GTK_APPLICATION (g_application_get_default ()), path, TRUE);

  BRV_WAIT_UNTIL (window->has_listed);
  return window;
}

void
brv_test_window_close (BrvWindow *window)
{
  BrvLibrary *library = window->library;

  g_object_add_weak_pointer (G_OBJECT (library), (gpointer *) &library);
  g_object_add_weak_pointer (G_OBJECT (window), (gpointer *) &window);
  gtk_window_close (GTK_WINDOW (window));
  BRV_WAIT_UNTIL (window == NULL && library == NULL);
}

static const char *
get_own_text (gpointer widget)
{
  if (GTK_IS_LABEL (widget))
    return gtk_label_get_text (widget);
  if (GTK_IS_INSCRIPTION (widget))
    return gtk_inscription_get_text (widget);
  if (BRV_IS_PARAGRAPH (widget))
    return brv_paragraph_get_text (widget);
  return GTK_IS_EDITABLE (widget) ? gtk_editable_get_text (widget) : NULL;
}

gboolean
brv_test_shows (gpointer root, const char *text)
{
  if (!gtk_widget_get_mapped (root))
    return FALSE;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (brv_test_shows (child, text))
      return TRUE;
  return get_own_text (root) != NULL && strstr (get_own_text (root), text) != NULL;
}

gpointer
brv_test_find (gpointer root, GType type, const char *text)
{
  gpointer found = NULL;

  if (!gtk_widget_get_mapped (root))
    return NULL;
  if (G_TYPE_CHECK_INSTANCE_TYPE (root, type) && gtk_widget_is_sensitive (root)
      && (text == NULL || brv_test_shows (root, text)))
    return root;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = brv_test_find (child, type, text);
  return found;
}

static gpointer
find_anywhere (GType type, const char *text)
{
  GListModel *windows = gtk_window_get_toplevels ();
  gpointer found = NULL;

  for (guint i = g_list_model_get_n_items (windows); i-- > 0 && found == NULL;)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      found = brv_test_find (window, type, text);
    }
  return found;
}

gpointer
brv_test_wait_for (GType type, const char *text)
{
  if (g_test_initialized ())
    g_test_message ("Waiting for a %s: %s", g_type_name (type), text != NULL ? text : "");
  BRV_WAIT_UNTIL (find_anywhere (type, text) != NULL);
  return find_anywhere (type, text);
}

/* From libadwaita 1.5 on, a question lies within its window, over buttons that may read the same.
 */
static GtkWidget *
find_in_question (GtkWidget *button, const char *label)
{
  GType question_type = g_type_from_name ("AdwAlertDialog");
  GtkWidget *question = NULL;

  if (question_type != G_TYPE_INVALID)
    question = brv_test_find (gtk_widget_get_root (button), question_type, label);
  return question != NULL ? brv_test_find (question, GTK_TYPE_BUTTON, label) : NULL;
}

void
brv_test_click (const char *label)
{
  GtkWidget *button = brv_test_wait_for (GTK_TYPE_BUTTON, label);
  GtkWidget *answer = find_in_question (button, label);

  g_signal_emit_by_name (answer != NULL ? answer : button, "clicked");
}

void
brv_test_go_to_line_end (BrvWindow *window, guint line)
{
  BrvEditor *editor = brv_record_pane_get_editor (window->pane);
  BrvPosition end = { line, G_MAXUINT };

  gtk_widget_grab_focus (GTK_WIDGET (editor));
  brv_document_select (brv_editor_get_document (editor), end, end);
  brv_editor_refresh (editor);
}

void
brv_test_type (BrvWindow *window, const char *text)
{
  g_signal_emit_by_name (brv_record_pane_get_editor (window->pane), "insert-at-cursor", text);
}
