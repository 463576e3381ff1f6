#include "remote/brv-server-query.h"

#include <glib/gi18n.h>

#include "charset/brv-encoder.h"
#include "charset/brv-stored.h"
#include "record/brv-flavour.h"
#include "remote/brv-isbn-list.h"

#define QUOTES "\"“”„"
#define VALUE \
  "(?:[" QUOTES "](?<phrase>[^" QUOTES "]*)[" QUOTES "]?\\*?|(?<word>[^\\s" QUOTES "]+))"
#define TOKEN "(?<minus>-)?(?:(?<index>(?i)title|author|subject|isbn|issn|id|lang|year):)?" VALUE

typedef struct
{
  const char *name;
  const char *use; /* Bib-1's Use attribute. */
  const char *cql;
} Index;

static const Index indexes[] = {
  { .name = "any", .use = "1016", .cql = "" },
  { .name = "title", .use = "4", .cql = "dc.title" },
  { .name = "author", .use = "1003", .cql = "dc.creator" },
  { .name = "subject", .use = "21", .cql = "dc.subject" },
  { .name = "isbn", .use = "7", .cql = "bath.isbn" },
  { .name = "issn", .use = "8", .cql = "bath.issn" },
  { .name = "id", .use = "12", .cql = "rec.id" },
  { .name = "lang", .use = "54", .cql = "dc.language" },
  { .name = "year", .use = "31", .cql = "dc.date" },
};

typedef enum
{
  RELATION_WORD,
  RELATION_PHRASE,
  RELATION_FROM,
  RELATION_UP_TO
} Relation;

static const struct
{
  const char *pqf;
  const char *cql;
} relations[] = {
  [RELATION_WORD] = { .pqf = "", .cql = "=" },
  [RELATION_PHRASE] = { .pqf = "@attr 4=1 ", .cql = "=" },
  [RELATION_FROM] = { .pqf = "@attr 2=4 ", .cql = ">=" },
  [RELATION_UP_TO] = { .pqf = "@attr 2=2 ", .cql = "<=" },
};

typedef struct
{
  const BrvServer *server;
  gboolean is_cql;
  BrvEncoder *encoder;
  char *unwritable;   /* The first word that the encoding lacks. */
  const char *filter; /* The name of an index in the present clause that only narrows a search. */
  const char *last_filter; /* The same, for the clauses so far. */
  gboolean has_search;     /* Whether any clause can stand alone. */
} Translator;

static const Index *
find_index (const char *name)
{
  const Index *index = indexes;

  while (!g_str_equal (index->name, name))
    index++;
  return index;
}

/* The server's own name for an index, or else the usual one. */
static char *
dup_index (const Translator *self, const char *name)
{
  g_autofree char *pattern = g_strdup_printf ("(?:^|[\\s,])%s=([\\w.-]+)", name);
  g_auto (GStrv) parts = g_regex_split_simple (pattern, self->server->indexes, 0, 0);
  const Index *index = find_index (name);

  if (g_strv_length (parts) > 1)
    return g_strdup (parts[1]);
  return g_strdup (self->is_cql ? index->cql : index->use);
}

/* Whether a list, parted by spaces or commas, has @word in any letter case. */
static gboolean
is_listed (const char *list, const char *word)
{
  g_auto (GStrv) words = g_strsplit_set (list, " ,", -1);

  for (gsize i = 0; words[i] != NULL; i++)
    if (*words[i] != 0 && g_ascii_strcasecmp (words[i], word) == 0)
      return TRUE;
  return FALSE;
}

/* The same as dup_index(), unless the server keeps @value in another. */
static char *
dup_index_for_value (const Translator *self, const char *name, const char *value)
{
  g_autofree char *index = dup_index (self, name);
  g_auto (GStrv) splits = g_strsplit (self->server->split_indexes, " ", -1);

  for (gsize i = 0; splits[i] != NULL; i++)
    {
      g_auto (GStrv) parts = g_strsplit (splits[i], ":", -1);

      if (g_strv_length (parts) == 3 && g_str_equal (parts[0], index)
          && !is_listed (parts[1], value))
        return g_strdup (parts[2]);
    }
  return g_steal_pointer (&index);
}

static const BrvFlavour *
find_flavour (const char *syntax)
{
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    {
      const char *prefix = (*flavour)->server_syntax;

      if (prefix != NULL && g_ascii_strncasecmp (syntax, prefix, strlen (prefix)) == 0)
        return *flavour;
    }
  return brv_flavour_get_default ();
}

