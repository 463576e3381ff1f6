/* ISO 2709. Lengths and offsets are trusted only where the terminators bear them out. */

#include "format/brv-format-private.h"

#define ENTRY_SIZE 12
#define MAX_FIELD_SIZE 9999
#define MAX_RECORD_SIZE 99999
#define LOOKAHEAD (BRV_LEADER_SIZE + 2 * ENTRY_SIZE)
#define N_COMPARED_ENTRIES 8
#define UNKNOWN_TAG "XXX"

/* How many digits a directory entry gives to each of its parts. */
typedef struct
{
  gsize length, start, size;
} EntryMap;

/* These two return -1 for what is no number. */
static int
read_length (BrvSpan leader)
{
  return brv_span_parse_number (brv_span_slice (leader, 0, 5));
}

static int
read_base_address (BrvSpan leader)
{
  return brv_span_parse_number (brv_span_slice (leader, 12, 5));
}

/* Whether the directory and the record end where the leader says. ISO 2709 asks no more of a
 * leader: its other positions are the flavour's. */
static gboolean
has_true_lengths (BrvSpan bytes)
{
  int length = read_length (bytes);
  int base = read_base_address (bytes);

  return base > BRV_LEADER_SIZE && base < length && (gsize) length <= bytes.size
         && bytes.data[length - 1] == BRV_RECORD_TERMINATOR
         && brv_span_find (brv_span (bytes.data, base), BRV_FIELD_TERMINATOR) == (gsize) base - 1;
}

static gboolean
has_usual_layout (BrvSpan bytes)
{
  return read_base_address (bytes) >= 0 && memcmp (bytes.data + 10, "22", 2) == 0
         && memcmp (bytes.data + 20, "45", 2) == 0
         && brv_span_count_printable (brv_span (bytes.data, BRV_LEADER_SIZE), 0) == BRV_LEADER_SIZE;
}

static gboolean
starts_with_leader (BrvSpan bytes)
{
  BrvSpan entry = brv_span_slice (bytes, BRV_LEADER_SIZE, ENTRY_SIZE);
  int base = read_base_address (bytes);

  if (entry.size == 0 || memchr (bytes.data, BRV_RECORD_TERMINATOR, BRV_LEADER_SIZE) != NULL)
    return FALSE;
  if (has_true_lengths (bytes))
    return TRUE;

  /* Any stretch of a directory is digits too. INTERMARC has a digit at position 6, but not at 5. */
  if (g_ascii_isdigit (bytes.data[6])
      && (g_ascii_isdigit (bytes.data[5]) || !has_usual_layout (bytes)))
    return FALSE;
  /* Some systems leave the length blank, or fill it with signs. */
  if (read_length (bytes) < 0 && !has_usual_layout (bytes))
    return FALSE;
  if (entry.data[0] == BRV_FIELD_TERMINATOR)
    return base == BRV_LEADER_SIZE + 1;
  return !brv_span_has_prefix (brv_span_from (bytes, 6), "M2.0")
         && brv_span_parse_number (brv_span_slice (entry, 3, 7)) >= 0;
}

static gsize
find_leader (BrvSpan bytes)
{
  gsize offset = 0;

  while (offset < bytes.size && !starts_with_leader (brv_span_from (bytes, offset)))
    offset++;
  return offset;
}

static gboolean
recognize (BrvSpan start)
{
  BrvSpan record = brv_span_from (start, find_leader (start));

  /* A directory has no line ends; a MARCMaker leader is followed by one. */
  record.size = brv_span_find (record, BRV_FIELD_TERMINATOR) + 1;
  return record.data + record.size <= start.data + start.size
         && brv_span_find (record, '\n') == record.size && record.size > BRV_LEADER_SIZE
         && !brv_span_contains (brv_span_slice (start, 0, 16), "M2.0");
}

static EntryMap
read_entry_map (const BrvRecord *record, gsize directory_size)
{
  int length = g_ascii_digit_value (record->leader[20]);
  int start = g_ascii_digit_value (record->leader[21]);
  EntryMap map = { .length = length, .start = start, .size = 3 + length + start };

  if (length > 0 && start > 0 && directory_size % map.size == 0)
    return map;
  return (EntryMap){ .length = 4, .start = 5, .size = ENTRY_SIZE };
}

