/* A list of problems, whose rows open their records. */

#pragma once

#include <adwaita.h>

#include "catalog/batch/brv-batch.h"
#include "session/brv-library.h"

#define BRV_TYPE_REPORT_DIALOG (brv_report_dialog_get_type ())
G_DECLARE_FINAL_TYPE (BrvReportDialog, brv_report_dialog, BRV, REPORT_DIALOG, AdwWindow)

/* @problems is an array of BrvProblem. It is not modal, so that one can work down the list. It
 * keeps a reference to @problems, and frees itself when it is closed. */
BrvReportDialog *brv_report_dialog_show (GtkWidget *parent, BrvLibrary *library, const char *title,
                                         const char *summary, GPtrArray *problems);

/* Loads an import's report, and shows it with its original bytes on offer. */
void brv_report_dialog_show_batch (GtkWidget *parent, BrvLibrary *library, const BrvBatch *batch);
