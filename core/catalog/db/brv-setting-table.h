/* The settings that a catalogue keeps. Failures stick to the connection; see brv-db.h. */

#pragma once

#include "catalog/db/brv-db.h"

/* NULL where it is not set. The caller frees it. Outside a transaction, a failure is forgotten. */
char *brv_setting_table_dup (BrvDb *db, const char *name);

/* Within a transaction. A NULL @value unsets it. */
void brv_setting_table_put (BrvDb *db, const char *name, const char *value);
