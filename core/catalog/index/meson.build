core_sources += files(
  'brv-duplicates.c',
  'brv-headings.c',
  'brv-index.c',
  'brv-reindex.c',
  'brv-search.c',
)
