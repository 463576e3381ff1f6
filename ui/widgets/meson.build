ui_sources += files(
  'brv-browser.c',
  'brv-compat.c',
  'brv-diff-view.c',
  'brv-fonts.c',
  'brv-paragraph.c',
  'brv-progress.c',
  'brv-settings.c',
  'brv-task-dialog.c',
  'brv-widgets.c',
)
