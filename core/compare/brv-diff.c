#include "compare/brv-diff.h"

#include "compare/brv-align.h"
#include "record/brv-letter-index.h"

/* One side of a changed field. Words are lined up first, since letters alone match by chance. */
typedef struct
{
  BrvLetterIndex *letters;
  GArray *word_starts; /* Indices of letters, and then their number. */
  GArray *ranges;
  guint settled; /* The letters before this one have been dealt with. */
} Text;

static gboolean
is_in_word (const Text *self, guint index)
{
  return g_unichar_isalnum (
      brv_char_to_unicode (brv_letter_get_base (brv_letter_index_get (self->letters, index))));
}

static Text
read_text (BrvSpan contents, GArray *ranges)
{
  Text self = {
    .letters = brv_letter_index_new (),
    .word_starts = g_array_new (FALSE, FALSE, sizeof (guint)),
    .ranges = ranges,
  };

  brv_letter_index_read (self.letters, contents);
  for (guint i = 0; i <= self.letters->length; i++)
    if (i == 0 || i == self.letters->length || !is_in_word (&self, i - 1) || !is_in_word (&self, i))
      g_array_append_val (self.word_starts, i);
  return self;
}

static void
clear_text (Text *self)
{
  brv_letter_index_free (self->letters);
  g_array_unref (self->word_starts);
}

static guint
get_word_start (const Text *self, guint word)
{
  return g_array_index (self->word_starts, guint, word);
}

static gboolean
are_letters_equal (const Text texts[2], guint old_index, guint new_index)
{
  const BrvLetter *a = brv_letter_index_get (texts[0].letters, old_index);
  const BrvLetter *b = brv_letter_index_get (texts[1].letters, new_index);

  return a->length == b->length && memcmp (a->chars, b->chars, a->length * sizeof (BrvChar)) == 0;
}

static guint
compare_words_cb (guint old_word, guint new_word, gconstpointer user_data)
{
  const Text *texts = user_data;
  guint old_start = get_word_start (&texts[0], old_word);
  guint new_start = get_word_start (&texts[1], new_word);
  guint length = get_word_start (&texts[0], old_word + 1) - old_start;

  if (length != get_word_start (&texts[1], new_word + 1) - new_start)
    return 0;
  for (guint i = 0; i < length; i++)
    if (!are_letters_equal (texts, old_start + i, new_start + i))
      return 0;
  return BRV_ALIGN_SAME;
}

static void
add_range (GArray *ranges, gsize start, gsize end)
{
  BrvDiffRange *last =
      ranges->len > 0 ? &g_array_index (ranges, BrvDiffRange, ranges->len - 1) : NULL;
  BrvDiffRange range = { .start = start, .length = end - start };

  if (last != NULL && last->start + last->length == start)
    last->length = end - last->start;
  else if (start < end)
    g_array_append_val (ranges, range);
}

static void
mark_letters (Text *self, guint end)
{
  add_range (self->ranges, brv_letter_index_get_offset (self->letters, self->settled),
             brv_letter_index_get_offset (self->letters, end));
}

/* Marks the letters that are not yet settled, up to these, less any that they start or end with. */
static void
mark_gap (Text texts[2], guint old_end, guint new_end)
{
  while (texts[0].settled < old_end && texts[1].settled < new_end)
    {
      if (are_letters_equal (texts, texts[0].settled, texts[1].settled))
        {
          texts[0].settled++;
          texts[1].settled++;
        }
      else if (are_letters_equal (texts, old_end - 1, new_end - 1))
        {
          old_end--;
          new_end--;
        }
      else
        break;
    }
  mark_letters (&texts[0], old_end);
  mark_letters (&texts[1], new_end);
}

static void
compare_contents (BrvDiffRow *row, BrvSpan before, BrvSpan after)
{
  Text texts[2] = { read_text (before, row->before.ranges), read_text (after, row->after.ranges) };
  g_autoptr (GArray) pairs = brv_align (texts[0].word_starts->len - 1,
                                        texts[1].word_starts->len - 1, compare_words_cb, texts);

  for (guint i = 0; i < pairs->len; i++)
    {
      BrvPair pair = g_array_index (pairs, BrvPair, i);

      if (pair.old_index == BRV_ALIGN_NONE || pair.new_index == BRV_ALIGN_NONE)
        continue;
      mark_gap (texts, get_word_start (&texts[0], pair.old_index),
                get_word_start (&texts[1], pair.new_index));
      texts[0].settled = get_word_start (&texts[0], pair.old_index + 1);
      texts[1].settled = get_word_start (&texts[1], pair.new_index + 1);
    }
  mark_gap (texts, texts[0].letters->length, texts[1].letters->length);
  clear_text (&texts[0]);
  clear_text (&texts[1]);
}

