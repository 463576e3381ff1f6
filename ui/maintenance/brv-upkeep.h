/* Work on a whole catalogue that needs no dialog of its own. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

void brv_upkeep_validate (GtkWidget *parent, BrvLibrary *library, GArray *ids);
void brv_upkeep_check (GtkWidget *parent, BrvLibrary *library);
void brv_upkeep_back_up (GtkWidget *parent, BrvLibrary *library, const char *path);

/* Does nothing unless another version of Breve or of ICU made the index. */
void brv_upkeep_update_index (GtkWidget *parent, BrvLibrary *library);

/* Takes back the latest import or batch change, if that is still the one with this number. */
void brv_upkeep_undo (GtkWidget *parent, BrvLibrary *library, gint64 batch_id);

/* Moves records into the bin, or out of it. */
void brv_upkeep_set_deleted (GtkWidget *parent, BrvLibrary *library, GArray *ids,
                             gboolean is_deleted);
