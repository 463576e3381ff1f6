#include "document/brv-line.h"

#include "charset/brv-iso2022-writer.h"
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
is_abandoned (const BrvLine *self, guint column, guint end)
{
  return brv_letter_is_delimiter (self->letters[column]) && column + 1 < end
         && self->letters[column + 1]->chars[0] == ' '
         && (column + 2 == end || brv_letter_is_delimiter (self->letters[column + 2]));
}

void
brv_line_write_body (const BrvLine *self, guint start, guint end, GString *out, guint *offsets)
{
  BrvIso2022Writer writer;

  brv_stored_writer_init (&writer, out);
  for (guint i = start; i < end; i++)
    {
      if (brv_letter_is_delimiter (self->letters[i]))
        brv_iso2022_writer_finish (&writer);
      if (offsets != NULL)
        offsets[i] = out->len;
      if (!is_abandoned (self, i, end) && !(i > start && is_abandoned (self, i - 1, end)))
        brv_iso2022_writer_put_letters (&writer, self->letters[i], 1);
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
  brv_line_write_body (self, self->head, self->length, out, offsets);
}

static BrvLine *
new_without_contents (const GArray *letters, guint head, gboolean is_leader)
{
  BrvLine *self = g_rc_box_alloc (sizeof (BrvLine) + letters->len * sizeof (gpointer));

  *self = (BrvLine){
    .is_leader = is_leader, .head = head, .contents = g_string_new (NULL), .length = letters->len
  };
  for (guint i = 0; i < letters->len; i++)
    self->letters[i] = brv_letter_intern (brv_letters_at (letters, i));
  for (guint i = 0; i < BRV_TAG_LENGTH; i++)
    self->tag[i] = (char) brv_letters_at (letters, i)->chars[0];
  return self;
}

BrvLine *
brv_line_new (const GArray *letters, guint head, gboolean is_leader)
{
  BrvLine *self = new_without_contents (letters, head, is_leader);

  write_contents (self, self->contents, NULL);
  return self;
}

BrvLine *
brv_line_new_for_leader (const char *leader)
{
  g_autoptr (GArray) letters = brv_letters_new ();

  append_slots (letters, brv_span_of_text ("LDR"), BRV_TAG_LENGTH);
  append_slots (letters, brv_span_of_text (leader), BRV_LEADER_SIZE);
  return brv_line_new (letters, BRV_TAG_LENGTH, TRUE);
}

BrvLine *
brv_line_new_for_field (const BrvRecord *record, guint index)
{
  BrvField field = brv_record_get_field (record, index);
  guint n_indicators = brv_record_count_indicators (record, field.tag);
  g_autoptr (GArray) letters =
      g_array_sized_new (FALSE, FALSE, sizeof (BrvLetter), field.contents.size + BRV_TAG_LENGTH);
  BrvLine *self;

  append_slots (letters, brv_span_of_text (field.tag), BRV_TAG_LENGTH);
  append_slots (letters, field.indicators, n_indicators);
  brv_line_parse_body (brv_span_from (field.contents, field.indicators.size), letters);

  self = new_without_contents (letters, BRV_TAG_LENGTH + n_indicators, FALSE);
  brv_append (self->contents, field.contents);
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

  g_string_free (self->contents, TRUE);
}

void
brv_line_unref (BrvLine *self)
{
  g_rc_box_release_full (self, clear_line);
}

GArray *
brv_line_copy_letters (const BrvLine *self, guint start, guint end, GArray *letters)
{
  guint length = letters->len;

  g_array_set_size (letters, length + end - start);
  for (guint column = start; column < end; column++)
    *brv_letters_at (letters, length++) = *self->letters[column];
  return letters;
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
  return column < self->length && brv_letter_is_delimiter (brv_line_at (self, column))
             ? BRV_ROLE_DELIMITER
             : BRV_ROLE_TEXT;
}

char
brv_line_find_value (const BrvLine *self, guint column, guint *out_start, guint *out_end)
{
  guint length = self->length;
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
  guint *offsets = g_new0 (guint, self->length + 1);

  write_contents (self, contents, offsets);
  offsets[self->length] = contents->len;
  for (guint i = 0; i <= self->length; i++)
    offsets[i] = MIN (offsets[i], self->contents->len);
  return offsets;
}

guint
brv_line_find_letter (const BrvLine *self, guint column)
{
  return column > 0
                 && (column == self->length
                     || brv_line_get_role (self, column - 1) == BRV_ROLE_TEXT)
             ? column - 1
             : column;
}

void
brv_line_find_bytes (const BrvLine *self, gsize start, gsize end, guint *out_start, guint *out_end)
{
  g_autofree guint *offsets = brv_line_dup_offsets (self);

  for (*out_start = BRV_TAG_LENGTH; *out_start < self->length && offsets[*out_start + 1] <= start;)
    ++*out_start;
  for (*out_end = *out_start; *out_end < self->length && offsets[*out_end] < end;)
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
  g_autoptr (GArray) letters = brv_line_copy_letters (self, start, end, brv_letters_new ());
  GString *text = g_string_new (NULL);

  brv_letters_read (brv_letters_at (letters, 0), letters->len, BRV_READ_DEFAULT, text);
  g_strdelimit (text->str, "\x1F", '$');
  return g_string_free (text, FALSE);
}
