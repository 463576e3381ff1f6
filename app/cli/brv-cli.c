#include "cli/brv-cli.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "catalog/brv-target.h"
#include "config.h"

#define LISTED_REPEATS 10
#define PROGRESS_INTERVAL (G_USEC_PER_SEC / 4)

enum
{
  EXIT_DONE,
  EXIT_DONE_WITH_LOSS,
  EXIT_NOT_DONE
};

/* The shared options, as they were typed. */
static struct
{
  char *from, *from_format, *flavour, *to, *format, *columns, *output;
  char *choices[BRV_N_ENCODE_CHOICES];
  gboolean repair;
} shared;

static const struct
{
  BrvCliOptions group;
  GOptionEntry entry;
} shared_options[] = {
  { .group = BRV_CLI_FROM,
    .entry = { .long_name = "from",
               .short_name = 'f',
               .arg = G_OPTION_ARG_STRING,
               .arg_data = &shared.from,
               .description = N_ ("The encoding to read"),
               .arg_description = N_ ("ENC") } },
  { .group = BRV_CLI_READS,
    .entry = { .long_name = "from-format",
               .arg = G_OPTION_ARG_STRING,
               .arg_data = &shared.from_format,
               .description = N_ ("The format to read, instead of detecting it"),
               .arg_description = N_ ("FMT") } },
  { .group = BRV_CLI_READS,
    .entry = { .long_name = "flavour",
               .arg = G_OPTION_ARG_STRING,
               .arg_data = &shared.flavour,
               .description = N_ ("The records’ flavour, instead of detecting it") } },
  { .group = BRV_CLI_FROM,
    .entry = { .long_name = "repair-double-encoding",
               .arg = G_OPTION_ARG_NONE,
               .arg_data = &shared.repair,
               .description = N_ ("Repair text that was encoded twice as UTF-8") } },
  { .group = BRV_CLI_TO,
    .entry = { .long_name = "to",
               .short_name = 't',
               .arg = G_OPTION_ARG_STRING,
               .arg_data = &shared.to,
               .description = N_ ("The encoding to write; utf-8 by default"),
               .arg_description = N_ ("ENC") } },
  { .group = BRV_CLI_WRITES,
    .entry = { .long_name = "format",
               .arg = G_OPTION_ARG_STRING,
               .arg_data = &shared.format,
               .description = N_ ("The format to write"),
               .arg_description = N_ ("FMT") } },
  { .group = BRV_CLI_WRITES,
    .entry = { .long_name = "columns",
               .arg = G_OPTION_ARG_STRING,
               .arg_data = &shared.columns,
               .description = N_ ("The columns of a CSV file, such as 001,title,010$a"),
               .arg_description = N_ ("LIST") } },
  { .group = BRV_CLI_OUTPUT,
    .entry = { .long_name = "output",
               .short_name = 'o',
               .arg = G_OPTION_ARG_FILENAME,
               .arg_data = &shared.output,
               .description = N_ ("The file to write, instead of standard output"),
               .arg_description = N_ ("OUT") } },
};

static void
clear_progress (BrvCli *self)
{
  if (self->shows_progress)
    fputs ("\r\033[K", stderr);
  self->shows_progress = FALSE;
}

void
brv_cli_say (BrvCli *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  g_autofree char *printable = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  printable = brv_printable (text, -1);
  clear_progress (self);
  fprintf (stderr, "%s\n", printable);
}

static void
print_problem_cb (const BrvProblem *problem, gpointer user_data)
{
  static const char *const labels[BRV_N_SEVERITIES] = { N_ ("notice"), N_ ("warning"),
                                                        N_ ("error") };
  g_autofree char *line = brv_problem_describe (problem);

  brv_cli_say (user_data, "%s: %s", _ (labels[problem->severity]), line);
}

static void
problem_cb (const BrvProblem *problem, gpointer user_data)
{
  BrvCli *self = user_data;

  if (brv_repeats_admit (self->repeats, problem))
    print_problem_cb (problem, self);
}

static void
progress_cb (double fraction, gint64 n_records, gpointer user_data)
{
  BrvCli *self = user_data;

  if (g_get_monotonic_time () < self->progress_due)
    return;
  self->progress_due = g_get_monotonic_time () + PROGRESS_INTERVAL;
  clear_progress (self);
  fprintf (stderr, ngettext ("%lu record", "%lu records", n_records), (gulong) n_records);
  if (fraction >= 0)
    fprintf (stderr, " (%d%%)", (int) (fraction * 100));
  self->shows_progress = TRUE;
}

