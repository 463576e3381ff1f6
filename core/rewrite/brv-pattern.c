#include "rewrite/brv-pattern.h"

#include <glib/gi18n.h>
#include <unicode/uregex.h>

#include "charset/brv-stored.h"
#include "charset/brv-variants.h"
#include "rewrite/brv-decoded-text.h"

/* ICU counts work in units of 10,000 backtracking points. This is for one value, with one more for
 * every thousand bytes. Unlike GRegex's, the bound is on the whole search and can be set. */
#define WORK_LIMIT 3000
#define BYTES_PER_EXTRA_UNIT 1000

/* A replacement is a list of these: text, then a group unless that is -1. */
typedef struct
{
  char *text;
  int group;
} Piece;

typedef struct
{
  int start;
  int end;
} Letters;

struct _BrvPattern
{
  URegularExpression *regex;
  UText *subject;
  UErrorCode status;
  GArray *pieces;
  int n_groups; /* How many the replacement needs, with group 0. */
  Letters *groups;
  BrvDecodedText *value;
  BrvDecodedText *replacement;
  GString *scratch;
};

static void
clear_piece (gpointer piece)
{
  g_free (((Piece *) piece)->text);
}

/* The group with that name or number, or -1. */
static int
find_group (BrvPattern *self, const char *name)
{
  UErrorCode status = U_ZERO_ERROR;
  int n_groups = uregex_groupCount (self->regex, &status);
  guint64 number;
  int group;

  if (g_ascii_string_to_unsigned (name, 10, 0, n_groups, &number, NULL))
    return (int) number;
  if (!g_str_is_ascii (name))
    return -1;
  group = uregex_groupNumberFromCName (self->regex, name, -1, &status);
  return U_SUCCESS (status) ? group : -1;
}

/* Takes "$1" or "${name}" off the start of *@text. Returns the group, or -1 with @error set. */
static int
take_group (BrvPattern *self, const char **text, GError **error)
{
  const char *start = *text;
  gboolean has_braces = start[1] == '{';
  g_autofree char *name =
      has_braces ? g_strndup (start + 2, strcspn (start + 2, "}")) : g_strndup (start + 1, 1);
  g_autofree char *reference = g_strndup (start, strlen (name) + strlen (has_braces ? "${}" : "$"));
  gboolean is_unclosed = has_braces && !g_str_has_suffix (reference, "}");
  int group = is_unclosed ? -1 : find_group (self, name);

  if (group < 0)
    g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                 _ ("The regular expression has no group for %s; write $$ for a dollar"),
                 reference);
  *text += strlen (reference);
  return group;
}

static void
add_piece (BrvPattern *self, const char *text, int group)
{
  Piece piece = { .text = g_strdup (text), .group = group };

  g_array_append_val (self->pieces, piece);
  self->n_groups = MAX (self->n_groups, group + 1);
}

static gboolean
split_replacement (BrvPattern *self, const char *at, gboolean is_regex, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);

  while (*at != 0)
    {
      gboolean is_dollar = is_regex && at[0] == '$';

      if (is_dollar && (at[1] == '{' || g_ascii_isdigit (at[1])))
        {
          int group = take_group (self, &at, error);

          if (group < 0)
            return FALSE;
          add_piece (self, text->str, group);
          g_string_truncate (text, 0);
        }
      else
        {
          g_string_append_c (text, at[0]);
          at += is_dollar && at[1] == '$' ? 2 : 1;
        }
    }
  if (text->len > 0)
    add_piece (self, text->str, -1);
  return TRUE;
}

/* Typed text must be spelt as stored text reads. */
static gunichar2 *
dup_source (const char *source)
{
  g_autoptr (GString) text = g_string_new (source);

  brv_variants_unify (text, 0);
  return g_utf8_to_utf16 (text->str, -1, NULL, NULL, NULL);
}

BrvPattern *
brv_pattern_new (const char *source, const char *replacement, gboolean is_regex,
                 gboolean ignores_case, GError **error)
{
  g_autoptr (BrvPattern) self = g_new (BrvPattern, 1);
  g_autofree gunichar2 *units = dup_source (source);
  guint32 flags = 0;

  *self = (BrvPattern){ .pieces = g_array_new (FALSE, FALSE, sizeof (Piece)),
                        .n_groups = 1,
                        .value = brv_decoded_text_new (),
                        .replacement = brv_decoded_text_new (),
                        .scratch = g_string_new (NULL) };
  g_array_set_clear_func (self->pieces, clear_piece);
  if (!is_regex)
    flags |= UREGEX_LITERAL;
  if (ignores_case)
    flags |= UREGEX_CASE_INSENSITIVE;
  self->regex = uregex_open (units, -1, flags, NULL, &self->status);

  if (U_FAILURE (self->status))
    {
      g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("“%s” is not a valid regular expression"),
                   source);
      return NULL;
    }
  if (!split_replacement (self, replacement, is_regex, error))
    return NULL;
  self->groups = g_new0 (Letters, self->n_groups);
  return g_steal_pointer (&self);
}

void
brv_pattern_free (BrvPattern *self)
{
  uregex_close (self->regex);
  utext_close (self->subject);
  g_array_unref (self->pieces);
  g_free (self->groups);
  brv_decoded_text_free (self->value);
  brv_decoded_text_free (self->replacement);
  g_string_free (self->scratch, TRUE);
  g_free (self);
}

