/* The whole record as it is stored, with the bytes of the editor's selection marked. */

#pragma once

#include "editor/brv-editor-buffer.h"

#define BRV_TYPE_BYTES_VIEW (brv_bytes_view_get_type ())
G_DECLARE_FINAL_TYPE (BrvBytesView, brv_bytes_view, BRV, BYTES_VIEW, GtkTextView)

/* Keeps a reference to @source. */
void brv_bytes_view_follow (BrvBytesView *self, BrvEditorBuffer *source);
