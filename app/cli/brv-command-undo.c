#include "cli/brv-cli-catalog.h"

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_cli_open_catalog (cli, BRV_OPEN_WRITE, error);
  g_autoptr (BrvBatch) batch = NULL;
  g_autofree char *summary = NULL;

  if (catalog == NULL)
    return FALSE;
  brv_catalog_set_cancellable (catalog, cli->report.cancellable);
  batch = brv_batch_undo (catalog, error);
  if (batch == NULL)
    return FALSE;

  summary = brv_batch_describe (batch);
  brv_cli_say (cli, _ ("Undone: %s (%s)"), batch->title, summary);
  return TRUE;
}

const BrvCommand brv_command_undo = {
  .name = "undo",
  .operands = N_ ("CATALOG"),
  .summary = N_ ("Take back the last import or batch change"),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
