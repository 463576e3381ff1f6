/* An export, or its rehearsal, which writes nothing and lists what would not fit. */

#pragma once

#include "format/brv-writer.h"
#include "session/brv-library.h"
#include "transfer/brv-problem-list.h"

/* One character that does not fit, or one other cause of loss. */
typedef struct
{
  char *letter; /* Or NULL. */
  char *message;
  gint64 n_records;
  gint64 last_record;
  GString *records; /* The first few numbers. */
} BrvMisfit;

typedef struct
{
  char *path;  /* NULL for a rehearsal. */
  GArray *ids; /* NULL for all. */
  BrvWriteOptions options;
  const BrvFlavour *expected; /* The one flavour that the receiver reads, or NULL. */

  gint64 n_written;
  gint64 n_unexpected; /* Records of another flavour than that. */
  gboolean has_losses;
  GPtrArray *misfits;
  BrvProblemList *problems;
} BrvExportJob;

/* Takes over @ids. */
BrvExportJob *brv_export_job_new (const char *path, GArray *ids, const BrvWriteOptions *options,
                                  const BrvFlavour *expected);

/* The parts of a BrvJobClass for one. */
gboolean brv_export_job_work (BrvCatalog *catalog, gpointer data, BrvReport *report,
                              GError **error);
void brv_export_job_problem (const BrvProblem *problem, gpointer data);
void brv_export_job_free (gpointer data);
