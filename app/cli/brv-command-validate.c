#include "catalog/batch/brv-export.h"
#include "catalog/brv-validation-settings.h"
#include "cli/brv-cli-catalog.h"
#include "cli/brv-cli-json.h"
#include "validate/brv-validate.h"

static gboolean wants_json;
static gboolean wants_counts_only;
static GStrv disabled_rules;
static char *local_fields_path;

static const GOptionEntry entries[] = {
  {
      .long_name = "json",
      .arg = G_OPTION_ARG_NONE,
      .arg_data = &wants_json,
      .description = N_ ("Answer in JSON"),
  },
  {
      .long_name = "counts",
      .arg = G_OPTION_ARG_NONE,
      .arg_data = &wants_counts_only,
      .description = N_ ("Give only the counts by rule"),
  },
  {
      .long_name = "disable",
      .arg = G_OPTION_ARG_STRING_ARRAY,
      .arg_data = &disabled_rules,
      .description = N_ ("Switch off rules, named between commas"),
      .arg_description = N_ ("RULES"),
  },
  {
      .long_name = "local-fields",
      .arg = G_OPTION_ARG_FILENAME,
      .arg_data = &local_fields_path,
      .description = N_ ("Read the definitions of local fields from a file"),
      .arg_description = N_ ("FILE"),
  },
  G_OPTION_ENTRY_NULL,
};

typedef struct
{
  BrvCli *cli;
  BrvSchema *schema;
  BrvOutput *output;
  GString *text; /* Waiting to be written. */
  gboolean is_disabled[BRV_N_RULES];
  gint64 counts[BRV_N_RULES];
  gint64 n_findings;
  gint64 n_records;
} Validation;

static gboolean
refuse_rule (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (brv_validation_rules[0].name);

  for (BrvValidationRuleId rule = 1; rule < BRV_N_RULES; rule++)
    g_string_append_printf (names, ", %s", brv_validation_rules[rule].name);
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("“%s” is not a rule; the rules are %s"), name,
               names->str);
  return FALSE;
}

static gboolean
disable_rules (Validation *self, GError **error)
{
  g_autofree char *list = disabled_rules != NULL ? g_strjoinv (",", disabled_rules) : g_strdup ("");
  g_auto (GStrv) names = g_strsplit (list, ",", -1);

  for (gsize i = 0; names[i] != NULL; i++)
    {
      int rule = brv_validation_rule_find (g_strstrip (names[i]));

      if (rule < 0)
        return refuse_rule (names[i], error);
      self->is_disabled[rule] = TRUE;
    }
  return TRUE;
}

/* @catalog is NULL for a file of records. */
static BrvSchema *
load_schema (BrvCatalog *catalog, GError **error)
{
  g_autofree char *rules = NULL;
  g_autofree char *text = NULL;

  if (local_fields_path == NULL)
    return catalog != NULL ? brv_catalog_load_schema (catalog, error)
                           : brv_schema_new (NULL, NULL, error);
  if (catalog != NULL)
    rules = brv_catalog_dup_setting (catalog, BRV_SETTING_DISABLED_RULES);
  return g_file_get_contents (local_fields_path, &text, NULL, error)
             ? brv_schema_new (text, rules, error)
             : NULL;
}

static void
append_json (Validation *self, JsonObject *object)
{
  g_autoptr (JsonNode) node = json_node_new (JSON_NODE_OBJECT);
  g_autofree char *json = NULL;

  json_node_take_object (node, object);
  json = json_to_string (node, FALSE);
  g_string_append (self->text, json);
}

/* The list is written as it grows, since a large catalogue may have millions of findings. */
static void
append_finding (Validation *self, const BrvFinding *finding, gint64 number)
{
  BrvProblem problem = brv_finding_get_problem (finding);

  problem.place.record = number;
  if (wants_json)
    {
      g_string_append (self->text, self->n_findings > 0 ? ",\n  " : "[\n  ");
      append_json (self, brv_cli_problem_to_json (&problem));
    }
  else
    {
      g_autofree char *description = brv_problem_describe (&problem);
      g_autofree char *line = brv_printable (description, -1);

      g_string_append_printf (self->text, "%s [%s, %s]\n", line, problem.rule,
                              brv_severity_get_name (problem.severity));
    }
}

