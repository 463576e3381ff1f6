ui_sources += files(
  'brv-comparison-pane.c',
  'brv-list-pane.c',
  'brv-record-list.c',
  'brv-record-row.c',
)
