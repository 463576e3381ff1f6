#include "search/brv-query.h"

#include "search/brv-condition-expression.h"
#include "search/brv-condition-match.h"
#include "search/brv-excerpt.h"

struct _BrvQuery
{
  GPtrArray *conditions;
};

typedef struct
{
  gboolean is_negated;
  gboolean is_quoted;
  gboolean is_open; /* More typing would lengthen it. */
  gboolean has_star;
  char *prefix;
  char *value;
} Token;

static void
clear_token (Token *self)
{
  g_free (self->prefix);
  g_free (self->value);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Token, clear_token)

static gboolean
is_typographic_quote (gunichar point)
{
  return point == u'“' || point == u'”' || point == u'„';
}

static gboolean
ends_with (const GString *text, const char *suffix)
{
  gsize size = strlen (suffix);

  return text->len >= size && g_str_equal (text->str + text->len - size, suffix);
}

/* Pasted text brings typographic quotes and spaces. */
static char *
dup_plain (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *plain = g_string_new (NULL);

  for (const char *at = valid; *at != 0; at = g_utf8_next_char (at))
    {
      gunichar point = g_utf8_get_char (at);

      if (is_typographic_quote (point) && !ends_with (plain, "char:"))
        g_string_append_c (plain, '"');
      else if (g_unichar_isspace (point) || point < ' ')
        g_string_append_c (plain, ' ');
      else
        g_string_append_unichar (plain, point);
    }
  return g_string_free (plain, FALSE);
}

static char *
take_prefix (const char **rest, gboolean is_unfinished)
{
  const char *colon = *rest + strcspn (*rest, ":\" ");
  g_autofree char *prefix = g_strndup (*rest, colon - *rest);

  if (*colon != ':' || !brv_condition_has_prefix (prefix))
    return NULL;
  /* A colon that ends a word is a title's punctuation, unless its value is yet to be typed. */
  if (colon[1] == ' ' || (colon[1] == 0 && !is_unfinished))
    return NULL;
  *rest = colon + 1;
  return g_steal_pointer (&prefix);
}

static gboolean
skip_sign (const char **rest, char sign)
{
  if (**rest != sign)
    return FALSE;
  (*rest)++;
  return TRUE;
}

/* Also takes the spaces that follow it. */
static Token
take_token (const char **rest, gboolean is_unfinished)
{
  const char *at = *rest;
  Token token = { 0 };
  gsize size;

  token.is_negated = skip_sign (&at, '-');
  token.prefix = take_prefix (&at, is_unfinished);
  token.is_quoted = skip_sign (&at, '"');
  size = strcspn (at, token.is_quoted ? "\"" : "\" ");
  token.value = g_strndup (at, size);
  token.has_star = size > 1 && at[size - 1] == '*';
  token.is_open = at[size] == 0 && size > 0 && at[size - 1] != ' ';
  at += size;
  if (token.is_quoted && skip_sign (&at, '"') && *at == '*')
    token.has_star = TRUE;
  *rest = at + strspn (at, " ");
  return token;
}

static gboolean
is_or (const Token *token)
{
  return !token->is_negated && !token->is_quoted && token->prefix == NULL
         && g_str_equal (token->value, "OR");
}

static gboolean
is_truncated (const Token *token, gboolean is_unfinished)
{
  return token->has_star || (is_unfinished && token->is_open && !token->is_negated);
}

BrvQuery *
brv_query_parse (const char *text, gboolean is_unfinished)
{
  BrvQuery *self = g_new (BrvQuery, 1);
  g_autofree char *plain = dup_plain (text != NULL ? text : "");
  const char *rest = plain + strspn (plain, " ");
  gboolean follows_or = FALSE;

  self->conditions = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_condition_free);
  while (*rest != 0)
    {
      g_auto (Token) token = take_token (&rest, is_unfinished);
      BrvCondition *condition;

      if (is_or (&token))
        {
          follows_or = self->conditions->len > 0;
          continue;
        }
      condition =
          brv_condition_parse (token.prefix, token.value, is_truncated (&token, is_unfinished));
      if (condition == NULL)
        continue;
      condition->is_negated = token.is_negated;
      condition->is_alternative = follows_or;
      follows_or = FALSE;
      g_ptr_array_add (self->conditions, condition);
    }
  return self;
}

void
brv_query_free (BrvQuery *self)
{
  g_ptr_array_unref (self->conditions);
  g_free (self);
}

gboolean
brv_query_is_empty (const BrvQuery *self)
{
  g_return_val_if_fail (self != NULL, TRUE);

  return self->conditions->len == 0;
}

gboolean
brv_query_matches (const BrvQuery *self, const BrvRecord *whole, const BrvTerms *terms)
{
  g_autoptr (BrvRecord) excerpt = brv_excerpt_new (whole);
  const BrvRecord *record = excerpt != NULL ? excerpt : whole;
  gboolean is_met_so_far = TRUE;

  for (guint i = 0; i < self->conditions->len; i++)
    {
      const BrvCondition *condition = g_ptr_array_index (self->conditions, i);

      if (!condition->is_alternative && !is_met_so_far)
        return FALSE;
      if (!condition->is_alternative || !is_met_so_far)
        is_met_so_far = brv_condition_matches (condition, record, terms);
    }
  return is_met_so_far;
}

char *
brv_query_dup_expression (const BrvQuery *self, gboolean *out_is_exact)
{
  GString *out;

  g_return_val_if_fail (self != NULL && out_is_exact != NULL, NULL);

  *out_is_exact = TRUE;
  out = g_string_new ("((");
  if (brv_query_is_empty (self))
    g_string_append (out, BRV_EXPRESSION_EVERY_RECORD);
  for (guint i = 0; i < self->conditions->len; i++)
    {
      const BrvCondition *condition = g_ptr_array_index (self->conditions, i);

      if (i > 0)
        g_string_append (out, condition->is_alternative ? ") OR (" : ")) AND ((");
      brv_condition_append_expression (condition, out);
      if (!brv_condition_has_exact_expression (condition))
        *out_is_exact = FALSE;
    }
  g_string_append (out, "))");
  return g_string_free (out, FALSE);
}

char *
brv_query_dup_text_for_char (BrvChar character)
{
  guint32 code = brv_char_get_code (character);

  if (brv_char_get_cell (character) == NULL)
    return g_strdup_printf ("char:U+%04X", brv_char_to_unicode (character));
  return g_strdup_printf ("cell:%s-%u/%u",
                          brv_charsets[brv_char_get_set (character)].name + strlen ("iso"),
                          code >> 4, code & 0xF);
}
