#include "document/brv-line.h"

#include "charset/brv-stored.h"

static void
append_slots (GArray *letters, BrvSpan bytes, gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      BrvLetter letter = brv_letter_of (i < bytes.size ? bytes.data[i] : ' ');

      g_array_append_val (letters, letter);
    }
}

void
brv_line_parse_body (BrvSpan body, GArray *letters)
{
  BrvField field = { .subfields = brv_span_from (body, brv_span_find (body, BRV_DELIMITER)) };
  BrvSubfield subfield;

  brv_stored_to_letters (brv_span_slice (body, 0, body.size - field.subfields.size), letters);
  while (brv_field_take_subfield (&field, &subfield))
    {
      char start[] = { BRV_DELIMITER, subfield.code != 0 ? subfield.code : ' ' };

      /* A code that is not ASCII is the first letter of the value. */
      append_slots (letters, brv_span (start, 2),
                    subfield.code == 0 && subfield.value.size > 0 ? 1 : 2);
      brv_stored_to_letters (subfield.value, letters);
    }
}

/* A subfield that was begun, and given neither code nor text. */
static gboolean
is_abandoned (const BrvLetter *letters, guint length, guint index)
{
  return brv_letter_is_delimiter (&letters[index]) && index + 1 < length
         && letters[index + 1].chars[0] == ' '
         && (index + 2 == length || brv_letter_is_delimiter (&letters[index + 2]));
}

void
brv_line_write_body (const BrvLetter *letters, guint length, GString *out, guint *offsets)
{
  BrvIso2022Writer writer;

  brv_stored_writer_init (&writer, out);
  for (guint i = 0; i < length; i++)
    {
      if (brv_letter_is_delimiter (&letters[i]))
        brv_iso2022_writer_finish (&writer);
      if (offsets != NULL)
        offsets[i] = out->len;
      if (!is_abandoned (letters, length, i) && !(i > 0 && is_abandoned (letters, length, i - 1)))
        brv_iso2022_writer_put_letters (&writer, &letters[i], 1);
    }
  brv_iso2022_writer_finish (&writer);
}

static void
write_contents (const BrvLine *self, GString *out, guint *offsets)
{
  for (guint i = BRV_TAG_LENGTH; i < self->head; i++)
    {
      if (offsets != NULL)
        offsets[i] = out->len;
      g_string_append_c (out, brv_line_at (self, i)->chars[0]);
    }
  brv_line_write_body (brv_line_at (self, self->head), self->letters->len - self->head, out,
                       offsets != NULL ? offsets + self->head : NULL);
}

BrvLine *
brv_line_new (GArray *letters, guint head, gboolean is_leader)
{
  BrvLine *self = g_rc_box_new (BrvLine);

  *self = (BrvLine){
    .is_leader = is_leader, .head = head, .letters = letters, .contents = g_string_new (NULL)
  };
  for (guint i = 0; i < BRV_TAG_LENGTH; i++)
    self->tag[i] = (char) brv_line_at (self, i)->chars[0];
  write_contents (self, self->contents, NULL);
  return self;
}

BrvLine *
brv_line_new_for_leader (const char *leader)
{
  GArray *letters = brv_letters_new ();

  append_slots (letters, brv_span_of_text ("LDR"), BRV_TAG_LENGTH);
  append_slots (letters, brv_span_of_text (leader), BRV_LEADER_SIZE);
  return brv_line_new (letters, BRV_TAG_LENGTH, TRUE);
}

BrvLine *
brv_line_new_for_field (const BrvRecord *record, guint index)
{
  BrvField field = brv_record_get_field (record, index);
  guint n_indicators = brv_record_count_indicators (record, field.tag);
  GArray *letters =
      g_array_sized_new (FALSE, FALSE, sizeof (BrvLetter), field.contents.size + BRV_TAG_LENGTH);
  BrvLine *self;

  append_slots (letters, brv_span_of_text (field.tag), BRV_TAG_LENGTH);
  append_slots (letters, field.indicators, n_indicators);
  brv_line_parse_body (brv_span_from (field.contents, field.indicators.size), letters);

  self = brv_line_new (letters, BRV_TAG_LENGTH + n_indicators, FALSE);
  brv_append (g_string_truncate (self->contents, 0), field.contents);
  return self;
}

