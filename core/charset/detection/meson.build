core_sources += files(
  'brv-detector.c',
  'brv-oddness.c',
  'brv-sample.c',
  'brv-utf8-census.c',
)
