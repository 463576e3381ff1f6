ui_sources += files(
  'brv-batches-dialog.c',
  'brv-change-dialog.c',
  'brv-rule-row.c',
  'brv-undo-job.c',
)