BrvLine *
brv_line_ref (BrvLine *self)
{
  return g_rc_box_acquire (self);
}

static void
clear_line (gpointer data)
{
  BrvLine *self = data;

  g_array_unref (self->letters);
  g_string_free (self->contents, TRUE);
}

void
brv_line_unref (BrvLine *self)
{
  g_rc_box_release_full (self, clear_line);
}

BrvRole
brv_line_get_role (const BrvLine *self, guint column)
{
  if (column < BRV_TAG_LENGTH)
    return BRV_ROLE_TAG;
  if (self->is_leader)
    return BRV_ROLE_LEADER;
  if (column < self->head)
    return BRV_ROLE_INDICATOR;
  if (column > self->head && brv_letter_is_delimiter (brv_line_at (self, column - 1)))
    return BRV_ROLE_CODE;
  return column < self->letters->len && brv_letter_is_delimiter (brv_line_at (self, column))
             ? BRV_ROLE_DELIMITER
             : BRV_ROLE_TEXT;
}

char
brv_line_find_value (const BrvLine *self, guint column, guint *out_start, guint *out_end)
{
  guint length = self->letters->len;
  guint start = MAX (column, self->head);
  BrvChar code;

  if (start == self->head && brv_line_get_role (self, start) == BRV_ROLE_DELIMITER)
    start++;
  if (brv_line_get_role (self, start) == BRV_ROLE_CODE)
    start = MIN (start + 1, length);
  for (*out_end = start;
       *out_end < length && !brv_letter_is_delimiter (brv_line_at (self, *out_end));)
    ++*out_end;
  while (start > self->head && brv_line_get_role (self, start - 1) != BRV_ROLE_CODE)
    start--;

  *out_start = start;
  code = start > self->head ? brv_line_at (self, start - 1)->chars[0] : 0;
  return (char) (code < 0x80 ? code : '?');
}

guint *
brv_line_dup_offsets (const BrvLine *self)
{
  g_autoptr (GString) contents = g_string_new (NULL);
  guint *offsets = g_new0 (guint, self->letters->len + 1);

  write_contents (self, contents, offsets);
  offsets[self->letters->len] = contents->len;
  for (guint i = 0; i <= self->letters->len; i++)
    offsets[i] = MIN (offsets[i], self->contents->len);
  return offsets;
}

guint
brv_line_find_letter (const BrvLine *self, guint column)
{
  return column > 0
                 && (column == self->letters->len
                     || brv_line_get_role (self, column - 1) == BRV_ROLE_TEXT)
             ? column - 1
             : column;
}

void
brv_line_find_bytes (const BrvLine *self, gsize start, gsize end, guint *out_start, guint *out_end)
{
  g_autofree guint *offsets = brv_line_dup_offsets (self);

  for (*out_start = BRV_TAG_LENGTH;
       *out_start < self->letters->len && offsets[*out_start + 1] <= start;)
    ++*out_start;
  for (*out_end = *out_start; *out_end < self->letters->len && offsets[*out_end] < end;)
    ++*out_end;
}

gboolean
brv_line_is_blank (const BrvLine *self)
{
  return g_str_equal (self->tag, "   ") && strspn (self->contents->str, " ") == self->contents->len;
}

char *
brv_line_dup_text (const BrvLine *self, guint start, guint end)
{
  GString *text = g_string_new (NULL);

  brv_letters_read (brv_line_at (self, start), end - start, BRV_READ_DEFAULT, text);
  g_strdelimit (text->str, "\x1F", '$');
  return g_string_free (text, FALSE);
}
