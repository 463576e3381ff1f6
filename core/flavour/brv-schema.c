#include "flavour/brv-schema.h"

#include <glib/gi18n.h>

#include "flavour/brv-built-in-definitions.h"
#include "flavour/brv-definitions-parser.h"

#define N_LAYERS 4

struct _BrvSchema
{
  BrvDefinitions *local[BRV_MAX_FLAVOURS][BRV_N_KINDS];
  BrvDefinitions *local_for_all;
  GStrv disabled_rules;
};

/* The first that has a tag defines it. Any may be NULL. */
typedef struct
{
  const BrvDefinitions *at[N_LAYERS];
} Layers;

static Layers
get_layers (const BrvSchema *self, const BrvFlavour *flavour, BrvKind kind)
{
  Layers layers = { .at[N_LAYERS - 1] = brv_definitions_get_built_in (flavour, kind) };

  if (self != NULL)
    {
      layers.at[0] = self->local[flavour->number][kind];
      if (flavour->family->number != flavour->number)
        layers.at[1] = self->local[flavour->family->number][kind];
      layers.at[2] = self->local_for_all;
    }
  return layers;
}

/* Where the definitions after a line like "@unimarc authority" go; NULL if it names no place. */
static BrvDefinitions *
open_section (BrvSchema *self, const char *line)
{
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    for (BrvKind kind = 0; kind < BRV_N_KINDS; kind++)
      {
        BrvDefinitions **local = &self->local[(*flavour)->number][kind];
        g_autofree char *heading =
            g_strdup_printf ("@%s %s", (*flavour)->name, brv_kind_get_name (kind));

        if (g_ascii_strcasecmp (line, heading) != 0)
          continue;
        if (*local == NULL)
          *local = brv_definitions_new (brv_definitions_get_built_in (*flavour, kind));
        return *local;
      }
  return NULL;
}

static gboolean
parse_local_fields (BrvSchema *self, const char *text, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GString) section = g_string_new (NULL);
  BrvDefinitions *definitions = self->local_for_all;
  guint first_line = 1;

  for (guint i = 0; lines[i] != NULL; i++)
    {
      if (g_strstrip (lines[i])[0] != '@')
        {
          g_string_append_printf (section, "%s\n", lines[i]);
          continue;
        }
      if (!brv_definitions_parse (definitions, section->str, first_line, error))
        return FALSE;
      definitions = open_section (self, lines[i]);
      if (definitions == NULL)
        {
          g_autofree char *cause =
              g_strdup_printf (_ ("Write it like “%s”"), "@unimarc bibliographic");

          return brv_definitions_fail (error, i + 1, cause);
        }
      g_string_truncate (section, 0);
      first_line = i + 2;
    }
  return brv_definitions_parse (definitions, section->str, first_line, error);
}

BrvSchema *
brv_schema_new (const char *local_fields, const char *disabled_rules, GError **error)
{
  g_autoptr (BrvSchema) self = g_atomic_rc_box_new0 (BrvSchema);
  g_autofree char *text = g_utf8_make_valid (local_fields != NULL ? local_fields : "", -1);

  self->disabled_rules = g_strsplit (disabled_rules != NULL ? disabled_rules : "", " ", -1);
  self->local_for_all = brv_definitions_new (NULL);
  if (!parse_local_fields (self, text, error))
    return NULL;
  return g_steal_pointer (&self);
}

BrvSchema *
brv_schema_ref (BrvSchema *self)
{
  return self != NULL ? g_atomic_rc_box_acquire (self) : NULL;
}

static void
clear (gpointer data)
{
  BrvSchema *self = data;

  for (gsize id = 0; id < BRV_MAX_FLAVOURS; id++)
    for (BrvKind kind = 0; kind < BRV_N_KINDS; kind++)
      g_clear_pointer (&self->local[id][kind], brv_definitions_free);
  g_clear_pointer (&self->local_for_all, brv_definitions_free);
  g_strfreev (self->disabled_rules);
}

void
brv_schema_unref (BrvSchema *self)
{
  if (self != NULL)
    g_atomic_rc_box_release_full (self, clear);
}

gboolean
brv_schema_has_rule (const BrvSchema *self, const char *name)
{
  return self == NULL || !g_strv_contains ((const char *const *) self->disabled_rules, name);
}

const BrvFieldDef *
brv_schema_lookup (const BrvSchema *self, const BrvFlavour *flavour, BrvKind kind, const char *tag)
{
  Layers layers = get_layers (self, flavour, kind);
  const BrvFieldDef *field = NULL;
  char key[4] = "";

  memcpy (key, tag, strnlen (tag, 3));
  for (gsize i = 0; i < N_LAYERS && field == NULL && key[0] != '%'; i++)
    field = brv_definitions_find (layers.at[i], key);
  return field;
}

const BrvFieldDef *
brv_schema_find_field (const BrvSchema *self, const BrvRecord *record, const char *tag)
{
  return brv_schema_lookup (self, record->flavour, brv_record_get_kind (record), tag);
}

static int
compare_tags (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(const BrvFieldDef *const *) a)->tag, (*(const BrvFieldDef *const *) b)->tag);
}

GPtrArray *
brv_schema_list_fields (const BrvSchema *self, const BrvRecord *record, const char *typed)
{
  BrvKind kind = brv_record_get_kind (record);
  Layers layers = get_layers (self, record->flavour, kind);
  GPtrArray *fields = g_ptr_array_new ();

  for (gsize i = 0; i < N_LAYERS; i++)
    {
      GHashTableIter iter;
      gpointer tag, value;

      if (layers.at[i] == NULL)
        continue;
      for (g_hash_table_iter_init (&iter, layers.at[i]->fields);
           g_hash_table_iter_next (&iter, &tag, &value);)
        {
          const BrvFieldDef *field = value;

          if (brv_schema_lookup (self, record->flavour, kind, tag) == field
              && !g_str_equal (tag, BRV_LEADER_TAG)
              && brv_choice_matches (&(BrvChoice){ .code = field->tag, .name = field->name },
                                     typed))
            g_ptr_array_add (fields, value);
        }
    }
  g_ptr_array_sort (fields, compare_tags);
  return fields;
}

GPtrArray *
brv_schema_list_required (const BrvSchema *self, const BrvRecord *record)
{
  BrvKind kind = brv_record_get_kind (record);
  Layers layers = get_layers (self, record->flavour, kind);
  GPtrArray *fields = g_ptr_array_new ();

  for (gsize i = 0; i < N_LAYERS; i++)
    for (guint j = 0; layers.at[i] != NULL && j < layers.at[i]->required->len; j++)
      {
        BrvFieldDef *field = g_ptr_array_index (layers.at[i]->required, j);

        if (brv_schema_lookup (self, record->flavour, kind, field->tag) == field)
          g_ptr_array_add (fields, field);
      }
  g_ptr_array_sort (fields, compare_tags);
  return fields;
}
