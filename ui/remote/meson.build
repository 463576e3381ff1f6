ui_sources += files(
  'brv-copy-dialog.c',
  'brv-held.c',
  'brv-hit-row.c',
  'brv-overlay-dialog.c',
  'brv-result-list.c',
  'brv-server-dialog.c',
  'brv-server-list.c',
)
