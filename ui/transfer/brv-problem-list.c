#include "transfer/brv-problem-list.h"

#include "base/brv-repeats.h"

#define N_LISTED_REPEATS 500

struct _BrvProblemList
{
  BrvRepeats *repeats;
  GPtrArray *problems;
};

BrvProblemList *
brv_problem_list_new (void)
{
  BrvProblemList *self = g_new (BrvProblemList, 1);

  *self = (BrvProblemList){
    .repeats = brv_repeats_new (N_LISTED_REPEATS),
    .problems = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_problem_free),
  };
  return self;
}

void
brv_problem_list_free (BrvProblemList *self)
{
  brv_repeats_free (self->repeats);
  g_ptr_array_unref (self->problems);
  g_free (self);
}

static void
keep_cb (const BrvProblem *problem, gpointer problems)
{
  g_ptr_array_add (problems, brv_problem_copy (problem));
}

void
brv_problem_list_add (BrvProblemList *self, const BrvProblem *problem)
{
  if (brv_repeats_admit (self->repeats, problem))
    keep_cb (problem, self->problems);
}

GPtrArray *
brv_problem_list_finish (BrvProblemList *self)
{
  brv_repeats_flush (self->repeats, keep_cb, self->problems);
  return self->problems;
}
