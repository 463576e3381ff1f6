/* A field to a line, as yaz-marcdump prints them. */

#include "format/brv-format-private.h"

static gboolean
write_record (BrvFormatter *formatter, const BrvRecord *record)
{
  GString *out = formatter->out;

  g_string_append_printf (out, "%s\n", record->leader);
  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);
      BrvSubfield subfield;

      g_string_append (out, field.tag);
      g_string_append_c (out, ' ');
      brv_append (out, field.indicators);
      if (field.indicators.size > 0 && field.head.size > 0)
        g_string_append_c (out, ' ');
      brv_append (out, field.head);
      while (brv_field_take_subfield (&field, &subfield))
        {
          g_string_append (out, " $");
          if (subfield.code != 0)
            brv_append (out, brv_span ((char[]){ subfield.code, ' ' }, 2));
          brv_append (out, subfield.value);
        }
      g_string_append_c (out, '\n');
    }
  g_string_append_c (out, '\n');
  return TRUE;
}

const BrvFormat brv_format_line = {
  .name = "line",
  .title = N_ ("Lines of text"),
  .endings = "txt line",
  .flags = BRV_FORMAT_MARC | BRV_FORMAT_MAB2,
  .write = write_record,
};
