#include "remote/brv-isbn-list.h"

#include <string.h>

#define ISBN "(?<![0-9-])(?:97[89]\\p{Pd}?)?(?:[0-9]\\p{Pd}?){9}[0-9Xx](?![0-9])"

static char *
strip (const char *number)
{
  GString *digits = g_string_new (NULL);

  for (const char *at = number; *at != 0; at++)
    if (g_ascii_isalnum (*at))
      g_string_append_c (digits, g_ascii_toupper (*at));
  return g_string_free (digits, FALSE);
}

/* The whole ISBN for a prefix, which may be empty, and the nine digits that both forms share. */
static char *
complete (const char *prefix, const char *core)
{
  char *isbn = g_strdup_printf ("%.3s%.9s0", prefix, core);
  gsize last = strlen (isbn) - 1;
  gsize sum = 0;

  for (gsize i = 0; i < last; i++)
    sum += (isbn[i] - '0') * (last == 9 ? i + 1 : i % 2 * 2 + 1);
  isbn[last] = "0123456789X"[last == 9 ? sum % 11 : (10 - sum % 10) % 10];
  return isbn;
}

/* NULL if the check digit is wrong. */
static char *
lengthen (const char *number)
{
  g_autofree char *digits = strip (number);
  gboolean is_short = strlen (digits) == 10;
  const char *core = is_short ? digits : digits + 3;
  g_autofree char *sound = complete (is_short ? "" : digits, core);

  return g_str_equal (sound, digits) ? complete (is_short ? "978" : digits, core) : NULL;
}

GStrv
brv_isbn_list_parse (const char *text, GStrv *out_unsound)
{
  g_autoptr (GRegex) regex = g_regex_new (ISBN, 0, 0, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GStrvBuilder) sound = g_strv_builder_new ();
  g_autoptr (GStrvBuilder) unsound = g_strv_builder_new ();
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_autofree char *number = g_match_info_fetch (match, 0);
      g_autofree char *isbn = lengthen (number);

      if (isbn == NULL)
        g_strv_builder_add (unsound, number);
      else if (g_hash_table_add (seen, g_strdup (isbn)))
        g_strv_builder_add (sound, isbn);
    }
  if (out_unsound != NULL)
    *out_unsound = g_strv_builder_end (unsound);
  return g_strv_builder_end (sound);
}

GStrv
brv_isbn_list_forms (const char *text)
{
  g_autofree char *isbn = g_regex_match_simple ("^" ISBN "$", text, 0, 0) ? lengthen (text) : NULL;
  GStrv forms;

  if (isbn == NULL)
    return NULL;
  forms = g_new0 (char *, 3);
  forms[1] = g_str_has_prefix (isbn, "978") ? complete ("", isbn + 3) : NULL;
  forms[0] = g_steal_pointer (&isbn);
  return forms;
}
