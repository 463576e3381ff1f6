benchmark('catalog', python,
  args: [files('catalog.py'), meson.project_build_root()],
  depends: [
    breve_cli,
    executable('make-catalog-records', 'make-catalog-records.c',
      dependencies: [core_dep, meson.get_compiler('c').find_library('m')],
    ),
    executable('time-catalog', 'time-catalog.c', dependencies: core_dep),
  ],
  timeout: 3600,
  verbose: true,
)
