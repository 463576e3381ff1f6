ui_sources += files(
  'brv-drafts.c',
  'brv-incomplete-tags.c',
  'brv-job-dialog.c',
  'brv-library.c',
  'brv-recovery.c',
  'brv-save.c',
)
