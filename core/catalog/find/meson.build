core_sources += files(
  'brv-duplicates.c',
  'brv-headings.c',
  'brv-search.c',
)
