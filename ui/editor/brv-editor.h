/* The text view of a record, with each field's name beside it. Its buffer is a BrvEditorBuffer. */

#pragma once

#include "editor/brv-editor-buffer.h"
#include "flavour/brv-schema.h"

#define BRV_TYPE_EDITOR (brv_editor_get_type ())
G_DECLARE_FINAL_TYPE (BrvEditor, brv_editor, BRV, EDITOR, GtkTextView)

BrvEditorBuffer *brv_editor_get_buffer (BrvEditor *self);

/* NULL while no record is open. */
BrvDocument *brv_editor_get_document (BrvEditor *self);

/* The same, but also NULL while the record cannot be changed. */
BrvDocument *brv_editor_get_editable_document (BrvEditor *self);

/* Call this after changing the document: it shows the change, and scrolls to the cursor. */
void brv_editor_refresh (BrvEditor *self);

/* Keeps a reference to @schema, which may be NULL. */
void brv_editor_set_schema (BrvEditor *self, BrvSchema *schema);
BrvSchema *brv_editor_get_schema (BrvEditor *self);

/* The definition of a line's field, or NULL. */
const BrvFieldDef *brv_editor_find_field (BrvEditor *self, guint line);
