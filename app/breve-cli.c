#include <langinfo.h>
#include <locale.h>
#include <stdio.h>

#include "base/brv-resources.h"
#include "cli/brv-cli-catalog.h"
#include "config.h"

static const BrvCommand *const commands[] = {
  &brv_command_text,   &brv_command_convert, &brv_command_inspect, &brv_command_validate,
  &brv_command_import, &brv_command_export,  &brv_command_report,  &brv_command_undo,
  &brv_command_search, &brv_command_filing,  &brv_command_change,  &brv_command_duplicates,
  &brv_command_check,  &brv_command_backup,  &brv_command_fetch,
};

static void
print_usage (FILE *stream)
{
  fprintf (stream, "%s\n\n", _ ("Usage: breve-cli COMMAND [OPTION…] [OPERAND…]"));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (stream, "  %-12s%s\n", commands[i]->name, _ (commands[i]->summary));

  fprintf (stream, "\n%s\n ", _ ("Formats:"));
  for (const BrvFormat *const *format = brv_formats; *format != NULL; format++)
    fprintf (stream, " %s", (*format)->name);
  fprintf (stream, "\n\n%s", _ ("Encodings, besides any code page that the system has:"));
  for (const BrvEncoding *encoding = brv_encodings; encoding->name != NULL; encoding++)
    fprintf (stream, (encoding - brv_encodings) % 7 == 0 ? "\n  %s" : " %s", encoding->name);
  fprintf (stream, "\n\n%s\n", _ ("“breve-cli COMMAND --help” lists a command’s options."));
}

int
main (int argc, char **argv)
{
  const char *name = argc > 1 ? argv[1] : "";
  g_autofree char *shown = brv_printable (name, -1);

  brv_init ();
  /* Scripts often run with no locale, in which GLib would refuse every accented argument. */
  if (g_str_equal (nl_langinfo (CODESET), "ANSI_X3.4-1968"))
    setlocale (LC_CTYPE, "C.UTF-8");

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (name, commands[i]->name))
      return brv_cli_run (commands[i], argv + 1);

  if (g_str_equal (name, "--version"))
    printf ("breve-cli %s\n", PACKAGE_VERSION);
  else if (g_str_equal (name, "--help") || g_str_equal (name, "-h") || g_str_equal (name, "help"))
    print_usage (stdout);
  else
    {
      if (argc > 1)
        fprintf (stderr, _ ("breve-cli: “%s” is not a command\n\n"), shown);
      print_usage (stderr);
      return 2;
    }
  return 0;
}
