ui_sources += files(
  'brv-list-pane.c',
  'brv-record-list.c',
  'brv-record-row.c',
)
