#include "compare/brv-align.h"

/* Enough for 2,000 items on each side. Beyond it, items are paired as they come. */
#define MAX_CELLS ((guint64) 4200 * 1000)

/* The stretch between what the sequences share at their start and at their end. */
typedef struct
{
  BrvLikenessFunc func;
  gconstpointer user_data;
  guint start;
  guint n_old;
  guint n_new;
  guint32 *best; /* For each pair of positions, the greatest likeness of all that follows. */
} Middle;

static guint
get_likeness (const Middle *self, guint i, guint j)
{
  return self->func (self->start + i, self->start + j, self->user_data);
}

static guint32 *
best_at (const Middle *self, guint i, guint j)
{
  return &self->best[(gsize) i * (self->n_new + 1) + j];
}

static void
fill_table (Middle *self)
{
  for (guint i = self->n_old; i-- > 0;)
    for (guint j = self->n_new; j-- > 0;)
      {
        guint32 paired = *best_at (self, i + 1, j + 1) + get_likeness (self, i, j);
        guint32 unpaired = MAX (*best_at (self, i + 1, j), *best_at (self, i, j + 1));

        *best_at (self, i, j) = MAX (paired, unpaired);
      }
}

static gboolean
should_pair (const Middle *self, guint i, guint j)
{
  guint likeness;

  if (i == self->n_old || j == self->n_new)
    return FALSE;
  likeness = get_likeness (self, i, j);
  if (likeness == 0)
    return FALSE;
  return self->best == NULL || *best_at (self, i, j) == *best_at (self, i + 1, j + 1) + likeness;
}

static gboolean
should_leave_old_alone (const Middle *self, guint i, guint j)
{
  if (i == self->n_old)
    return FALSE;
  if (self->best == NULL)
    return self->n_old - i >= self->n_new - j;
  return *best_at (self, i, j) == *best_at (self, i + 1, j);
}

static BrvPair
choose (const Middle *self, guint i, guint j)
{
  BrvPair pair = { .old_index = (int) (self->start + i), .new_index = (int) (self->start + j) };

  if (should_pair (self, i, j))
    return pair;
  if (should_leave_old_alone (self, i, j))
    pair.new_index = BRV_ALIGN_NONE;
  else
    pair.old_index = BRV_ALIGN_NONE;
  return pair;
}

static void
align_middle (Middle *self, GArray *pairs)
{
  guint64 n_cells = (guint64) (self->n_old + 1) * (self->n_new + 1);

  if (n_cells <= MAX_CELLS)
    {
      self->best = g_new0 (guint32, n_cells);
      fill_table (self);
    }
  for (guint i = 0, j = 0; i < self->n_old || j < self->n_new;)
    {
      BrvPair pair = choose (self, i, j);

      g_array_append_val (pairs, pair);
      if (pair.old_index != BRV_ALIGN_NONE)
        i++;
      if (pair.new_index != BRV_ALIGN_NONE)
        j++;
    }
  g_free (self->best);
}

static void
add_run (GArray *pairs, guint old_start, guint new_start, guint length)
{
  for (guint i = 0; i < length; i++)
    {
      BrvPair pair = { .old_index = (int) (old_start + i), .new_index = (int) (new_start + i) };

      g_array_append_val (pairs, pair);
    }
}

GArray *
brv_align (guint n_old, guint n_new, BrvLikenessFunc func, gconstpointer user_data)
{
  Middle middle = { .func = func, .user_data = user_data };
  GArray *pairs;
  guint head = 0;
  guint tail = 0;

  g_return_val_if_fail (func != NULL, NULL);

  while (head < MIN (n_old, n_new) && func (head, head, user_data) == BRV_ALIGN_SAME)
    head++;
  while (head + tail < MIN (n_old, n_new)
         && func (n_old - tail - 1, n_new - tail - 1, user_data) == BRV_ALIGN_SAME)
    tail++;
  middle.start = head;
  middle.n_old = n_old - head - tail;
  middle.n_new = n_new - head - tail;

  pairs = g_array_new (FALSE, FALSE, sizeof (BrvPair));
  add_run (pairs, 0, 0, head);
  align_middle (&middle, pairs);
  add_run (pairs, n_old - tail, n_new - tail, tail);
  return pairs;
}
