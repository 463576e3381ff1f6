/* A list beside a comparison of two records: the body of the dialogs for history, the bin,
 * duplicates and a batch change's preview. It emits "picked" with the row that is selected. */

#pragma once

#include "widgets/brv-diff-view.h"

#define BRV_TYPE_COMPARISON_PANE (brv_comparison_pane_get_type ())
G_DECLARE_FINAL_TYPE (BrvComparisonPane, brv_comparison_pane, BRV, COMPARISON_PANE, AdwBin)

/* Sets @out_title and @out_subtitle, as the row comes into view. */
typedef void (*BrvComparisonPaneFunc) (gpointer owner, guint row, char **out_title,
                                       char **out_subtitle);

/* The owner that @func gets is the pane's window. With no rows, @empty_title is shown. */
void brv_comparison_pane_set_rows (BrvComparisonPane *self, guint n_rows,
                                   BrvComparisonPaneFunc func, const char *empty_title);

/* GTK_INVALID_LIST_POSITION if there are no rows. */
guint brv_comparison_pane_get_row (BrvComparisonPane *self);
BrvDiffView *brv_comparison_pane_get_diff_view (BrvComparisonPane *self);
