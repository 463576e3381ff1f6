/* Someone at one window: their eyes and hands, and a way to make the window's jobs slow. */

#pragma once

#include "brv-model.h"
#include "brv-test-window.h"

typedef struct _BrvGate BrvGate;

typedef struct
{
  guint number; /* As an author in the model. */
  BrvModel *model;
  BrvWindow *window;   /* NULL once it has closed. */
  BrvLibrary *library; /* NULL once that is freed too. */

  /* The text box that they went to, and take themselves to be typing in; NULL for the record. Keys
   * go to the real focus, wherever that is. */
  GtkEditable *box;

  GArray *deleted;       /* The numbers of the records that they last put in the bin. */
  GHashTable *documents; /* The BrvModelRecord of each BrvDocument that they have started. */
  BrvGate *gate;         /* It holds up the window's jobs; or NULL. */
} BrvUser;

/* Waits for @window to list its records. */
BrvUser *brv_user_new (BrvModel *model, guint number, BrvWindow *window);

/* For when the window has closed. It asserts that nothing holds on to its library. */
void brv_user_free (BrvUser *self);

/* Looking */

BrvEditor *brv_user_get_editor (BrvUser *self);
GtkEditable *brv_user_get_search_box (BrvUser *self);
GtkSelectionModel *brv_user_get_rows (BrvUser *self);
GArray *brv_user_get_listed (BrvUser *self);

gboolean brv_user_is_read_only (BrvUser *self);

/* Both are NULL while no record is open. */
BrvModelRecord *brv_user_get_record (BrvUser *self);
char *brv_user_dup_text (BrvUser *self);

/* Tells the model of the new record that has just been opened. */
void brv_user_add_record (BrvUser *self);

/* The line of the record that has the cursor, if that is in a title or a note, with no selection.
 */
BrvLine *brv_user_get_prose_line (BrvUser *self);

/* Acting */

/* Does nothing while the action is disabled, like its menu item. */
void brv_user_activate (BrvUser *self, const char *action, GVariant *parameter);
gboolean brv_user_can_activate (BrvUser *self, const char *window_action);

/* These go to the widget that has the window's focus. */
void brv_user_type (BrvUser *self, const char *text);
void brv_user_press_enter (BrvUser *self);
void brv_user_paste (BrvUser *self, const char *text);

/* Clicks at the end of a title or a note. Returns FALSE if the record has neither. */
gboolean brv_user_click_in_prose (BrvUser *self, GRand *rand);

void brv_user_click_row (BrvUser *self, guint position, gboolean adds);
void brv_user_click_cell (BrvUser *self, BrvChar cell);

/* Clicks a button of the question or toast that has @heading. Returns whether there is one. */
gboolean brv_user_answer (BrvUser *self, const char *heading, const char *label);

/* Waiting */

/* No job that the window starts from now on will run. Any that were held up before do. */
void brv_user_hold_jobs (BrvUser *self);

/* Lets them all run, and waits for them. */
void brv_user_release_jobs (BrvUser *self);

/* Waits for all that is not held up. */
void brv_user_wait (BrvUser *self);

/* The same, once the window has looked for others' changes, as it does every second. */
void brv_user_wait_for_news (BrvUser *self);
