#include "brv-cli.h"
#include "catalog/brv-export.h"

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_catalog_open (cli->operands[0], BRV_OPEN_READ, error);
  g_autoptr (BrvOutput) output = NULL;
  const BrvFlavour *flavour;

  if (catalog == NULL || !brv_catalog_check_target (catalog, cli->output_path, error))
    return FALSE;
  flavour = brv_catalog_get_flavour (catalog, NULL);
  brv_cli_choose_format (cli, flavour, brv_format_for_flavour (flavour));

  cli->report.place.file = cli->operands[0];
  output = brv_output_open (cli->output_path, error);
  return output != NULL
         && brv_export (catalog, NULL, output, &cli->write, &cli->report, error) >= 0;
}

const BrvCommand brv_command_export = {
  .name = "export",
  .operands = N_ ("CATALOG"),
  .summary = N_ ("Write a catalogue’s records, in the order in which they were added"),
  .min_operands = 1,
  .max_operands = 1,
  .options = BRV_CLI_TO | BRV_CLI_WRITES | BRV_CLI_OUTPUT,
  .run = run,
};
