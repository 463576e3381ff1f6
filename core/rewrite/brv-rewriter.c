#include "rewrite/brv-rewriter.h"

#include <glib/gi18n.h>

#include "charset/brv-stored.h"
#include "rewrite/brv-new-field.h"
#include "rewrite/brv-pattern.h"
#include "rewrite/brv-positions.h"

struct _BrvRewriter
{
  const BrvChangeRule *rule;
  const char *text;
  BrvLocator place;
  BrvLocator target; /* Its tag is empty unless the rule copies or moves. */
  guint indicator;   /* 1 or 2 if the rule sets one; else 0. */
  BrvPattern *find;
  BrvPattern *condition;
  BrvRecord *result;
  BrvRecord *added; /* Fields that are put in their places at the end. */
  GString *taken;   /* The subfields that are being copied out of a field. */
};

BrvRewriter *
brv_rewriter_new (const BrvChangeRule *rule, GError **error)
{
  BrvRewriter *self;

  g_return_val_if_fail (rule != NULL && rule->action != BRV_ACTION_REPAIR, NULL);

  if (!brv_change_rule_verify (rule, error))
    return NULL;
  self = g_new (BrvRewriter, 1);
  *self = (BrvRewriter){
    .rule = rule,
    .text = rule->text != NULL ? rule->text : "",
    .result = brv_record_new (),
    .added = brv_record_new (),
    .taken = g_string_new (NULL),
  };
  brv_locator_parse (rule->place, &self->place, NULL);
  if (rule->action == BRV_ACTION_COPY || rule->action == BRV_ACTION_MOVE)
    brv_locator_parse (rule->target, &self->target, NULL);
  if (rule->action == BRV_ACTION_SET_INDICATOR)
    self->indicator = rule->target[0] - '0';
  else
    self->indicator = self->place.indicator;
  if (rule->action == BRV_ACTION_REPLACE)
    self->find = brv_pattern_new (rule->find, self->text, rule->is_regex, rule->ignores_case, NULL);
  if (brv_change_rule_has_condition (rule))
    self->condition =
        brv_pattern_new (rule->condition, "", rule->is_regex, rule->ignores_case, NULL);
  return self;
}

void
brv_rewriter_free (BrvRewriter *self)
{
  g_clear_pointer (&self->find, brv_pattern_free);
  g_clear_pointer (&self->condition, brv_pattern_free);
  brv_record_free (self->result);
  brv_record_free (self->added);
  g_string_free (self->taken, TRUE);
  g_free (self);
}

static void
append_rule_text (const BrvRewriter *self, GString *out)
{
  brv_stored_from_unicode (brv_span_of_text (self->text), self->result->flavour->umlaut, out);
}

static gboolean
admits_value (BrvRewriter *self, BrvSpan value)
{
  return self->condition == NULL
         || brv_pattern_occurs (self->condition, value) == !self->rule->is_unless;
}

static gboolean
admits_field (BrvRewriter *self, BrvField field)
{
  BrvSubfield subfield = { .value = field.head };
  gboolean occurs = FALSE;

  if (self->condition == NULL)
    return TRUE;
  do
    occurs = subfield.value.size > 0 && brv_pattern_occurs (self->condition, subfield.value);
  while (!occurs && brv_field_take_subfield (&field, &subfield));
  return occurs == !self->rule->is_unless;
}

static void
append_copy (const BrvRewriter *self, BrvSubfield subfield, GString *out)
{
  if (brv_locator_has_codes (&self->target))
    brv_append_delimiter (out, self->target.codes[0]);
  else if (brv_new_field_needs_subfields (self->result, self->target.tag))
    brv_append_delimiter (out, (char) (subfield.code != 0 ? subfield.code : 'a'));
  else if (out->len > 0)
    g_string_append_c (out, ' ');
  if (brv_locator_has_positions (&self->place))
    brv_positions_append_copy (&self->place, subfield.value, out);
  else
    brv_append (out, subfield.value);
}

