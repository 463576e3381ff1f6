ui_sources += files(
  'brv-export-dialog.c',
  'brv-export-job.c',
  'brv-import-dialog.c',
  'brv-import-preview.c',
  'brv-problem-list.c',
  'brv-report-dialog.c',
  'brv-scope.c',
)
