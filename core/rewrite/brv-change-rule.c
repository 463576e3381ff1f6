#include "rewrite/brv-change-rule.h"

#include <glib/gi18n.h>

#include "charset/brv-unicode.h"
#include "rewrite/brv-pattern.h"

static const struct
{
  const char *name;
  BrvChangeParts parts;
  const char *example;
} actions[BRV_N_ACTIONS] = {
  [BRV_ACTION_REPLACE] = {
    .name = "replace",
    .parts = BRV_CHANGE_PLACE | BRV_CHANGE_FIND | BRV_CHANGE_TEXT | BRV_CHANGE_CONDITION,
    .example = "200$a \"colour\" \"color\"",
  },
  [BRV_ACTION_ADD_FIELD] = {
    .name = "add-field",
    .parts = BRV_CHANGE_PLACE | BRV_CHANGE_TEXT,
    .example = "650 \"#0$aMaps\"",
  },
  [BRV_ACTION_ADD_SUBFIELD] = {
    .name = "add-subfield",
    .parts = BRV_CHANGE_PLACE | BRV_CHANGE_TEXT | BRV_CHANGE_CONDITION,
    .example = "856$z \"Free\"",
  },
  [BRV_ACTION_DELETE] = {
    .name = "delete",
    .parts = BRV_CHANGE_PLACE | BRV_CHANGE_CONDITION,
    .example = "9XX",
  },
  [BRV_ACTION_COPY] = {
    .name = "copy",
    .parts = BRV_CHANGE_PLACE | BRV_CHANGE_TARGET | BRV_CHANGE_CONDITION,
    .example = "001 035$a",
  },
  [BRV_ACTION_MOVE] = {
    .name = "move",
    .parts = BRV_CHANGE_PLACE | BRV_CHANGE_TARGET | BRV_CHANGE_CONDITION,
    .example = "440 490",
  },
  [BRV_ACTION_SET] = {
    .name = "set",
    .parts = BRV_CHANGE_PLACE | BRV_CHANGE_TEXT | BRV_CHANGE_CONDITION,
    .example = "008/35-37 \"fre\"",
  },
  [BRV_ACTION_SET_INDICATOR] = {
    .name = "set-indicator",
    .parts = BRV_CHANGE_PLACE | BRV_CHANGE_TARGET | BRV_CHANGE_TEXT | BRV_CHANGE_CONDITION,
    .example = "245 1 \"0\"",
  },
  [BRV_ACTION_REPAIR] = { .name = "repair", .example = "" },
};

const char *
brv_change_action_get_name (BrvChangeAction action)
{
  g_return_val_if_fail (action < BRV_N_ACTIONS, NULL);

  return actions[action].name;
}

BrvChangeParts
brv_change_action_get_parts (BrvChangeAction action)
{
  g_return_val_if_fail (action < BRV_N_ACTIONS, 0);

  return actions[action].parts;
}

char *
brv_change_action_dup_example (BrvChangeAction action)
{
  g_return_val_if_fail (action < BRV_N_ACTIONS, NULL);

  return g_strchomp (g_strconcat (actions[action].name, " ", actions[action].example, NULL));
}

BrvChangeRule *
brv_change_rule_new (BrvChangeAction action)
{
  BrvChangeRule *self;

  g_return_val_if_fail (action < BRV_N_ACTIONS, NULL);

  self = g_new0 (BrvChangeRule, 1);
  self->action = action;
  return self;
}

void
brv_change_rule_free (BrvChangeRule *self)
{
  g_free (self->place);
  g_free (self->target);
  g_free (self->find);
  g_free (self->text);
  g_free (self->condition);
  g_free (self);
}

GPtrArray *
brv_change_rules_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) brv_change_rule_free);
}

gboolean
brv_change_rule_refuse (const BrvChangeRule *self, GError **error)
{
  g_autofree char *example = brv_change_action_dup_example (self->action);

  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("Write this rule like: %s"), example);
  return FALSE;
}

static const char *
or_empty (const char *text)
{
  return text != NULL ? text : "";
}

static gboolean
verify_text (const char *text, GError **error)
{
  for (const char *at = or_empty (text); *at != 0; at++)
    if (brv_unicode_is_structural ((guint8) *at) || *at == '\n')
      {
        g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                     _ ("A rule cannot hold the control character U+%04X"), (guint) *at);
        return FALSE;
      }
  return TRUE;
}

static gboolean
verify_pattern (const BrvChangeRule *self, const char *source, const char *replacement,
                GError **error)
{
  g_autoptr (BrvPattern) pattern = NULL;

  if (or_empty (source)[0] == 0)
    return TRUE;
  if (verify_text (source, error))
    pattern = brv_pattern_new (source, replacement, self->is_regex, self->ignores_case, error);
  return pattern != NULL;
}

static gboolean
is_one_tag (const BrvLocator *place)
{
  return !brv_locator_has_wildcard (place) && !brv_locator_is_leader (place);
}

static gboolean
is_printable_ascii (const char *text)
{
  while (g_ascii_isprint (*text))
    text++;
  return *text == 0;
}

static gboolean
is_indicator (const char *text)
{
  return strlen (text) == 1 && is_printable_ascii (text);
}

