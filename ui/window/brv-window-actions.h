/* Turns tables of actions into GActions, and keeps them enabled when they can be used. */

#pragma once

#include "window/brv-window-private.h"

typedef struct
{
  const char *name; /* NULL ends a table. */
  void (*run) (BrvWindow *self, GVariant *parameter);
  BrvNeeds needs;
  const char *accelerators; /* Between spaces; or NULL. */
  const char *parameter_type;
} BrvWindowAction;

/* Borrows @table for as long as the window lives. */
void brv_window_actions_add (BrvWindow *self, const BrvWindowAction *table);

void brv_window_actions_set_accelerators (GtkApplication *application,
                                          const BrvWindowAction *table);
