/* Two records side by side, with what differs marked. */

#pragma once

#include <adwaita.h>

#include "record/brv-record.h"
#include "widgets/brv-paragraph.h"

#define BRV_TYPE_DIFF_VIEW (brv_diff_view_get_type ())
G_DECLARE_FINAL_TYPE (BrvDiffView, brv_diff_view, BRV, DIFF_VIEW, AdwBin)

/* With a NULL @left it shows one record alone; with both NULL, nothing. Copies the records. */
void brv_diff_view_show (BrvDiffView *self, const char *left_title, const BrvRecord *left,
                         const char *right_title, const BrvRecord *right, gboolean only_changes);

/* Shows a field, or the leader for -1, as the editor does. @ranges, an array of
 * BrvDiffRange or NULL, are marked. */
BrvParagraph *brv_field_paragraph_new (const BrvRecord *record, int field, const GArray *ranges);
