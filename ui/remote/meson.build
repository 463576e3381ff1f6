ui_sources += files(
  'brv-copy-dialog.c',
  'brv-duplicate-check.c',
  'brv-hit-row.c',
  'brv-overlay-dialog.c',
  'brv-result-list.c',
  'brv-server-dialog.c',
  'brv-server-list.c',
)
