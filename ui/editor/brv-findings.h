/* What validation finds in the editor's record: underlined there, and listed here. */

#pragma once

#include <adwaita.h>

#include "editor/brv-editor.h"

#define BRV_TYPE_FINDINGS (brv_findings_get_type ())
G_DECLARE_FINAL_TYPE (BrvFindings, brv_findings, BRV, FINDINGS, AdwBin)

/* With @has_prompts, subfields that are still empty are no fault. Borrows @editor, which must
 * live as long. */
void brv_findings_update (BrvFindings *self, BrvEditor *editor, gboolean has_prompts);

/* Selects the first finding after the editor's cursor, going round. */
void brv_findings_go_to_next (BrvFindings *self);
