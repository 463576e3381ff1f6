/* The line above the open record that says whether it is changed, or what was saved last, with a
 * button that takes either back. */

#pragma once

#include <adwaita.h>

#include "session/brv-drafts.h"

#define BRV_TYPE_SAVE_STATUS (brv_save_status_get_type ())
G_DECLARE_FINAL_TYPE (BrvSaveStatus, brv_save_status, BRV, SAVE_STATUS, AdwBin)

/* @draft is the one on screen, or NULL. */
void brv_save_status_update (BrvSaveStatus *self, BrvDrafts *drafts, BrvDraft *draft);