static void
make_changed (BrvDiffRow *row)
{
  row->kind = BRV_DIFF_CHANGED;
  row->before.ranges = g_array_new (FALSE, FALSE, sizeof (BrvDiffRange));
  row->after.ranges = g_array_new (FALSE, FALSE, sizeof (BrvDiffRange));
}

static BrvDiffRow
compare_leaders (const BrvRecord *before, const BrvRecord *after)
{
  /* Export works out the record's length and the address of its data. */
  static const char compared[] = "-----xxxxxxx-----xxxxxxx";
  BrvDiffRow row = {
    .kind = BRV_DIFF_SAME,
    .before.field = BRV_DIFF_LEADER,
    .after.field = BRV_DIFF_LEADER,
  };

  for (gsize i = 0; i < BRV_LEADER_SIZE; i++)
    {
      if (compared[i] != 'x' || before->leader[i] == after->leader[i])
        continue;
      if (row.kind == BRV_DIFF_SAME)
        make_changed (&row);
      add_range (row.before.ranges, i, i + 1);
      add_range (row.after.ranges, i, i + 1);
    }
  return row;
}

/* Fields with the same tag are the more alike, the more they share at their two ends. */
static guint
compare_fields_cb (guint old_index, guint new_index, gconstpointer user_data)
{
  const BrvRecord *const *records = user_data;
  BrvSpan a = brv_record_get_contents (records[0], old_index);
  BrvSpan b = brv_record_get_contents (records[1], new_index);
  const char *old_tag = brv_record_get_tag (records[0], old_index);
  const char *new_tag = brv_record_get_tag (records[1], new_index);
  gsize shortest = MIN (a.size, b.size);
  gsize head = 0;
  gsize tail = 0;

  if (memcmp (old_tag, new_tag, 3) != 0)
    return 0;
  if (brv_span_equal (a, b))
    return BRV_ALIGN_SAME;
  while (head < shortest && a.data[head] == b.data[head])
    head++;
  while (head + tail < shortest && a.data[a.size - tail - 1] == b.data[b.size - tail - 1])
    tail++;
  /* Less than half, so that two changed fields never outweigh one that is the same. */
  return 1 + (BRV_ALIGN_SAME / 2 - 1) * (head + tail) / MAX (a.size, b.size);
}

static BrvDiffRow
compare_fields (const BrvRecord *before, const BrvRecord *after, BrvPair pair)
{
  BrvDiffRow row = {
    .kind = BRV_DIFF_SAME,
    .before.field = pair.old_index,
    .after.field = pair.new_index,
  };
  BrvSpan old_contents, new_contents;

  if (pair.old_index == BRV_ALIGN_NONE)
    {
      row.kind = BRV_DIFF_ADDED;
      row.before.field = BRV_DIFF_ABSENT;
      return row;
    }
  if (pair.new_index == BRV_ALIGN_NONE)
    {
      row.kind = BRV_DIFF_REMOVED;
      row.after.field = BRV_DIFF_ABSENT;
      return row;
    }
  old_contents = brv_record_get_contents (before, pair.old_index);
  new_contents = brv_record_get_contents (after, pair.new_index);
  if (!brv_span_equal (old_contents, new_contents))
    {
      make_changed (&row);
      compare_contents (&row, old_contents, new_contents);
    }
  return row;
}

static void
clear_row (gpointer data)
{
  BrvDiffRow *row = data;

  g_clear_pointer (&row->before.ranges, g_array_unref);
  g_clear_pointer (&row->after.ranges, g_array_unref);
}

GArray *
brv_diff_records (const BrvRecord *before, const BrvRecord *after)
{
  const BrvRecord *records[] = { before, after };
  g_autoptr (GArray) pairs = NULL;
  GArray *rows;
  BrvDiffRow row;

  g_return_val_if_fail (before != NULL && after != NULL, NULL);

  pairs = brv_align (before->n_fields, after->n_fields, compare_fields_cb, records);
  rows = g_array_new (FALSE, FALSE, sizeof (BrvDiffRow));
  g_array_set_clear_func (rows, clear_row);
  row = compare_leaders (before, after);
  g_array_append_val (rows, row);
  for (guint i = 0; i < pairs->len; i++)
    {
      row = compare_fields (before, after, g_array_index (pairs, BrvPair, i));
      g_array_append_val (rows, row);
    }
  return rows;
}
