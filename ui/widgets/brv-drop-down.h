/* Choices among strings. */

#pragma once

#include <gtk/gtk.h>

/* A drop-down of strings whose button cuts a long one short. */
GtkWidget *brv_drop_down_new (gboolean has_search);

/* Fills a GtkDropDown or an AdwComboRow with copies of @titles. */
void brv_set_choices (gpointer chooser, const GPtrArray *titles, guint selected);
