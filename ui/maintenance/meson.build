ui_sources += files(
  'brv-upkeep.c',
)
