#include "record/brv-record.h"

#define INDICATOR_COUNT_POSITION 10

BrvRecord *
brv_record_new (void)
{
  BrvRecord *self = g_new0 (BrvRecord, 1);

  self->data = g_string_new (NULL);
  self->capacity = 32;
  self->starts = g_new0 (guint32, self->capacity);
  brv_record_reset (self, NULL);
  return self;
}

BrvRecord *
brv_record_copy (const BrvRecord *self)
{
  BrvRecord *copy = brv_record_new ();

  brv_record_reset (copy, self);
  brv_record_add_fields (copy, self, 0, self->n_fields);
  return copy;
}

void
brv_record_free (BrvRecord *self)
{
  g_string_free (self->data, TRUE);
  g_clear_pointer (&self->verbatim, g_bytes_unref);
  g_free (self->starts);
  g_free (self);
}

void
brv_record_take_verbatim (BrvRecord *self, GBytes *block)
{
  g_clear_pointer (&self->verbatim, g_bytes_unref);
  self->verbatim = block;
}

void
brv_record_reset (BrvRecord *self, const BrvRecord *model)
{
  gboolean has_verbatim = model != NULL && model->verbatim != NULL;

  brv_record_take_verbatim (self, has_verbatim ? g_bytes_ref (model->verbatim) : NULL);
  if (model != NULL)
    memcpy (self->leader, model->leader, BRV_LEADER_SIZE);
  else
    memset (self->leader, ' ', BRV_LEADER_SIZE);
  self->flavour = model != NULL ? model->flavour : brv_flavour_get_fallback ();
  self->origin = model != NULL ? model->origin : BRV_VARIANT_NONE;
  self->n_fields = 0;
  g_string_truncate (self->data, 0);
}

static inline void
add_start (BrvRecord *self, gsize start)
{
  if (++self->n_fields == self->capacity)
    {
      self->capacity *= 2;
      self->starts = g_renew (guint32, self->starts, self->capacity);
    }
  self->starts[self->n_fields] = start;
}

static void
reindex (BrvRecord *self)
{
  BrvSpan rest = brv_span_of_string (self->data);

  self->n_fields = 0;
  while (rest.size > 3)
    {
      rest = brv_span_from (rest, 3);
      /* Only a damaged catalogue lacks the last terminator. */
      if (brv_span_find (rest, BRV_FIELD_TERMINATOR) == rest.size)
        break;
      brv_span_cut (&rest, BRV_FIELD_TERMINATOR);
      add_start (self, self->data->len - rest.size);
    }
}

void
brv_record_set_data (BrvRecord *self, BrvSpan data)
{
  g_string_truncate (self->data, 0);
  brv_append (self->data, data);
  reindex (self);
}

gboolean
brv_record_set_leader (BrvRecord *self, BrvSpan leader)
{
  if (leader.size == BRV_LEADER_SIZE && brv_span_count_printable (leader, 0x7F) == leader.size)
    {
      memmove (self->leader, leader.data, leader.size);
      return TRUE;
    }
  for (gsize i = 0; i < BRV_LEADER_SIZE; i++)
    self->leader[i] =
        (char) (i < leader.size && g_ascii_isprint (leader.data[i]) ? leader.data[i] : ' ');
  return FALSE;
}

gboolean
brv_record_equal (const BrvRecord *a, const BrvRecord *b)
{
  return a->flavour == b->flavour && g_str_equal (a->leader, b->leader)
         && g_string_equal (a->data, b->data);
}

void
brv_record_begin_field (BrvRecord *self, const char *tag)
{
  brv_append (self->data, brv_span (tag, 3));
}

void
brv_record_end_field (BrvRecord *self)
{
  g_string_append_c (self->data, BRV_FIELD_TERMINATOR);
  add_start (self, self->data->len);
}

void
brv_record_add_field (BrvRecord *self, const char *tag, BrvSpan contents)
{
  brv_record_begin_field (self, tag);
  brv_append (self->data, contents);
  brv_record_end_field (self);
}

void
brv_record_add_fields (BrvRecord *self, const BrvRecord *source, guint first, guint end)
{
  guint32 shift = self->data->len - source->starts[first];

  if (first == end)
    return;
  brv_append (self->data, brv_span (brv_record_get_tag (source, first),
                                    source->starts[end] - source->starts[first]));
  for (guint i = first + 1; i <= end; i++)
    add_start (self, source->starts[i] + shift);
}

void
brv_record_drop_last_field (BrvRecord *self)
{
  g_string_truncate (self->data, self->starts[--self->n_fields]);
}

void
brv_record_reopen_last_field (BrvRecord *self)
{
  g_string_truncate (self->data, self->starts[self->n_fields--] - 1);
}

static void
replace_bytes (BrvRecord *self, gsize start, gsize size, BrvSpan replacement)
{
  g_autofree char *copy = NULL;

  if (size == replacement.size && size > 0)
    {
      memmove (self->data->str + start, replacement.data, size);
      return;
    }
  copy = g_memdup2 (replacement.data, replacement.size);
  g_string_erase (self->data, (gssize) start, (gssize) size);
  g_string_insert_len (self->data, (gssize) start, copy, (gssize) replacement.size);
}

