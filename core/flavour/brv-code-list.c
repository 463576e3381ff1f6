#include "flavour/brv-code-list.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

#include "config.h"
#include "record/brv-flavour.h"

#define MAX_CODE_SIZE 7

typedef struct
{
  GHashTable *names;    /* From code to translated name. */
  GHashTable *synonyms; /* From code to code. */
  GStringChunk *strings;
} CodeTables;

static void
put (CodeTables *tables, GHashTable *table, const char *code, const char *text)
{
  if (!g_hash_table_contains (table, code))
    g_hash_table_insert (table, g_string_chunk_insert (tables->strings, code),
                         g_string_chunk_insert (tables->strings, text));
}

static void
add_entry (CodeTables *tables, JsonObject *entry, const char *key, const char *domain)
{
  const char *code = json_object_get_string_member_with_default (entry, key, "");
  const char *library_code =
      json_object_get_string_member_with_default (entry, "bibliographic", code);
  const char *name = json_object_get_string_member_with_default (entry, "name", code);

  name = json_object_get_string_member_with_default (entry, "common_name", name);
  put (tables, tables->names, library_code, g_dgettext (domain, name));
  if (library_code != code)
    put (tables, tables->synonyms, code, library_code);
}

static void
read_standard (CodeTables *tables, const char *standard, const char *key)
{
  g_autofree char *domain = g_strconcat ("iso_", standard, NULL);
  g_autofree char *path =
      g_strconcat (ISO_CODES_PREFIX "/share/iso-codes/json/", domain, ".json", NULL);
  g_autoptr (JsonParser) parser = json_parser_new_immutable ();
  JsonArray *entries;

  if (!json_parser_load_from_file (parser, path, NULL))
    return;
  bindtextdomain (domain, ISO_CODES_PREFIX "/share/locale");
  bind_textdomain_codeset (domain, "UTF-8");
  entries =
      json_object_get_array_member (json_node_get_object (json_parser_get_root (parser)), standard);
  for (guint i = 0; i < json_array_get_length (entries); i++)
    add_entry (tables, json_array_get_object_element (entries, i), key, domain);
}

static void
read_languages (CodeTables *tables)
{
  read_standard (tables, "639-2", "alpha_3");
  /* A range for local use, not a code. */
  g_hash_table_remove (tables->names, "qaa-qtz");
}

static void
read_countries (CodeTables *tables)
{
  read_standard (tables, "3166-1", "alpha_2");
  /* Books outlive states. */
  read_standard (tables, "3166-3", "alpha_2");
  if (g_hash_table_size (tables->names) == 0)
    return;
  put (tables, tables->names, "XX", _ ("Unknown place"));
  put (tables, tables->names, "ZZ", _ ("Several places"));
}

/* A line is a code of MARC 21's, then the ISO 3166 code of the same place or else its name. */
static void
add_marc_country (CodeTables *tables, GHashTable *iso_names, char *line)
{
  char *place = strchr (line, ' ');
  g_autofree char *code = NULL;
  const char *name;

  if (line[0] == '#' || place == NULL)
    return;
  *place++ = 0;
  code = g_strdup_printf ("%-3s", line);
  name = g_hash_table_lookup (iso_names, place);
  put (tables, tables->names, code, name != NULL ? name : brv_translate_field_name (place));
}

/* One flavour has codes of its own for places, and the definitions of any may use them. */
static char *
dup_own_country_codes (void)
{
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    {
      char *text = brv_flavour_dup_file_text (*flavour, "countries.txt");

      if (text != NULL)
        return text;
    }
  return g_strdup ("");
}

static void
read_marc_countries (CodeTables *tables)
{
  g_autoptr (GHashTable) iso_names = g_hash_table_new (g_str_hash, g_str_equal);
  g_autofree char *text = dup_own_country_codes ();
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  CodeTables iso = { .names = iso_names, .synonyms = tables->synonyms, .strings = tables->strings };

  read_countries (&iso);
  read_standard (&iso, "3166-2", "code");
  for (gsize i = 0; lines[i] != NULL; i++)
    add_marc_country (tables, iso_names, lines[i]);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (((const BrvChoice *) a)->name, ((const BrvChoice *) b)->name);
}

static BrvCodeList *
load (void (*read) (CodeTables *tables))
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) synonyms = g_hash_table_new (g_str_hash, g_str_equal);
  BrvCodeList *self = g_new (BrvCodeList, 1);
  GHashTableIter iter;
  gpointer code, text;

  self->choices = g_array_new (FALSE, FALSE, sizeof (BrvChoice));
  self->by_code = g_hash_table_new (g_str_hash, g_str_equal);
  self->by_synonym = g_hash_table_new (g_str_hash, g_str_equal);
  self->strings = g_string_chunk_new (4096);
  read (&(CodeTables){ .names = names, .synonyms = synonyms, .strings = self->strings });

  for (g_hash_table_iter_init (&iter, names); g_hash_table_iter_next (&iter, &code, &text);)
    g_array_append_vals (self->choices, &(BrvChoice){ .code = code, .name = text }, 1);
  g_array_sort (self->choices, compare_names);
  for (guint i = 0; i < self->choices->len; i++)
    {
      BrvChoice *choice = &g_array_index (self->choices, BrvChoice, i);

      g_hash_table_insert (self->by_code, (char *) choice->code, choice);
    }
  for (g_hash_table_iter_init (&iter, synonyms); g_hash_table_iter_next (&iter, &code, &text);)
    g_hash_table_insert (self->by_synonym, code, g_hash_table_lookup (self->by_code, text));
  return self;
}

const BrvCodeList *
brv_code_list_get (BrvContent content)
{
  static void (*const readers[BRV_N_CONTENTS]) (CodeTables * tables) = {
    [BRV_CONTENT_LANGUAGE] = read_languages,
    [BRV_CONTENT_COUNTRY] = read_countries,
    [BRV_CONTENT_MARC_COUNTRY] = read_marc_countries,
  };
  static BrvCodeList *lists[BRV_N_CONTENTS];

  if (readers[content] != NULL && g_once_init_enter (&lists[content]))
    g_once_init_leave (&lists[content], load (readers[content]));
  return lists[content];
}

static gpointer
load_all (gpointer unused)
{
  for (BrvContent content = 0; content < BRV_N_CONTENTS; content++)
    brv_code_list_get (content);
  return NULL;
}

void
brv_code_lists_preload (void)
{
  g_thread_unref (g_thread_new ("code-lists", load_all, NULL));
}

const BrvChoice *
brv_code_list_find (GHashTable *table, BrvSpan code)
{
  char key[MAX_CODE_SIZE + 1] = "";

  if (code.size == 0 || code.size > MAX_CODE_SIZE)
    return NULL;
  memcpy (key, code.data, code.size);
  return g_hash_table_lookup (table, key);
}
