/* Small pieces that several windows are made of. */

#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>

#include "base/brv-report.h"
#include "base/brv-resources.h"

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

/* Appends an item whose label is plain text. */
void brv_menu_append (GMenu *menu, const char *text, const char *action, GVariant *target);

/* A time as the user's locale writes it. The caller frees it. */
char *brv_format_time (gint64 seconds);

/* The icon for a problem. */
GtkWidget *brv_severity_icon_new (BrvSeverity severity);
