#include "charset/brv-cell-search.h"

#include <glib/gi18n.h>

#include "charset/brv-speller.h"
#include "charset/brv-variants.h"

typedef gboolean (*CellTest) (BrvChar cell, const char *query);

BrvSet
brv_cell_get_set (BrvChar cell)
{
  return cell < 0x80 ? BRV_SET_ISO646 : brv_char_get_set (cell);
}

const BrvCell *
brv_cell_describe (BrvChar cell)
{
  const BrvCell *found = brv_char_get_cell (cell < 0x80 ? BRV_CHAR (BRV_SET_ISO646, cell) : cell);

  return found != NULL && found->name != NULL ? found : NULL;
}

char *
brv_cell_dup_id (BrvChar cell)
{
  g_autofree char *position = brv_char_dup_position (cell);

  return g_strconcat (brv_charsets[brv_cell_get_set (cell)].name, " ", position, NULL);
}

static gboolean
contains (const GArray *cells, BrvChar cell)
{
  for (guint i = 0; i < cells->len; i++)
    if (g_array_index (cells, BrvChar, i) == cell)
      return TRUE;
  return FALSE;
}

static void
add (GArray *cells, BrvChar cell)
{
  if (brv_cell_describe (cell) != NULL && !contains (cells, cell))
    g_array_append_val (cells, cell);
}

static void
add_matching (GArray *cells, CellTest test, const char *query)
{
  for (BrvSet set = 1; set < BRV_N_SETS; set++)
    for (guint8 code = 0x21; code < 0x7F; code++)
      {
        BrvChar cell = brv_charset_get_char (set, code);

        if (brv_cell_describe (cell) != NULL && test (cell, query))
          add (cells, cell);
      }
}

static gboolean
has_id (BrvChar cell, const char *id)
{
  g_autofree char *own = brv_cell_dup_id (cell);

  return g_str_equal (own, id);
}

BrvChar
brv_cell_parse_id (const char *id)
{
  g_autoptr (GArray) cells = g_array_new (TRUE, TRUE, sizeof (BrvChar));

  add_matching (cells, has_id, id);
  return g_array_index (cells, BrvChar, 0);
}

/* Adds the cells beyond ISO 646 that spell a text. */
static void
add_spelling (GArray *cells, const char *text, gboolean has_umlaut)
{
  BrvSpelling spelling = { .sets = brv_stored_sets,
                           .umlaut = has_umlaut ? BRV_UMLAUT_ALWAYS : BRV_UMLAUT_NEVER,
                           .is_compatible = FALSE,
                           .is_lenient = FALSE };
  g_autoptr (GString) unified = g_string_new (text);
  g_autoptr (GArray) letters = brv_letters_new ();

  brv_variants_unify (unified, 0);
  brv_speller_spell (&spelling, brv_span_of_string (unified), letters);
  for (guint i = 0; i < letters->len; i++)
    for (guint c = 0; c < brv_letters_at (letters, i)->length; c++)
      if (brv_letters_at (letters, i)->chars[c] >= 0x80)
        add (cells, brv_letters_at (letters, i)->chars[c]);
}

static void
add_language (GArray *cells, const BrvLanguage *language)
{
  g_autoptr (GString) capitals = g_string_new (NULL);

  for (const char *at = language->letters; *at != 0; at = g_utf8_next_char (at))
    g_string_append_unichar (capitals, g_unichar_toupper (g_utf8_get_char (at)));
  add_spelling (cells, language->letters, language->has_umlaut);
  add_spelling (cells, capitals->str, language->has_umlaut);
}

char *
brv_cell_dup_languages (BrvChar cell)
{
  GString *names = g_string_new (NULL);

  for (const BrvLanguage *language = brv_languages; language->name != NULL; language++)
    {
      g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (BrvChar));

      add_language (cells, language);
      if (contains (cells, cell))
        g_string_append_printf (names, names->len > 0 ? ", %s" : "%s", _ (language->name));
    }
  return g_string_free (names, FALSE);
}

static gboolean
has_number (BrvChar cell, const char *query)
{
  g_autofree char *position = brv_char_dup_position (cell);
  gboolean is_code_point = g_ascii_strncasecmp (query, "U+", 2) == 0;
  const char *digits =
      is_code_point || g_ascii_strncasecmp (query, "0x", 2) == 0 ? query + 2 : query;
  char *end;
  guint64 number = g_ascii_strtoull (digits, &end, 16);

  if (*end != 0)
    return g_str_equal (query, position);
  if (is_code_point || end - digits >= 4)
    return number == brv_char_to_unicode (cell);
  return end - digits == 2 && number == brv_char_get_byte (cell);
}

static gboolean
has_base (BrvChar cell, const char *query, gboolean is_capital)
{
  const BrvCell *found = brv_cell_describe (cell);

  return cell >= 0x80 && found->base != NULL && g_unichar_isupper (found->code_point) == is_capital
         && g_ascii_strcasecmp (found->base, query) == 0;
}

static gboolean
has_base_in_its_case (BrvChar cell, const char *query)
{
  return has_base (cell, query, g_ascii_isupper (query[0]));
}

static gboolean
has_base_in_other_case (BrvChar cell, const char *query)
{
  return has_base (cell, query, !g_ascii_isupper (query[0]));
}

static gboolean
is_named (const char *name, const char *query)
{
  return g_utf8_strlen (query, -1) > 1
         && (g_str_match_string (query, _ (name), TRUE) || g_str_match_string (query, name, TRUE));
}

/* "acute" means the acute before the double acute. */
static gboolean
has_leading_name (BrvChar cell, const char *query)
{
  g_autofree char *name = g_utf8_casefold (_ (brv_cell_describe (cell)->name), -1);
  g_autofree char *wanted = g_utf8_casefold (query, -1);

  return g_utf8_strlen (query, -1) > 1 && g_str_has_prefix (name, wanted);
}

static gboolean
has_name (BrvChar cell, const char *query)
{
  return is_named (brv_cell_describe (cell)->name, query);
}

static gboolean
is_itself (BrvChar cell, const char *query)
{
  return *g_utf8_next_char (query) == 0 && brv_char_to_unicode (cell) == g_utf8_get_char (query);
}

GArray *
brv_cell_search (const char *query)
{
  static const CellTest tests[] = { has_base_in_its_case, has_base_in_other_case,
                                    has_number,           is_itself,
                                    has_leading_name,     has_name };
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (BrvChar));
  g_autofree char *trimmed = g_strstrip (g_strdup (query));

  if (trimmed[0] == 0)
    return cells;
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    add_matching (cells, tests[i], trimmed);
  for (const BrvLanguage *language = brv_languages; language->name != NULL && strlen (trimmed) > 2;
       language++)
    if (is_named (language->name, trimmed))
      add_language (cells, language);
  if (cells->len == 0)
    add_spelling (cells, trimmed, FALSE);
  return cells;
}
