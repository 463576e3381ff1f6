#include "search/brv-excerpt.h"

/* So that one field of full text leaves room for the headings after it. */
#define MAX_FIELD_SIZE (BRV_EXCERPT_SIZE / 2)

/* A tag and a terminator. */
#define FIELD_OVERHEAD 4

static gboolean
continues_utf8 (guint8 byte)
{
  return (byte & 0xC0) == 0x80;
}

static BrvSpan
cut_to_size (BrvSpan contents, gsize size)
{
  while (size > 0 && size < contents.size && continues_utf8 (contents.data[size]))
    size--;
  return brv_span_slice (contents, 0, size);
}

BrvRecord *
brv_excerpt_new (const BrvRecord *record)
{
  BrvRecord *self;

  if (record->data->len <= BRV_EXCERPT_SIZE)
    return NULL;

  self = brv_record_new ();
  brv_record_reset (self, record);
  for (guint i = 0; i < record->n_fields && self->data->len + FIELD_OVERHEAD < BRV_EXCERPT_SIZE;
       i++)
    {
      gsize room = BRV_EXCERPT_SIZE - FIELD_OVERHEAD - self->data->len;
      BrvSpan kept = cut_to_size (brv_record_get_contents (record, i), MIN (room, MAX_FIELD_SIZE));

      brv_record_add_field (self, brv_record_get_tag (record, i), kept);
    }
  return self;
}

int
brv_excerpt_find_cut (const BrvRecord *record)
{
  g_autoptr (BrvRecord) excerpt = brv_excerpt_new (record);
  int index = 0;

  if (excerpt == NULL)
    return -1;
  while (index < (int) excerpt->n_fields
         && brv_record_get_contents (excerpt, index).size
                == brv_record_get_contents (record, index).size)
    index++;
  return index;
}