static void
start_on (BrvPattern *self, BrvSpan text)
{
  self->subject =
      utext_openUTF8 (self->subject, (const char *) text.data, (gint64) text.size, &self->status);
  uregex_setUText (self->regex, self->subject, &self->status);
  uregex_setTimeLimit (self->regex, WORK_LIMIT + (int) (text.size / BYTES_PER_EXTRA_UNIT),
                       &self->status);
}

/* Returns FALSE for most values without a match, before the costly reading letter by letter. */
static gboolean
start (BrvPattern *self, BrvSpan stored)
{
  brv_stored_to_unicode (stored, BRV_READ_DEFAULT, g_string_truncate (self->scratch, 0), NULL);
  start_on (self, brv_span_of_string (self->scratch));
  if (!uregex_findNext (self->regex, &self->status))
    return FALSE;
  brv_decoded_text_read (self->value, stored);
  start_on (self, brv_span_of_string (self->value->text));
  return TRUE;
}

/* Returns FALSE if the group starts or ends within a letter. One that took no part is empty. */
static gboolean
locate_group (BrvPattern *self, int group)
{
  Letters *letters = &self->groups[group];
  gint64 first = uregex_start64 (self->regex, group, &self->status);
  gint64 end = uregex_end64 (self->regex, group, &self->status);

  letters->start = brv_decoded_text_find_letter (self->value, MAX (first, 0));
  letters->end = brv_decoded_text_find_letter (self->value, MAX (end, 0));
  return letters->start >= 0 && letters->end >= letters->start;
}

static gboolean
find_next (BrvPattern *self)
{
  while (uregex_findNext (self->regex, &self->status))
    {
      int n_whole = 0;

      while (n_whole < self->n_groups && locate_group (self, n_whole))
        n_whole++;
      if (n_whole == self->n_groups)
        return TRUE;
    }
  return FALSE;
}

gboolean
brv_pattern_occurs (BrvPattern *self, BrvSpan stored)
{
  return start (self, stored) && find_next (self);
}

/* A letter that is typed again is the same letter, and an umlaut must stay an umlaut. The search
 * goes round the match from *@cursor, so that like letters are paired off in order. */
static BrvSpan
find_spelling (BrvPattern *self, guint letter, int *cursor)
{
  BrvSpan reading = brv_decoded_text_get_reading (self->replacement, letter);
  Letters match = self->groups[0];
  /* ASCII has one spelling, but for the dollar, which ISO 5426 has too. */
  gboolean has_one_spelling = reading.size == 1 && reading.data[0] < 0x80 && reading.data[0] != '$';
  int length = has_one_spelling ? 0 : match.end - match.start;

  for (int i = 0; i < length; i++)
    {
      int index = match.start + (*cursor + i) % length;

      if (brv_span_equal (reading, brv_decoded_text_get_reading (self->value, index)))
        {
          *cursor = index - match.start + 1;
          return brv_decoded_text_get_piece (self->value, index, index + 1);
        }
    }
  return brv_decoded_text_get_piece (self->replacement, letter, letter + 1);
}

static void
append_replacement (BrvPattern *self, BrvUmlaut umlaut, GString *out)
{
  int cursor = 0;

  for (guint i = 0; i < self->pieces->len && out->len <= BRV_MAX_RECORD_SIZE; i++)
    {
      const Piece *piece = &g_array_index (self->pieces, Piece, i);

      brv_stored_from_unicode (brv_span_of_text (piece->text), umlaut,
                               g_string_truncate (self->scratch, 0));
      brv_decoded_text_read (self->replacement, brv_span_of_string (self->scratch));
      for (guint j = 0; j < brv_decoded_text_count_letters (self->replacement); j++)
        brv_append (out, find_spelling (self, j, &cursor));
      if (piece->group >= 0)
        brv_append (out, brv_decoded_text_get_piece (self->value, self->groups[piece->group].start,
                                                     self->groups[piece->group].end));
    }
}

void
brv_pattern_replace (BrvPattern *self, BrvSpan stored, BrvUmlaut umlaut, GString *out)
{
  g_autoptr (GString) pieces = NULL;
  guint n_done = 0;

  if (out->len > BRV_MAX_RECORD_SIZE || !brv_pattern_occurs (self, stored))
    {
      brv_append (out, stored);
      return;
    }
  pieces = g_string_new (NULL);
  do
    {
      brv_append (pieces, brv_decoded_text_get_piece (self->value, n_done, self->groups[0].start));
      append_replacement (self, umlaut, pieces);
      n_done = self->groups[0].end;
    }
  while (pieces->len <= BRV_MAX_RECORD_SIZE && find_next (self));
  brv_append (pieces, brv_decoded_text_get_piece (self->value, n_done,
                                                  brv_decoded_text_count_letters (self->value)));
  /* Joining could bring what was cut short back under the limit, and hide the loss. */
  if (pieces->len > BRV_MAX_RECORD_SIZE)
    brv_append (out, brv_span_of_string (pieces));
  else
    brv_decoded_text_join_pieces (brv_span_of_string (pieces), out);
}

gboolean
brv_pattern_is_within_limit (const BrvPattern *self, GError **error)
{
  if (U_FAILURE (self->status))
    g_set_error_literal (
        error, BRV_ERROR, BRV_ERROR_USAGE,
        _ ("The regular expression takes too much work on this text; make it simpler"));
  return U_SUCCESS (self->status);
}