/* Returns FALSE, perhaps half-way, if the directory and the terminators disagree. */
static gboolean
read_by_directory (BrvParser *parser, BrvRecord *record, BrvSpan directory, BrvSpan data)
{
  EntryMap map = read_entry_map (record, directory.size);
  gsize covered = 0;

  for (; directory.size >= map.size; directory = brv_span_from (directory, map.size))
    {
      int length = brv_span_parse_number (brv_span (directory.data + 3, map.length));
      int start = brv_span_parse_number (brv_span (directory.data + 3 + map.length, map.start));
      BrvSpan field = brv_span_slice (data, start, length);

      covered += field.size;
      if (length < 1 || start < 0 || field.size != (gsize) length || covered > data.size
          || brv_span_find (field, BRV_FIELD_TERMINATOR) != field.size - 1)
        return FALSE;
      brv_parser_begin_field (parser, record, brv_span (directory.data, 3));
      brv_append (record->data, brv_span (field.data, field.size - 1));
      brv_record_end_field (record);
    }
  return directory.size == 0 && covered == data.size;
}

static gsize
count_fields (BrvSpan data)
{
  gsize count = 0;

  for (; data.size > 0; count++)
    brv_span_cut (&data, BRV_FIELD_TERMINATOR);
  return count;
}

/* Some writers let a number that overflows push the rest of the directory along. */
static gsize
measure_entry (BrvSpan directory, gsize length, gsize start)
{
  char numbers[48];

  g_snprintf (numbers, sizeof numbers, "%04zu%05zu", length, start);
  return brv_span_has_prefix (brv_span_from (directory, 3), numbers) ? 3 + strlen (numbers)
                                                                     : ENTRY_SIZE;
}

static gssize
read_listed_size (BrvSpan directory)
{
  return brv_span_parse_number (brv_span_slice (directory, 3, 4));
}

/* By how many bytes the next few entries miss the sizes of the next few fields. */
static gsize
measure_misfit (BrvSpan directory, BrvSpan data)
{
  gsize misfit = 0;

  for (guint i = 0; i < N_COMPARED_ENTRIES && directory.size >= ENTRY_SIZE; i++)
    {
      gssize size = (gssize) brv_span_cut (&data, BRV_FIELD_TERMINATOR).size + 1;

      misfit += ABS (read_listed_size (directory) - size);
      directory = brv_span_from (directory, ENTRY_SIZE);
    }
  return misfit;
}

/* An entry that fits the second field of @data rather than the first shows that the first was left
 * out. But text that was re-encoded under its directory has changed in size, and fits by chance. */
static gboolean
seems_unlisted (BrvSpan directory, BrvSpan data)
{
  BrvSpan rest = data;
  BrvSpan field = brv_span_cut (&rest, BRV_FIELD_TERMINATOR);
  gsize listed = read_listed_size (directory);

  if (listed == field.size + 1 || listed != brv_span_find (rest, BRV_FIELD_TERMINATOR) + 1)
    return FALSE;
  return brv_span_is_plain (field)
         || measure_misfit (directory, rest) <= measure_misfit (directory, data);
}

static void
read_by_terminators (BrvParser *parser, BrvRecord *record, BrvSpan directory, BrvSpan data)
{
  gssize n_unlisted = (gssize) count_fields (data) - (gssize) (directory.size / ENTRY_SIZE);

  for (BrvSpan rest = data; rest.size > 0;)
    {
      gsize start = data.size - rest.size;
      gboolean is_unlisted =
          directory.size < ENTRY_SIZE || (n_unlisted > 0 && seems_unlisted (directory, rest));
      BrvSpan field = brv_span_cut (&rest, BRV_FIELD_TERMINATOR);

      if (is_unlisted)
        {
          brv_report_add (parser->report, BRV_SEVERITY_NOTICE, "unlisted-field",
                          _ ("A field is not in the directory; it was kept with the tag %s"),
                          UNKNOWN_TAG);
          brv_record_begin_field (record, UNKNOWN_TAG);
          n_unlisted--;
        }
      else
        {
          brv_parser_begin_field (parser, record, brv_span (directory.data, 3));
          directory = brv_span_from (directory, measure_entry (directory, field.size + 1, start));
        }
      brv_append (record->data, field);
      brv_record_end_field (record);
    }
  if (directory.size >= ENTRY_SIZE)
    brv_report_add (parser->report, BRV_SEVERITY_WARNING, "missing-fields",
                    _ ("The directory lists more fields than the record holds"));
}

