#include "catalog/brv-reindex.h"
#include "cli/brv-cli-catalog.h"

static gboolean
run (BrvCli *cli, GError **error)
{
  const char *wanted = cli->operands[1];
  g_autoptr (BrvCatalog) catalog =
      brv_cli_open_catalog (cli, wanted != NULL ? BRV_OPEN_WRITE : BRV_OPEN_READ, error);
  g_autofree char *language = NULL;
  g_autofree char *printable = NULL;
  g_autofree char *line = NULL;

  if (catalog == NULL)
    return FALSE;
  if (wanted != NULL)
    return brv_catalog_set_filing_language (catalog, wanted, &cli->report, error);
  language = brv_catalog_dup_filing_language (catalog);
  printable = brv_printable (language, -1);
  line = g_strconcat (printable, "\n", NULL);
  return brv_cli_print (cli, line, error);
}

const BrvCommand brv_command_filing = {
  .name = "filing",
  .operands = N_ ("CATALOG [LANGUAGE]"),
  .summary = N_ ("Show or set the language in which titles and authors are filed"),
  .min_operands = 1,
  .max_operands = 2,
  .run = run,
};
