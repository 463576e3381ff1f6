#include "cli/brv-cli-catalog.h"

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_cli_open_catalog (cli, BRV_OPEN_READ, error);

  return catalog != NULL && brv_catalog_backup (catalog, cli->operands[1], &cli->report, error);
}

const BrvCommand brv_command_backup = {
  .name = "backup",
  .operands = N_ ("CATALOG OUT"),
  .summary = N_ ("Copy a catalogue, even while it is in use"),
  .min_operands = 2,
  .max_operands = 2,
  .run = run,
};
