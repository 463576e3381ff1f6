#include "editor/brv-editor-clipboard.h"

/* The stored bytes, in which a trema is still no umlaut. */
#define EXACT_TYPE "application/x-breve-letters"

gboolean
brv_editor_copy (BrvEditor *editor, GdkClipboard *clipboard)
{
  BrvDocument *document = brv_editor_get_document (editor);
  g_autoptr (GdkContentProvider) both = NULL;
  g_autoptr (GBytes) exact = NULL;
  g_autofree char *text = NULL;

  if (document == NULL || !brv_document_copy (document, &exact, &text))
    return FALSE;
  both = gdk_content_provider_new_union (
      (GdkContentProvider *[]){ gdk_content_provider_new_for_bytes (EXACT_TYPE, exact),
                                gdk_content_provider_new_typed (G_TYPE_STRING, text) },
      2);
  return gdk_clipboard_set_content (clipboard, both);
}

static void
text_read_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (BrvEditor) editor = user_data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (text == NULL || !gtk_widget_get_mapped (GTK_WIDGET (editor))
      || brv_editor_get_editable_document (editor) == NULL)
    return;
  brv_document_paste_text (brv_editor_get_document (editor), text);
  brv_editor_refresh (editor);
}

static void
exact_read_cb (GObject *memory, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (BrvEditor) editor = user_data;
  g_autoptr (GBytes) exact = NULL;

  if (g_output_stream_splice_finish (G_OUTPUT_STREAM (memory), result, NULL) < 0
      || !gtk_widget_get_mapped (GTK_WIDGET (editor))
      || brv_editor_get_editable_document (editor) == NULL)
    return;
  exact = g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
  brv_document_paste_exact (brv_editor_get_document (editor), exact);
  brv_editor_refresh (editor);
}

static void
exact_opened_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (BrvEditor) editor = user_data;
  g_autoptr (GInputStream) stream =
      gdk_clipboard_read_finish (GDK_CLIPBOARD (clipboard), result, NULL, NULL);
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();

  if (stream != NULL)
    g_output_stream_splice_async (
        memory, stream, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
        G_PRIORITY_DEFAULT, NULL, exact_read_cb, g_steal_pointer (&editor));
}

void
brv_editor_paste (BrvEditor *editor, GdkClipboard *clipboard)
{
  if (gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard), EXACT_TYPE))
    gdk_clipboard_read_async (clipboard, (const char *[]){ EXACT_TYPE, NULL }, G_PRIORITY_DEFAULT,
                              NULL, exact_opened_cb, g_object_ref (editor));
  else
    gdk_clipboard_read_text_async (clipboard, NULL, text_read_cb, g_object_ref (editor));
}