static void
append_quoted (Translator *self, const char *words, GString *out)
{
  g_autoptr (GString) stored = g_string_new (NULL);
  g_autoptr (GString) encoded = g_string_new (NULL);
  const BrvFlavour *flavour = find_flavour (self->server->syntax);

  brv_stored_from_unicode (brv_span_of_text (words), flavour->umlaut, stored);
  brv_encoder_encode (self->encoder, brv_span_of_string (stored), encoded);
  if (self->encoder->n_failed > 0 && self->unwritable == NULL)
    self->unwritable = g_strdup (words);

  for (const char *at = encoded->str; *at != 0; at++)
    {
      if (strchr (self->is_cql ? "\"\\*?^" : "\"\\", *at) != NULL)
        g_string_append_c (out, '\\');
      g_string_append_c (out, *at);
    }
}

static char *
make_term (Translator *self, const char *name, Relation relation, const char *words,
           gboolean is_truncated)
{
  g_autofree char *index = dup_index_for_value (self, name, words);
  GString *term = g_string_new (NULL);

  if (is_listed (self->server->filters, index))
    self->filter = find_index (name)->name;
  if (!self->is_cql)
    g_string_printf (term, "@attr 1=%s %s%s", index, relations[relation].pqf,
                     is_truncated ? "@attr 5=1 " : "");
  else if (*index != 0)
    g_string_printf (term, "%s%s", index, relations[relation].cql);
  g_string_append_c (term, '"');
  append_quoted (self, words, term);
  g_string_append (term, self->is_cql && is_truncated ? "*\"" : "\"");
  return g_string_free (term, FALSE);
}

/* Takes over both sides, of which either may be NULL. CQL's operators all bind from the left, so
 * only a right side that is more than a term needs brackets. */
static char *
join (const Translator *self, char *left, const char *connective, char *right)
{
  char *both;

  if (left == NULL || right == NULL)
    return left != NULL ? left : right;
  if (!self->is_cql)
    both = g_strdup_printf ("@%s %s %s", connective, left, right);
  else if (strstr (right, "\" ") != NULL)
    both = g_strdup_printf ("%s %s (%s)", left, connective, right);
  else
    both = g_strdup_printf ("%s %s %s", left, connective, right);
  g_free (left);
  g_free (right);
  return both;
}

/* A catalogue holds whichever form was printed in the book, and not all drop its hyphens. */
static char *
make_isbn_terms (Translator *self, GStrv forms, const char *typed)
{
  char *terms =
      strchr (typed, '-') != NULL ? make_term (self, "isbn", RELATION_WORD, typed, FALSE) : NULL;

  for (gsize i = 0; forms[i] != NULL; i++)
    terms = join (self, terms, "or", make_term (self, "isbn", RELATION_WORD, forms[i], FALSE));
  return terms;
}

static char *
make_year_terms (Translator *self, GStrv bounds)
{
  char *from = NULL;
  char *up_to = NULL;

  if (*bounds[0] != 0)
    from = make_term (self, "year", RELATION_FROM, bounds[0], FALSE);
  if (*bounds[1] != 0)
    up_to = make_term (self, "year", RELATION_UP_TO, bounds[1], FALSE);
  return join (self, from, "and", up_to);
}

/* NULL for mere punctuation, which servers refuse as an empty term. */
static char *
make_condition (Translator *self, const char *name, char *value, gboolean is_truncated)
{
  gboolean may_be_isbn = g_str_equal (name, "isbn") || g_str_equal (name, "any");
  g_auto (GStrv) isbns = may_be_isbn ? brv_isbn_list_forms (value) : NULL;
  g_auto (GStrv) bounds = g_strsplit (value, "..", 2);
  Relation relation;

  if (!g_regex_match_simple ("[\\p{L}\\p{N}]", value, 0, 0))
    return NULL;
  if (isbns != NULL)
    return make_isbn_terms (self, isbns, value);
  if (g_str_equal (name, "year") && bounds[1] != NULL)
    return make_year_terms (self, bounds);
  if (g_str_has_suffix (value, "*") && is_truncated)
    value[strlen (value) - 1] = 0;
  g_strstrip (value);
  relation = strchr (value, ' ') != NULL ? RELATION_PHRASE : RELATION_WORD;
  return make_term (self, name, relation, value, is_truncated);
}

