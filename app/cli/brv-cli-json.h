/* The command line's answers in JSON. */

#pragma once

#include <json-glib/json-glib.h>

#include "cli/brv-cli.h"

/* An object with record, tag, subfield, severity, rule and message; null where one does not
 * apply. The caller owns it. */
JsonObject *brv_cli_problem_to_json (const BrvProblem *problem);

/* Takes over @root. */
gboolean brv_cli_print_json (BrvCli *cli, JsonNode *root, GError **error);
