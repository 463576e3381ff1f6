#include "flavour/brv-isbd-table.h"

#define PUNCTUATION_PREFIX "punctuation: "
#define AFTER " after "
#define PLACEHOLDER "…"

/* Each list is in the order of its enumeration. */
static const char *const part_names[] = { "heading", "body", "note", "identifier", NULL };
static const char *const start_names[] = { "nothing", "area", "paragraph", NULL };

static const char *
keep (const char *text, gsize length)
{
  g_autofree char *copy = g_strndup (text, length);

  return g_intern_string (copy);
}

/* "ab", or "i after h" */
static void
parse_codes (const char *key, BrvIsbdElement *element)
{
  const char *after = strstr (key, AFTER);

  element->codes = keep (key, strcspn (key, " "));
  if (after != NULL)
    element->after = after[strlen (AFTER)];
}

/* " : …", " ; (…)" or ", ISSN …" */
static gboolean
parse_model (const char *model, BrvIsbdElement *element)
{
  const char *placeholder = strstr (model, PLACEHOLDER);
  const char *label = model;
  const char *closing;

  if (placeholder == NULL)
    return g_str_equal (model, "omitted");

  while (label < placeholder && !g_ascii_isalpha (*label))
    label++;
  if (label < placeholder)
    element->label = keep (label, placeholder - label);

  closing = placeholder + strlen (PLACEHOLDER);
  if (*closing == 0)
    {
      element->sign = keep (model, label - model);
      return TRUE;
    }
  if (label == model)
    return FALSE;
  element->sign = keep (model, label - model - 1);
  element->brackets = keep ((char[]){ label[-1], *closing }, 2);
  return closing[1] == 0;
}

static BrvIsbdElement *
read_elements (BrvDataFile *file, const char *group)
{
  g_auto (GStrv) keys = brv_data_file_dup_keys (file, group);
  BrvIsbdElement *elements = g_new0 (BrvIsbdElement, g_strv_length (keys) + 1);

  for (gsize i = 0; keys[i] != NULL; i++)
    {
      parse_codes (keys[i], &elements[i]);
      if (!parse_model (brv_data_file_take_required (file, group, keys[i]), &elements[i]))
        brv_data_file_reject (file, group, keys[i]);
    }
  return elements;
}

/* A row's group is named like "authority: notes". */
static BrvKind
find_kind (BrvDataFile *file, const char *group)
{
  for (BrvKind kind = 0; kind < BRV_N_KINDS; kind++)
    if (g_str_has_prefix (group, brv_kind_get_name (kind)))
      return kind;
  brv_data_file_reject (file, group, "kind of record");
}

static BrvIsbdRow
read_row (BrvDataFile *file, const char *group, GHashTable *punctuations)
{
  const char *punctuation = brv_data_file_take_required (file, group, "punctuation");
  BrvIsbdRow row = {
    .kind = find_kind (file, group),
    .part = brv_data_file_take_choice (file, group, "part", part_names),
    .tags = brv_data_file_take_required (file, group, "tags"),
    .elements = g_hash_table_lookup (punctuations, punctuation),
    .starts = brv_data_file_take_choice (file, group, "starts", start_names),
    .is_first_only = brv_data_file_take_boolean (file, group, "first-only"),
    .is_bracketed = brv_data_file_take_boolean (file, group, "bracketed"),
    .sign = brv_data_file_take_text (file, group, "sign", NULL),
    .indicators = brv_data_file_take_text (file, group, "last-indicator", NULL),
    .lead = brv_data_file_take_text (file, group, "lead", NULL),
  };

  if (row.elements == NULL)
    brv_data_file_reject (file, group, "punctuation");
  if (!brv_is_tag_list (row.tags))
    brv_data_file_reject (file, group, "tags");
  return row;
}

static BrvIsbdRow *
read_rows (const BrvFlavour *flavour)
{
  g_autoptr (BrvDataFile) file = brv_flavour_open_file (flavour, "isbd.ini");
  g_autoptr (GHashTable) punctuations = g_hash_table_new (g_str_hash, g_str_equal);
  g_auto (GStrv) groups = NULL;
  BrvIsbdRow *rows;
  gsize n_rows = 0;

  if (file == NULL)
    return g_new0 (BrvIsbdRow, 1);

  groups = brv_data_file_dup_groups (file);
  for (GStrv group = groups; *group != NULL; group++)
    if (g_str_has_prefix (*group, PUNCTUATION_PREFIX))
      g_hash_table_insert (punctuations, *group + strlen (PUNCTUATION_PREFIX),
                           read_elements (file, *group));

  rows = g_new0 (BrvIsbdRow, g_strv_length (groups) + 1);
  for (GStrv group = groups; *group != NULL; group++)
    if (!g_str_has_prefix (*group, PUNCTUATION_PREFIX))
      rows[n_rows++] = read_row (file, *group, punctuations);
  return rows;
}

const BrvIsbdRow *
brv_isbd_get_rows (const BrvFlavour *flavour)
{
  static BrvIsbdRow *tables[BRV_MAX_FLAVOURS];
  const BrvFlavour *model = brv_flavour_find (flavour->card_flavour_name, NULL);

  if (model == NULL)
    g_error ("There is no flavour %s", flavour->card_flavour_name);
  if (g_once_init_enter (&tables[model->number]))
    g_once_init_leave (&tables[model->number], read_rows (model));
  return tables[model->number];
}
