ui_sources += files(
  'brv-bin-dialog.c',
  'brv-history-dialog.c',
)
