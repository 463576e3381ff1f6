#pragma once

#include "editor/brv-record-pane.h"
#include "list/brv-list-pane.h"
#include "palette/brv-palette.h"
#include "transfer/brv-scope.h"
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

typedef struct
{
  const char *name; /* NULL ends a table. */
  void (*run) (BrvWindow *self, GVariant *parameter);
  BrvNeeds needs;
  const char *accelerators; /* Between spaces; or NULL. */
  const char *parameter_type;
} BrvWindowAction;

extern const BrvWindowAction brv_window_catalog_actions[], brv_window_record_actions[],
    brv_window_saving_actions[], brv_window_view_actions[];

/* Opens a second window on the same catalogue. */
void brv_window_open_another (BrvWindow *self);

void brv_window_add_actions (BrvWindow *self);
void brv_window_remove_setting_actions (BrvWindow *self);
void brv_window_update_actions (BrvWindow *self);

void brv_window_add_read_only_action (BrvWindow *self);
void brv_window_update_read_only_action (BrvWindow *self);

/* Saves what is left to save, and returns whether the window may close now. If it must wait, it
 * is_closing; call this again when a save has ended. */
gboolean brv_window_finish_saving (BrvWindow *self);

/* Each offers to undo it. The first takes an array of gint64; the second closes the open record,
 * which has no id. */
void brv_window_move_to_bin (BrvWindow *self, GArray *ids);
void brv_window_discard_record (BrvWindow *self);

void brv_window_update_recent_menu (BrvWindow *self);
void brv_window_update_template_menu (BrvWindow *self);

/* The selected records, or else the open one, or else NULL. Saves the open record first, since the
 * work that follows should see it. */
GArray *brv_window_dup_selected (BrvWindow *self);

typedef void (*BrvScopeFunc) (BrvWindow *self, const BrvScope *scope);

/* Calls @func with that selection and with all that the search entry's query finds, once that is
 * known. If the search fails, the user is told why instead. */
void brv_window_find_scope (BrvWindow *self, BrvScopeFunc func);

/* Appends an item whose label is plain text. */
void brv_menu_append (GMenu *menu, const char *text, const char *action, GVariant *target);
