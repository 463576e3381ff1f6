#include "cli/brv-cli-catalog.h"

#include "catalog/batch/brv-export.h"
#include "catalog/brv-network-folder.h"
#include "catalog/find/brv-search.h"
#include "record/brv-locator.h"

BrvCatalog *
brv_cli_open_catalog (BrvCli *cli, BrvOpenMode mode, GError **error)
{
  const char *path = cli->operands[0];
  BrvCatalog *catalog = brv_catalog_open (path, mode, error);
  const char *warning = catalog != NULL ? brv_network_folder_get_warning (path) : NULL;

  /* Not through the report, whose warnings mean a loss and change the exit status. */
  if (warning != NULL)
    brv_cli_say (cli, "%s: %s: %s", _ ("warning"), path, warning);
  return catalog;
}

GArray *
brv_cli_select (BrvCli *cli, BrvCatalog *catalog, const char *query, GError **error)
{
  return query != NULL ? brv_catalog_search (catalog, &(BrvSearch){ .query = query },
                                             cli->report.cancellable, error)
                       : brv_catalog_list (catalog, error);
}

gboolean
brv_cli_choose (const char *option, const char *value, const char *choices, guint *out_index,
                GError **error)
{
  g_auto (GStrv) names = g_strsplit (choices, "|", -1);

  for (*out_index = 0; names[*out_index] != NULL; ++*out_index)
    if (g_str_equal (value, names[*out_index]))
      return TRUE;
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("--%s takes %s, not “%s”"),
               option + strspn (option, "-"), choices, value);
  return FALSE;
}

typedef struct
{
  const char *prefix;
  BrvOutput *output;
} Listing;

static gboolean
list_cb (gint64 id, const BrvRecord *record, gpointer user_data, GError **error)
{
  const Listing *listing = user_data;
  g_autoptr (GString) line = g_string_new (listing->prefix);

  g_string_append_printf (line, "%" G_GINT64_FORMAT, id);
  for (BrvPart part = 0; part < BRV_N_PARTS; part++)
    {
      g_autofree char *text = brv_record_dup_part (record, part);

      g_string_append_printf (line, "\t%s", text);
    }
  return brv_output_write (listing->output, brv_span_of_string (g_string_append_c (line, '\n')),
                           error);
}

gboolean
brv_cli_list_records (BrvCatalog *catalog, const GArray *ids, const char *prefix, BrvOutput *output,
                      GError **error)
{
  return brv_catalog_for_each (catalog, ids, list_cb,
                               &(Listing){ .prefix = prefix, .output = output }, NULL, error);
}

void
brv_cli_say_batch (BrvCli *cli, const BrvBatch *batch)
{
  g_autofree char *summary = brv_batch_describe (batch);

  brv_cli_say (cli, "%s: %s", cli->operands[0], summary);
}
