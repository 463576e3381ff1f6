/* What the subcommands that work on a catalogue share. */

#pragma once

#include "catalog/batch/brv-batch.h"
#include "cli/brv-cli.h"

extern const BrvCommand brv_command_search, brv_command_filing, brv_command_change,
    brv_command_duplicates, brv_command_check, brv_command_backup;

/* The entry of --query, for brv_cli_select(). */
#define BRV_CLI_QUERY_ENTRY(query)                                                               \
  {                                                                                              \
    .long_name = "query", .short_name = 'q', .arg = G_OPTION_ARG_STRING, .arg_data = (query),    \
    .description = N_ ("Only the records that meet this query"), .arg_description = N_ ("QUERY") \
  }

/* Opens the catalogue that is the first operand, and warns if it is in a network folder. The
 * caller closes it. */
BrvCatalog *brv_cli_open_catalog (BrvCli *cli, BrvOpenMode mode, GError **error);

/* The records that meet @query, or all for NULL, in the order in which they were added. The
 * caller frees the array. */
GArray *brv_cli_select (BrvCli *cli, BrvCatalog *catalog, const char *query, GError **error);

/* Finds which of the words between bars in @choices an option's @value is. */
gboolean brv_cli_choose (const char *option, const char *value, const char *choices,
                         guint *out_index, GError **error);

/* Writes a line for each record: @prefix, then number, title, author and year between tabs. */
gboolean brv_cli_list_records (BrvCatalog *catalog, const GArray *ids, const char *prefix,
                               BrvOutput *output, GError **error);

/* Says what a batch did to the catalogue that is the first operand. */
void brv_cli_say_batch (BrvCli *cli, const BrvBatch *batch);
