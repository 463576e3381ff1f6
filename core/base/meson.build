core_sources += files(
  'brv-bytes.c',
  'brv-data-file.c',
  'brv-isbn.c',
  'brv-repeats.c',
  'brv-report.c',
  'brv-resources.c',
)
