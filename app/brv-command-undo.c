#include "brv-cli.h"
#include "catalog/brv-batch.h"

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_catalog_open (cli->operands[0], BRV_OPEN_WRITE, error);
  g_autoptr (BrvBatch) batch = catalog != NULL ? brv_batch_undo (catalog, error) : NULL;
  g_autofree char *summary = batch != NULL ? brv_batch_describe (batch) : NULL;

  if (batch != NULL)
    brv_cli_say (cli, _ ("Undone: %s (%s)"), batch->title, summary);
  return batch != NULL;
}

const BrvCommand brv_command_undo = {
  .name = "undo",
  .operands = N_ ("CATALOG"),
  .summary = N_ ("Take back the last import or batch change"),
  .min_operands = 1,
  .max_operands = 1,
  .run = run,
};
