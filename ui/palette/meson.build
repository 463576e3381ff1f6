ui_sources += files(
  'brv-cell-key-dialog.c',
  'brv-chart.c',
  'brv-palette-button.c',
  'brv-palette.c',
  'brv-text-marks.c',
  'brv-text-target.c',
)
