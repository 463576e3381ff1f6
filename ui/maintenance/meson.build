ui_sources += files(
  'brv-backup-job.c',
  'brv-check-job.c',
  'brv-index-job.c',
  'brv-validation-job.c',
)
