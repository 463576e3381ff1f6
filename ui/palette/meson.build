ui_sources += files(
  'brv-cell-keys.c',
  'brv-chart.c',
  'brv-palette-button.c',
  'brv-palette.c',
  'brv-text-marks.c',
  'brv-text-target.c',
)
