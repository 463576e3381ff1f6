ui_sources += files(
  'brv-cell-keys.c',
  'brv-compat.c',
  'brv-dialog.c',
  'brv-diff-view.c',
  'brv-drop-down.c',
  'brv-fonts.c',
  'brv-paragraph.c',
  'brv-progress.c',
  'brv-record-title.c',
  'brv-settings.c',
  'brv-toast.c',
  'brv-widgets.c',
)