void
brv_record_splice (BrvRecord *self, guint index, guint n_removed, const char *tag, BrvSpan contents)
{
  g_autoptr (GString) field = g_string_new (NULL);

  if (tag != NULL)
    {
      brv_append (field, brv_span (tag, 3));
      brv_append (field, contents);
      g_string_append_c (field, BRV_FIELD_TERMINATOR);
    }
  replace_bytes (self, self->starts[index], self->starts[index + n_removed] - self->starts[index],
                 brv_span_of_string (field));
  reindex (self);
}

void
brv_record_insert_in_order (BrvRecord *self, const char *tag, BrvSpan contents)
{
  guint index = self->n_fields;

  while (index > 0 && memcmp (brv_record_get_tag (self, index - 1), tag, 3) > 0)
    index--;
  brv_record_splice (self, index, 0, tag, contents);
}

void
brv_record_replace_part (BrvRecord *self, guint index, BrvSpan part, BrvSpan replacement)
{
  replace_bytes (self, (const char *) part.data - self->data->str, part.size, replacement);
  for (guint i = index + 1; i <= self->n_fields; i++)
    self->starts[i] += replacement.size - part.size;
}

guint
brv_record_count_indicators (const BrvRecord *self, const char *tag)
{
  if (self->flavour->is_mab2)
    return 1;
  if (tag[0] == '0' && tag[1] == '0')
    return 0;
  if (self->flavour->is_kept_whole && g_ascii_isdigit (self->leader[INDICATOR_COUNT_POSITION]))
    return self->leader[INDICATOR_COUNT_POSITION] - '0';
  return 2;
}

BrvField
brv_record_get_field (const BrvRecord *self, guint index)
{
  const char *tag = brv_record_get_tag (self, index);
  BrvSpan contents = brv_record_get_contents (self, index);
  const guint8 *bytes = contents.data;
  gsize limit = MIN (brv_record_count_indicators (self, tag), contents.size);
  gsize count = 0;
  gsize head_end;

  while (count < limit && bytes[count] < 0x80 && bytes[count] != BRV_ESC
         && bytes[count] != BRV_DELIMITER)
    count++;
  head_end = bytes[count] == BRV_DELIMITER ? count : brv_span_find (contents, BRV_DELIMITER);
  return (BrvField){ .tag = { tag[0], tag[1], tag[2], 0 },
                     .contents = contents,
                     .indicators = { bytes, count },
                     .head = { bytes + count, head_end - count },
                     .subfields = { bytes + head_end, contents.size - head_end } };
}

int
brv_record_find (const BrvRecord *self, const char *tag)
{
  for (guint i = 0; i < self->n_fields; i++)
    if (memcmp (brv_record_get_tag (self, i), tag, 3) == 0)
      return (int) i;
  return -1;
}

static gboolean
has_any (const BrvRecord *self, const char *tags)
{
  for (const char *tag = tags; tag[0] != 0; tag += tag[3] == ' ' ? 4 : 3)
    if (brv_record_find (self, tag) >= 0)
      return TRUE;
  return FALSE;
}

BrvKind
brv_record_get_kind (const BrvRecord *self)
{
  const BrvFlavour *flavour = self->flavour;
  char type = self->leader[flavour->type_position];

  if (strchr (flavour->holdings_types, type) != NULL)
    return BRV_KIND_HOLDINGS;
  if (has_any (self, flavour->holdings_tags) && !has_any (self, flavour->non_holdings_tags))
    return BRV_KIND_HOLDINGS;
  if (strchr (flavour->authority_types, type) != NULL)
    return BRV_KIND_AUTHORITY;
  return BRV_KIND_BIBLIOGRAPHIC;
}

BrvSpan
brv_record_get_identifier (const BrvRecord *self)
{
  int index = brv_record_find (self, BRV_IDENTIFIER_TAG);
  BrvField field;

  if (index < 0)
    return brv_span_of_text ("");
  field = brv_record_get_field (self, index);
  return brv_span_from (field.contents, field.indicators.size);
}

gboolean
brv_field_take_subfield (BrvField *self, BrvSubfield *out_subfield)
{
  BrvSpan rest = brv_span_from (self->subfields, 1);
  gsize size = brv_span_find (rest, BRV_DELIMITER);
  gboolean has_code = size > 0 && rest.data[0] >= ' ' && rest.data[0] < 0x7F;

  if (self->subfields.size == 0)
    return FALSE;
  *out_subfield = (BrvSubfield){ .code = (char) (has_code ? rest.data[0] : 0),
                                 .value = brv_span (rest.data + has_code, size - has_code) };
  self->subfields = brv_span_from (rest, size);
  return TRUE;
}

BrvSpan
brv_field_find_value (BrvField self, char code)
{
  BrvSubfield subfield;

  while (brv_field_take_subfield (&self, &subfield))
    if (subfield.code == code)
      return subfield.value;
  return brv_span (NULL, 0);
}

gboolean
brv_field_is_empty (BrvField self)
{
  BrvSubfield subfield = { .value = self.head };

  while (subfield.value.size == 0)
    if (!brv_field_take_subfield (&self, &subfield))
      return TRUE;
  return FALSE;
}

void
brv_append_delimiter (GString *contents, char code)
{
  g_string_append_c (contents, BRV_DELIMITER);
  if (code != 0)
    g_string_append_c (contents, code);
}
