/* Small pieces that several windows are made of. */

#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>

#include "base/brv-report.h"
#include "base/brv-resources.h"
#include "catalog/batch/brv-batch.h"

/* Makes a window a modal dialog of the one that @parent is in, closed by Escape, and shows it. */
void brv_dialog_present (gpointer dialog, gpointer parent);

/* The main window that a widget, or its dialog, belongs to. */
GtkWindow *brv_get_main_window (gpointer widget);

/* Shows a toast there, and takes it over. */
void brv_show_toast (gpointer widget, AdwToast *toast);

/* A toast of plain text, since its title is markup. */
AdwToast *brv_toast_new (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Says that something was saved in that file. */
AdwToast *brv_saved_toast_new (const char *path);

/* Says what an import or a batch change did, and offers to undo it. */
AdwToast *brv_batch_toast_new (const BrvBatch *batch);

/* Activates an action of that main window. */
void brv_activate_window_action (gpointer widget, const char *name, GVariant *parameter);

/* A row of plain text; @subtitle may be NULL. */
AdwActionRow *brv_row_new (const char *title, const char *subtitle);
void brv_row_set_subtitle (gpointer row, const char *subtitle);

/* A label that starts at its left and wraps. @classes are CSS classes between spaces. */
GtkLabel *brv_label_new (const char *text, const char *classes);

/* A flat button with an icon; @name is its tooltip and its accessible name. */
GtkWidget *brv_icon_button_new (const char *icon_name, const char *name);

void brv_set_accessible_name (gpointer widget, const char *name);
void brv_set_css_class (gpointer widget, const char *name, gboolean is_set);

/* Empties a GtkBox, a GtkGrid or a GtkListBox. */
void brv_remove_children (gpointer container);

/* Calls @fill_some now, and then once a frame until it returns FALSE or this is called again. */
void brv_fill_by_frames (gpointer widget, gboolean (*fill_some) (gpointer widget));

/* Text cut to so many lines, with all of it then as a tooltip. Unlike a label it is measured
 * without being laid out, and a list view measures 200 rows at once. */
GtkWidget *brv_list_text_new (const char *text, guint n_lines);

/* A drop-down of strings whose button cuts a long one short. */
GtkWidget *brv_drop_down_new (gboolean has_search);

/* Fills a GtkDropDown or an AdwComboRow. */
void brv_set_choices (gpointer chooser, const GPtrArray *titles, guint selected);

/* A time as the user's locale writes it. */
char *brv_format_time (gint64 seconds);

/* The icon for a problem. */
GtkWidget *brv_severity_icon_new (BrvSeverity severity);