static gboolean
can_set (const BrvLocator *place, const char *text)
{
  if (place->indicator != 0)
    return is_indicator (text);
  if (!brv_locator_has_positions (place))
    return !brv_locator_is_leader (place);
  if (!is_printable_ascii (text) || strlen (text) != place->length)
    return FALSE;
  if (brv_locator_is_leader (place))
    return place->start + place->length <= BRV_LEADER_SIZE && !brv_locator_has_codes (place);
  return TRUE;
}

static gboolean
can_copy (const BrvLocator *place, const char *target_text)
{
  BrvLocator target;

  if (brv_locator_is_leader (place) || !brv_locator_parse (target_text, &target, NULL))
    return FALSE;
  if (brv_locator_has_positions (&target) || strlen (target.codes) > 1)
    return FALSE;
  return is_one_tag (&target) || brv_change_stays_within_field (place, &target);
}

static gboolean
has_fitting_operands (const BrvChangeRule *self, const BrvLocator *place)
{
  gboolean is_whole = !brv_locator_has_positions (place) && !brv_locator_is_leader (place);
  gboolean is_field = is_whole && !brv_locator_has_codes (place);
  const char *text = or_empty (self->text);
  const char *target = or_empty (self->target);

  switch (self->action)
    {
    case BRV_ACTION_REPLACE:
      return is_whole && or_empty (self->find)[0] != 0;
    case BRV_ACTION_ADD_FIELD:
      return is_field && is_one_tag (place) && text[0] != 0;
    case BRV_ACTION_ADD_SUBFIELD:
      return is_whole && strlen (place->codes) == 1;
    case BRV_ACTION_COPY:
      return can_copy (place, target);
    case BRV_ACTION_MOVE:
      return is_whole && can_copy (place, target);
    case BRV_ACTION_SET:
      return can_set (place, text);
    case BRV_ACTION_SET_INDICATOR:
      return is_field && is_indicator (text)
             && (g_str_equal (target, "1") || g_str_equal (target, "2"));
    default:
      return is_whole;
    }
}

gboolean
brv_change_stays_within_field (const BrvLocator *place, const BrvLocator *target)
{
  return g_str_equal (target->tag, place->tag) && brv_locator_has_codes (target)
         && !brv_locator_is_embedded (place);
}

static gboolean
refuse_with (const char *message, GError **error)
{
  g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE, message);
  return FALSE;
}

/* The other actions would add to, empty or break up the embedded fields of a link. */
static gboolean
can_work_in_embedded_field (BrvChangeAction action, const BrvLocator *place)
{
  if (!brv_locator_has_codes (place) || brv_locator_has_code (place, BRV_EMBEDDING_CODE))
    return FALSE;
  return action == BRV_ACTION_REPLACE || action == BRV_ACTION_SET || action == BRV_ACTION_COPY;
}

static gboolean
verify_place (BrvChangeAction action, const BrvLocator *place, GError **error)
{
  if (brv_locator_is_embedded (place) && !can_work_in_embedded_field (action, place))
    return refuse_with (
        _ ("In an embedded field, a rule can only replace, set or copy subfields, such as 461>200$a"),
        error);
  if (place->indicator != 0 && action != BRV_ACTION_SET)
    return refuse_with (_ ("An indicator can only be set, as in: set 245^1 \"0\""), error);
  return TRUE;
}

/* For the locator, if it is one, of a field that the rule makes. */
static gboolean
verify_new_field (const char *text, GError **error)
{
  BrvLocator field;

  if (!brv_locator_parse (or_empty (text), &field, NULL))
    return TRUE;
  if (!brv_locator_is_embedded (&field) && !brv_locator_wants_indicators (&field)
      && field.indicator == 0)
    return TRUE;
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
               _ ("“%s” is to be added, so it can name no indicator or embedded field"), text);
  return FALSE;
}

static gboolean
verify_locators (const BrvChangeRule *self, GError **error)
{
  gboolean has_target = self->action == BRV_ACTION_COPY || self->action == BRV_ACTION_MOVE;
  BrvLocator place;

  if (!brv_locator_parse (or_empty (self->place), &place, error))
    return FALSE;
  if (self->action == BRV_ACTION_ADD_FIELD && !verify_new_field (self->place, error))
    return FALSE;
  if (has_target && !verify_new_field (self->target, error))
    return FALSE;
  if (!verify_place (self->action, &place, error))
    return FALSE;
  if (!has_fitting_operands (self, &place))
    return brv_change_rule_refuse (self, error);
  return TRUE;
}

gboolean
brv_change_rule_verify (const BrvChangeRule *self, GError **error)
{
  BrvChangeParts parts;

  g_return_val_if_fail (self != NULL, FALSE);

  parts = brv_change_action_get_parts (self->action);
  if ((parts & BRV_CHANGE_PLACE) && !verify_locators (self, error))
    return FALSE;
  if ((parts & BRV_CHANGE_TEXT) && !verify_text (self->text, error))
    return FALSE;
  if ((parts & BRV_CHANGE_FIND) && !verify_pattern (self, self->find, or_empty (self->text), error))
    return FALSE;
  if ((parts & BRV_CHANGE_CONDITION) && !verify_pattern (self, self->condition, "", error))
    return FALSE;
  return TRUE;
}

gboolean
brv_change_rule_has_condition (const BrvChangeRule *self)
{
  BrvChangeParts parts = brv_change_action_get_parts (self->action);

  return (parts & BRV_CHANGE_CONDITION) && or_empty (self->condition)[0] != 0;
}
