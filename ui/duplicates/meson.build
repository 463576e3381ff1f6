ui_sources += files(
  'brv-duplicates-dialog.c',
)
