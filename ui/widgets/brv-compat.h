/* The calls that differ between GTK 4.8 with libadwaita 1.2, and the current GNOME runtime. */

#pragma once

#include <adwaita.h>

/* Called with a local path, unless the user cancels or @parent has gone. */
typedef void (*BrvPathFunc) (gpointer owner, const char *path);

/* @owner is a widget; its window is the dialog's parent. @pattern, if not NULL, is like "*.breve".
 */
void brv_choose_file_to_open (gpointer owner, const char *title, const char *pattern,
                              BrvPathFunc func);
void brv_choose_file_to_save (gpointer owner, const char *title, const char *name,
                              BrvPathFunc func);

/* @response counts from 0 in the order of the labels; the first is also Escape's. */
typedef void (*BrvResponseFunc) (gpointer owner, guint response, GtkWidget *extra_child);

typedef struct
{
  const char *heading;
  const char *body;
  const char *labels[5]; /* Ends with NULL; the last is the default, unless it destroys. */
  gboolean last_destroys;
  GtkWidget *extra_child;
} BrvQuestion;

/* Reads @question before it returns, and takes over its extra child. @func may be NULL, and is
 * not called if @owner has gone. */
void brv_ask (gpointer owner, const BrvQuestion *question, BrvResponseFunc func);
void brv_show_error (gpointer owner, const char *heading, const GError *error);
void brv_show_about (GtkWindow *parent);

/* Opens a file in the user's own program for it. */
void brv_launch_file (GtkWindow *parent, const char *path);

void brv_load_css (GtkCssProvider *provider, const char *css);
GdkRGBA brv_get_named_color (GtkWidget *widget, const char *name);
GdkRGBA brv_get_text_color (GtkWidget *widget);
