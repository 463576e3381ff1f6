/* A backslash is never special, so regular expressions stand as they are. */

#include "rewrite/brv-change-rule-text.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define BLANKS " \t"

/* In the order in which they are written. */
static const struct
{
  BrvChangeParts part;
  glong offset;
  gboolean is_quoted;
} operands[] = {
  { .part = BRV_CHANGE_PLACE, .offset = G_STRUCT_OFFSET (BrvChangeRule, place) },
  { .part = BRV_CHANGE_TARGET, .offset = G_STRUCT_OFFSET (BrvChangeRule, target) },
  { .part = BRV_CHANGE_FIND, .offset = G_STRUCT_OFFSET (BrvChangeRule, find), .is_quoted = TRUE },
  { .part = BRV_CHANGE_TEXT, .offset = G_STRUCT_OFFSET (BrvChangeRule, text), .is_quoted = TRUE },
};

static const struct
{
  const char *name;
  BrvChangeParts needs;
  glong offset;
} switches[] = {
  {
      .name = "regex",
      .needs = BRV_CHANGE_CONDITION,
      .offset = G_STRUCT_OFFSET (BrvChangeRule, is_regex),
  },
  {
      .name = "ignore-case",
      .needs = BRV_CHANGE_CONDITION,
      .offset = G_STRUCT_OFFSET (BrvChangeRule, ignores_case),
  },
  {
      .name = "merge",
      .needs = BRV_CHANGE_TARGET,
      .offset = G_STRUCT_OFFSET (BrvChangeRule, merges),
  },
};

#define OPERAND(rule, i) G_STRUCT_MEMBER (char *, rule, operands[i].offset)
#define SWITCH(rule, i) G_STRUCT_MEMBER (gboolean, rule, switches[i].offset)

static void
append_word (GString *line, const char *word, gboolean is_quoted)
{
  g_autoptr (GString) escaped = g_string_new (word);

  g_string_replace (escaped, "\"", "\"\"", 0);
  if (is_quoted || escaped->len == 0 || strpbrk (escaped->str, BLANKS "\"#") != NULL)
    g_string_append_printf (line, " \"%s\"", escaped->str);
  else
    g_string_append_printf (line, " %s", escaped->str);
}

char *
brv_change_rule_dup_line (const BrvChangeRule *self)
{
  BrvChangeParts parts;
  GString *line;

  g_return_val_if_fail (self != NULL, NULL);

  parts = brv_change_action_get_parts (self->action);
  line = g_string_new (brv_change_action_get_name (self->action));
  for (gsize i = 0; i < G_N_ELEMENTS (operands); i++)
    if (parts & operands[i].part)
      append_word (line, OPERAND (self, i), operands[i].is_quoted);
  if (brv_change_rule_has_condition (self))
    {
      append_word (line, self->is_unless ? "unless" : "if", FALSE);
      append_word (line, self->condition, TRUE);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (switches); i++)
    if ((parts & switches[i].needs) && SWITCH (self, i))
      append_word (line, switches[i].name, FALSE);
  return g_string_free (line, FALSE);
}

char *
brv_change_rules_dup_text (const GPtrArray *rules)
{
  GString *text;

  g_return_val_if_fail (rules != NULL, NULL);

  text = g_string_new (NULL);
  for (guint i = 0; i < rules->len; i++)
    {
      g_autofree char *line = brv_change_rule_dup_line (g_ptr_array_index (rules, i));

      g_string_append_printf (text, "%s\n", line);
    }
  return g_string_free (text, FALSE);
}

/* Returns NULL if the closing quote is missing. */
static char *
take_quoted (const char **rest)
{
  g_autoptr (GString) word = g_string_new (NULL);

  for (const char *at = *rest + 1; *at != 0; at++)
    {
      if (at[0] == '"' && at[1] != '"')
        {
          *rest = at + 1;
          return g_strdup (word->str);
        }
      if (at[0] == '"')
        at++;
      g_string_append_c (word, *at);
    }
  return NULL;
}

static char *
take_bare (const char **rest)
{
  const char *start = *rest;

  *rest += strcspn (start, BLANKS);
  return g_strndup (start, *rest - start);
}

static GStrv
split_words (const char *rest, GError **error)
{
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  rest += strspn (rest, BLANKS);
  while (*rest != 0 && *rest != '#')
    {
      g_autofree char *word = *rest == '"' ? take_quoted (&rest) : take_bare (&rest);

      if (word == NULL)
        {
          g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("A closing quote is missing"));
          return NULL;
        }
      g_strv_builder_add (words, word);
      rest += strspn (rest, BLANKS);
    }
  return g_strv_builder_end (words);
}

