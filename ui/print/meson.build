ui_sources += files(
  'brv-print.c',
)
