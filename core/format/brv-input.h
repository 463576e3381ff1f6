/* A file being read: unzipped, out of UTF-16, and buffered so that a parser can look ahead. */

#pragma once

#include <gio/gio.h>

#include "base/brv-bytes.h"

/* Far above what libraries send, and a bound on the memory that one record can claim. */
#define BRV_MAX_RECORD_SIZE ((gsize) 16 * 1024 * 1024)

typedef struct _BrvInput BrvInput;

/* @path is a file, "-" for standard input, or a resource: URI. */
BrvInput *brv_input_open (const char *path, GCancellable *cancellable, GError **error);

/* Reads a copy of @bytes. */
BrvInput *brv_input_new_for_bytes (const char *name, BrvSpan bytes);
void brv_input_free (BrvInput *self);

/* For messages. */
const char *brv_input_get_name (const BrvInput *self);

/* Undoes gzip and UTF-16 and skips a byte-order mark, as a file of records needs. */
void brv_input_unwrap (BrvInput *self);
gboolean brv_input_was_utf16 (const BrvInput *self);

/* All that is buffered, which is at least @size bytes unless the file ends first. Any span that
 * the input lent before becomes invalid. */
BrvSpan brv_input_peek (BrvInput *self, gsize size);
void brv_input_skip (BrvInput *self, gsize size);

/* The offset of the first of these bytes at or after @from, or of the file's end. */
gsize brv_input_find (BrvInput *self, gsize from, const char *bytes);

/* Why the input ended early, or NULL. */
const GError *brv_input_get_error (const BrvInput *self);

/* From 0 to 1, or negative where the size is unknown. */
double brv_input_get_fraction (const BrvInput *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvInput, brv_input_free)
