cli_sources = files(
  'breve-cli.c',
  'brv-cli-catalog.c',
  'brv-cli-json.c',
  'brv-cli.c',
  'brv-command-convert.c',
  'brv-command-export.c',
  'brv-command-filing.c',
  'brv-command-import.c',
  'brv-command-inspect.c',
  'brv-command-report.c',
  'brv-command-search.c',
  'brv-command-text.c',
  'brv-command-undo.c',
)

breve_cli = executable('breve-cli', cli_sources, dependencies: core_dep, install: true)
alias_target('programs', breve_cli)
