/* A fixed number of parcels go round: the reading thread fills them, the caller empties them. That
 * bounds the memory in flight, whatever the file holds. */

#include "format/brv-read-ahead.h"

#define N_PARCELS_NEAR 6
#define N_PARCELS_FAR 24

/* A parcel is full with so many items, or so many bytes. */
#define PARCEL_LENGTH 96
#define PARCEL_SIZE ((gsize) 160 * 1024)

/* How much all the parcels together may keep allocated for the records to come. */
#define KEPT_SIZE ((gsize) 4608 * 1024)

/* A problem, or else a reading. */
typedef struct
{
  BrvProblem *problem;
  BrvReading reading; /* It points into the next two. */
  BrvRecord *record;  /* Stays allocated from use to use. */
  GBytes *original;
  gpointer prepared;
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
  BrvReadAheadOptions options;
  Parcel *parcels;
  guint n_parcels;
  GAsyncQueue *full;
  GAsyncQueue *spent;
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
clear_item (const BrvReadAhead *self, Item *item, gsize kept_size)
{
  g_clear_pointer (&item->problem, brv_problem_free);
  g_clear_pointer (&item->original, g_bytes_unref);
  if (item->prepared != NULL)
    self->options.free_prepared (g_steal_pointer (&item->prepared));
  if (item->record != NULL && item->record->data->allocated_len > kept_size)
    g_clear_pointer (&item->record, brv_record_free);
}

/* It is the reading thread that clears a parcel, since it has the more time to spare. */
static Parcel *
take_spent_parcel (BrvReadAhead *self)
{
  Parcel *parcel = g_async_queue_pop (self->spent);
  gsize kept_size = KEPT_SIZE / self->n_parcels / PARCEL_LENGTH;

  for (guint i = 0; i < parcel->length; i++)
    clear_item (self, &parcel->items[i], kept_size);
  parcel->length = 0;
  parcel->size = 0;
  return parcel;
}

static void
send_parcel (BrvReadAhead *self)
{
  self->filling->fraction = brv_input_get_fraction (brv_reader_get_input (self->reader));
  g_async_queue_push (self->full, g_steal_pointer (&self->filling));
}

/* Adds the item that has just been filled in, which holds @size bytes, to its parcel. */
static void
finish_item (BrvReadAhead *self, gsize size)
{
  Parcel *parcel = self->filling;
  gsize n_due;

  parcel->length++;
  parcel->size += size;

  /* A parcel with a huge record is followed by empty ones, so that few such are in flight. */
  n_due = MAX (parcel->length / PARCEL_LENGTH, parcel->size / PARCEL_SIZE);
  for (gsize i = 0; i < MIN (n_due, self->n_parcels); i++)
    {
      send_parcel (self);
      self->filling = take_spent_parcel (self);
    }
}

static Item *
get_free_item (const BrvReadAhead *self)
{
  return &self->filling->items[self->filling->length];
}

static void
queue_problem_cb (const BrvProblem *problem, gpointer user_data)
{
  BrvReadAhead *self = user_data;

  get_free_item (self)->problem = brv_problem_copy (problem);
  finish_item (self, 0);
}

/* @record is the one that the reader has last lent. */
static void
keep_record (BrvReadAhead *self, Item *item, const BrvRecord *record)
{
  if (record->data->len > PARCEL_SIZE)
    {
      g_clear_pointer (&item->record, brv_record_free);
      item->record = brv_reader_steal_record (self->reader);
      return;
    }
  if (item->record == NULL)
    item->record = brv_record_new ();
  brv_record_reset (item->record, record);
  brv_record_add_fields (item->record, record, 0, record->n_fields);
}

static void
queue_reading (BrvReadAhead *self, const BrvReading *reading)
{
  Item *item = get_free_item (self);
  gsize size = 0;

  item->reading = (BrvReading){ .number = reading->number };
  if (reading->record != NULL)
    {
      keep_record (self, item, reading->record);
      if (self->options.prepare != NULL)
        item->prepared = self->options.prepare (item->record, self->options.user_data);
      item->reading.record = item->record;
      size += item->record->data->len + brv_record_get_verbatim (item->record).size;
    }
  if (self->options.keeps_originals && reading->original.size > 0)
    {
      item->original = g_bytes_new (reading->original.data, reading->original.size);
      item->reading.original =
          brv_span (g_bytes_get_data (item->original, NULL), reading->original.size);
      size += reading->original.size;
    }
  finish_item (self, size);
}

static gpointer
read_all (gpointer user_data)
{
  BrvReadAhead *self = user_data;
  BrvReading reading;

  while (!g_cancellable_set_error_if_cancelled (self->inner.cancellable, &self->error)
         && brv_reader_next (self->reader, &reading, &self->error))
    if (reading.record != NULL || self->options.keeps_originals)
      queue_reading (self, &reading);
  self->filling->is_last = TRUE;
  send_parcel (self);
  return NULL;
}

static void
receive_parcel (BrvReadAhead *self)
{
  g_async_queue_push (self->spent, self->emptying);
  self->emptying = g_async_queue_pop (self->full);
  self->position = 0;
}

static void
cancel_cb (GCancellable *outer, gpointer inner)
{
  g_cancellable_cancel (inner);
}

/* Until the thread runs, there is no need to queue. */
static void
pass_problem_cb (const BrvProblem *problem, gpointer user_data)
{
  BrvReadAhead *self = user_data;

  brv_report_add_problem (self->outer, problem);
}

static void
make_parcels (BrvReadAhead *self)
{
  self->n_parcels = self->options.reads_far ? N_PARCELS_FAR : N_PARCELS_NEAR;
  self->parcels = g_new0 (Parcel, self->n_parcels);
  self->full = g_async_queue_new ();
  self->spent = g_async_queue_new ();
  self->filling = &self->parcels[0];
  self->emptying = &self->parcels[1];
  for (guint i = 2; i < self->n_parcels; i++)
    g_async_queue_push (self->spent, &self->parcels[i]);
}

static void
free_parcels (BrvReadAhead *self)
{
  for (guint i = 0; i < self->n_parcels; i++)
    for (guint j = 0; j < PARCEL_LENGTH; j++)
      clear_item (self, &self->parcels[i].items[j], 0);
  g_free (self->parcels);
  g_async_queue_unref (self->full);
  g_async_queue_unref (self->spent);
}

BrvReadAhead *
brv_read_ahead_open_full (const char *path, const BrvReadOptions *options,
                          const BrvReadAheadOptions *ahead, BrvReport *report, GError **error)
{
  g_autoptr (BrvReadAhead) self = NULL;

  g_return_val_if_fail (ahead != NULL, NULL);
  g_return_val_if_fail (ahead->prepare == NULL || ahead->free_prepared != NULL, NULL);
  g_return_val_if_fail (report != NULL, NULL);

  self = g_new0 (BrvReadAhead, 1);
  self->options = *ahead;
  make_parcels (self);

  self->outer = report;
  self->inner = (BrvReport){
    .func = pass_problem_cb,
    .user_data = self,
    .cancellable = g_cancellable_new (),
  };
  if (report->cancellable != NULL)
    self->cancel_id = g_cancellable_connect (report->cancellable, G_CALLBACK (cancel_cb),
                                             self->inner.cancellable, NULL);

  self->reader = brv_reader_open (path, options, &self->inner, error);
  if (self->reader == NULL)
    return NULL;
  report->place.file = brv_input_get_name (brv_reader_get_input (self->reader));
  self->inner.func = queue_problem_cb;
  self->thread = g_thread_new ("read-ahead", read_all, self);
  return g_steal_pointer (&self);
}

BrvReadAhead *
brv_read_ahead_open (const char *path, const BrvReadOptions *options, BrvReport *report,
                     GError **error)
{
  return brv_read_ahead_open_full (path, options, &(BrvReadAheadOptions){ 0 }, report, error);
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
  free_parcels (self);
  g_clear_pointer (&self->reader, brv_reader_free);
  g_object_unref (self->inner.cancellable);
  g_clear_error (&self->error);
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
  const Item *item = take_item (self);

  while (item != NULL && item->problem != NULL)
    {
      brv_report_add_problem (self->outer, item->problem);
      item = take_item (self);
    }
  if (item == NULL)
    {
      if (self->error != NULL)
        g_propagate_error (error, g_steal_pointer (&self->error));
      return FALSE;
    }
  *out_reading = item->reading;
  brv_report_enter_record (self->outer, item->reading.number);
  return brv_report_step (self->outer, self->emptying->fraction, item->reading.number, error);
}

gconstpointer
brv_read_ahead_get_prepared (const BrvReadAhead *self)
{
  return self->emptying->items[self->position - 1].prepared;
}
