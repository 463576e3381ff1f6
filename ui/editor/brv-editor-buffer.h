/* Shows a document as text. What is typed into it or deleted from it goes to the document
 * instead, and comes back as that now stands.
 *
 * "edited" is emitted when the document's lines have changed, "moved" after that and whenever its
 * selection has, and "refused" when what was typed has no place at the cursor. */

#pragma once

#include <gtk/gtk.h>

#include "document/brv-document.h"

#define BRV_TYPE_EDITOR_BUFFER (brv_editor_buffer_get_type ())
G_DECLARE_FINAL_TYPE (BrvEditorBuffer, brv_editor_buffer, BRV, EDITOR_BUFFER, GtkTextBuffer)

/* Borrows @document, which may be NULL. */
void brv_editor_buffer_set_document (BrvEditorBuffer *self, BrvDocument *document);
BrvDocument *brv_editor_buffer_get_document (BrvEditorBuffer *self);

/* Goes up whenever it is given another document. */
guint brv_editor_buffer_count_documents (BrvEditorBuffer *self);

/* Lets go of the document without a word to anyone, for when all is being taken down. */
void brv_editor_buffer_forget_document (BrvEditorBuffer *self);

/* Call this after changing the document. It also puts the marks exactly on its selection. */
void brv_editor_buffer_sync (BrvEditorBuffer *self);

/* Takes the colours from a widget's style. */
void brv_editor_buffer_update_colors (BrvEditorBuffer *self, GtkWidget *widget);

void brv_editor_buffer_get_iter (BrvEditorBuffer *self, BrvPosition position,
                                 GtkTextIter *out_iter);
BrvPosition brv_editor_buffer_get_position (BrvEditorBuffer *self, const GtkTextIter *iter);

void brv_editor_buffer_clear_underlines (BrvEditorBuffer *self);
void brv_editor_buffer_underline (BrvEditorBuffer *self, BrvSelection range, gboolean is_error);
