#include "catalog/batch/brv-intake.h"

#include "record/brv-transcode.h"

/* Records are handed over in loads, and so many are unwritten at most: a huge record is alone
 * in memory. */
#define LOAD_LENGTH 256
#define LOAD_SIZE ((gsize) 512 * 1024)
#define MAX_UNWRITTEN_SIZE (9 * LOAD_SIZE)

typedef struct
{
  GArray *arrivals;
  gsize size;
} Load;

struct _BrvIntake
{
  BrvReader *reader;
  const BrvIndex *index;
  GPtrArray *noted;
  GError *error;
  GThread *thread;
  Load *current;
  guint n_lent;

  GMutex mutex; /* For what follows. */
  GCond has_changed;
  GQueue waiting;
  GQueue spent; /* Freeing is left to the reading thread, which has time to spare. */
  gsize unwritten_size;
  gboolean is_over;
};

static void
clear_arrival (gpointer data)
{
  BrvArrival *self = data;

  g_clear_pointer (&self->record, brv_record_free);
  g_clear_pointer (&self->entry, brv_index_entry_free);
  g_clear_pointer (&self->problems, g_ptr_array_unref);
  if (self->original != NULL)
    g_string_free (self->original, TRUE);
}

static void
free_load (gpointer load)
{
  g_array_unref (((Load *) load)->arrivals);
  g_free (load);
}

static void
add_arrival (BrvIntake *self, const BrvReading *reading, Load *load)
{
  BrvArrival arrival = { reading->number };

  if (reading->record != NULL)
    {
      arrival.record = reading->record->data->len > LOAD_SIZE
                           ? brv_reader_steal_record (self->reader)
                           : brv_record_copy (reading->record);
      brv_record_trim_verbatim (arrival.record);
      arrival.entry = brv_index_entry_new ();
      brv_index_fill_entry (self->index, arrival.record, arrival.entry);
      load->size += arrival.record->data->len;
    }
  if (reading->original.size > 0)
    arrival.original =
        g_string_new_len ((const char *) reading->original.data, (gssize) reading->original.size);
  if (self->noted->len > 0)
    arrival.problems = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_problem_free);
  while (self->noted->len > 0)
    g_ptr_array_add (arrival.problems, g_ptr_array_steal_index (self->noted, 0));
  load->size += reading->original.size;
  g_array_append_val (load->arrivals, arrival);
}

/* Returns whether to read on. */
static gboolean
hand_over (BrvIntake *self, Load *load, gboolean is_last)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  load->size = MAX (load->size, LOAD_SIZE);
  g_queue_push_tail (&self->waiting, load);
  self->unwritten_size += load->size;
  self->is_over |= is_last;
  g_cond_signal (&self->has_changed);
  while (!self->is_over && self->unwritten_size >= MAX_UNWRITTEN_SIZE)
    g_cond_wait (&self->has_changed, &self->mutex);
  return !self->is_over;
}

static void
free_spent (BrvIntake *self)
{
  GQueue spent;

  g_mutex_lock (&self->mutex);
  spent = self->spent;
  g_queue_init (&self->spent);
  g_mutex_unlock (&self->mutex);
  g_queue_clear_full (&spent, free_load);
}

static gpointer
read_ahead (gpointer user_data)
{
  BrvIntake *self = user_data;
  gboolean has_more = TRUE;
  BrvReading reading;
  Load *load;

  do
    {
      free_spent (self);
      load = g_new0 (Load, 1);
      load->arrivals = g_array_sized_new (FALSE, FALSE, sizeof (BrvArrival), LOAD_LENGTH);
      g_array_set_clear_func (load->arrivals, clear_arrival);
      while (load->arrivals->len < LOAD_LENGTH && load->size < LOAD_SIZE
             && (has_more = brv_reader_next (self->reader, &reading, &self->error)))
        add_arrival (self, &reading, load);
    }
  while (hand_over (self, load, !has_more));
  return NULL;
}

BrvIntake *
brv_intake_start (BrvReader *reader, const BrvIndex *index, GPtrArray *noted)
{
  BrvIntake *self = g_memdup2 (&(BrvIntake){ reader, index, noted }, sizeof *self);

  g_mutex_init (&self->mutex);
  g_cond_init (&self->has_changed);
  self->thread = g_thread_new ("intake", read_ahead, self);
  return self;
}

static Load *
take_load (BrvIntake *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  Load *load;

  if (self->current != NULL)
    {
      self->unwritten_size -= self->current->size;
      g_queue_push_tail (&self->spent, self->current);
      g_cond_signal (&self->has_changed);
    }
  while ((load = g_queue_pop_head (&self->waiting)) == NULL && !self->is_over)
    g_cond_wait (&self->has_changed, &self->mutex);
  return load;
}

const BrvArrival *
brv_intake_next (BrvIntake *self)
{
  while (self->current == NULL || self->n_lent == self->current->arrivals->len)
    {
      self->n_lent = 0;
      if ((self->current = take_load (self)) == NULL)
        return NULL;
    }
  return &g_array_index (self->current->arrivals, BrvArrival, self->n_lent++);
}

gboolean
brv_intake_finish (BrvIntake *self, GError **error)
{
  GError *failure;

  g_mutex_lock (&self->mutex);
  self->is_over = TRUE;
  g_cond_signal (&self->has_changed);
  g_mutex_unlock (&self->mutex);
  g_thread_join (self->thread);

  failure = self->error;
  g_clear_pointer (&self->current, free_load);
  g_queue_clear_full (&self->waiting, free_load);
  free_spent (self);
  g_cond_clear (&self->has_changed);
  g_mutex_clear (&self->mutex);
  g_free (self);
  if (failure != NULL)
    g_propagate_error (error, failure);
  return failure == NULL;
}
