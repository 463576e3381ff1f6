core_sources += files(
  'brv-align.c',
  'brv-diff.c',
  'brv-overlay.c',
)
