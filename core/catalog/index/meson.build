core_sources += files(
  'brv-index-version.c',
  'brv-index.c',
)
