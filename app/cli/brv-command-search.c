#include "catalog/find/brv-search.h"
#include "cli/brv-cli-catalog.h"

static gboolean wants_count;
static gboolean is_reversed;
static int limit = -1;
static guint sort;

static gboolean
sort_cb (const char *option, const char *value, gpointer user_data, GError **error)
{
  return brv_cli_choose (option, value, BRV_SORT_NAMES, &sort, error);
}

static const GOptionEntry entries[] = {
  { "count", 0, 0, G_OPTION_ARG_NONE, &wants_count, N_ ("Only count the records"), NULL },
  { "limit", 0, 0, G_OPTION_ARG_INT, &limit, N_ ("List at most so many records"), N_ ("N") },
  { "sort", 0, 0, G_OPTION_ARG_CALLBACK, sort_cb, N_ ("The order of the list"), BRV_SORT_NAMES },
  { "reverse", 0, 0, G_OPTION_ARG_NONE, &is_reversed, N_ ("Reverse the order"), NULL },
  G_OPTION_ENTRY_NULL,
};

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_cli_open_catalog (cli, BRV_OPEN_READ, error);
  g_autofree char *query = g_strjoinv (" ", cli->operands + 1);
  BrvSearch search = { query, sort, is_reversed, wants_count ? 0 : MAX (limit, 0), FALSE };
  g_autoptr (GArray) ids =
      catalog != NULL ? brv_catalog_search (catalog, &search, cli->report.cancellable, error)
                      : NULL;
  g_autoptr (BrvOutput) output = ids != NULL ? brv_output_open (NULL, error) : NULL;
  g_autofree char *count = NULL;

  if (output == NULL)
    return FALSE;
  if (wants_count)
    return brv_cli_print (cli, count = g_strdup_printf ("%u\n", ids->len), error);
  if (limit == 0)
    return TRUE;
  return brv_cli_list_records (catalog, ids, "", output, error)
         && brv_output_commit (output, error);
}

const BrvCommand brv_command_search = {
  .name = "search",
  .operands = N_ ("CATALOG QUERY"),
  .summary = N_ ("List the records that meet a query"),
  .min_operands = 2,
  .max_operands = G_MAXUINT,
  .takes_query = TRUE,
  .entries = entries,
  .run = run,
};
