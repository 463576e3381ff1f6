/* What the window's benchmarks share. A stall is a stretch in which the main thread is busy. */

#pragma once

#include "brv-test-window.h"

#define BRV_N_LARGE_FIELDS 2000

/* Returns once the window has been drawn. */
BrvWindow *brv_stopwatch_open (const char *path);

void brv_stopwatch_wait_for_paint (void);

/* Lets the whole list arrive and idle work end, as they would while the user looks. */
void brv_stopwatch_rest (void);

/* The longest stall since it was last asked for, in milliseconds. */
int brv_stopwatch_take_stall (void);

/* Starts a record of BRV_N_LARGE_FIELDS, which is not saved until it is edited. */
void brv_stopwatch_start_large_record (void);

/* Takes back the edits of the open record, and closes the window. */
void brv_stopwatch_close (void);
