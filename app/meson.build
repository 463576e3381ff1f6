cli_sources = files('breve-cli.c')
subdir('cli')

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
