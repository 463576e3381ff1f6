/* Gathers a job's problems for a report, a bounded number of each kind. */

#pragma once

#include "base/brv-report.h"

typedef struct _BrvProblemList BrvProblemList;

BrvProblemList *brv_problem_list_new (void);
void brv_problem_list_free (BrvProblemList *self);

/* Copies @problem. */
void brv_problem_list_add (BrvProblemList *self, const BrvProblem *problem);

/* An array of BrvProblem, which the list still owns. */
GPtrArray *brv_problem_list_finish (BrvProblemList *self);
