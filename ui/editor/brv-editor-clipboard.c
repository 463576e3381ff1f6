#include "editor/brv-editor-clipboard.h"

#include "document/brv-document-clipboard.h"
#include "widgets/brv-widgets.h"

/* The stored bytes, in which a trema is still no umlaut. */
#define EXACT_TYPE "application/x-breve-letters"

/* Another program may be slow to hand over its clipboard. */
typedef struct
{
  BrvEditor *editor;
  guint n_documents; /* As it was when the user pasted. */
} Paste;

static void
paste_free (Paste *paste)
{
  g_object_unref (paste->editor);
  g_free (paste);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Paste, paste_free)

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

/* NULL if the record that it was meant for has been left, or cannot be changed. */
static BrvDocument *
get_destination (const Paste *paste)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (paste->editor))
      || brv_editor_buffer_count_documents (brv_editor_get_buffer (paste->editor))
             != paste->n_documents)
    return NULL;
  return brv_editor_get_editable_document (paste->editor);
}

static void
show_outcome (const Paste *paste, gboolean was_pasted)
{
  if (was_pasted)
    brv_editor_refresh (paste->editor);
  else
    brv_show_toast (paste->editor,
                    brv_toast_new ("%s", _ ("Not pasted. Plain text goes into a subfield.")));
}

static void
text_read_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Paste) paste = user_data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  BrvDocument *document = get_destination (paste);

  if (text != NULL && document != NULL)
    show_outcome (paste, brv_document_paste_text (document, text));
}

static void
exact_read_cb (GObject *memory, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Paste) paste = user_data;
  g_autoptr (GBytes) exact = NULL;
  BrvDocument *document = get_destination (paste);

  if (g_output_stream_splice_finish (G_OUTPUT_STREAM (memory), result, NULL) < 0
      || document == NULL)
    return;
  exact = g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
  show_outcome (paste, brv_document_paste_exact (document, exact));
}

static void
exact_opened_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Paste) paste = user_data;
  g_autoptr (GInputStream) stream =
      gdk_clipboard_read_finish (GDK_CLIPBOARD (clipboard), result, NULL, NULL);
  g_autoptr (GOutputStream) memory = g_memory_output_stream_new_resizable ();

  if (stream != NULL)
    g_output_stream_splice_async (
        memory, stream, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
        G_PRIORITY_DEFAULT, NULL, exact_read_cb, g_steal_pointer (&paste));
}

void
brv_editor_paste (BrvEditor *editor, GdkClipboard *clipboard)
{
  Paste *paste = g_new (Paste, 1);

  paste->editor = g_object_ref (editor);
  paste->n_documents = brv_editor_buffer_count_documents (brv_editor_get_buffer (editor));
  if (gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard), EXACT_TYPE))
    gdk_clipboard_read_async (clipboard, (const char *[]){ EXACT_TYPE, NULL }, G_PRIORITY_DEFAULT,
                              NULL, exact_opened_cb, paste);
  else
    gdk_clipboard_read_text_async (clipboard, NULL, text_read_cb, paste);
}
