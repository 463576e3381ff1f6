ui_sources += files(
  'brv-preferences.c',
)
