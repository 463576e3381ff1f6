core_sources += files(
  'brv-compose.c',
  'brv-document-clipboard.c',
  'brv-document-deleting.c',
  'brv-document-fields.c',
  'brv-document-marks.c',
  'brv-document-text.c',
  'brv-document-typing.c',
  'brv-document.c',
  'brv-line.c',
  'brv-rendering.c',
)
