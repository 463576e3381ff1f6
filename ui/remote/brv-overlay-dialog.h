/* Two records side by side, each field with a box to tick.
 *
 * "applied" is emitted with the BrvRecord that the user has made of them, which is only lent. */

#pragma once

#include <adwaita.h>

#include "record/brv-record.h"

#define BRV_TYPE_OVERLAY_DIALOG (brv_overlay_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvOverlayDialog, brv_overlay_dialog, BRV, OVERLAY_DIALOG, AdwWindow)

/* Fails as brv_overlay_plan() does. Copies both records. */
BrvOverlayDialog *brv_overlay_dialog_new (const BrvRecord *ours, const BrvRecord *theirs,
                                          GError **error);
