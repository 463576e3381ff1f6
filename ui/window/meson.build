ui_sources += files(
  'brv-window-actions.c',
  'brv-window-catalog.c',
  'brv-window-opening.c',
  'brv-window-records.c',
  'brv-window-saving.c',
  'brv-window-scope.c',
  'brv-window-view.c',
  'brv-window.c',
)
