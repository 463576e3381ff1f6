core_sources += files(
  'brv-declaration.c',
  'brv-din66003.c',
  'brv-flavour-file.c',
  'brv-flavour.c',
  'brv-letter-index.c',
  'brv-locator.c',
  'brv-marc8-sets.c',
  'brv-record.c',
  'brv-transcode.c',
  'brv-verbatim.c',
)
