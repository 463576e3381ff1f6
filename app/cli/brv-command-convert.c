#include "cli/brv-cli.h"
#include "format/brv-read-ahead.h"

/* The writer is made at the first record, whose file and flavour may decide the format. */
static gboolean
convert_file (BrvCli *cli, const char *path, BrvOutput *output, BrvWriter **writer, GError **error)
{
  g_autoptr (BrvReadAhead) reader = brv_read_ahead_open (path, &cli->read, &cli->report, error);
  BrvReading reading;

  while (reader != NULL && brv_read_ahead_next (reader, &reading, error))
    {
      if (*writer == NULL)
        {
          brv_cli_choose_format (cli, reading.record->flavour, brv_read_ahead_get_format (reader));
          *writer = brv_writer_new (output, &cli->write, &cli->report, error);
        }
      if (*writer == NULL || !brv_writer_add (*writer, reading.record, error))
        return FALSE;
    }
  return *error == NULL;
}

static gboolean
run (BrvCli *cli, GError **error)
{
  const char *const *paths = brv_cli_get_files (cli, 0);
  g_autoptr (BrvOutput) output = NULL;
  g_autoptr (BrvWriter) writer = NULL;

  for (gsize i = 0; paths[i] != NULL; i++)
    if (!brv_output_check_distinct (cli->output_path, paths[i], error))
      return FALSE;
  output = brv_output_open (cli->output_path, error);
  if (output == NULL)
    return FALSE;

  cli->read.drops_verbatim = !brv_encoding_is_unicode (cli->write.text.encoding);
  for (gsize i = 0; paths[i] != NULL; i++)
    if (!convert_file (cli, paths[i], output, &writer, error))
      return FALSE;
  return brv_writer_finish (writer, error);
}

const BrvCommand brv_command_convert = {
  .name = "convert",
  .operands = N_ ("[FILE…]"),
  .summary = N_ ("Convert records to another encoding or format"),
  .max_operands = G_MAXUINT,
  .options = BRV_CLI_FROM | BRV_CLI_READS | BRV_CLI_TO | BRV_CLI_WRITES | BRV_CLI_OUTPUT,
  .run = run,
};
