/* One rule of a batch change, as a row of controls. It emits "changed" and "removed". */

#pragma once

#include <gtk/gtk.h>

#include "rewrite/brv-change-rule.h"

#define BRV_TYPE_RULE_ROW (brv_rule_row_get_type ())
G_DECLARE_FINAL_TYPE (BrvRuleRow, brv_rule_row, BRV, RULE_ROW, GtkListBoxRow)

/* Only reads @rule. */
BrvRuleRow *brv_rule_row_new (const BrvChangeRule *rule);
BrvChangeRule *brv_rule_row_dup_rule (BrvRuleRow *self);
