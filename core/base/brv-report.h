#pragma once

#include <gio/gio.h>

#define BRV_ERROR (brv_error_quark ())

typedef enum
{
  BRV_ERROR_USAGE, /* The request itself cannot be met. */
  BRV_ERROR_NO_RECORDS,
  BRV_ERROR_UNMAPPABLE,
  BRV_ERROR_CATALOG,
  BRV_ERROR_CONFLICT, /* Someone else changed the record first. */
} BrvError;

typedef enum
{
  BRV_SEVERITY_NOTICE,  /* Worth knowing; nothing was lost. */
  BRV_SEVERITY_WARNING, /* A character was replaced, or a record skipped. */
  BRV_SEVERITY_ERROR,   /* The work cannot be finished. */
  BRV_N_SEVERITIES
} BrvSeverity;

/* Where a problem lies. A member that is zero or empty does not apply. */
typedef struct
{
  const char *file;
  gint64 record;    /* Counts from 1 in a file; in a catalogue, the record's number. */
  gint64 record_id; /* The record's number in the catalogue, where it has one. */
  char tag[4];
  char subfield;
  gsize byte;   /* Counts from 1 within the value. */
  guint repeat; /* How many fields with that tag come before it. */
} BrvPlace;

typedef struct
{
  BrvPlace place;
  BrvSeverity severity;
  const char *rule;    /* A stable name for the kind of problem. */
  const char *message; /* The cause alone, translated. */
  const char *subject; /* The letter in question, or NULL. */
} BrvProblem;

/* The problem is only lent, for the length of the call. */
typedef void (*BrvProblemFunc) (const BrvProblem *problem, gpointer user_data);

/* @fraction is negative where the whole is unknown. */
typedef void (*BrvProgressFunc) (double fraction, gint64 n_records, gpointer user_data);

/* How work talks to whoever asked for it: the one sink for problems, with progress and
 * cancellation. Each layer fills in the part of the place that it knows. */
typedef struct
{
  BrvProblemFunc func;
  gpointer user_data;
  BrvProgressFunc progress;
  GCancellable *cancellable;
  BrvPlace place;
  guint64 counts[BRV_N_SEVERITIES];
} BrvReport;

GQuark brv_error_quark (void);

/* All of these take NULL for a report that nobody reads. */
void brv_report_add (BrvReport *self, BrvSeverity severity, const char *rule, const char *format,
                     ...) G_GNUC_PRINTF (4, 5);
void brv_report_add_problem (BrvReport *self, const BrvProblem *problem);
void brv_report_enter_record (BrvReport *self, gint64 record);
void brv_report_enter_field (BrvReport *self, const char *tag);
void brv_report_enter_subfield (BrvReport *self, char code);
void brv_report_enter_byte (BrvReport *self, gsize byte);

/* Call this after each record. Returns FALSE once the work is cancelled. */
gboolean brv_report_step (BrvReport *self, double fraction, gint64 n_records, GError **error);

BrvProblem *brv_problem_copy (const BrvProblem *self);
void brv_problem_free (BrvProblem *self);

const char *brv_severity_get_name (BrvSeverity severity);

/* "record 3, 200 $a", without the file; empty where nothing applies. Free it. */
char *brv_place_describe (const BrvPlace *self);

/* "file: record 3, 200 $a: cause". Free it. */
char *brv_problem_describe (const BrvProblem *self);

/* A copy that is valid UTF-8 and holds nothing that a terminal would obey. Free it. */
char *brv_printable (const char *text, gssize length);
