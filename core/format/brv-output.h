/* A file being written. It takes its name only when it is whole, so a failure leaves no half of
 * it behind, and the file that it would have replaced is untouched. */

#pragma once

#include "base/brv-bytes.h"

typedef struct _BrvOutput BrvOutput;

/* NULL or "-" is standard output. */
BrvOutput *brv_output_open (const char *path, GError **error);

/* Collects everything in @target, or discards it for NULL. */
BrvOutput *brv_output_new_for_string (GString *target);

/* Without a commit first, this abandons the file. */
void brv_output_free (BrvOutput *self);

/* From now on, what is written is UTF-8, to be saved as UTF-16 with a byte-order mark. */
void brv_output_use_utf16 (BrvOutput *self);

gboolean brv_output_write (BrvOutput *self, BrvSpan bytes, GError **error);
gboolean brv_output_commit (BrvOutput *self, GError **error);

/* Fails if writing @path would destroy @source, by whatever name. */
gboolean brv_output_check_distinct (const char *path, const char *source, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvOutput, brv_output_free)