static gboolean
flush (Validation *self, GError **error)
{
  gboolean is_written = brv_output_write (self->output, brv_span_of_string (self->text), error);

  g_string_truncate (self->text, 0);
  return is_written;
}

static gboolean
validate_record_cb (gint64 number, const BrvRecord *record, gpointer user_data, GError **error)
{
  Validation *self = user_data;
  g_autoptr (GArray) findings = brv_validate (record, self->schema);

  for (guint i = 0; i < findings->len; i++)
    {
      const BrvFinding *finding = &g_array_index (findings, BrvFinding, i);

      if (self->is_disabled[finding->rule])
        continue;
      if (!wants_counts_only)
        append_finding (self, finding, number);
      self->cli->has_found_errors |=
          brv_validation_rules[finding->rule].severity == BRV_SEVERITY_ERROR;
      self->counts[finding->rule]++;
      self->n_findings++;
    }
  self->n_records++;
  return flush (self, error);
}

static gboolean
validate_file (Validation *self, const char *path, GError **error)
{
  g_autoptr (BrvReader) reader =
      brv_reader_open (path, &self->cli->read, &self->cli->report, error);
  BrvReading reading;

  while (reader != NULL && brv_reader_next (reader, &reading, error))
    if (reading.record != NULL && !validate_record_cb (reading.number, reading.record, self, error))
      return FALSE;
  return *error == NULL;
}

static void
append_counts_as_json (Validation *self)
{
  JsonObject *counts = json_object_new ();

  for (BrvValidationRuleId rule = 0; rule < BRV_N_RULES; rule++)
    if (self->counts[rule] > 0)
      json_object_set_int_member (counts, brv_validation_rules[rule].name, self->counts[rule]);
  append_json (self, counts);
  g_string_append_c (self->text, '\n');
}

static void
append_counts (Validation *self)
{
  if (self->n_findings > 0 && !wants_counts_only)
    g_string_append_c (self->text, '\n');
  for (BrvValidationRuleId rule = 0; rule < BRV_N_RULES; rule++)
    if (self->counts[rule] > 0)
      g_string_append_printf (
          self->text, "%8" G_GINT64_FORMAT "  %-8s %-20s %s\n", self->counts[rule],
          brv_severity_get_name (brv_validation_rules[rule].severity),
          brv_validation_rules[rule].name, _ (brv_validation_rules[rule].title));
  g_string_append_printf (self->text, _ ("Records: %lld; findings: %lld\n"),
                          (long long) self->n_records, (long long) self->n_findings);
}

static gboolean
finish (Validation *self, GError **error)
{
  if (!wants_json)
    append_counts (self);
  else if (wants_counts_only)
    append_counts_as_json (self);
  else
    g_string_append (self->text, self->n_findings > 0 ? "\n]\n" : "[]\n");
  return flush (self, error) && brv_output_commit (self->output, error);
}

static gboolean
run (BrvCli *cli, GError **error)
{
  const char *path = brv_cli_get_files (cli, 0)[0];
  g_autoptr (BrvCatalog) catalog = NULL;
  g_autoptr (BrvSchema) schema = NULL;
  g_autoptr (BrvOutput) output = NULL;
  g_autoptr (GString) text = g_string_new (NULL);
  Validation self = { .cli = cli, .text = text };

  if (!disable_rules (&self, error))
    return FALSE;
  if (brv_catalog_recognize (path))
    {
      catalog = brv_cli_open_catalog (cli, BRV_OPEN_READ, error);
      if (catalog == NULL)
        return FALSE;
    }
  schema = load_schema (catalog, error);
  if (schema == NULL)
    return FALSE;
  output = brv_output_open (NULL, error);
  if (output == NULL)
    return FALSE;

  self.schema = schema;
  self.output = output;
  if (catalog == NULL)
    return validate_file (&self, path, error) && finish (&self, error);
  return brv_catalog_for_each (catalog, NULL, validate_record_cb, &self, &cli->report, error)
         && finish (&self, error);
}

const BrvCommand brv_command_validate = {
  .name = "validate",
  .operands = N_ ("[FILE_OR_CATALOG]"),
  .summary = N_ ("Check records against the rules of their format"),
  .max_operands = 1,
  .options = BRV_CLI_FROM | BRV_CLI_READS,
  .entries = entries,
  .run = run,
};
