#include "catalog/batch/brv-export.h"
#include "cli/brv-cli-catalog.h"

static char *query;

static const GOptionEntry entries[] = {
  BRV_CLI_QUERY_ENTRY (&query),
  G_OPTION_ENTRY_NULL,
};

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_cli_open_catalog (cli, BRV_OPEN_READ, error);
  g_autoptr (BrvOutput) output = NULL;
  g_autoptr (GArray) ids = NULL;
  const BrvFlavour *flavour;

  if (catalog == NULL)
    return FALSE;
  if (query != NULL)
    {
      ids = brv_cli_select (cli, catalog, query, error);
      if (ids == NULL)
        return FALSE;
    }
  flavour = brv_catalog_get_flavour (catalog, ids);
  brv_cli_choose_format (cli, flavour, brv_format_for_flavour (flavour));

  cli->report.place.file = cli->operands[0];
  output = brv_output_open (cli->output_path, error);
  return output != NULL && brv_export (catalog, ids, output, &cli->write, &cli->report, error) >= 0;
}

const BrvCommand brv_command_export = {
  .name = "export",
  .operands = N_ ("CATALOG"),
  .summary = N_ ("Write a catalogue’s records, in the order in which they were added"),
  .min_operands = 1,
  .max_operands = 1,
  .options = BRV_CLI_TO | BRV_CLI_WRITES | BRV_CLI_OUTPUT,
  .entries = entries,
  .run = run,
};