/* @whole is the subfield as it stands, with any delimiter and code. */
static void
rewrite_subfield (BrvRewriter *self, BrvSubfield subfield, BrvSpan whole, GString *out)
{
  BrvChangeAction action = self->rule->action;
  gboolean is_within_field = brv_change_stays_within_field (&self->place, &self->target);

  if (action == BRV_ACTION_REPLACE || action == BRV_ACTION_SET)
    brv_append (out, brv_span_slice (whole, 0, whole.size - subfield.value.size));
  if (action == BRV_ACTION_COPY)
    brv_append (out, whole);

  if (action == BRV_ACTION_REPLACE)
    brv_pattern_replace (self->find, subfield.value, self->result->flavour->umlaut, out);
  else if (action == BRV_ACTION_SET && brv_locator_has_positions (&self->place))
    brv_positions_append_changed (&self->place, subfield.value, self->text, out);
  else if (action == BRV_ACTION_SET)
    append_rule_text (self, out);
  else if (action != BRV_ACTION_DELETE)
    append_copy (self, subfield, is_within_field ? out : self->taken);
}

static void
add_taken (BrvRewriter *self)
{
  if (self->taken->len == 0)
    return;
  brv_new_field_begin (self->added, self->target.tag);
  brv_append (self->added->data, brv_span_of_string (self->taken));
  brv_record_end_field (self->added);
  g_string_truncate (self->taken, 0);
}

static gboolean
is_too_large (const BrvRewriter *self)
{
  return self->result->data->len + self->added->data->len + self->taken->len > BRV_MAX_RECORD_SIZE;
}

static gboolean
picks_subfield (BrvRewriter *self, BrvSubfield subfield)
{
  if (!brv_locator_has_codes (&self->place))
    return TRUE;
  return brv_locator_has_code (&self->place, subfield.code) && admits_value (self, subfield.value);
}

/* A field that loses all that it held goes too. */
static void
rewrite_subfields (BrvRewriter *self, BrvField field)
{
  GString *out = self->result->data;
  gboolean is_host = brv_locator_is_embedded (&self->place);
  gboolean is_in_named_field = !is_host;
  gboolean was_empty = field.contents.size == field.indicators.size;
  BrvSubfield subfield = { .value = field.head };
  const guint8 *at = field.head.data;
  BrvSpan left;

  brv_record_begin_field (self->result, field.tag);
  brv_append (out, field.indicators);
  do
    {
      BrvSpan whole = brv_span (at, subfield.value.data + subfield.value.size - at);

      if (is_host && subfield.code == BRV_EMBEDDING_CODE)
        is_in_named_field = brv_locator_matches_opening (&self->place, subfield.value);
      if (whole.size > 0 && is_in_named_field && picks_subfield (self, subfield))
        rewrite_subfield (self, subfield, whole, out);
      else
        brv_append (out, whole);
      at += whole.size;
    }
  while (!is_too_large (self) && brv_field_take_subfield (&field, &subfield));
  brv_record_end_field (self->result);

  left = brv_record_get_contents (self->result, self->result->n_fields - 1);
  if (!was_empty && left.size == field.indicators.size)
    brv_record_drop_last_field (self->result);
  add_taken (self);
}

static void
add_with_indicator (BrvRewriter *self, BrvField field)
{
  GString *out = self->result->data;
  gsize start;

  brv_record_begin_field (self->result, field.tag);
  start = out->len;
  brv_append (out, field.contents);
  if (self->indicator <= field.indicators.size)
    out->str[start + self->indicator - 1] = brv_indicator_from_sign (self->text[0]);
  brv_record_end_field (self->result);
}

static void
add_with_subfield (BrvRewriter *self, BrvField field)
{
  brv_record_begin_field (self->result, field.tag);
  brv_append (self->result->data, field.contents);
  if (brv_record_count_indicators (self->result, field.tag) > 0)
    {
      brv_append_delimiter (self->result->data, self->place.codes[0]);
      append_rule_text (self, self->result->data);
    }
  brv_record_end_field (self->result);
}

static gboolean
copies_whole (const BrvRewriter *self, BrvField field)
{
  if (self->target.tag[0] == 0 || self->rule->merges)
    return FALSE;
  if (brv_locator_has_codes (&self->place) || brv_locator_has_positions (&self->place)
      || brv_locator_has_codes (&self->target))
    return FALSE;
  return brv_record_count_indicators (self->result, field.tag)
         == brv_record_count_indicators (self->result, self->target.tag);
}

