/* The things that a user may do next. Each step does one in the real window, checks what must come
 * of it at once, and tells the model what was meant. A new feature of the window adds a row. */

#pragma once

#include "brv-user.h"

typedef struct
{
  const char *path;
  BrvModel *model;
  BrvUser *users[BRV_MODEL_N_WINDOWS]; /* NULL for a window that is not open. */
  BrvUser *user;                       /* The one who acts. */
  GRand *rand;
  GPtrArray *batches; /* What brv-steps-catalog.c needs to undo them, the latest last. */
} BrvScene;

/* When a step can be taken. */
typedef enum
{
  BRV_STEP_NEEDS_RECORD = 1 << 0,  /* One is open. */
  BRV_STEP_NEEDS_WRITING = 1 << 1, /* The window is not read-only. */
  BRV_STEP_NEEDS_STAYING = 1 << 2, /* It will not close once its jobs have run. */
  BRV_STEP_NEEDS_ROWS = 1 << 3,    /* Its list is not empty. */
  BRV_STEP_NEEDS_BOX = 1 << 4,     /* The user is in a text box other than the record. */
  BRV_STEP_NEEDS_HELD = 1 << 5,    /* Jobs are held up. */
  BRV_STEP_NEEDS_FAILURE = 1 << 6, /* The banner tells of a save that has failed. */
  BRV_STEP_NEEDS_READ_ONLY = 1 << 7,

  BRV_STEP_NEEDS_EDITING = BRV_STEP_NEEDS_RECORD | BRV_STEP_NEEDS_WRITING,
  BRV_STEP_NEEDS_JOBS = BRV_STEP_NEEDS_WRITING | BRV_STEP_NEEDS_STAYING, /* To wait for them. */
} BrvStepNeeds;

typedef struct
{
  const char *name; /* NULL ends a table. */
  void (*take) (BrvScene *scene);
  guint weight; /* How often it is chosen, against the others. */
  BrvStepNeeds needs;
} BrvStep;

extern const BrvStep brv_record_steps[], brv_saving_steps[], brv_catalog_steps[],
    brv_window_steps[];

static inline guint
brv_scene_pick (BrvScene *scene, guint n_choices)
{
  return g_rand_int_range (scene->rand, 0, (gint32) n_choices);
}

/* brv-steps-record.c */

/* Clicks in the open record unless the cursor is in a fit place, and types a new word. */
void brv_step_type_word (BrvScene *scene);

/* For an action that takes the open record back or forward to a version that it has had. */
void brv_step_travel (BrvScene *scene, const char *action);

/* brv-steps-saving.c */

gboolean brv_step_has_failure (BrvUser *user);

/* Saves the open record, and deals with every save that has failed. */
void brv_step_save_all (BrvScene *scene);

/* brv-steps-catalog.c */

GPtrArray *brv_step_batches_new (void);

/* brv-steps-window.c */

/* Lets go of the windows that have closed, and keeps open any that asks. There is then a user. */
void brv_scene_tidy (BrvScene *scene);

/* Lets every job run, saves in every window, answers every conflict, and checks the outcome. */
void brv_step_come_to_rest (BrvScene *scene);
