/* One code table, drawn as the standard prints it. A cell activates "palette.insert", and
 * "pointed" is emitted with the one that the pointer or the focus comes to. */

#pragma once

#include <adwaita.h>

#include "charset/brv-charset.h"

#define BRV_TYPE_CHART (brv_chart_get_type ())
G_DECLARE_FINAL_TYPE (BrvChart, brv_chart, BRV, CHART, AdwBin)

BrvChart *brv_chart_new (BrvSet set);

/* Gives a CSS class to those of the cells that are in this table, and takes it from the others.
 * Returns how many have it. */
guint brv_chart_light (BrvChart *self, const char *css_class, const BrvChar *cells, guint n_cells);

/* Focuses that cell, or the first if it is not in this table. */
void brv_chart_focus_cell (BrvChart *self, BrvChar cell);

/* A button that shows a cell and inserts it. */
GtkWidget *brv_cell_button_new (BrvChar cell);

/* "4/2 Acute accent" */
char *brv_cell_dup_title (BrvChar cell);
