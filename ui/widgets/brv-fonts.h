/* The font of record text. Widgets with the CSS class "record-text" follow the user's choice. */

#pragma once

#include <gtk/gtk.h>

/* Call once there is a display. */
void brv_fonts_init (void);

/* Pango falls back a character at a time, and may put one font's mark on another's letter. This
 * gives the family to draw a letter whole from, if the chosen one lacks any of it; else NULL.
 * The name is never freed. */
const char *brv_fonts_find_substitute (const char *letter, gsize size);

/* The attributes that do that for a whole text; NULL if it needs none. The caller owns the list. */
PangoAttrList *brv_fonts_make_attributes (const char *text);

/* Sets a label's text, with those attributes. */
void brv_fonts_set_label (GtkLabel *label, const char *text);

/* The characters of the code tables that a family lacks, between spaces. */
char *brv_fonts_dup_missing (const char *family, guint *out_count);
