core_sources += files(
  'brv-batch.c',
  'brv-change.c',
  'brv-export.c',
  'brv-import.c',
)
