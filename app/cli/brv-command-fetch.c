#include "cli/brv-cli.h"
#include "remote/brv-client.h"

#define PAGE_SIZE 50

/* As they were typed. */
static struct
{
  char *syntax, *encoding, *sru_version, *indexes, *user, *password_file, *ca_file;
  int limit, timeout;
} options = { .limit = 20 };

static const GOptionEntry entries[] = {
  {
      .long_name = "limit",
      .arg = G_OPTION_ARG_INT,
      .arg_data = &options.limit,
      .description = N_ ("The most records to fetch; 20 by default"),
      .arg_description = "N",
  },
  {
      .long_name = "syntax",
      .arg = G_OPTION_ARG_STRING,
      .arg_data = &options.syntax,
      .description = N_ ("The record syntax or SRU schema to ask for"),
      .arg_description = N_ ("NAME"),
  },
  {
      .long_name = "server-encoding",
      .arg = G_OPTION_ARG_STRING,
      .arg_data = &options.encoding,
      .description = N_ ("The encoding in which the server wants its queries"),
      .arg_description = N_ ("ENC"),
  },
  {
      .long_name = "sru-version",
      .arg = G_OPTION_ARG_STRING,
      .arg_data = &options.sru_version,
      .description = N_ ("The version of SRU; 1.2 by default"),
      .arg_description = "1.1|1.2|2.0",
  },
  {
      .long_name = "indexes",
      .arg = G_OPTION_ARG_STRING,
      .arg_data = &options.indexes,
      .description = N_ ("The server’s own indexes, such as “title=mti author=aut”"),
      .arg_description = N_ ("LIST"),
  },
  {
      .long_name = "user",
      .arg = G_OPTION_ARG_STRING,
      .arg_data = &options.user,
      .description = N_ ("The user name to log in with"),
      .arg_description = N_ ("NAME"),
  },
  {
      .long_name = "password-file",
      .arg = G_OPTION_ARG_FILENAME,
      .arg_data = &options.password_file,
      .description = N_ ("Read the password from this file, not from the keyring"),
      .arg_description = N_ ("FILE"),
  },
  {
      .long_name = "ca-file",
      .arg = G_OPTION_ARG_FILENAME,
      .arg_data = &options.ca_file,
      .description = N_ ("Trust the certificates in this file, not the system’s"),
      .arg_description = N_ ("FILE"),
  },
  {
      .long_name = "timeout",
      .arg = G_OPTION_ARG_INT,
      .arg_data = &options.timeout,
      .description = N_ ("How many seconds to wait for the server; 20 by default"),
      .arg_description = "N",
  },
  G_OPTION_ENTRY_NULL,
};

static void
override (char **member, const char *value)
{
  if (value != NULL)
    brv_server_set (member, value);
}

static gboolean
apply_options (BrvServer *server, GError **error)
{
  override (&server->syntax, options.syntax);
  override (&server->encoding, options.encoding);
  override (&server->sru_version, options.sru_version);
  override (&server->indexes, options.indexes);
  override (&server->user, options.user);
  override (&server->ca_file, options.ca_file);
  if (options.timeout != 0)
    server->timeout = options.timeout;

  if (options.password_file == NULL)
    return TRUE;
  if (!g_file_get_contents (options.password_file, &server->password, NULL, error))
    return FALSE;
  server->password[strcspn (server->password, "\r\n")] = 0;
  return TRUE;
}

static BrvServer *
find_server (const char *operand, GError **error)
{
  g_autofree char *name = g_utf8_make_valid (operand, -1);
  g_autoptr (GPtrArray) servers = brv_servers_load (error);
  const BrvServer *listed = servers != NULL ? brv_servers_find (servers, name) : NULL;
  g_autoptr (BrvServer) server = listed != NULL ? brv_server_copy (listed) : brv_server_new (name);

  if (servers == NULL)
    return NULL;
  /* A mistyped name must not be taken for a host. */
  if (listed == NULL && strpbrk (name, ":/") == NULL)
    {
      g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                   _ ("“%s” is neither in the list of servers nor an address"), name);
      return NULL;
    }
  if (!apply_options (server, error) || !brv_server_verify (server, error))
    return NULL;
  return g_steal_pointer (&server);
}

