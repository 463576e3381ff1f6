#include "remote/brv-isbn-list.h"

#include "base/brv-isbn.h"

#define ISBN "(?<![0-9-])(?:97[89]\\p{Pd}?)?(?:[0-9]\\p{Pd}?){9}[0-9Xx](?![0-9])"

/* Puts a match of ISBN into 13 digits. Returns FALSE if its check digit is wrong. */
static gboolean
read_isbn (const char *number, char digits[BRV_ISBN_SIZE])
{
  gsize length = 0;

  for (const char *at = number; *at != 0; at++)
    if (g_ascii_isalnum (*at))
      digits[length++] = *at;
  digits[length] = 0;

  if (!brv_has_right_check_digit (digits, length))
    return FALSE;
  if (length == BRV_ISBN10_LENGTH)
    brv_isbn_lengthen (digits);
  return TRUE;
}

GStrv
brv_isbn_list_parse (const char *text, GStrv *out_unsound)
{
  g_autoptr (GRegex) regex = g_regex_new (ISBN, 0, 0, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GStrvBuilder) sound = g_strv_builder_new ();
  g_autoptr (GStrvBuilder) unsound = g_strv_builder_new ();
  g_autoptr (GMatchInfo) match = NULL;

  g_return_val_if_fail (text != NULL, NULL);

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_autofree char *number = g_match_info_fetch (match, 0);
      char isbn[BRV_ISBN_SIZE];

      if (!read_isbn (number, isbn))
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
  g_autoptr (GStrvBuilder) forms = g_strv_builder_new ();
  char isbn[BRV_ISBN_SIZE];

  g_return_val_if_fail (text != NULL, NULL);

  if (!g_regex_match_simple ("^" ISBN "$", text, 0, 0) || !read_isbn (text, isbn))
    return NULL;
  g_strv_builder_add (forms, isbn);
  if (brv_isbn_shorten (isbn))
    g_strv_builder_add (forms, isbn);
  return g_strv_builder_end (forms);
}
