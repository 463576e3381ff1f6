#include "remote/brv-page.h"

#include <glib/gi18n.h>

#include "record/brv-transcode.h"

static void
clear_hit (gpointer data)
{
  BrvHit *hit = data;

  g_clear_pointer (&hit->record, brv_record_free);
}

BrvPage *
brv_page_new (gint64 start, const BrvReadOptions *options, const BrvEncoding *usual_encoding)
{
  BrvPage *self = g_new (BrvPage, 1);

  *self = (BrvPage){
    .end = start,
    .hits = g_array_new (FALSE, FALSE, sizeof (BrvHit)),
    .problems = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_problem_free),
    .options = *options,
    .usual_encoding = usual_encoding,
  };
  g_array_set_clear_func (self->hits, clear_hit);
  return self;
}

void
brv_page_free (BrvPage *self)
{
  g_array_unref (self->hits);
  g_ptr_array_unref (self->problems);
  g_free (self);
}

static void
problem_cb (const BrvProblem *problem, gpointer user_data)
{
  BrvPage *self = user_data;
  BrvProblem placed = *problem;

  placed.place.file = NULL;
  placed.place.record = self->end + 1;
  g_ptr_array_add (self->problems, brv_problem_copy (&placed));
}

void
brv_page_add_gap (BrvPage *self, const char *cause)
{
  BrvProblem problem = {
    .severity = BRV_SEVERITY_WARNING,
    .rule = "missing-record",
    .message = cause,
  };

  problem_cb (&problem, self);
  self->end++;
}

void
brv_page_add_notice (BrvPage *self, const char *message)
{
  BrvProblem problem = { .severity = BRV_SEVERITY_NOTICE,
                         .rule = "diagnostic",
                         .message = message };

  g_ptr_array_add (self->problems, brv_problem_copy (&problem));
}

/* Returns NULL if the bytes hold no record. The reader lends @out_reading. */
static BrvReader *
read_record (BrvSpan bytes, const BrvReadOptions *options, BrvReport *report,
             BrvReading *out_reading)
{
  g_autoptr (BrvReader) reader =
      brv_reader_new (brv_input_new_for_bytes ("", bytes), options, report, NULL);

  while (reader != NULL && brv_reader_next (reader, out_reading, NULL))
    if (out_reading->record != NULL)
      return g_steal_pointer (&reader);
  return NULL;
}

static BrvReadOptions
choose_options (const BrvPage *self, BrvSpan bytes)
{
  BrvReadOptions options = self->options;
  BrvReading reading;
  g_autoptr (BrvReader) trial = read_record (bytes, &options, NULL, &reading);

  if (trial != NULL && brv_reader_is_doubtful (trial))
    options.encoding = self->usual_encoding;
  return options;
}

void
brv_page_add_record (BrvPage *self, BrvSpan bytes)
{
  BrvReport report = { .func = problem_cb, .user_data = self };
  BrvReadOptions options = choose_options (self, bytes);
  BrvReading reading;
  g_autoptr (BrvReader) reader = read_record (bytes, &options, &report, &reading);

  if (reader != NULL)
    {
      BrvHit hit = { .position = self->end + 1, .record = brv_record_copy (reading.record) };

      self->end++;
      brv_record_trim_verbatim (hit.record);
      g_array_append_val (self->hits, hit);
    }
  else if (report.counts[BRV_SEVERITY_WARNING] > 0)
    self->end++;
  else
    brv_page_add_gap (
        self, _ ("What the server sent is no record that Breve can read; check the record syntax"));
}
