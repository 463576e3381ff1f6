/* Parts of a record on a clipboard: as stored bytes for Breve, and as text for other programs. */

#pragma once

#include <gtk/gtk.h>

#include "document/brv-document.h"

/* What a clipboard held: one of the two is NULL. */
typedef struct
{
  GBytes *exact;
  char *text;
} BrvClipping;

void brv_clipping_free (BrvClipping *self);

/* Returns FALSE, leaving the clipboard alone, if @document is NULL or has nothing selected. */
gboolean brv_editor_clipboard_copy (GdkClipboard *clipboard, BrvDocument *document);

void brv_editor_clipboard_read_async (GdkClipboard *clipboard, GAsyncReadyCallback callback,
                                      gpointer user_data);

/* NULL if there was nothing that could be read. The caller frees it. */
BrvClipping *brv_editor_clipboard_read_finish (GAsyncResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvClipping, brv_clipping_free)