static char *
dup_group (const GMatchInfo *match, const char *name)
{
  char *text = g_match_info_fetch_named (match, name);

  return text != NULL ? text : g_strdup ("");
}

static char *
translate_token (Translator *self, const GMatchInfo *match, const char *token)
{
  g_autofree char *index = dup_group (match, "index");
  g_autofree char *name = g_ascii_strdown (*index != 0 ? index : "any", -1);
  g_autofree char *word = dup_group (match, "word");
  g_autofree char *phrase = dup_group (match, "phrase");

  return make_condition (self, name, *word != 0 ? word : phrase, g_str_has_suffix (token, "*"));
}

/* Adds a clause, which is one condition or several joined by OR, to what is wanted. */
static char *
add_clause (Translator *self, char *wanted, char *clause)
{
  if (self->filter != NULL)
    self->last_filter = g_steal_pointer (&self->filter);
  else if (clause != NULL)
    self->has_search = TRUE;
  return join (self, wanted, "and", clause);
}

/* What is left out of a search is no part of any clause. */
static char *
translate_unwanted (Translator *self, const GMatchInfo *match, const char *token)
{
  const char *filter = self->filter;
  char *condition = translate_token (self, match, token);

  self->filter = filter;
  return condition;
}

/* OR binds tightest. Neither language has a bare NOT, so all that is unwanted comes last. */
static char *
translate (Translator *self, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (TOKEN, 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *unwanted = NULL;
  char *wanted = NULL, *alternatives = NULL;
  gboolean follows_or = FALSE;

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_autofree char *token = g_match_info_fetch (match, 0);
      gboolean is_or = g_str_equal (token, "OR");

      if (!follows_or && !is_or)
        wanted = add_clause (self, wanted, g_steal_pointer (&alternatives));
      if (*token == '-')
        unwanted = join (self, unwanted, "or", translate_unwanted (self, match, token));
      else if (!is_or)
        alternatives = join (self, alternatives, "or", translate_token (self, match, token));
      follows_or = is_or;
    }
  wanted = add_clause (self, wanted, alternatives);
  return wanted != NULL ? join (self, wanted, "not", g_steal_pointer (&unwanted)) : NULL;
}

/* Valid UTF-8, with spaces for controls. */
static char *
dup_clean_text (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GRegex) blanks = g_regex_new ("[\\p{Cc}\\p{Z}]+", 0, 0, NULL);

  return g_regex_replace_literal (blanks, valid, -1, 0, " ", 0, NULL);
}

char *
brv_server_translate_query (const BrvServer *server, const char *text, GError **error)
{
  BrvEncodeOptions options = { 0 };
  Translator self = { .server = server };
  g_autoptr (BrvEncoder) encoder = NULL;
  g_autofree char *clean_text = NULL;
  g_autofree char *query = NULL;
  g_autofree char *unwritable = NULL;

  g_return_val_if_fail (server != NULL && text != NULL, NULL);

  options.encoding = brv_server_get_encoding (server, error);
  if (options.encoding == NULL)
    return NULL;
  encoder = brv_encoder_new (&options, NULL);
  self.encoder = encoder;
  self.is_cql = brv_server_is_sru (server);
  clean_text = dup_clean_text (text);
  query = translate (&self, clean_text);
  unwritable = g_steal_pointer (&self.unwritable);

  if (query == NULL)
    g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE,
                         _ ("Give at least one word to search for"));
  else if (unwritable != NULL)
    g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                 _ ("“%s” cannot be written in the server’s encoding, %s"), unwritable,
                 options.encoding->name);
  else if (!self.has_search)
    /* Translators: %s is the name of an index, such as lang or year. */
    g_set_error (
        error, BRV_ERROR, BRV_ERROR_USAGE,
        _ ("This server cannot search by “%s:” alone; add a title, an author or another word"),
        self.last_filter);
  else
    return g_steal_pointer (&query);
  return NULL;
}

char *
brv_query_text_for_index (const char *index, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (VALUE, 0, 0, NULL);
  g_autofree char *replacement = g_strconcat (" ", index, ":\\0", NULL);
  g_autofree char *clean_text = dup_clean_text (text);

  return g_regex_replace (regex, clean_text, -1, 0, replacement, 0, NULL);
}
