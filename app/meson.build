cli_sources = files(
  'breve-cli.c',
  'brv-cli-catalog.c',
  'brv-cli-json.c',
  'brv-cli.c',
  'brv-command-backup.c',
  'brv-command-change.c',
  'brv-command-check.c',
  'brv-command-convert.c',
  'brv-command-duplicates.c',
  'brv-command-export.c',
  'brv-command-fetch.c',
  'brv-command-filing.c',
  'brv-command-import.c',
  'brv-command-inspect.c',
  'brv-command-report.c',
  'brv-command-search.c',
  'brv-command-text.c',
  'brv-command-undo.c',
  'brv-command-validate.c',
)

breve_cli = executable('breve-cli', cli_sources, dependencies: core_dep, install: true)
breve = executable('breve', 'breve.c', 'brv-application.c', dependencies: ui_dep, install: true)

install_man('breve.1')
if meson.can_run_host_binaries()
  custom_target('breve-cli.1',
    input: 'breve-cli.1.in',
    output: 'breve-cli.1',
    command: [find_program('../build-aux/generate-manual.py'), breve_cli, '@INPUT@'],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif
