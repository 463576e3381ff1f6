/* Keeps a text buffer showing a document's lines, each as whole paragraphs. Only those that have
 * changed are written anew, and a long stretch of them is styled between frames. */

#pragma once

#include <gtk/gtk.h>

#include "document/brv-line.h"

typedef struct
{
  /* Appends a line's text, and returns what is to be kept with it. */
  gpointer (*render) (gpointer owner, const BrvLine *line, GString *text);
  GDestroyNotify free_rendering;

  /* @start is that of the line's text. */
  void (*style) (gpointer owner, gconstpointer rendering, const GtkTextIter *start);
} BrvTextSyncClass;

typedef struct _BrvTextSync BrvTextSync;

/* Borrows all three. */
BrvTextSync *brv_text_sync_new (const BrvTextSyncClass *klass, gpointer owner,
                                GtkTextBuffer *buffer);
void brv_text_sync_free (BrvTextSync *self);

/* Returns FALSE if it was showing that very array already. Keeps a reference to @lines. */
gboolean brv_text_sync_show (BrvTextSync *self, GPtrArray *lines);
gboolean brv_text_sync_is_showing (const BrvTextSync *self, const GPtrArray *lines);
void brv_text_sync_clear (BrvTextSync *self);

gconstpointer brv_text_sync_get_rendering (const BrvTextSync *self, guint line);

/* The number in the buffer of its first paragraph. */
int brv_text_sync_get_paragraph (const BrvTextSync *self, guint line);

/* Tags the bytes from @from up to @to of the paragraph that begins at @start. */
void brv_text_sync_apply_tag (GtkTextTag *tag, const GtkTextIter *start, guint from, guint to);
