#include "change/brv-rule-row.h"

#include "widgets/brv-drop-down.h"
#include "widgets/brv-widgets.h"

struct _BrvRuleRow
{
  GtkListBoxRow parent_instance;

  GtkDropDown *action;
  GtkEditable *place;
  GtkEditable *target;
  GtkEditable *find;
  GtkEditable *text;
  GtkWidget *options;
  GtkEditable *condition;
  GtkCheckButton *is_unless;
  GtkCheckButton *is_regex;
  GtkCheckButton *ignores_case;
  GtkCheckButton *merges;
};

/* With an example for each entry that the action has. */
static const struct
{
  const char *title, *place, *target, *text;
} actions[BRV_N_ACTIONS] = {
  [BRV_ACTION_REPLACE] = { .title = N_ ("Replace"), .place = "200$a", .text = N_ ("Replace with"), },
  [BRV_ACTION_ADD_FIELD] = { .title = N_ ("Add a field"), .place = "606", .text = "##$a…$x…" },
  [BRV_ACTION_ADD_SUBFIELD] = { .title = N_ ("Add a subfield"), .place = "856$z", .text = N_ ("Text"), },
  [BRV_ACTION_DELETE] = { .title = N_ ("Delete"), .place = "9XX" },
  [BRV_ACTION_COPY] = { .title = N_ ("Copy"), .place = "001", .target = "→ 035$a" },
  [BRV_ACTION_MOVE] = { .title = N_ ("Move"), .place = "440", .target = "→ 490" },
  [BRV_ACTION_SET] = { .title = N_ ("Set a value"), .place = "008/35-37", .text = N_ ("Text"), },
  [BRV_ACTION_SET_INDICATOR] = { .title = N_ ("Set an indicator"), .place = "245", .target = "1 / 2", .text = "0", },
  [BRV_ACTION_REPAIR] = { .title = N_ ("Make the certain repairs") },
};

enum
{
  CHANGED,
  REMOVED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvRuleRow, brv_rule_row, GTK_TYPE_LIST_BOX_ROW)

static void
changed_cb (BrvRuleRow *self)
{
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
remove_cb (BrvRuleRow *self)
{
  g_signal_emit (self, signals[REMOVED], 0);
}

static void
offer (GtkEditable *entry, gboolean is_used, const char *example)
{
  g_object_set (entry, "visible", is_used, "placeholder-text", example != NULL ? _ (example) : "",
                NULL);
}

static void
action_changed_cb (BrvRuleRow *self)
{
  BrvChangeAction action = MIN (gtk_drop_down_get_selected (self->action), BRV_N_ACTIONS - 1);
  BrvChangeParts parts = brv_change_action_get_parts (action);

  offer (self->place, (parts & BRV_CHANGE_PLACE) != 0, actions[action].place);
  offer (self->target, (parts & BRV_CHANGE_TARGET) != 0, actions[action].target);
  offer (self->find, (parts & BRV_CHANGE_FIND) != 0, N_ ("Find"));
  offer (self->text, (parts & BRV_CHANGE_TEXT) != 0, actions[action].text);
  gtk_widget_set_visible (self->options, (parts & (BRV_CHANGE_CONDITION | BRV_CHANGE_FIND)) != 0);
  gtk_widget_set_visible (GTK_WIDGET (self->condition), (parts & BRV_CHANGE_CONDITION) != 0);
  gtk_widget_set_visible (GTK_WIDGET (self->is_unless), (parts & BRV_CHANGE_CONDITION) != 0);
  gtk_widget_set_visible (GTK_WIDGET (self->merges),
                          action == BRV_ACTION_COPY || action == BRV_ACTION_MOVE);
  changed_cb (self);
}

static void
set_text (GtkEditable *entry, const char *text)
{
  gtk_editable_set_text (entry, text != NULL ? text : "");
}

BrvRuleRow *
brv_rule_row_new (const BrvChangeRule *rule)
{
  BrvRuleRow *self = g_object_new (BRV_TYPE_RULE_ROW, NULL);
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();

  for (BrvChangeAction action = 0; action < BRV_N_ACTIONS; action++)
    g_ptr_array_add (titles, _ (actions[action].title));
  brv_set_choices (self->action, titles, rule->action);
  set_text (self->place, rule->place);
  set_text (self->target, rule->target);
  set_text (self->find, rule->find);
  set_text (self->text, rule->text);
  set_text (self->condition, rule->condition);
  gtk_check_button_set_active (self->is_unless, rule->is_unless);
  gtk_check_button_set_active (self->is_regex, rule->is_regex);
  gtk_check_button_set_active (self->ignores_case, rule->ignores_case);
  gtk_check_button_set_active (self->merges, rule->merges);
  action_changed_cb (self);
  return self;
}

BrvChangeRule *
brv_rule_row_dup_rule (BrvRuleRow *self)
{
  BrvChangeRule *rule = brv_change_rule_new (gtk_drop_down_get_selected (self->action));

  rule->place = g_strstrip (g_strdup (gtk_editable_get_text (self->place)));
  rule->target = g_strstrip (g_strdup (gtk_editable_get_text (self->target)));
  rule->find = g_strdup (gtk_editable_get_text (self->find));
  rule->text = g_strdup (gtk_editable_get_text (self->text));
  rule->condition = g_strdup (gtk_editable_get_text (self->condition));
  rule->is_unless = gtk_check_button_get_active (self->is_unless);
  rule->is_regex = gtk_check_button_get_active (self->is_regex);
  rule->ignores_case = gtk_check_button_get_active (self->ignores_case);
  rule->merges = gtk_check_button_get_active (self->merges)
                 && gtk_widget_get_visible (GTK_WIDGET (self->merges));
  return rule;
}

static gboolean
brv_rule_row_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (BRV_RULE_ROW (widget)->place));
}

static void
brv_rule_row_class_init (BrvRuleRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->grab_focus = brv_rule_row_grab_focus;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "change/brv-rule-row.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, action);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, place);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, target);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, find);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, text);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, options);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, condition);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, is_unless);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, is_regex);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, ignores_case);
  gtk_widget_class_bind_template_child (widget_class, BrvRuleRow, merges);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, remove_cb);
  gtk_widget_class_bind_template_callback (widget_class, action_changed_cb);
  signals[CHANGED] = g_signal_new ("changed", BRV_TYPE_RULE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[REMOVED] = g_signal_new ("removed", BRV_TYPE_RULE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
}

static void
brv_rule_row_init (BrvRuleRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
