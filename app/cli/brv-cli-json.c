#include "cli/brv-cli-json.h"

JsonObject *
brv_cli_problem_to_json (const BrvProblem *problem)
{
  const BrvPlace *place = &problem->place;
  JsonObject *object = json_object_new ();

  if (place->record > 0)
    json_object_set_int_member (object, "record", place->record);
  else
    json_object_set_null_member (object, "record");
  json_object_set_string_member (object, "tag", place->tag[0] != 0 ? place->tag : NULL);
  json_object_set_string_member (object, "subfield",
                                 place->subfield != 0 ? (char[]){ place->subfield, 0 } : NULL);
  json_object_set_string_member (object, "severity", brv_severity_get_name (problem->severity));
  json_object_set_string_member (object, "rule", problem->rule);
  json_object_set_string_member (object, "message", problem->message);
  return object;
}

gboolean
brv_cli_print_json (BrvCli *cli, JsonNode *root, GError **error)
{
  g_autofree char *json = json_to_string (root, TRUE);
  g_autofree char *line = g_strconcat (json, "\n", NULL);

  json_node_unref (root);
  return brv_cli_print (cli, line, error);
}
