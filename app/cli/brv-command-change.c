#include "catalog/batch/brv-change.h"
#include "charset/brv-stored.h"
#include "cli/brv-cli-catalog.h"
#include "rewrite/brv-change-rule-text.h"

static char *query;
static gboolean is_dry_run;
static int limit = 20;

static const GOptionEntry entries[] = {
  BRV_CLI_QUERY_ENTRY (&query),
  {
      .long_name = "dry-run",
      .short_name = 'n',
      .arg = G_OPTION_ARG_NONE,
      .arg_data = &is_dry_run,
      .description = N_ ("Show what would change, and change nothing"),
  },
  {
      .long_name = "limit",
      .arg = G_OPTION_ARG_INT,
      .arg_data = &limit,
      .description = N_ ("List at most so many records"),
      .arg_description = N_ ("N"),
  },
  G_OPTION_ENTRY_NULL,
};

static void
append_field (BrvField field, const char *sign, GString *out)
{
  g_autoptr (GString) line = g_string_new (NULL);
  g_autofree char *printable = NULL;
  BrvSubfield subfield;

  g_string_printf (line, "%s %s ", sign, field.tag);
  brv_append (line, field.indicators);
  brv_stored_to_unicode (field.head, BRV_READ_DEFAULT, line, NULL);
  while (brv_field_take_subfield (&field, &subfield))
    {
      g_string_append_printf (line, " $%c ", subfield.code != 0 ? subfield.code : '?');
      brv_stored_to_unicode (subfield.value, BRV_READ_DEFAULT, line, NULL);
    }
  printable = brv_printable (line->str, (gssize) line->len);
  g_string_append_printf (out, "%s\n", printable);
}

static GBytes *
wrap_field (const BrvRecord *record, guint index)
{
  return g_bytes_new_static (brv_record_get_tag (record, index),
                             brv_record_get_contents (record, index).size + 3);
}

/* Appends what @record has and @other lacks, a repeated field as often as it is over. */
static void
append_surplus (const BrvRecord *record, const BrvRecord *other, const char *sign, GString *out)
{
  g_autoptr (GHashTable) counts =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);

  if (!g_str_equal (record->leader, other->leader))
    g_string_append_printf (out, "%s LDR %s\n", sign, record->leader);
  for (guint i = 0; i < other->n_fields + record->n_fields; i++)
    {
      gboolean is_own = i >= other->n_fields;
      GBytes *field = is_own ? wrap_field (record, i - other->n_fields) : wrap_field (other, i);
      int count = GPOINTER_TO_INT (g_hash_table_lookup (counts, field)) + (is_own ? -1 : 1);

      g_hash_table_insert (counts, field, GINT_TO_POINTER (count));
      if (count < 0)
        append_field (brv_record_get_field (record, i - other->n_fields), sign, out);
    }
}

static gboolean
preview (BrvCli *cli, BrvCatalog *catalog, const GArray *ids, const GPtrArray *rules,
         GError **error)
{
  gint64 n_changed = 0;
  g_autoptr (GPtrArray) changes =
      brv_change_preview (catalog, ids, rules, MAX (limit, 0), &n_changed, &cli->report, error);
  g_autoptr (GString) text = g_string_new (NULL);

  if (changes == NULL)
    return FALSE;
  for (guint i = 0; i < changes->len; i++)
    {
      const BrvChange *change = g_ptr_array_index (changes, i);

      g_string_append_printf (text, _ ("record %lld"), (long long) change->id);
      append_surplus (change->before, change->after, "-", g_string_append_c (text, '\n'));
      append_surplus (change->after, change->before, "+", text);
    }
  if (!brv_cli_print (cli, text->str, error))
    return FALSE;
  brv_cli_say (cli,
               ngettext ("%lu record would be changed", "%lu records would be changed", n_changed),
               (gulong) n_changed);
  return TRUE;
}

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (GPtrArray) rules = brv_change_rules_load (cli->operands[1], error);
  g_autoptr (BrvCatalog) catalog =
      rules != NULL ? brv_cli_open_catalog (cli, is_dry_run ? BRV_OPEN_READ : BRV_OPEN_WRITE, error)
                    : NULL;
  g_autoptr (GArray) ids = catalog != NULL ? brv_cli_select (cli, catalog, query, error) : NULL;
  g_autofree char *title = g_path_get_basename (cli->operands[1]);
  g_autoptr (BrvBatch) batch = NULL;

  if (ids == NULL)
    return FALSE;
  if (is_dry_run)
    return preview (cli, catalog, ids, rules, error);
  batch = brv_change_apply (catalog, ids, rules, title, &cli->report, error);
  if (batch != NULL)
    brv_cli_say_batch (cli, batch);
  return batch != NULL;
}

const BrvCommand brv_command_change = {
  .name = "change",
  .operands = N_ ("CATALOG RULES"),
  .summary = N_ ("Change many records by the rules in a file"),
  .min_operands = 2,
  .max_operands = 2,
  .entries = entries,
  .run = run,
};
