#include <malloc.h>

#include "catalog/batch/brv-import.h"
#include "cli/brv-cli-catalog.h"

static guint existing;

static gboolean
existing_cb (const char *option, const char *value, gpointer user_data, GError **error)
{
  return brv_cli_choose (option, value, "add|skip|replace", &existing, error);
}

static const GOptionEntry entries[] = {
  {
      .long_name = "existing",
      .arg = G_OPTION_ARG_CALLBACK,
      .arg_data = existing_cb,
      .description = N_ ("What to do with a record whose identifier is already there"),
      .arg_description = "add|skip|replace",
  },
  G_OPTION_ENTRY_NULL,
};

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_cli_open_catalog (cli, BRV_OPEN_CREATE, error);
  g_autoptr (BrvBatch) batch = NULL;

  if (catalog == NULL)
    return FALSE;
#ifdef M_TOP_PAD
  /* The heap would otherwise shrink and grow again each time that the index is written out. */
  mallopt (M_TOP_PAD, 32 * 1024 * 1024);
#endif
  batch = brv_import (catalog, brv_cli_get_files (cli, 1),
                      &(BrvImportOptions){ .read = cli->read, .existing = existing }, &cli->report,
                      error);
  if (batch == NULL)
    {
      brv_catalog_abandon (g_steal_pointer (&catalog));
      return FALSE;
    }
  brv_cli_say_batch (cli, batch);
  return TRUE;
}

const BrvCommand brv_command_import = {
  .name = "import",
  .operands = N_ ("CATALOG [FILE…]"),
  .summary = N_ ("Add records to a catalogue, making it if need be"),
  .min_operands = 1,
  .max_operands = G_MAXUINT,
  .options = BRV_CLI_FROM | BRV_CLI_READS,
  .entries = entries,
  .run = run,
};
