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
} BrvMirrorClass;

typedef struct _BrvMirror BrvMirror;

/* Borrows all three. */
BrvMirror *brv_mirror_new (const BrvMirrorClass *klass, gpointer owner, GtkTextBuffer *buffer);
void brv_mirror_free (BrvMirror *self);

/* Returns FALSE if it was showing that very array already. */
gboolean brv_mirror_show (BrvMirror *self, GPtrArray *lines);
gboolean brv_mirror_is_showing (const BrvMirror *self, const GPtrArray *lines);
void brv_mirror_clear (BrvMirror *self);

gconstpointer brv_mirror_get_rendering (const BrvMirror *self, guint line);

/* The number in the buffer of its first paragraph. */
int brv_mirror_get_paragraph (const BrvMirror *self, guint line);

/* Tags the bytes from @from up to @to of the paragraph that begins at @start. */
void brv_mirror_apply_tag (GtkTextTag *tag, const GtkTextIter *start, guint from, guint to);
