#include "base/brv-report.h"

#include <glib/gi18n.h>

G_DEFINE_QUARK (brv - error - quark, brv_error)

void
brv_report_add_problem (BrvReport *self, const BrvProblem *problem)
{
  if (self == NULL)
    return;
  self->counts[problem->severity]++;
  if (self->func != NULL)
    self->func (problem, self->user_data);
}

void
brv_report_add (BrvReport *self, BrvSeverity severity, const char *rule, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  if (self == NULL)
    return;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  brv_report_add_problem (self, &(BrvProblem){ .place = self->place,
                                               .severity = severity,
                                               .rule = rule,
                                               .message = message,
                                               .subject = NULL });
}

void
brv_report_enter_record (BrvReport *self, gint64 record)
{
  if (self != NULL)
    self->place = (BrvPlace){ .file = self->place.file, .record = record };
}

void
brv_report_enter_field (BrvReport *self, const char *tag)
{
  if (self == NULL)
    return;
  memcpy (self->place.tag, tag != NULL ? tag : "\0\0", 3);
  brv_report_enter_subfield (self, 0);
}

void
brv_report_enter_subfield (BrvReport *self, char code)
{
  if (self == NULL)
    return;
  self->place.subfield = code;
  self->place.byte = 0;
}

void
brv_report_enter_byte (BrvReport *self, gsize byte)
{
  if (self != NULL)
    self->place.byte = byte;
}

gboolean
brv_report_step (BrvReport *self, double fraction, gint64 n_records, GError **error)
{
  if (self == NULL)
    return TRUE;
  if (self->progress != NULL && n_records % 256 == 0)
    self->progress (fraction, n_records, self->user_data);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

BrvProblem *
brv_problem_copy (const BrvProblem *self)
{
  BrvProblem *copy = g_memdup2 (self, sizeof *self);

  copy->place.file = g_intern_string (self->place.file);
  copy->rule = g_intern_string (self->rule);
  copy->message = g_strdup (self->message);
  copy->subject = g_strdup (self->subject);
  return copy;
}

void
brv_problem_free (BrvProblem *self)
{
  g_free ((char *) self->message);
  g_free ((char *) self->subject);
  g_free (self);
}

const char *
brv_severity_get_name (BrvSeverity severity)
{
  static const char *const names[BRV_N_SEVERITIES] = { "notice", "warning", "error" };

  return names[severity];
}

char *
brv_place_describe (const BrvPlace *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  if (self->record > 0)
    g_string_append_printf (text, _ ("record %lld"), (long long) self->record);
  if (self->tag[0] != 0)
    g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", self->tag);
  if (self->repeat > 0)
    g_string_append_printf (text, " (%u)", self->repeat + 1);
  if (self->subfield != 0)
    g_string_append_printf (text, " $%c", self->subfield);
  if (self->byte > 0)
    {
      g_string_append (text, text->len > 0 ? ", " : "");
      g_string_append_printf (text, _ ("byte %zu"), self->byte);
    }
  return brv_printable (text->str, -1);
}

char *
brv_problem_describe (const BrvProblem *self)
{
  g_autofree char *place = brv_place_describe (&self->place);
  g_autofree char *line = g_strconcat (self->place.file != NULL ? self->place.file : "",
                                       self->place.file != NULL ? ": " : "", place,
                                       place[0] != 0 ? ": " : "", self->message, NULL);

  return brv_printable (line, -1);
}

char *
brv_printable (const char *text, gssize length)
{
  g_autofree char *valid = g_utf8_make_valid (text, length);
  GString *printable = g_string_new (NULL);

  for (const char *at = valid; *at != 0; at = g_utf8_next_char (at))
    {
      gunichar point = g_utf8_get_char (at);

      if (g_unichar_iscntrl (point))
        g_string_append_printf (printable, "<%02X>", point);
      else
        g_string_append_unichar (printable, point);
    }
  return g_string_free (printable, FALSE);
}
