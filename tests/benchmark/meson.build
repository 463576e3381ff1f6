make_records = executable('make-catalog-records', 'make-catalog-records.c',
  dependencies: [core_dep, meson.get_compiler('c').find_library('m')],
)

stopwatch_dep = declare_dependency(sources: 'brv-stopwatch.c', dependencies: window_support_dep)

benchmark('catalog', python,
  args: [files('catalog.py'), meson.project_build_root()],
  depends: [
    breve_cli,
    make_records,
    executable('time-catalog', 'time-catalog.c', dependencies: core_dep),
    executable('time-window', 'time-window.c', dependencies: stopwatch_dep),
    executable('time-commands', 'time-commands.c', dependencies: stopwatch_dep),
    compiled_schemas,
  ],
  timeout: 3600,
  verbose: true,
)

benchmark('convert', python,
  args: [files('convert.py'), meson.project_build_root()],
  depends: [breve_cli, make_records],
  timeout: 3600,
  verbose: true,
)
