#include "base/brv-repeats.h"

#include <glib/gi18n.h>

typedef struct
{
  const char *rule;
  BrvSeverity severity;
  gulong count;
} Tally;

struct _BrvRepeats
{
  guint limit;
  GArray *tallies;
};

BrvRepeats *
brv_repeats_new (guint limit)
{
  BrvRepeats *self = g_new (BrvRepeats, 1);

  *self = (BrvRepeats){ .limit = limit, .tallies = g_array_new (FALSE, FALSE, sizeof (Tally)) };
  return self;
}

void
brv_repeats_free (BrvRepeats *self)
{
  g_array_unref (self->tallies);
  g_free (self);
}

gboolean
brv_repeats_admit (BrvRepeats *self, const BrvProblem *problem)
{
  for (guint i = 0; i < self->tallies->len; i++)
    {
      Tally *tally = &g_array_index (self->tallies, Tally, i);

      if (tally->severity == problem->severity && g_str_equal (tally->rule, problem->rule))
        return ++tally->count <= self->limit;
    }
  g_array_append_val (self->tallies,
                      ((Tally){ g_intern_string (problem->rule), problem->severity, 1 }));
  return TRUE;
}

void
brv_repeats_flush (BrvRepeats *self, BrvProblemFunc func, gpointer user_data)
{
  for (guint i = 0; i < self->tallies->len; i++)
    {
      const Tally *tally = &g_array_index (self->tallies, Tally, i);
      gulong n_held = tally->count - MIN (tally->count, self->limit);
      g_autofree char *message =
          g_strdup_printf (ngettext ("%lu more problem of the kind “%s” is not listed",
                                     "%lu more problems of the kind “%s” are not listed", n_held),
                           n_held, tally->rule);

      if (n_held > 0)
        func (&(BrvProblem){ .severity = tally->severity, .rule = tally->rule, .message = message },
              user_data);
    }
  g_array_set_size (self->tallies, 0);
}
