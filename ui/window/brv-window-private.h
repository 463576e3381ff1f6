/* The window's parts and state, for the files that hold its actions. */

#pragma once

#include "editor/brv-record-pane.h"
#include "list/brv-list-pane.h"
#include "palette/brv-palette.h"
#include "window/brv-window.h"

struct _BrvWindow
{
  AdwApplicationWindow parent_instance;

  AdwWindowTitle *title;
  GtkStack *stack;
  AdwStatusPage *failure;
  GtkPaned *paned;
  BrvListPane *list;
  BrvRecordPane *pane;
  GtkWidget *palette_box;
  BrvPalette *palette;
  GMenu *template_menu;
  GMenu *recent_menu;

  char *path; /* NULL if its catalogue could not be opened. */
  BrvLibrary *library;
  GStrv waiting_imports;
  gboolean is_closing;
  gboolean has_listed;
  GStrv template_names; /* The user's own, as the menu has them. */
};

/* When an action can be used. */
typedef enum
{
  BRV_NEEDS_CATALOG = 1 << 0,
  BRV_NEEDS_WRITING = 1 << 1,
  BRV_NEEDS_RECORDS = 1 << 2, /* The catalogue is not empty. */
  BRV_NEEDS_OPEN_RECORD = 1 << 3,
  BRV_NEEDS_UNSAVED_EDITS = 1 << 4,
  BRV_NEEDS_LAST_SAVE = 1 << 5, /* One that can be taken back. */
} BrvNeeds;

/* Starts to open a catalogue in a window that has none. "library" is notified once it is open. */
void brv_window_load (BrvWindow *self, const char *path, gboolean may_create);

/* Emits "update-actions" with the BrvNeeds that are met now. */
void brv_window_update_actions (BrvWindow *self);
