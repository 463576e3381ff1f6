/* A key file of data/ that is compiled into the core. A mistake in one is a mistake in Breve, and
 * ends the program with a message that names the file and the key. */

#pragma once

#include <glib.h>

typedef struct _BrvDataFile BrvDataFile;

/* The names in a folder of data/, in no order. The caller frees them. */
GStrv brv_data_file_list_folders (const char *parent);

/* @name is its path under data/. NULL where there is no such file. */
BrvDataFile *brv_data_file_open (const char *name);

/* Frees it. A key that nobody has taken is a misspelt one. */
void brv_data_file_close (BrvDataFile *self);

/* The caller frees these two lists, which are in the order of the file. */
GStrv brv_data_file_dup_groups (BrvDataFile *self);
GStrv brv_data_file_dup_keys (BrvDataFile *self, const char *group);

/* Returns the value without any double quotes around it, or else @otherwise. The text lasts as long
 * as the program. A key can be taken once. */
const char *brv_data_file_take_text (BrvDataFile *self, const char *group, const char *key,
                                     const char *otherwise);

/* The same for a key that must be there. */
const char *brv_data_file_take_required (BrvDataFile *self, const char *group, const char *key);

/* A key that must be there, with a number up to @max. */
guint brv_data_file_take_number (BrvDataFile *self, const char *group, const char *key, guint max);

/* The value's index among @names, which end with NULL; 0 where the key is missing. */
guint brv_data_file_take_choice (BrvDataFile *self, const char *group, const char *key,
                                 const char *const *names);

/* FALSE where the key is missing. */
gboolean brv_data_file_take_boolean (BrvDataFile *self, const char *group, const char *key);

G_NORETURN void brv_data_file_reject (BrvDataFile *self, const char *group, const char *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvDataFile, brv_data_file_close)
