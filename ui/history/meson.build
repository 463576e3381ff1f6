ui_sources += files(
  'brv-bin-dialog.c',
  'brv-bin-job.c',
  'brv-history-dialog.c',
)