static void
rewrite_field (BrvRewriter *self, BrvField field)
{
  BrvChangeAction action = self->rule->action;
  gboolean is_about_field =
      !brv_locator_has_codes (&self->place) || action == BRV_ACTION_ADD_SUBFIELD;

  if (action == BRV_ACTION_ADD_FIELD || !brv_locator_matches_field (&self->place, &field)
      || (is_about_field && !admits_field (self, field)))
    brv_record_add_field (self->result, field.tag, field.contents);
  else if (action == BRV_ACTION_ADD_SUBFIELD)
    add_with_subfield (self, field);
  else if (self->indicator != 0)
    add_with_indicator (self, field);
  else if (copies_whole (self, field))
    {
      brv_record_add_field (self->added, self->target.tag, field.contents);
      if (action == BRV_ACTION_COPY)
        brv_record_add_field (self->result, field.tag, field.contents);
    }
  else if (action != BRV_ACTION_DELETE || !is_about_field)
    rewrite_subfields (self, field);
}

static gboolean
holds_field (const BrvRecord *record, BrvField field)
{
  for (guint i = 0; i < record->n_fields; i++)
    if (memcmp (brv_record_get_tag (record, i), field.tag, 3) == 0
        && brv_span_equal (brv_record_get_contents (record, i), field.contents))
      return TRUE;
  return FALSE;
}

static void
append_fields (BrvRecord *record, const BrvRecord *source, guint start, guint end)
{
  for (guint i = start; i < end; i++)
    brv_record_add_field (record, brv_record_get_tag (source, i),
                          brv_record_get_contents (source, i));
}

static void
merge_added (BrvRewriter *self, guint index)
{
  BrvSpan contents = brv_record_get_contents (self->result, index);

  for (guint i = 0; i < self->added->n_fields; i++)
    brv_append (self->taken, brv_record_get_field (self->added, i).subfields);
  brv_record_replace_part (self->result, index, brv_span_from (contents, contents.size),
                           brv_span_of_string (self->taken));
  brv_record_reset (self->added, self->result);
}

/* The added fields all have one tag, and go after the last field whose tag is not higher. */
static void
assemble (BrvRewriter *self, BrvRecord *record)
{
  guint n_before = self->result->n_fields;

  if (self->added->n_fields > 0)
    {
      BrvField first = brv_record_get_field (self->added, 0);
      int namesake = brv_record_find (self->result, first.tag);

      while (n_before > 0
             && memcmp (brv_record_get_tag (self->result, n_before - 1), first.tag, 3) > 0)
        n_before--;
      if (self->rule->action == BRV_ACTION_ADD_FIELD && holds_field (self->result, first))
        brv_record_reset (self->added, self->result);
      else if (self->rule->merges && self->target.tag[0] != 0 && namesake >= 0
               && first.head.size == 0)
        merge_added (self, namesake);
    }
  brv_record_reset (record, self->result);
  append_fields (record, self->result, 0, n_before);
  append_fields (record, self->added, 0, self->added->n_fields);
  append_fields (record, self->result, n_before, self->result->n_fields);
}

static gboolean
is_within_limits (const BrvRewriter *self, GError **error)
{
  if (is_too_large (self))
    {
      g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE,
                           _ ("The record would grow beyond 16 MB"));
      return FALSE;
    }
  return (self->find == NULL || brv_pattern_is_within_limit (self->find, error))
         && (self->condition == NULL || brv_pattern_is_within_limit (self->condition, error));
}

gboolean
brv_rewriter_apply (BrvRewriter *self, BrvRecord *record, BrvReport *report, GError **error)
{
  brv_record_reset (self->result, record);
  brv_record_reset (self->added, record);
  g_string_truncate (self->taken, 0);

  if (brv_locator_is_leader (&self->place)
      && admits_value (self, brv_span_of_text (record->leader)))
    memcpy (self->result->leader + self->place.start, self->text, self->place.length);
  if (self->rule->action == BRV_ACTION_ADD_FIELD)
    brv_new_field_add_from_text (self->added, self->place.tag, self->text);
  for (guint i = 0; i < record->n_fields; i++)
    {
      brv_report_enter_field (report, brv_record_get_tag (record, i));
      rewrite_field (self, brv_record_get_field (record, i));
      if (!is_within_limits (self, error))
        return FALSE;
    }
  brv_report_enter_field (report, NULL);
  assemble (self, record);
  return TRUE;
}
