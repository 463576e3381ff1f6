#include "validate/brv-checker.h"

#include "charset/brv-stored.h"

BrvFinding *
brv_checker_add (BrvChecker *self, BrvValidationRuleId rule, BrvSpan part, const char *format, ...)
{
  BrvFinding finding = { .rule = rule, .subfield = self->subfield, .field = self->index };
  va_list arguments;

  if (!brv_schema_has_rule (self->schema, brv_validation_rules[rule].name))
    return NULL;
  memcpy (finding.tag, self->field.tag, sizeof finding.tag);
  finding.start = part.data != NULL ? part.data - self->field.contents.data : 0;
  finding.length = part.size;
  va_start (arguments, format);
  finding.message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_array_append_val (self->findings, finding);
  return &g_array_index (self->findings, BrvFinding, self->findings->len - 1);
}

const char *
brv_checker_show_code (BrvChecker *self, BrvSpan code)
{
  g_autofree char *text = brv_stored_dup_plain_text (code);

  g_strdelimit (text, " ", '#');
  g_string_assign (self->text, text);
  return self->text->str;
}

BrvSpan
brv_checker_get_letters (const BrvChecker *self, BrvSpan value, guint first, guint end)
{
  gsize start = brv_letter_index_get_offset (self->letters, first);

  return brv_span_slice (value, start, brv_letter_index_get_offset (self->letters, end) - start);
}