static sigset_t
get_stop_signals (void)
{
  sigset_t signals;

  sigemptyset (&signals);
  sigaddset (&signals, SIGINT);
  sigaddset (&signals, SIGTERM);
  sigaddset (&signals, SIGHUP);
  return signals;
}

/* Ctrl+C cancels, so that the temporary file goes. A second one does not wait for that. */
static gpointer
wait_for_signals (gpointer cancellable)
{
  sigset_t signals = get_stop_signals ();
  int number;

  sigwait (&signals, &number);
  g_cancellable_cancel (cancellable);
  sigwait (&signals, &number);
  _exit (EXIT_NOT_DONE);
}

static GCancellable *
cancel_on_signals (void)
{
  GCancellable *cancellable = g_cancellable_new ();
  sigset_t signals = get_stop_signals ();

  /* A write past a file size limit should fail like any other, with a message. */
  signal (SIGXFSZ, SIG_IGN);
  pthread_sigmask (SIG_BLOCK, &signals, NULL);
  g_thread_unref (g_thread_new ("signals", wait_for_signals, cancellable));
  return cancellable;
}

static void
add_entry (GOptionContext *context, GOptionEntry entry)
{
  g_option_context_add_main_entries (context, (GOptionEntry[]){ entry, G_OPTION_ENTRY_NULL },
                                     GETTEXT_PACKAGE);
}

static void
add_shared_entry (GOptionContext *context, GOptionEntry entry)
{
  if (entry.arg_data == &shared.flavour)
    {
      g_autofree char *names = brv_flavours_dup_names ("|");

      entry.arg_description = g_intern_string (names);
    }
  add_entry (context, entry);
}

static void
add_options (GOptionContext *context, const BrvCommand *command)
{
  if (command->entries != NULL)
    g_option_context_add_main_entries (context, command->entries, GETTEXT_PACKAGE);
  for (gsize i = 0; i < G_N_ELEMENTS (shared_options); i++)
    if (command->options & shared_options[i].group)
      add_shared_entry (context, shared_options[i].entry);

  for (gsize i = 0; i < BRV_N_ENCODE_CHOICES && (command->options & BRV_CLI_TO); i++)
    {
      g_autofree char *values = brv_encode_choice_dup_values (&brv_encode_choices[i]);

      add_entry (context, (GOptionEntry){
                              .long_name = brv_encode_choices[i].name,
                              .arg = G_OPTION_ARG_STRING,
                              .arg_data = &shared.choices[i],
                              .description = brv_encode_choices[i].title,
                              .arg_description = g_intern_string (values),
                          });
    }
}

/* These three leave their result alone for a NULL @name. */
static gboolean
choose_encoding (const char *name, const BrvEncoding **encoding, GError **error)
{
  if (name == NULL)
    return TRUE;
  *encoding = brv_encoding_find (name, error);
  return *encoding != NULL;
}

static gboolean
choose_format (const char *name, const BrvFormat **format, GError **error)
{
  if (name == NULL)
    return TRUE;
  *format = brv_format_find (name, error);
  return *format != NULL;
}

static gboolean
choose_flavour (const char *name, const BrvFlavour **flavour, GError **error)
{
  if (name == NULL)
    return TRUE;
  *flavour = brv_flavour_find (name, error);
  return *flavour != NULL;
}

static gboolean
interpret_options (BrvCli *self, GError **error)
{
  self->output_path = shared.output;
  self->read.repairs_double_encoding = shared.repair;
  self->write.columns = shared.columns;

  if (!choose_encoding (shared.to != NULL ? shared.to : "utf-8", &self->write.text.encoding, error)
      || !choose_encoding (shared.from, &self->read.encoding, error)
      || !choose_format (shared.from_format, &self->read.format, error)
      || !choose_flavour (shared.flavour, &self->read.flavour, error)
      || !choose_format (shared.format, &self->write.format, error))
    return FALSE;

  for (gsize i = 0; i < BRV_N_ENCODE_CHOICES; i++)
    if (shared.choices[i] != NULL
        && !brv_encode_options_choose (&self->write.text, &brv_encode_choices[i], shared.choices[i],
                                       error))
      return FALSE;
  return TRUE;
}

