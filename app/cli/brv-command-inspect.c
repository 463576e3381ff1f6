#include "cli/brv-cli-json.h"

#define LISTED_REPEATS 100

static gboolean wants_json;

static const GOptionEntry entries[] = {
  {
      .long_name = "json",
      .arg = G_OPTION_ARG_NONE,
      .arg_data = &wants_json,
      .description = N_ ("Answer in JSON"),
  },
  G_OPTION_ENTRY_NULL,
};

typedef struct
{
  BrvRepeats *repeats;
  JsonArray *problems;
} Collector;

static void
list_problem_cb (const BrvProblem *problem, gpointer user_data)
{
  Collector *collector = user_data;

  json_array_add_object_element (collector->problems, brv_cli_problem_to_json (problem));
}

static void
problem_cb (const BrvProblem *problem, gpointer user_data)
{
  Collector *collector = user_data;

  if (brv_repeats_admit (collector->repeats, problem))
    list_problem_cb (problem, collector);
}

static JsonObject *
tallies_to_json (const GArray *tallies)
{
  JsonObject *object = json_object_new ();

  for (guint i = 0; i < tallies->len; i++)
    json_object_set_int_member (object, g_array_index (tallies, BrvTally, i).name,
                                g_array_index (tallies, BrvTally, i).count);
  return object;
}

static void
append_tallies (GString *text, const char *label, const GArray *tallies)
{
  g_string_append (text, label);
  for (guint i = 0; i < tallies->len; i++)
    g_string_append_printf (text, "%s %s (%" G_GINT64_FORMAT ")", i > 0 ? "," : "",
                            g_array_index (tallies, BrvTally, i).name,
                            g_array_index (tallies, BrvTally, i).count);
  g_string_append_c (text, '\n');
}

static gboolean
print_findings (BrvCli *cli, const BrvReader *reader, JsonArray *problems, GError **error)
{
  g_autoptr (GArray) encodings = brv_reader_dup_encodings (reader);
  g_autoptr (GArray) flavours = brv_reader_dup_flavours (reader);
  g_autofree char *reason = brv_reader_explain (reader);
  g_autoptr (JsonObject) object = json_object_new ();
  g_autoptr (GString) text = g_string_new (NULL);

  if (!wants_json)
    {
      g_string_printf (text, _ ("Format: %s\nRecords: %lld\n"),
                       brv_reader_get_format (reader)->name,
                       (long long) brv_reader_count_records (reader));
      append_tallies (text, _ ("Flavours:"), flavours);
      append_tallies (text, _ ("Encodings:"), encodings);
      g_string_append_printf (text, "%s\n", reason);
      return brv_cli_print (cli, text->str, error);
    }
  json_object_set_string_member (object, "format", brv_reader_get_format (reader)->name);
  json_object_set_int_member (object, "records", brv_reader_count_records (reader));
  json_object_set_object_member (object, "encodings", tallies_to_json (encodings));
  json_object_set_object_member (object, "flavours", tallies_to_json (flavours));
  json_object_set_string_member (object, "reason", reason);
  json_object_set_array_member (object, "problems", json_array_ref (problems));
  return brv_cli_print_json (cli, json_node_init_object (json_node_alloc (), object), error);
}

static gboolean
run (BrvCli *cli, GError **error)
{
  g_autoptr (BrvRepeats) repeats = brv_repeats_new (LISTED_REPEATS);
  g_autoptr (JsonArray) problems = json_array_new ();
  Collector collector = { .repeats = repeats, .problems = problems };
  BrvReport collecting = {
    .func = problem_cb,
    .user_data = &collector,
    .cancellable = cli->report.cancellable,
  };
  g_autoptr (BrvReader) reader = brv_reader_open (brv_cli_get_files (cli, 0)[0], &cli->read,
                                                  wants_json ? &collecting : &cli->report, error);
  BrvReading reading;

  while (reader != NULL && brv_reader_next (reader, &reading, error))
    continue;
  brv_repeats_flush (repeats, list_problem_cb, &collector);
  cli->has_found_errors = collecting.counts[BRV_SEVERITY_WARNING] > 0;
  return *error == NULL && print_findings (cli, reader, problems, error);
}

const BrvCommand brv_command_inspect = {
  .name = "inspect",
  .operands = N_ ("[FILE]"),
  .summary = N_ ("Say what a file of records is, and what is wrong with it"),
  .max_operands = 1,
  .options = BRV_CLI_FROM | BRV_CLI_READS,
  .entries = entries,
  .run = run,
};
