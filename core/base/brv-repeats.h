/* Counts problems by their rule, so that the thousandth of a kind need not be listed. */

#pragma once

#include "base/brv-report.h"

typedef struct _BrvRepeats BrvRepeats;

BrvRepeats *brv_repeats_new (guint limit);
void brv_repeats_free (BrvRepeats *self);

/* Returns whether the problem is among the first of its kind. */
gboolean brv_repeats_admit (BrvRepeats *self, const BrvProblem *problem);

/* Calls @func with one problem for each rule, which says how many were held back, and forgets them.
 */
void brv_repeats_flush (BrvRepeats *self, BrvProblemFunc func, gpointer user_data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvRepeats, brv_repeats_free)
