/* What the subcommands of breve-cli share: their options, and how they talk to the user. */

#pragma once

#include <glib/gi18n.h>

#include "base/brv-repeats.h"
#include "charset/brv-encode-choices.h"
#include "format/brv-reader.h"
#include "format/brv-writer.h"

typedef enum
{
  BRV_CLI_FROM = 1 << 0,   /* --from */
  BRV_CLI_READS = 1 << 1,  /* The other options for reading records. */
  BRV_CLI_TO = 1 << 2,     /* --to and the choices of spelling. */
  BRV_CLI_WRITES = 1 << 3, /* --format and --columns */
  BRV_CLI_OUTPUT = 1 << 4, /* -o */
} BrvCliOptions;

typedef struct
{
  GStrv operands; /* What is left of the command line; never NULL. */
  char *output_path;
  BrvReadOptions read;
  BrvWriteOptions write; /* Its format is NULL unless one was asked for. */
  BrvReport report;
  gboolean has_found_errors; /* Makes the exit status 1. */

  /*< private >*/
  BrvRepeats *repeats;
  gint64 progress_due;
  gboolean shows_progress;
} BrvCli;

typedef struct
{
  const char *name;
  const char *operands; /* These two are untranslated. */
  const char *summary;
  guint min_operands;
  guint max_operands;
  gboolean takes_query; /* Among its operands. */
  BrvCliOptions options;
  const GOptionEntry *entries; /* Its own, or NULL. */
  gboolean (*run) (BrvCli *cli, GError **error);
} BrvCommand;

extern const BrvCommand brv_command_validate;
extern const BrvCommand brv_command_text, brv_command_convert, brv_command_inspect,
    brv_command_import, brv_command_export, brv_command_report, brv_command_undo;
extern const BrvCommand brv_command_fetch;

/* Runs a command with the arguments that follow its name, and returns the exit status. */
int brv_cli_run (const BrvCommand *command, char **argv);

/* The operands from @first on, or just "-" if there are none. They are only lent. */
const char *const *brv_cli_get_files (const BrvCli *self, guint first);

/* Settles the format, if none was asked for: by the output's ending, or else @fallback. */
void brv_cli_choose_format (BrvCli *self, const BrvFlavour *flavour, const BrvFormat *fallback);

/* Prints a line to standard error, as text that cannot command the terminal. */
void brv_cli_say (BrvCli *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Writes all of a command's result to its output. */
gboolean brv_cli_print (BrvCli *self, const char *text, GError **error);
