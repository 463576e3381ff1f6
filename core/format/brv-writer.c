#include "format/brv-writer.h"

#include <glib/gi18n.h>

#include "record/brv-transcode.h"

struct _BrvWriter
{
  const BrvFormat *format;
  BrvFormatter formatter;
  BrvOutput *output;
  BrvEncoder *encoder;
  BrvRecord *encoded;
  const BrvFlavour *refused; /* The last that the format could not carry. */
};

static gboolean
flush (BrvWriter *self, GError **error)
{
  gboolean is_written =
      brv_output_write (self->output, brv_span_of_string (self->formatter.out), error);

  g_string_truncate (self->formatter.out, 0);
  return is_written;
}

BrvWriter *
brv_writer_new (BrvOutput *output, const BrvWriteOptions *options, BrvReport *report,
                GError **error)
{
  g_autoptr (BrvWriter) self = g_new (BrvWriter, 1);
  const BrvFormat *format = options->format;

  *self = (BrvWriter){
    .format = format,
    .formatter = { .encoding = options->text.encoding,
                   .columns = options->columns,
                   .report = report,
                   .n_written = 0,
                   .out = g_string_new (NULL) },
    .output = output,
    .encoder = brv_encoder_new (&options->text, report),
    .encoded = brv_record_new (),
  };
  if ((format->flags & BRV_FORMAT_FOR_READING)
      && !(options->text.chosen_variants & BRV_VARIANT_NON_SORT_DROP))
    {
      self->encoder->options.variants |= BRV_VARIANT_NON_SORT_DROP;
      self->encoder->options.chosen_variants |= BRV_VARIANT_NON_SORT_DROP;
    }

  if (!brv_format_check_encoding (format, options->text.encoding, error))
    return NULL;
  if (options->text.encoding->kind == BRV_ENCODING_UTF16)
    brv_output_use_utf16 (output);
  if (format->begin != NULL && !(format->begin (&self->formatter, error) && flush (self, error)))
    return NULL;
  return g_steal_pointer (&self);
}

void
brv_writer_free (BrvWriter *self)
{
  g_string_free (self->formatter.out, TRUE);
  brv_encoder_free (self->encoder);
  brv_record_free (self->encoded);
  g_free (self);
}

gboolean
brv_writer_add (BrvWriter *self, const BrvRecord *stored, GError **error)
{
  BrvReport *report = self->formatter.report;

  if (!brv_format_carries (self->format, stored->flavour))
    {
      self->refused = stored->flavour;
      brv_report_add (report, BRV_SEVERITY_WARNING, "wrong-flavour",
                      _ ("The format %s cannot carry %s; the record was skipped"),
                      self->format->name, _ (stored->flavour->title));
      return TRUE;
    }
  brv_record_encode (stored, self->encoder, self->encoded);

  /* After a failure the rest is only checked, so that every such character gets named. */
  if (self->encoder->n_failed == 0 && self->format->write (&self->formatter, self->encoded))
    self->formatter.n_written++;
  brv_report_enter_field (report, NULL);
  return flush (self, error);
}

gboolean
brv_writer_finish (BrvWriter *self, GError **error)
{
  if (!brv_encoder_check (self->encoder, error))
    return FALSE;
  if (self->formatter.n_written == 0 && self->refused != NULL)
    {
      g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                   _ ("The format %s cannot carry %s records; try %s"), self->format->name,
                   _ (self->refused->title), brv_format_for_flavour (self->refused)->name);
      return FALSE;
    }
  if (self->format->end != NULL)
    self->format->end (&self->formatter);
  return flush (self, error) && brv_output_commit (self->output, error);
}

gint64
brv_writer_count_records (const BrvWriter *self)
{
  return self->formatter.n_written;
}
