/* The rules of a batch change. docs/search-and-change.md gives their meaning. */

#pragma once

#include "record/brv-locator.h"

/* Each comment is a line that uses it; the members of BrvChangeRule that it fills follow. */
typedef enum
{
  BRV_ACTION_REPLACE,       /* replace 200$a "old" "new": place, find, text */
  BRV_ACTION_ADD_FIELD,     /* add-field 650 "#0$aMaps": place, text */
  BRV_ACTION_ADD_SUBFIELD,  /* add-subfield 856$z "Free": place, text */
  BRV_ACTION_DELETE,        /* delete 9XX: place */
  BRV_ACTION_COPY,          /* copy 001 035$a: place, target */
  BRV_ACTION_MOVE,          /* move 440 490: place, target */
  BRV_ACTION_SET,           /* set 008/35-37 "fre": place, text */
  BRV_ACTION_SET_INDICATOR, /* set-indicator 245 1 "0": place, target, text */
  BRV_ACTION_REPAIR,        /* repair */
  BRV_N_ACTIONS
} BrvChangeAction;

typedef enum
{
  BRV_CHANGE_PLACE = 1 << 0,
  BRV_CHANGE_TARGET = 1 << 1,
  BRV_CHANGE_FIND = 1 << 2,
  BRV_CHANGE_TEXT = 1 << 3,
  BRV_CHANGE_CONDITION = 1 << 4,
} BrvChangeParts;

/* The strings are its own, in UTF-8, as they were typed. NULL counts as empty, and those that the
 * action does not take are ignored. */
typedef struct
{
  BrvChangeAction action;
  char *place;  /* A locator. */
  char *target; /* A locator, or which indicator: "1" or "2". */
  char *find;
  char *text;
  char *condition;    /* Unless empty, only fields or subfields that hold this are touched… */
  gboolean is_unless; /* …or only those that do not. */
  gboolean is_regex;  /* These two apply to find and to condition. */
  gboolean ignores_case;
  gboolean merges; /* Copied subfields join the first field with the target's tag, if any. */
} BrvChangeRule;

/* The word that starts its line; a constant. */
const char *brv_change_action_get_name (BrvChangeAction action);

/* Which members a rule with that action uses. */
BrvChangeParts brv_change_action_get_parts (BrvChangeAction action);

/* A line that shows how it is used, for the caller to free. */
char *brv_change_action_dup_example (BrvChangeAction action);

BrvChangeRule *brv_change_rule_new (BrvChangeAction action);
void brv_change_rule_free (BrvChangeRule *self);

/* Says what is wrong with a rule, if anything. */
gboolean brv_change_rule_verify (const BrvChangeRule *self, GError **error);

/* Fails, showing how such a rule is written. */
gboolean brv_change_rule_refuse (const BrvChangeRule *self, GError **error);

gboolean brv_change_rule_has_condition (const BrvChangeRule *self);

/* Whether subfields that are copied or moved from @place to @target stay in the field that they
 * are in, under another code. */
gboolean brv_change_stays_within_field (const BrvLocator *place, const BrvLocator *target);

/* A new, empty array, which will own each BrvChangeRule that is added to it. */
GPtrArray *brv_change_rules_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvChangeRule, brv_change_rule_free)
