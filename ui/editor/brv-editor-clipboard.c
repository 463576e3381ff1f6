#include "editor/brv-editor-clipboard.h"

#include "document/brv-document-clipboard.h"

/* The stored bytes, in which a trema is still no umlaut. */
#define EXACT_TYPE "application/x-breve-letters"

gboolean
brv_editor_clipboard_copy (GdkClipboard *clipboard, BrvDocument *document)
{
  g_autoptr (GdkContentProvider) both = NULL;
  g_autoptr (GBytes) exact = NULL;
  g_autofree char *text = NULL;
  GdkContentProvider *providers[2];

  if (document == NULL || !brv_document_copy (document, &exact, &text))
    return FALSE;

  providers[0] = gdk_content_provider_new_for_bytes (EXACT_TYPE, exact);
  providers[1] = gdk_content_provider_new_typed (G_TYPE_STRING, text);
  both = gdk_content_provider_new_union (providers, G_N_ELEMENTS (providers));
  return gdk_clipboard_set_content (clipboard, both);
}

void
brv_clipping_free (BrvClipping *self)
{
  g_clear_pointer (&self->exact, g_bytes_unref);
  g_free (self->text);
  g_free (self);
}

/* Takes over @exact or @text, whichever is not NULL. */
static void
return_clipping (GTask *task, GBytes *exact, char *text)
{
  BrvClipping *clipping = g_new0 (BrvClipping, 1);

  clipping->exact = exact;
  clipping->text = text;
  g_task_return_pointer (task, clipping, (GDestroyNotify) brv_clipping_free);
}

static void
text_read_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (text == NULL)
    g_task_return_pointer (task, NULL, NULL);
  else
    return_clipping (task, NULL, text);
}

static void
exact_read_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GMemoryOutputStream *memory = G_MEMORY_OUTPUT_STREAM (source);

  if (g_output_stream_splice_finish (G_OUTPUT_STREAM (memory), result, NULL) < 0)
    g_task_return_pointer (task, NULL, NULL);
  else
    return_clipping (task, g_memory_output_stream_steal_as_bytes (memory), NULL);
}

static void
exact_opened_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GInputStream) stream =
      gdk_clipboard_read_finish (GDK_CLIPBOARD (clipboard), result, NULL, NULL);
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();

  if (stream == NULL)
    g_task_return_pointer (task, NULL, NULL);
  else
    g_output_stream_splice_async (
        memory, stream, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
        G_PRIORITY_DEFAULT, NULL, exact_read_cb, g_steal_pointer (&task));
}

void
brv_editor_clipboard_read_async (GdkClipboard *clipboard, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  GTask *task = g_task_new (clipboard, NULL, callback, user_data);

  if (gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard), EXACT_TYPE))
    gdk_clipboard_read_async (clipboard, (const char *[]){ EXACT_TYPE, NULL }, G_PRIORITY_DEFAULT,
                              NULL, exact_opened_cb, task);
  else
    gdk_clipboard_read_text_async (clipboard, NULL, text_read_cb, task);
}

BrvClipping *
brv_editor_clipboard_read_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}
