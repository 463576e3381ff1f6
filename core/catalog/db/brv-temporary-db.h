/* A database being made under a temporary name, so that no half of one is ever seen. */

#pragma once

#include "catalog/db/brv-db.h"

typedef struct
{
  BrvDb *db; /* Owned, and empty at first. If the file could not be made, this has failed. */

  /*< private >*/
  char *path;
  char *temporary_path;
} BrvTemporaryDb;

/* @path is the name that it is to have, and @mode its permissions. @parameters are those of
 * brv_db_open(). Never returns NULL. */
BrvTemporaryDb *brv_temporary_db_new (const char *path, int mode, const char *parameters);

/* Without being published first, the file goes. */
void brv_temporary_db_free (BrvTemporaryDb *self);

/* Closes it, and gives it its name. Unless @replaces, a file that has that name by now is left. */
gboolean brv_temporary_db_publish (BrvTemporaryDb *self, gboolean replaces, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvTemporaryDb, brv_temporary_db_free)
