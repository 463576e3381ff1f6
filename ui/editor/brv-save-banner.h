/* Says why a record could not be saved, and offers the ways out. */

#pragma once

#include <adwaita.h>

#include "session/brv-drafts.h"

#define BRV_TYPE_SAVE_BANNER (brv_save_banner_get_type ())
G_DECLARE_FINAL_TYPE (BrvSaveBanner, brv_save_banner, BRV, SAVE_BANNER, AdwBin)

/* @draft is the one that is open, or NULL. It emits "resolved" when it has changed that, and
 * "show-failed" when the user asks for another draft, whose save has failed. Borrows all three
 * until the next call. */
void brv_save_banner_update (BrvSaveBanner *self, BrvLibrary *library, BrvDrafts *drafts,
                             BrvDraft *draft);