static gboolean
is_record_end (BrvParser *parser, gsize offset)
{
  BrvSpan next = brv_span_from (brv_input_peek (parser->input, offset + LOOKAHEAD + 2), offset);

  while (next.size > 0 && (next.data[0] == '\n' || next.data[0] == '\r'))
    next = brv_span_from (next, 1);
  return next.size == 0 || starts_with_leader (next);
}

/* The size of the record that comes next, without its terminator. */
static gsize
measure_record (BrvParser *parser, gsize declared)
{
  BrvSpan bytes = brv_span_slice (brv_input_peek (parser->input, declared), 0, declared);
  gsize end = brv_span_find (bytes, BRV_RECORD_TERMINATOR);

  if (end < bytes.size)
    return end;
  /* Without its terminator, a record would run on into the next one. */
  if (declared > BRV_LEADER_SIZE + 1 && declared <= end + 1)
    for (gsize size = declared - 1; size <= declared; size++)
      if (is_record_end (parser, size))
        return size;
  return brv_input_find (parser->input, end, "\x1D");
}

static void
skip_padding (BrvParser *parser)
{
  gsize size = brv_parser_measure_padding (parser);
  BrvSpan bytes = brv_input_peek (parser->input, size + LOOKAHEAD);

  /* The last blanks may be those of a length that is not all digits. */
  for (gsize back = 1; back <= MIN (size, 5) && bytes.data[size - back] == ' '; back++)
    if (!starts_with_leader (brv_span_from (bytes, size))
        && starts_with_leader (brv_span_from (bytes, size - back)))
      {
        size -= back;
        break;
      }
  if (size > 0 && size < bytes.size)
    brv_report_add (parser->report, BRV_SEVERITY_NOTICE, "padding",
                    _ ("Line ends or padding stand before the record"));
  brv_input_skip (parser->input, size);
}

static BrvParsed
skip_to_leader (BrvParser *parser)
{
  gsize end = brv_input_find (parser->input, 0, "\x1D");

  brv_parser_take (parser,
                   find_leader (brv_span_slice (brv_input_peek (parser->input, end), 0, end + 1)));
  return brv_parser_report_junk (parser);
}

/* Reads a record's bytes, less its terminator. Returns whether its directory was right. */
static gboolean
read_fields (BrvParser *parser, BrvRecord *record, BrvSpan bytes)
{
  BrvSpan data = brv_span_from (bytes, BRV_LEADER_SIZE);
  BrvSpan directory = brv_span_cut (&data, BRV_FIELD_TERMINATOR);

  brv_parser_set_leader (parser, record, brv_span_slice (bytes, 0, BRV_LEADER_SIZE));
  if (read_by_directory (parser, record, directory, data))
    return TRUE;
  brv_report_add (
      parser->report, BRV_SEVERITY_NOTICE, "wrong-directory",
      _ ("The directory does not match the fields; they were read by their terminators"));
  brv_record_set_data (record, brv_span_of_text (""));
  read_by_terminators (parser, record, directory, data);
  return FALSE;
}

static BrvParsed
read_unterminated (BrvParser *parser, BrvRecord *record, BrvSpan bytes, gsize declared)
{
  if (bytes.size + 2 < declared)
    {
      brv_report_add (
          parser->report, BRV_SEVERITY_WARNING, "unreadable-record",
          _ ("The file ends inside this record, after %zu of its %zu bytes; it was skipped"),
          bytes.size, declared);
      return BRV_PARSED_UNREADABLE;
    }
  brv_report_add (parser->report, BRV_SEVERITY_NOTICE, "no-terminator",
                  _ ("The record lacks its terminator"));
  while (bytes.size > 0
         && (bytes.data[bytes.size - 1] == '\n' || bytes.data[bytes.size - 1] == '\r'))
    bytes.size--;
  read_fields (parser, record, bytes);
  return BRV_PARSED_RECORD;
}

