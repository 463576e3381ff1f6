core_sources += files(
  'brv-cell-search.c',
  'brv-charset.c',
  'brv-code-page.c',
  'brv-decoder.c',
  'brv-east-asian.c',
  'brv-encode-choices.c',
  'brv-encoder.c',
  'brv-encoding.c',
  'brv-iso2022-reader.c',
  'brv-iso2022-writer.c',
  'brv-letter.c',
  'brv-shortcuts.c',
  'brv-speller.c',
  'brv-stored.c',
  'brv-unicode.c',
  'brv-variants.c',
)

subdir('detection')
