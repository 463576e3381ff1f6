/* A catalogue's file being made under a temporary name, so that no half of one is ever seen. */

#pragma once

#include "catalog/brv-db.h"

typedef struct
{
  BrvDb *db; /* Empty at first. If the file could not be made, this has failed. */

  /*< private >*/
  char *path;
  char *temporary_path;
} BrvDraft;

/* Where any symbolic links lead; for a file that is missing, the path itself. */
char *brv_dup_real_path (const char *path);

/* Whether a database has a write-ahead log: it is in use, or was when its program died. */
gboolean brv_has_log (const char *path);

BrvDraft *brv_draft_new (const char *path, int mode);

/* Without being published first, the file goes. */
void brv_draft_free (BrvDraft *self);

/* Closes it, and gives it its name. Unless @replaces, a file that has that name by now is left. */
gboolean brv_draft_publish (BrvDraft *self, gboolean replaces, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvDraft, brv_draft_free)