/* "-the" leaves a word out of a query, but GOption would read -t -h -e. A space hides it. */
static char **
hide_excluded_words (char **argv)
{
  char **copy = g_strdupv (argv);

  for (gsize i = 1; copy[i] != NULL; i++)
    if (copy[i][0] == '-' && strlen (copy[i]) > 2 && copy[i][1] != '-')
      {
        g_free (copy[i]);
        copy[i] = g_strconcat (" ", argv[i], NULL);
      }
  return copy;
}

static gboolean
parse (BrvCli *self, const BrvCommand *command, char **given, GError **error)
{
  g_auto (GStrv) argv = command->takes_query ? hide_excluded_words (given) : g_strdupv (given);
  g_autoptr (GOptionContext) context = g_option_context_new (_ (command->operands));
  g_autoptr (GStrvBuilder) operands = g_strv_builder_new ();
  guint count;

  g_option_context_set_summary (context, _ (command->summary));
  add_options (context, command);
  /* A query may start with a minus, so what is no option is an operand. */
  g_option_context_set_ignore_unknown_options (context, TRUE);
  if (!g_option_context_parse_strv (context, &argv, error))
    return FALSE;

  for (int i = 1, is_literal = FALSE; argv[i] != NULL; i++)
    {
      if (!is_literal && g_str_equal (argv[i], "--"))
        is_literal = TRUE;
      else if (!is_literal && g_str_has_prefix (argv[i], "--"))
        {
          g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
                       _ ("%s is not an option of this command; see --help"), argv[i]);
          return FALSE;
        }
      else
        g_strv_builder_add (operands, argv[i]);
    }
  self->operands = g_strv_builder_end (operands);

  count = g_strv_length (self->operands);
  if (count >= command->min_operands && count <= command->max_operands)
    return interpret_options (self, error);
  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("Usage: breve-cli %s [OPTION…] %s"),
               command->name, _ (command->operands));
  return FALSE;
}

int
brv_cli_run (const BrvCommand *command, char **argv)
{
  g_autoptr (BrvRepeats) repeats = brv_repeats_new (LISTED_REPEATS);
  g_autofree char *name = g_strconcat ("breve-cli ", command->name, NULL);
  g_autoptr (GError) error = NULL;
  BrvCli self = {
    .report = {
.func = problem_cb,
.user_data = &self,
.progress = isatty (STDERR_FILENO) ? progress_cb : NULL,
.cancellable = cancel_on_signals (),
},
    .repeats = repeats,
    .progress_due = g_get_monotonic_time () + PROGRESS_INTERVAL,
  };
  gboolean is_done;

  g_set_prgname (name);
  is_done = parse (&self, command, argv, &error) && brv_target_check (self.output_path, &error)
            && command->run (&self, &error);
  brv_repeats_flush (repeats, print_problem_cb, &self);
  clear_progress (&self);
  g_strfreev (self.operands);

  if (!is_done)
    brv_cli_say (&self, "breve-cli: %s", error->message);
  if (g_error_matches (error, BRV_ERROR, BRV_ERROR_UNMAPPABLE))
    brv_cli_say (&self, "%s",
                 _ ("Choose a wider encoding, or --unmappable approximate or reference"));

  if (!is_done)
    return EXIT_NOT_DONE;
  if (self.has_found_errors || self.report.counts[BRV_SEVERITY_WARNING] > 0)
    return EXIT_DONE_WITH_LOSS;
  return EXIT_DONE;
}

const char *const *
brv_cli_get_files (const BrvCli *self, guint first)
{
  static const char *const standard_input[] = { "-", NULL };

  return self->operands[first] != NULL ? (const char *const *) self->operands + first
                                       : standard_input;
}

void
brv_cli_choose_format (BrvCli *self, const BrvFlavour *flavour, const BrvFormat *fallback)
{
  if (self->write.format == NULL)
    self->write.format = brv_format_for_path (self->output_path, flavour);
  if (self->write.format == NULL)
    self->write.format = fallback;
}

gboolean
brv_cli_print (BrvCli *self, const char *text, GError **error)
{
  g_autoptr (BrvOutput) output = brv_output_open (self->output_path, error);

  clear_progress (self);
  return output != NULL && brv_output_write (output, brv_span_of_text (text), error)
         && brv_output_commit (output, error);
}
