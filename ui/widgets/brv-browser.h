/* A list beside a comparison of two records: the body of the dialogs for history, the bin,
 * duplicates and a batch change's preview. It emits "picked" with the row that is selected. */

#pragma once

#include "widgets/brv-diff-view.h"

#define BRV_TYPE_BROWSER (brv_browser_get_type ())
G_DECLARE_FINAL_TYPE (BrvBrowser, brv_browser, BRV, BROWSER, AdwBin)

/* Sets @out_title and @out_subtitle, as the row comes into view. */
typedef void (*BrvBrowserFunc) (gpointer owner, guint row, char **out_title, char **out_subtitle);

/* The owner that @func gets is the browser's window. With no rows, @empty_title is shown. */
void brv_browser_set_rows (BrvBrowser *self, guint n_rows, BrvBrowserFunc func,
                           const char *empty_title);

/* GTK_INVALID_LIST_POSITION if there are no rows. */
guint brv_browser_get_row (BrvBrowser *self);
BrvDiffView *brv_browser_get_diff_view (BrvBrowser *self);
