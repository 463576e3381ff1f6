#include "rewrite/brv-change-rule.h"

#include <glib/gi18n.h>

#include "charset/brv-unicode.h"
#include "rewrite/brv-pattern.h"

BrvChangeRule *
brv_change_rule_new (BrvChangeAction action)
{
  return g_memdup2 (&(BrvChangeRule){ action }, sizeof (BrvChangeRule));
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
check_text (const char *text, GError **error)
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
check_pattern (const BrvChangeRule *self, const char *source, const char *replacement,
               GError **error)
{
  g_autoptr (BrvPattern) pattern = NULL;

  if (or_empty (source)[0] == 0)
    return TRUE;
  if (check_text (source, error))
    pattern = brv_pattern_new (source, replacement, self->is_regex, self->ignores_case, error);
  return pattern != NULL;
}

static gboolean
is_one_tag (const BrvLocator *place)
{
  return strchr (place->tag, '.') == NULL && !g_str_equal (place->tag, "LDR");
}

static gboolean
is_printable_ascii (const char *text)
{
  while (g_ascii_isprint (*text))
    text++;
  return *text == 0;
}

static gboolean
can_set (const BrvLocator *place, const char *text)
{
  if (place->length == G_MAXSIZE)
    return !g_str_equal (place->tag, "LDR");
  return is_printable_ascii (text) && strlen (text) == place->length
         && (!g_str_equal (place->tag, "LDR")
             || (place->start + place->length <= BRV_LEADER_SIZE && place->codes[0] == 0));
}

static gboolean
can_copy (const BrvLocator *place, const char *target_text)
{
  BrvLocator target;

  return !g_str_equal (place->tag, "LDR") && brv_locator_parse (target_text, &target, NULL)
         && target.length == G_MAXSIZE && strlen (target.codes) <= 1
         && (is_one_tag (&target)
             || (g_str_equal (target.tag, place->tag) && target.codes[0] != 0));
}

static gboolean
has_fitting_operands (const BrvChangeRule *self, const BrvLocator *place)
{
  gboolean is_whole = place->length == G_MAXSIZE && !g_str_equal (place->tag, "LDR");
  const char *text = or_empty (self->text);
  const char *target = or_empty (self->target);

  switch (self->action)
    {
    case BRV_ACTION_REPLACE:
      return is_whole && or_empty (self->find)[0] != 0;
    case BRV_ACTION_ADD_FIELD:
      return is_whole && is_one_tag (place) && place->codes[0] == 0 && text[0] != 0;
    case BRV_ACTION_ADD_SUBFIELD:
      return is_whole && strlen (place->codes) == 1;
    case BRV_ACTION_COPY:
      return can_copy (place, target);
    case BRV_ACTION_MOVE:
      return is_whole && can_copy (place, target);
    case BRV_ACTION_SET:
      return can_set (place, text);
    case BRV_ACTION_SET_INDICATOR:
      return is_whole && place->codes[0] == 0
             && (g_str_equal (target, "1") || g_str_equal (target, "2")) && strlen (text) == 1
             && is_printable_ascii (text);
    default:
      return is_whole;
    }
}

gboolean
brv_change_rule_check (const BrvChangeRule *self, GError **error)
{
  BrvChangeParts parts = brv_change_action_get_parts (self->action);
  BrvLocator place;

  if (!(parts & BRV_CHANGE_PLACE))
    return TRUE;
  if (!brv_locator_parse (or_empty (self->place), &place, error))
    return FALSE;
  if (!has_fitting_operands (self, &place))
    return brv_change_rule_refuse (self, error);
  return (!(parts & BRV_CHANGE_TEXT) || check_text (self->text, error))
         && (!(parts & BRV_CHANGE_FIND)
             || check_pattern (self, self->find, or_empty (self->text), error))
         && (!(parts & BRV_CHANGE_CONDITION) || check_pattern (self, self->condition, "", error));
}