/* The writer is made at the first record, whose flavour may decide the format. */
static gboolean
write_page (BrvCli *cli, const BrvPage *page, BrvOutput *output, BrvWriter **writer, GError **error)
{
  for (guint i = 0; i < page->problems->len; i++)
    {
      BrvProblem problem = *(const BrvProblem *) page->problems->pdata[i];

      problem.place.file = cli->report.place.file;
      brv_report_add_problem (&cli->report, &problem);
    }
  for (guint i = 0; i < page->hits->len; i++)
    {
      const BrvHit *hit = &g_array_index (page->hits, BrvHit, i);

      brv_cli_choose_format (cli, hit->record->flavour,
                             brv_format_for_flavour (hit->record->flavour));
      if (*writer == NULL)
        *writer = brv_writer_new (output, &cli->write, &cli->report, error);
      if (*writer == NULL)
        return FALSE;
      brv_report_enter_record (&cli->report, hit->position);
      if (!brv_writer_add (*writer, hit->record, error))
        return FALSE;
    }
  return TRUE;
}

static void
server_busy_cb (guint seconds, gpointer user_data)
{
  BrvCli *cli = user_data;
  g_autofree char *message = brv_client_describe_wait (seconds);

  if (seconds > 0)
    brv_cli_say (cli, "%s: %s", cli->operands[0], message);
}

/* A page that fails does not cost those before it. */
static gboolean
finish_early (BrvCli *cli, BrvWriter *writer, gint64 end, gint64 total, const GError *cause,
              GError **error)
{
  if (writer == NULL || g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      g_propagate_error (error, g_error_copy (cause));
      return FALSE;
    }
  brv_report_enter_record (&cli->report, 0);
  /* Translators: two numbers of records, and why there are no more. */
  brv_report_add (&cli->report, BRV_SEVERITY_WARNING, "missing-page",
                  _ ("Records fetched: only %ld of %ld. %s"), (long) end, (long) total,
                  cause->message);
  return brv_writer_finish (writer, error);
}

static gboolean
fetch (BrvCli *cli, BrvClient *client, BrvOutput *output, GError **error)
{
  g_autoptr (BrvWriter) writer = NULL;
  gint64 end = 0, total = G_MAXINT64;

  while (end < MIN (total, options.limit))
    {
      g_autoptr (GError) cause = NULL;
      g_autoptr (BrvPage) page =
          brv_client_fetch (client, cli->operands[1], end, MIN (PAGE_SIZE, options.limit - end),
                            server_busy_cb, cli, cli->report.cancellable, &cause);

      if (page == NULL)
        return finish_early (cli, writer, end, total, cause, error);
      if (!write_page (cli, page, output, &writer, error)
          || !brv_report_step (&cli->report, -1, page->end, error))
        return FALSE;
      end = page->end;
      total = page->total;
    }
  if (writer == NULL)
    {
      g_set_error_literal (error, BRV_ERROR, BRV_ERROR_NO_RECORDS,
                           total == 0 ? _ ("No records found")
                                      : _ ("None of the records found could be read"));
      return FALSE;
    }
  if (end < total)
    brv_cli_say (cli, _ ("Records fetched: %ld of %ld. Raise --limit for more"), (long) end,
                 (long) total);
  return brv_writer_finish (writer, error);
}

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvServer) server = NULL;
  g_autoptr (BrvClient) client = NULL;
  g_autoptr (BrvOutput) output = NULL;

  if (options.limit < 1)
    {
      g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("The limit must be at least 1"));
      return FALSE;
    }
  server = find_server (cli->operands[0], error);
  if (server == NULL)
    return FALSE;
  output = brv_output_open (cli->output_path, error);
  if (output == NULL)
    return FALSE;

  client = brv_client_new (server, &cli->read);
  cli->report.place.file = cli->operands[0];
  if (fetch (cli, client, output, error))
    return TRUE;
  g_prefix_error (error, "%s: ", cli->operands[0]);
  return FALSE;
}

const BrvCommand brv_command_fetch = {
  .name = "fetch",
  .operands = N_ ("SERVER QUERY"),
  .summary = N_ ("Fetch records from a Z39.50 or SRU server"),
  .min_operands = 2,
  .max_operands = 2,
  .options = BRV_CLI_FROM | BRV_CLI_READS | BRV_CLI_TO | BRV_CLI_WRITES | BRV_CLI_OUTPUT,
  .entries = entries,
  .run = run,
};
