#include "catalog/find/brv-duplicates.h"
#include "cli/brv-cli-catalog.h"

static char *query;

static const GOptionEntry entries[] = {
  BRV_CLI_QUERY_ENTRY (&query),
  G_OPTION_ENTRY_NULL,
};

static gboolean
list_group (BrvCatalog *catalog, const BrvDuplicates *group, BrvOutput *output, GError **error)
{
  g_autofree char *reasons = brv_duplicates_describe (group);
  g_autofree char *heading = g_strconcat (reasons, "\n", NULL);

  return brv_output_write (output, brv_span_of_text (heading), error)
         && brv_cli_list_records (catalog, group->ids, "\t", output, error);
}

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_cli_open_catalog (cli, BRV_OPEN_READ, error);
  g_autoptr (GArray) ids = catalog != NULL ? brv_cli_select (cli, catalog, query, error) : NULL;
  g_autoptr (GPtrArray) groups =
      ids != NULL ? brv_duplicates_find (catalog, ids, &cli->report, error) : NULL;
  g_autoptr (BrvOutput) output = groups != NULL ? brv_output_open (NULL, error) : NULL;

  if (output == NULL)
    return FALSE;
  for (guint i = 0; i < groups->len; i++)
    if (!list_group (catalog, g_ptr_array_index (groups, i), output, error))
      return FALSE;
  return brv_output_commit (output, error);
}

const BrvCommand brv_command_duplicates = {
  .name = "duplicates",
  .operands = N_ ("CATALOG"),
  .summary = N_ ("List the groups of records that are likely to be duplicates"),
  .min_operands = 1,
  .max_operands = 1,
  .entries = entries,
  .run = run,
};
