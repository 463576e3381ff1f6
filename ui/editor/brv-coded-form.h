/* Coded data as a form with named choices. Each change goes into the record at once. */

#pragma once

#include <adwaita.h>

#include "editor/brv-editor.h"

#define BRV_TYPE_CODED_FORM (brv_coded_form_get_type ())
G_DECLARE_FINAL_TYPE (BrvCodedForm, brv_coded_form, BRV, CODED_FORM, AdwWindow)

/* Whether the cursor's field has coded data. */
gboolean brv_coded_form_is_available (BrvEditor *editor);

/* Borrows @editor, whose window it is modal for. */
void brv_coded_form_show (BrvEditor *editor);
