/* A record to a row, with the columns that the user chooses. */

#include "format/brv-format-private.h"
#include "record/brv-locator.h"

#define DEFAULT_COLUMNS BRV_IDENTIFIER_TAG ",title,author,year"

typedef struct
{
  int part;
  BrvLocator locator;
} Column; /* A part of -1 means the locator. */

static GStrv
split_columns (const BrvFormatter *formatter)
{
  GStrv names =
      g_strsplit (formatter->columns != NULL && formatter->columns[0] != 0 ? formatter->columns
                                                                           : DEFAULT_COLUMNS,
                  ",", -1);

  for (GStrv name = names; *name != NULL; name++)
    g_strstrip (*name);
  return names;
}

static gboolean
parse_column (const char *name, Column *column, GError **error)
{
  static const char *const parts[BRV_N_PARTS] = { "title", "author", "year" };

  for (column->part = BRV_N_PARTS - 1; column->part >= 0; column->part--)
    if (g_ascii_strcasecmp (name, parts[column->part]) == 0)
      return TRUE;
  return brv_locator_parse (g_ascii_strcasecmp (name, "id") == 0 ? BRV_IDENTIFIER_TAG : name,
                            &column->locator, error);
}

static void
append_cell (GString *out, const char *text, gboolean is_first)
{
  /* A spreadsheet would run such a cell as a formula, quoted or not. */
  gboolean is_formula =
      text[strspn (text, " ")] != 0 && strchr ("=+-@\t\r\n", text[strspn (text, " ")]) != NULL;
  gboolean is_quoted = strpbrk (text, "\",;\t\r\n") != NULL;

  g_string_append_printf (out, "%s%s%s", is_first ? "" : ",", is_quoted ? "\"" : "",
                          is_formula ? "'" : "");
  for (; *text != 0; text++)
    g_string_append_len (out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
  g_string_append (out, is_quoted ? "\"" : "");
}

static gboolean
begin (BrvFormatter *formatter, GError **error)
{
  g_auto (GStrv) names = split_columns (formatter);
  Column column;

  /* Without the mark, Excel takes UTF-8 for a code page. */
  if (formatter->encoding == BRV_ENCODING (UTF8))
    g_string_append (formatter->out, "\uFEFF");
  for (GStrv name = names; *name != NULL; name++)
    {
      if (!parse_column (*name, &column, error))
        return FALSE;
      append_cell (formatter->out, *name, name == names);
    }
  g_string_append (formatter->out, "\r\n");
  return TRUE;
}

static void
fill_cell (const BrvRecord *record, BrvLocator locator, GString *cell)
{
  BrvLocatorIter iter;
  BrvField field;

  /* The leader has no subfields to choose among. */
  if (brv_locator_is_leader (&locator))
    locator.codes[0] = 0;

  brv_locator_iter_init (&iter, &locator, record);
  while (brv_locator_iter_next (&iter, &field))
    {
      gsize before = cell->len;

      brv_locator_append_values (&locator, field, " ", cell);
      if (before > 0 && cell->len > before)
        g_string_insert (cell, (gssize) before, " | ");
    }
}

static gboolean
write_record (BrvFormatter *formatter, const BrvRecord *record)
{
  g_auto (GStrv) names = split_columns (formatter);
  g_autoptr (GString) cell = g_string_new (NULL);
  Column column;

  for (GStrv name = names; *name != NULL && parse_column (*name, &column, NULL); name++)
    {
      g_autofree char *valid = NULL;

      g_string_truncate (cell, 0);
      if (column.part >= 0)
        brv_record_append_part (record, column.part, cell);
      else
        fill_cell (record, column.locator, cell);

      /* Positions count bytes, and may cut a character in two. */
      if (brv_encoding_is_unicode (formatter->encoding))
        valid = g_utf8_make_valid (cell->str, -1);
      append_cell (formatter->out, valid != NULL ? valid : cell->str, name == names);
    }
  g_string_append (formatter->out, "\r\n");
  return TRUE;
}

const BrvFormat brv_format_csv = {
  .name = "csv",
  .title = N_ ("Spreadsheet (CSV)"),
  .endings = "csv",
  .flags = BRV_FORMAT_MARC | BRV_FORMAT_MAB2 | BRV_FORMAT_FOR_READING,
  .begin = begin,
  .write = write_record,
};
