/* A record of another library in a list, marked for as long as the catalogue holds it too. */

#pragma once

#include <gtk/gtk.h>

#include "session/brv-library.h"

#define BRV_TYPE_HIT_ROW (brv_hit_row_get_type ())
G_DECLARE_FINAL_TYPE (BrvHitRow, brv_hit_row, BRV, HIT_ROW, GtkListBoxRow)

/* Copies @record. */
BrvHitRow *brv_hit_row_new (const BrvRecord *record, BrvLibrary *library);

const BrvRecord *brv_hit_row_get_record (BrvHitRow *self);
