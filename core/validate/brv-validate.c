#include "validate/brv-validate.h"

#include <glib/gi18n.h>

#include "flavour/brv-built-in-definitions.h"
#include "flavour/brv-tidy.h"
#include "validate/brv-check-codes.h"
#include "validate/brv-check-field.h"

/* ISO 2709. */
#define MAX_FIELD_SIZE 9999
#define MAX_RECORD_SIZE 99999
#define DIRECTORY_ENTRY_SIZE 12
#define TERMINATOR_SIZE ((gsize) 1)

/* What has been learnt from the fields so far. */
typedef struct
{
  BrvKind kind;
  gboolean knows_all_fields;
  GHashTable *seen; /* A set of BrvFieldDef. */
  const BrvFieldDef *main_heading;
  gsize size;
} Survey;

static void
enter (BrvChecker *checker, int index, const char *tag, BrvSpan contents)
{
  checker->index = index;
  checker->field = (BrvField){ .contents = contents };
  checker->subfield = 0;
  g_strlcpy (checker->field.tag, tag, sizeof checker->field.tag);
}

static void
check_leader (BrvChecker *checker)
{
  const BrvRecord *record = checker->record;
  const BrvLayout *layout = brv_field_def_get_layout (
      brv_schema_find_field (checker->schema, record, BRV_LEADER_TAG), record);

  enter (checker, BRV_FINDING_IN_LEADER, BRV_LEADER_TAG, brv_span_of_text (record->leader));
  if (layout != NULL)
    brv_check_coded_data (checker, layout, checker->field.contents);
}

/* UNIMARC repeats any field to give it in another script. */
static gboolean
is_in_other_script (const BrvChecker *checker)
{
  for (const char *code = checker->record->flavour->script_codes; *code != 0; code++)
    if (brv_field_find_value (checker->field, *code).size > 0)
      return TRUE;
  return FALSE;
}

static void
check_occurrence (BrvChecker *checker, Survey *survey, const BrvFieldDef *definition)
{
  gboolean is_first = g_hash_table_add (survey->seen, (gpointer) definition);

  if (!is_first && !definition->is_repeatable && !is_in_other_script (checker))
    brv_checker_add (checker, BRV_RULE_REPEATED_FIELD, BRV_NOWHERE, _ ("“%s” may occur only once"),
                     definition->name);
  else if (is_first && (definition->roles & BRV_FIELD_MAIN_HEADING) && survey->main_heading != NULL)
    brv_checker_add (checker, BRV_RULE_REPEATED_FIELD, BRV_NOWHERE,
                     _ ("The record already has a main heading, in field %s"),
                     survey->main_heading->tag);
  else if (is_first && (definition->roles & BRV_FIELD_MAIN_HEADING))
    survey->main_heading = definition;
}

static void
check_size (BrvChecker *checker, gsize size, guint limit)
{
  checker->subfield = 0;
  if (size > limit && !checker->record->flavour->is_mab2)
    brv_checker_add (checker, BRV_RULE_TOO_LONG, BRV_NOWHERE,
                     _ ("It takes %zu bytes in UTF-8, but ISO 2709 holds only %u"), size, limit);
}

static void
check_field (BrvChecker *checker, Survey *survey, guint index)
{
  const BrvFieldDef *definition;
  gsize size;

  checker->index = (int) index;
  checker->field = brv_record_get_field (checker->record, index);
  checker->subfield = 0;
  definition = brv_schema_lookup (checker->schema, checker->record->flavour, survey->kind,
                                  checker->field.tag);
  if (definition == NULL && survey->knows_all_fields && !brv_tag_is_local (checker->field.tag))
    brv_checker_add (checker, BRV_RULE_UNKNOWN_FIELD, BRV_NOWHERE, _ ("%s has no such field"),
                     _ (checker->record->flavour->title));
  else if (definition != NULL && !brv_field_is_empty (checker->field))
    check_occurrence (checker, survey, definition);

  size = brv_check_field (checker, definition) + TERMINATOR_SIZE;
  check_size (checker, size, MAX_FIELD_SIZE);
  survey->size += DIRECTORY_ENTRY_SIZE + size;
}

static void
check_required_fields (BrvChecker *checker, const Survey *survey)
{
  g_autoptr (GPtrArray) required = brv_schema_list_required (checker->schema, checker->record);

  for (guint i = 0; i < required->len; i++)
    {
      const BrvFieldDef *definition = g_ptr_array_index (required, i);

      enter (checker, BRV_FINDING_IN_RECORD, definition->tag, BRV_NOWHERE);
      if (!g_hash_table_contains (survey->seen, definition))
        brv_checker_add (checker, BRV_RULE_MISSING_FIELD, BRV_NOWHERE, _ ("“%s” is required"),
                         definition->name);
    }
}

static int
compare_places (gconstpointer first, gconstpointer second)
{
  const BrvFinding *a = first;
  const BrvFinding *b = second;

  if (a->field != b->field)
    return a->field - b->field;
  if (a->start != b->start)
    return a->start < b->start ? -1 : 1;
  return 0;
}

static void
count_repeats (const BrvRecord *record, GArray *findings)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (NULL, NULL);
  int n_counted = 0;

  for (guint i = 0; i < findings->len; i++)
    {
      BrvFinding *finding = &g_array_index (findings, BrvFinding, i);

      for (; n_counted <= finding->field; n_counted++)
        {
          guint32 tag = 0;

          memcpy (&tag, brv_record_get_tag (record, n_counted), 3);
          finding->repeat = GPOINTER_TO_UINT (g_hash_table_lookup (counts, GUINT_TO_POINTER (tag)));
          g_hash_table_insert (counts, GUINT_TO_POINTER (tag),
                               GUINT_TO_POINTER (finding->repeat + 1));
        }
      if (i > 0 && finding[-1].field == finding->field)
        finding->repeat = finding[-1].repeat;
    }
}

GArray *
brv_validate (const BrvRecord *record, const BrvSchema *schema)
{
  g_autoptr (BrvLetterIndex) letters = brv_letter_index_new ();
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  BrvKind kind = brv_record_get_kind (record);
  const BrvDefinitions *built_in = brv_definitions_get_built_in (record->flavour, kind);
  BrvChecker checker = { .record = record, .schema = schema, .letters = letters, .text = text };
  Survey survey = {
    .kind = kind,
    .knows_all_fields = built_in != NULL && !built_in->is_partial,
    .seen = seen,
  };

  checker.findings = g_array_new (FALSE, FALSE, sizeof (BrvFinding));
  g_array_set_clear_func (checker.findings, (GDestroyNotify) brv_finding_clear);
  check_leader (&checker);
  for (guint i = 0; i < record->n_fields; i++)
    check_field (&checker, &survey, i);
  check_required_fields (&checker, &survey);

  /* The directory and the record each have a terminator. */
  enter (&checker, BRV_FINDING_IN_RECORD, "", BRV_NOWHERE);
  check_size (&checker, BRV_LEADER_SIZE + survey.size + 2 * TERMINATOR_SIZE, MAX_RECORD_SIZE);
  g_array_sort (checker.findings, compare_places);
  count_repeats (record, checker.findings);
  return checker.findings;
}
