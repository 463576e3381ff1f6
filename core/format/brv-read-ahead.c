#include "format/brv-read-ahead.h"

/* These bound the memory in flight, whatever the file holds. */
#define N_PARCELS 6
#define PARCEL_LENGTH 96
#define PARCEL_SIZE ((gsize) 160 * 1024)
#define KEPT_RECORD_SIZE ((gsize) 8 * 1024)

/* A problem, or else a record. The records stay allocated from use to use. */
typedef struct
{
  BrvProblem *problem;
  gint64 number;
  BrvRecord *stored;
} Item;

typedef struct
{
  Item items[PARCEL_LENGTH];
  guint length;
  gsize size;
  double fraction;
  gboolean is_last;
} Parcel;

struct _BrvReadAhead
{
  Parcel parcels[N_PARCELS];
  GAsyncQueue *empty;
  GAsyncQueue *full;
  GThread *thread;

  /* The thread's, until it has sent its last parcel. */
  BrvReader *reader;
  BrvReport inner;
  Parcel *filling;
  GError *error;

  /* The caller's. */
  BrvReport *outer;
  gulong cancel_id;
  Parcel *emptying;
  guint position;
};

static void
send_parcel (BrvReadAhead *self, gboolean is_last)
{
  self->filling->is_last = is_last;
  self->filling->fraction = brv_input_get_fraction (brv_reader_get_input (self->reader));
  g_async_queue_push (self->full, self->filling);
  self->filling = is_last ? NULL : g_async_queue_pop (self->empty);
}

static Item *
add_item (BrvReadAhead *self, gsize size)
{
  /* A parcel with a huge record is followed by empty ones, so that few such are in flight. */
  gsize n_due = MAX (self->filling->length / PARCEL_LENGTH, self->filling->size / PARCEL_SIZE);

  for (gsize i = 0; i < MIN (n_due, N_PARCELS); i++)
    send_parcel (self, FALSE);
  self->filling->size += size;
  return &self->filling->items[self->filling->length++];
}

static void
problem_cb (const BrvProblem *problem, gpointer user_data)
{
  add_item (user_data, 0)->problem = brv_problem_copy (problem);
}

static void
copy_record (const BrvRecord *record, BrvRecord **copy)
{
  if (*copy == NULL)
    *copy = brv_record_new ();
  brv_record_reset (*copy, record);
  brv_record_add_fields (*copy, record, 0, record->n_fields);
}

static gsize
measure (const BrvRecord *record)
{
  return record->data->len + brv_record_get_verbatim (record).size;
}

static gpointer
read_all (gpointer data)
{
  BrvReadAhead *self = data;
  BrvReading reading;

  while (!g_cancellable_set_error_if_cancelled (self->inner.cancellable, &self->error)
         && brv_reader_next (self->reader, &reading, &self->error))
    if (reading.record != NULL)
      {
        Item *item = add_item (self, measure (reading.record));

        item->number = reading.number;
        copy_record (reading.record, &item->stored);
      }
  send_parcel (self, TRUE);
  return NULL;
}

static void
empty_parcel (Parcel *parcel, gsize kept_size)
{
  for (Item *item = parcel->items; item < parcel->items + PARCEL_LENGTH; item++)
    {
      g_clear_pointer (&item->problem, brv_problem_free);
      if (item->stored != NULL && item->stored->data->allocated_len > kept_size)
        g_clear_pointer (&item->stored, brv_record_free);
    }
  parcel->length = parcel->size = 0;
}

static void
receive_parcel (BrvReadAhead *self)
{
  empty_parcel (self->emptying, KEPT_RECORD_SIZE);
  g_async_queue_push (self->empty, self->emptying);
  self->emptying = g_async_queue_pop (self->full);
  self->position = 0;
}

static void
cancel_cb (GCancellable *outer, gpointer inner)
{
  g_cancellable_cancel (inner);
}

BrvReadAhead *
brv_read_ahead_open (const char *path, const BrvReadOptions *options, BrvReport *report,
                     GError **error)
{
  g_autoptr (BrvReadAhead) self = g_new0 (BrvReadAhead, 1);

  self->empty = g_async_queue_new ();
  self->full = g_async_queue_new ();
  self->filling = &self->parcels[0];
  self->emptying = &self->parcels[1];
  for (guint i = 2; i < N_PARCELS; i++)
    g_async_queue_push (self->empty, &self->parcels[i]);

  self->outer = report;
  self->inner = (BrvReport){ problem_cb, self, NULL, g_cancellable_new () };
  if (report->cancellable != NULL)
    self->cancel_id = g_cancellable_connect (report->cancellable, G_CALLBACK (cancel_cb),
                                             self->inner.cancellable, NULL);

  self->reader = brv_reader_open (path, options, &self->inner, error);
  if (self->reader == NULL)
    return NULL;
  report->place.file = brv_input_get_name (brv_reader_get_input (self->reader));
  self->thread = g_thread_new ("read-ahead", read_all, self);
  return g_steal_pointer (&self);
}

void
brv_read_ahead_free (BrvReadAhead *self)
{
  g_cancellable_disconnect (self->outer->cancellable, self->cancel_id);
  g_cancellable_cancel (self->inner.cancellable);
  while (self->thread != NULL && !self->emptying->is_last)
    receive_parcel (self);
  g_clear_pointer (&self->thread, g_thread_join);

  self->outer->place = (BrvPlace){ 0 };
  for (guint i = 0; i < N_PARCELS; i++)
    empty_parcel (&self->parcels[i], 0);
  g_clear_pointer (&self->reader, brv_reader_free);
  g_object_unref (self->inner.cancellable);
  g_clear_error (&self->error);
  g_async_queue_unref (self->empty);
  g_async_queue_unref (self->full);
  g_free (self);
}

const BrvFormat *
brv_read_ahead_get_format (const BrvReadAhead *self)
{
  return brv_reader_get_format (self->reader);
}

/* NULL at the end. */
static const Item *
take_item (BrvReadAhead *self)
{
  while (self->position == self->emptying->length)
    {
      if (self->emptying->is_last)
        return NULL;
      receive_parcel (self);
    }
  return &self->emptying->items[self->position++];
}

gboolean
brv_read_ahead_next (BrvReadAhead *self, BrvReading *out_reading, GError **error)
{
  const Item *item;

  while ((item = take_item (self)) != NULL && item->problem != NULL)
    brv_report_add_problem (self->outer, item->problem);
  if (item == NULL)
    {
      if (self->error != NULL)
        g_propagate_error (error, g_steal_pointer (&self->error));
      return FALSE;
    }
  *out_reading = (BrvReading){ .number = item->number, .record = item->stored };
  brv_report_enter_record (self->outer, item->number);
  return brv_report_step (self->outer, self->emptying->fraction, item->number, error);
}
