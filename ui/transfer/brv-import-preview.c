#include "transfer/brv-import-preview.h"

#include <glib/gi18n.h>

#include "charset/brv-stored.h"
#include "record/brv-locator.h"

#define N_READ 5000
#define N_TITLES 5
#define SHOWN_LENGTH 45

/* How well a text shows whether the encoding is right, the best first. */
enum
{
  RANK_MARKED_TITLE,
  RANK_MARKED_TEXT,
  RANK_PLAIN_TITLE,
  N_RANKS
};

BrvImportPreview *
brv_import_preview_new (const char *path, const BrvReadOptions *options)
{
  BrvImportPreview *self = g_new (BrvImportPreview, 1);

  *self = (BrvImportPreview){
    .path = g_strdup (path),
    .options = *options,
    .titles = g_ptr_array_new_with_free_func (g_free),
  };
  return self;
}

void
brv_import_preview_free (BrvImportPreview *self)
{
  g_ptr_array_unref (self->titles);
  g_free (self->reason);
  g_free (self->encodings);
  g_free (self->summary);
  g_free (self->path);
  g_free (self);
}

static void
problem_cb (const BrvProblem *problem, gpointer user_data)
{
  ((BrvImportPreview *) user_data)->is_double_encoded |=
      g_str_equal (problem->rule, "double-encoded");
}

static char *
join_titles (GArray *tallies)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < tallies->len; i++)
    g_string_append_printf (text, i > 0 ? " + %s" : "%s",
                            _ (g_array_index (tallies, BrvTally, i).title));
  g_array_unref (tallies);
  return g_string_free (text, FALSE);
}

static void
summarize (BrvImportPreview *self, const BrvReader *reader, gboolean has_more)
{
  gulong count = brv_reader_count_records (reader);
  g_autofree char *records =
      g_strdup_printf (has_more ? ngettext ("Over %'lu record", "Over %'lu records", count)
                                : ngettext ("%'lu record", "%'lu records", count),
                       count);
  g_autofree char *flavours = join_titles (brv_reader_dup_flavours (reader));

  self->summary = g_strdup_printf ("%s · %s · %s", records,
                                   _ (brv_reader_get_format (reader)->title), flavours);
  self->encodings = join_titles (brv_reader_dup_encodings (reader));
  self->reason = brv_reader_explain (reader);
  self->is_doubtful = brv_reader_is_doubtful (reader);
}

static gboolean
shows_marks_early (const char *text)
{
  gsize n_plain = brv_span_count_plain (brv_span_of_text (text));

  return text[n_plain] != 0 && n_plain < SHOWN_LENGTH;
}

/* The title if that shows the encoding, or else the first value that does; NULL if none does. */
static char *
find_telling_text (const BrvRecord *record, const char *title)
{
  if (shows_marks_early (title))
    return g_strdup (title);
  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);
      BrvSubfield subfield = { .value = field.head };

      do
        {
          g_autofree char *text = brv_stored_dup_plain_text (subfield.value);

          if (shows_marks_early (text))
            return g_steal_pointer (&text);
        }
      while (brv_field_take_subfield (&field, &subfield));
    }
  return NULL;
}

static void
add_title (GPtrArray **ranks, const BrvRecord *record)
{
  g_autofree char *title = brv_record_dup_part (record, BRV_PART_TITLE);
  g_autofree char *text = find_telling_text (record, title);
  const char *shown = text != NULL ? text : title;
  GPtrArray *rank = ranks[RANK_PLAIN_TITLE];

  if (text != NULL)
    rank = ranks[g_str_equal (text, title) ? RANK_MARKED_TITLE : RANK_MARKED_TEXT];

  if (rank->len < N_TITLES && shown[0] != 0
      && !g_ptr_array_find_with_equal_func (rank, shown, g_str_equal, NULL))
    g_ptr_array_add (rank, g_strdup (shown));
}

gboolean
brv_import_preview_read (BrvImportPreview *self, GCancellable *cancellable, GError **error)
{
  BrvReport report = {
    .func = problem_cb,
    .user_data = self,
    .cancellable = cancellable,
  };
  g_autoptr (BrvReader) reader = brv_reader_open (self->path, &self->options, &report, error);
  GPtrArray *ranks[N_RANKS] = {
    [RANK_MARKED_TITLE] = self->titles,
    [RANK_MARKED_TEXT] = g_ptr_array_new_with_free_func (g_free),
    [RANK_PLAIN_TITLE] = g_ptr_array_new_with_free_func (g_free),
  };
  BrvReading reading;

  while (reader != NULL && brv_reader_count_records (reader) < N_READ
         && brv_reader_next (reader, &reading, error))
    if (reading.record != NULL && self->titles->len < N_TITLES)
      add_title (ranks, reading.record);

  g_ptr_array_extend_and_steal (self->titles, ranks[RANK_MARKED_TEXT]);
  g_ptr_array_extend_and_steal (self->titles, ranks[RANK_PLAIN_TITLE]);
  g_ptr_array_set_size (self->titles, (int) MIN (self->titles->len, N_TITLES));
  if (*error == NULL)
    summarize (self, reader, brv_reader_count_records (reader) == N_READ);
  return *error == NULL;
}
