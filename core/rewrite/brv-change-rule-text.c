/* Rules as lines of text. A backslash is never special, so regular expressions stand as they are.
 */

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

#include "rewrite/brv-change-rule.h"

static const struct
{
  const char *name;
  BrvChangeParts parts;
  const char *example;
} actions[BRV_N_ACTIONS] = {
  { "replace", BRV_CHANGE_PLACE | BRV_CHANGE_FIND | BRV_CHANGE_TEXT | BRV_CHANGE_CONDITION,
    "200$a \"colour\" \"color\"" },
  { "add-field", BRV_CHANGE_PLACE | BRV_CHANGE_TEXT, "650 \"#0$aMaps\"" },
  { "add-subfield", BRV_CHANGE_PLACE | BRV_CHANGE_TEXT | BRV_CHANGE_CONDITION, "856$z \"Free\"" },
  { "delete", BRV_CHANGE_PLACE | BRV_CHANGE_CONDITION, "9XX" },
  { "copy", BRV_CHANGE_PLACE | BRV_CHANGE_TARGET | BRV_CHANGE_CONDITION, "001 035$a" },
  { "move", BRV_CHANGE_PLACE | BRV_CHANGE_TARGET | BRV_CHANGE_CONDITION, "440 490" },
  { "set", BRV_CHANGE_PLACE | BRV_CHANGE_TEXT | BRV_CHANGE_CONDITION, "008/35-37 \"fre\"" },
  { "set-indicator", BRV_CHANGE_PLACE | BRV_CHANGE_TARGET | BRV_CHANGE_TEXT | BRV_CHANGE_CONDITION,
    "245 1 \"0\"" },
  { "repair", 0, "" },
};

/* In the order in which they are written. */
static const struct
{
  BrvChangeParts part;
  glong offset;
} operands[] = {
  { BRV_CHANGE_PLACE, G_STRUCT_OFFSET (BrvChangeRule, place) },
  { BRV_CHANGE_TARGET, G_STRUCT_OFFSET (BrvChangeRule, target) },
  { BRV_CHANGE_FIND, G_STRUCT_OFFSET (BrvChangeRule, find) },
  { BRV_CHANGE_TEXT, G_STRUCT_OFFSET (BrvChangeRule, text) },
};

static const struct
{
  const char *name;
  BrvChangeParts needs;
  glong offset;
} switches[] = {
  { "regex", BRV_CHANGE_CONDITION, G_STRUCT_OFFSET (BrvChangeRule, is_regex) },
  { "ignore-case", BRV_CHANGE_CONDITION, G_STRUCT_OFFSET (BrvChangeRule, ignores_case) },
  { "merge", BRV_CHANGE_TARGET, G_STRUCT_OFFSET (BrvChangeRule, merges) },
};

BrvChangeParts
brv_change_action_get_parts (BrvChangeAction action)
{
  return actions[action].parts;
}

char *
brv_change_action_dup_example (BrvChangeAction action)
{
  return g_strchomp (g_strconcat (actions[action].name, " ", actions[action].example, NULL));
}

static void
append_word (GString *line, const char *word, gboolean is_quoted)
{
  g_autoptr (GString) escaped = g_string_new (word);

  g_string_replace (escaped, "\"", "\"\"", 0);
  g_string_append_printf (line,
                          is_quoted || escaped->len == 0 || strpbrk (escaped->str, " \t\"#") != NULL
                              ? " \"%s\""
                              : " %s",
                          escaped->str);
}

char *
brv_change_rule_dup_line (const BrvChangeRule *self)
{
  BrvChangeParts parts = actions[self->action].parts;
  GString *line = g_string_new (actions[self->action].name);

  for (gsize i = 0; i < G_N_ELEMENTS (operands); i++)
    if (parts & operands[i].part)
      append_word (line, G_STRUCT_MEMBER (char *, self, operands[i].offset),
                   operands[i].part >= BRV_CHANGE_FIND);
  if ((parts & BRV_CHANGE_CONDITION) && self->condition != NULL && self->condition[0] != 0)
    append_word (g_string_append (line, self->is_unless ? " unless" : " if"), self->condition,
                 TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (switches); i++)
    if ((parts & switches[i].needs) && G_STRUCT_MEMBER (gboolean, self, switches[i].offset))
      append_word (line, switches[i].name, FALSE);
  return g_string_free (line, FALSE);
}

char *
brv_change_rules_dup_text (const GPtrArray *rules)
{
  GString *text = g_string_new (NULL);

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

  for (const char *at = *rest + 1; *at != 0; g_string_append_c (word, *at++))
    if (*at == '"' && *++at != '"')
      {
        *rest = at;
        return g_strdup (word->str);
      }
  return NULL;
}

static GStrv
split_words (const char *rest, GError **error)
{
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  while (*(rest += strspn (rest, " \t")) != 0 && *rest != '#')
    {
      gboolean is_quoted = *rest == '"';
      g_autofree char *word =
          is_quoted ? take_quoted (&rest) : g_strndup (rest, strcspn (rest, " \t"));

      if (word == NULL)
        {
          g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("A closing quote is missing"));
          return NULL;
        }
      rest += is_quoted ? 0 : strlen (word);
      g_strv_builder_add (words, word);
    }
  return g_strv_builder_end (words);
}

/* Returns how many words it has taken; 0 if they are no option of this rule. */
static guint
read_option (BrvChangeRule *self, char **words)
{
  BrvChangeParts parts = actions[self->action].parts;
  gboolean is_unless = g_str_equal (words[0], "unless");

  for (gsize i = 0; i < G_N_ELEMENTS (switches); i++)
    if ((parts & switches[i].needs) && g_str_equal (words[0], switches[i].name))
      {
        G_STRUCT_MEMBER (gboolean, self, switches[i].offset) = TRUE;
        return 1;
      }
  if (!(is_unless || g_str_equal (words[0], "if")) || !(parts & BRV_CHANGE_CONDITION)
      || self->condition != NULL || words[1] == NULL || words[1][0] == 0)
    return 0;
  self->condition = g_strdup (words[1]);
  self->is_unless = is_unless;
  return 2;
}

static gboolean
read_operands (BrvChangeRule *self, char **words)
{
  for (gsize i = 0; i < G_N_ELEMENTS (operands); i++)
    if ((actions[self->action].parts & operands[i].part)
        && (G_STRUCT_MEMBER (char *, self, operands[i].offset) = g_strdup (*words++)) == NULL)
      return FALSE;
  for (guint n_taken; *words != NULL; words += n_taken)
    if ((n_taken = read_option (self, words)) == 0)
      return FALSE;
  return TRUE;
}

static gboolean
refuse_action (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (BrvChangeAction action = 0; action < BRV_N_ACTIONS; action++)
    g_string_append_printf (names, action > 0 ? ", %s" : "%s", actions[action].name);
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
  while (action < BRV_N_ACTIONS && !g_str_equal (words[0], actions[action].name))
    action++;
  if (action == BRV_N_ACTIONS)
    return refuse_action (words[0], error);

  g_ptr_array_add (rules, rule = brv_change_rule_new (action));
  return read_operands (rule, words + 1) ? brv_change_rule_check (rule, error)
                                         : brv_change_rule_refuse (rule, error);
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
  if (brv_span_has_prefix (text, "\xEF\xBB\xBF"))
    text = brv_span_from (text, 3);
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
