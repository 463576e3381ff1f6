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
  {
      .long_name = "count",
      .arg = G_OPTION_ARG_NONE,
      .arg_data = &wants_count,
      .description = N_ ("Only count the records"),
  },
  {
      .long_name = "limit",
      .arg = G_OPTION_ARG_INT,
      .arg_data = &limit,
      .description = N_ ("List at most so many records"),
      .arg_description = N_ ("N"),
  },
  {
      .long_name = "sort",
      .arg = G_OPTION_ARG_CALLBACK,
      .arg_data = sort_cb,
      .description = N_ ("The order of the list"),
      .arg_description = BRV_SORT_NAMES,
  },
  {
      .long_name = "reverse",
      .arg = G_OPTION_ARG_NONE,
      .arg_data = &is_reversed,
      .description = N_ ("Reverse the order"),
  },
  G_OPTION_ENTRY_NULL,
};

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvCatalog) catalog = brv_cli_open_catalog (cli, BRV_OPEN_READ, error);
  g_autofree char *query = g_strjoinv (" ", cli->operands + 1);
  BrvSearch search = {
    .query = query,
    .sort = sort,
    .is_descending = is_reversed,
    .limit = wants_count ? 0 : MAX (limit, 0),
  };
  g_autoptr (GArray) ids =
      catalog != NULL ? brv_catalog_search (catalog, &search, cli->report.cancellable, error)
                      : NULL;
  g_autoptr (BrvOutput) output = ids != NULL ? brv_output_open (NULL, error) : NULL;
  g_autofree char *count = NULL;

  if (output == NULL)
    return FALSE;
  if (wants_count)
    {
      count = g_strdup_printf ("%u\n", ids->len);
      return brv_cli_print (cli, count, error);
    }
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