static BrvParsed
parse (BrvParser *parser, BrvRecord *record)
{
  BrvSpan bytes;
  gsize declared, size;

  skip_padding (parser);
  bytes = brv_input_peek (parser->input, LOOKAHEAD);
  if (bytes.size == 0)
    return BRV_PARSED_END;
  declared = MAX (read_length (bytes), 0);
  if (!starts_with_leader (brv_input_peek (parser->input, MAX (declared, LOOKAHEAD))))
    return skip_to_leader (parser);

  size = measure_record (parser, declared);
  if (!brv_span_has_prefix (brv_span_from (brv_input_peek (parser->input, size + 1), size), "\x1D"))
    return read_unterminated (parser, record, brv_parser_take (parser, size), declared);

  bytes = brv_parser_take (parser, size + 1);
  if (read_fields (parser, record, brv_span (bytes.data, size)) && declared != bytes.size)
    brv_report_add (parser->report, BRV_SEVERITY_NOTICE, "wrong-length",
                    _ ("The leader gives the record %zu bytes, but it has %zu"), declared,
                    bytes.size);
  return BRV_PARSED_RECORD;
}

static gboolean
check_sizes (BrvFormatter *formatter, const BrvRecord *record, gsize size)
{
  for (guint i = 0; i < record->n_fields && size > MAX_FIELD_SIZE; i++)
    {
      gsize field_size = brv_record_get_contents (record, i).size + 1;

      if (field_size <= MAX_FIELD_SIZE)
        continue;
      brv_report_enter_field (formatter->report, brv_record_get_tag (record, i));
      brv_report_add (
          formatter->report, BRV_SEVERITY_WARNING, "too-long",
          _ ("The field has %zu bytes, and ISO 2709 holds 9,999; the record was skipped. XML has no such limit"),
          field_size);
      return FALSE;
    }
  if (size > MAX_RECORD_SIZE)
    brv_report_add (
        formatter->report, BRV_SEVERITY_WARNING, "too-long",
        _ ("The record has %zu bytes, and ISO 2709 holds 99,999; it was skipped. XML has no such limit"),
        size);
  return size <= MAX_RECORD_SIZE;
}

static void
write_leader (const BrvRecord *record, gsize size, gsize base, char *leader)
{
  gboolean is_known = !record->flavour->is_kept_whole;

  memcpy (leader, record->leader, BRV_LEADER_SIZE);
  brv_put_digits (leader, 5, size);
  brv_put_digits (leader + 12, 5, base);
  for (gsize i = 10; i <= 11; i++)
    if (is_known || !g_ascii_isdigit (leader[i]))
      leader[i] = '2';
  leader[20] = '4';
  leader[21] = '5';
  if (is_known || g_ascii_isdigit (leader[22]))
    leader[22] = '0';
}

static gboolean
write_record (BrvFormatter *formatter, const BrvRecord *record)
{
  gsize base = BRV_LEADER_SIZE + (gsize) record->n_fields * ENTRY_SIZE + 1;
  gsize size = base + record->data->len - (gsize) record->n_fields * 3 + 1;
  gsize offset = 0;
  char *bytes;

  if (!check_sizes (formatter, record, size))
    return FALSE;
  g_string_set_size (formatter->out, formatter->out->len + size);
  bytes = formatter->out->str + formatter->out->len - size;
  write_leader (record, size, base, bytes);

  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvSpan contents = brv_record_get_contents (record, i);
      char *entry = bytes + BRV_LEADER_SIZE + (gsize) i * ENTRY_SIZE;

      memcpy (entry, brv_record_get_tag (record, i), 3);
      brv_put_digits (entry + 3, 4, contents.size + 1);
      brv_put_digits (entry + 7, 5, offset);
      memcpy (bytes + base + offset, contents.data, contents.size + 1);
      offset += contents.size + 1;
    }
  bytes[base - 1] = BRV_FIELD_TERMINATOR;
  bytes[size - 1] = BRV_RECORD_TERMINATOR;
  return TRUE;
}

const BrvFormat brv_format_iso2709 = {
  .name = "iso2709",
  .title = N_ ("ISO 2709"),
  .endings = "mrc marc iso uni not",
  .flags = BRV_FORMAT_MARC | BRV_FORMAT_BINARY,
  .recognize = recognize,
  .parse = parse,
  .write = write_record,
};
