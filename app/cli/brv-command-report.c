#include "cli/brv-cli-catalog.h"

static gboolean wants_originals;
static int n_back;

static const GOptionEntry entries[] = {
  {
      .long_name = "originals",
      .arg = G_OPTION_ARG_NONE,
      .arg_data = &wants_originals,
      .description = N_ ("Write the original bytes of what could not be read whole"),
  },
  {
      .long_name = "back",
      .arg = G_OPTION_ARG_INT,
      .arg_data = &n_back,
      .description = N_ ("Go back so many imports from the last"),
      .arg_description = N_ ("N"),
  },
  G_OPTION_ENTRY_NULL,
};

static const BrvBatch *
find_import (const GPtrArray *batches, GError **error)
{
  int n_passed = 0;

  for (guint i = 0; i < batches->len; i++)
    {
      const BrvBatch *batch = g_ptr_array_index (batches, i);

      if (g_str_equal (batch->kind, BRV_BATCH_IMPORT) && n_passed++ == n_back)
        return batch;
    }
  g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE,
                       _ ("The catalogue has had no such import"));
  return NULL;
}

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_cli_open_catalog (cli, BRV_OPEN_READ, error);
  g_autoptr (GPtrArray) batches = catalog != NULL ? brv_batch_list (catalog, error) : NULL;
  const BrvBatch *batch = batches != NULL ? find_import (batches, error) : NULL;
  g_autoptr (BrvOutput) output = NULL;

  if (batch == NULL)
    return FALSE;
  output = brv_output_open (cli->output_path, error);
  if (output == NULL)
    return FALSE;
  if (wants_originals)
    return brv_batch_write_originals (catalog, batch, output, error);
  return brv_batch_write_report (catalog, batch, output, error);
}

const BrvCommand brv_command_report = {
  .name = "report",
  .operands = N_ ("CATALOG"),
  .summary = N_ ("Show the report of an import again"),
  .min_operands = 1,
  .max_operands = 1,
  .options = BRV_CLI_OUTPUT,
  .entries = entries,
  .run = run,
};
