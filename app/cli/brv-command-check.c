#include "catalog/brv-check.h"
#include "catalog/brv-reindex.h"
#include "cli/brv-cli-catalog.h"

static gboolean rebuilds;

static const GOptionEntry entries[] = {
  {
      .long_name = "rebuild-index",
      .arg = G_OPTION_ARG_NONE,
      .arg_data = &rebuilds,
      .description = N_ ("Make the index anew first"),
  },
  G_OPTION_ENTRY_NULL,
};

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog =
      brv_cli_open_catalog (cli, rebuilds ? BRV_OPEN_WRITE : BRV_OPEN_READ, error);
  gint64 n_faults;

  if (catalog == NULL || (rebuilds && !brv_catalog_rebuild_index (catalog, &cli->report, error)))
    return FALSE;
  cli->report.place.file = cli->operands[0];
  n_faults = brv_catalog_check (catalog, &cli->report, error);
  cli->has_found_errors = n_faults > 0;
  if (n_faults == 0)
    brv_cli_say (cli, "%s: %s", cli->operands[0], _ ("No faults were found"));
  return n_faults >= 0;
}

const BrvCommand brv_command_check = {
  .name = "check",
  .operands = N_ ("CATALOG"),
  .summary = N_ ("Verify a catalogue’s database, records and index"),
  .min_operands = 1,
  .max_operands = 1,
  .entries = entries,
  .run = run,
};