/* Returns how many words it has taken; 0 if they are no option of this rule. */
static guint
read_option (BrvChangeRule *self, char **words)
{
  BrvChangeParts parts = brv_change_action_get_parts (self->action);
  gboolean is_unless = g_str_equal (words[0], "unless");

  for (gsize i = 0; i < G_N_ELEMENTS (switches); i++)
    if ((parts & switches[i].needs) && g_str_equal (words[0], switches[i].name))
      {
        SWITCH (self, i) = TRUE;
        return 1;
      }
  if (!is_unless && !g_str_equal (words[0], "if"))
    return 0;
  if (!(parts & BRV_CHANGE_CONDITION) || self->condition != NULL)
    return 0;
  if (words[1] == NULL || words[1][0] == 0)
    return 0;
  self->condition = g_strdup (words[1]);
  self->is_unless = is_unless;
  return 2;
}

static gboolean
read_operands (BrvChangeRule *self, char **words)
{
  BrvChangeParts parts = brv_change_action_get_parts (self->action);

  for (gsize i = 0; i < G_N_ELEMENTS (operands); i++)
    {
      if (!(parts & operands[i].part))
        continue;
      if (*words == NULL)
        return FALSE;
      OPERAND (self, i) = g_strdup (*words);
      words++;
    }
  while (*words != NULL)
    {
      guint n_taken = read_option (self, words);

      if (n_taken == 0)
        return FALSE;
      words += n_taken;
    }
  return TRUE;
}

static gboolean
refuse_action (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (BrvChangeAction action = 0; action < BRV_N_ACTIONS; action++)
    g_string_append_printf (names, action > 0 ? ", %s" : "%s", brv_change_action_get_name (action));
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("“%s” is not a rule; the rules are %s"), name,
               names->str);
  return FALSE;
}

static gboolean
read_line (const char *line, GPtrArray *rules, GError **error)
{
  g_auto (GStrv) words = split_words (line, error);
  BrvChangeAction action = 0;
  BrvChangeRule *rule;

  if (words == NULL || words[0] == NULL)
    return words != NULL;
  while (action < BRV_N_ACTIONS && !g_str_equal (words[0], brv_change_action_get_name (action)))
    action++;
  if (action == BRV_N_ACTIONS)
    return refuse_action (words[0], error);

  rule = brv_change_rule_new (action);
  g_ptr_array_add (rules, rule);
  if (!read_operands (rule, words + 1))
    return brv_change_rule_refuse (rule, error);
  return brv_change_rule_verify (rule, error);
}

GPtrArray *
brv_change_rules_parse (BrvSpan text, GError **error)
{
  g_autoptr (GPtrArray) rules = brv_change_rules_new ();

  if (text.size > BRV_CHANGE_RULES_MAX_SIZE
      || (text.size > 0 && !g_utf8_validate_len ((const char *) text.data, text.size, NULL)))
    {
      g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE,
                           _ ("Rules must be text in UTF-8, of at most 1 MB"));
      return NULL;
    }
  if (brv_span_has_prefix (text, BYTE_ORDER_MARK))
    text = brv_span_from (text, strlen (BYTE_ORDER_MARK));
  for (guint number = 1; text.size > 0; number++)
    {
      BrvSpan bytes = brv_span_cut (&text, '\n');
      g_autofree char *line = g_strchomp (g_strndup ((const char *) bytes.data, bytes.size));

      if (!read_line (line, rules, error))
        {
          g_prefix_error (error, _ ("line %u: "), number);
          return NULL;
        }
    }
  return g_steal_pointer (&rules);
}

GPtrArray *
brv_change_rules_load (const char *path, GError **error)
{
  g_autofree char *name = brv_printable (path, -1);
  g_autofree char *text = g_malloc (BRV_CHANGE_RULES_MAX_SIZE + 1);
  FILE *file = g_str_equal (path, "-") ? stdin : fopen (path, "rbe");
  gsize size = file != NULL ? fread (text, 1, BRV_CHANGE_RULES_MAX_SIZE + 1, file) : 0;
  GPtrArray *rules = NULL;

  if (file == NULL || ferror (file))
    g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (errno), g_strerror (errno));
  else
    rules = brv_change_rules_parse (brv_span (text, size), error);
  if (rules == NULL)
    g_prefix_error (error, "%s: ", name);
  if (file != NULL && file != stdin)
    fclose (file);
  return rules;
}
