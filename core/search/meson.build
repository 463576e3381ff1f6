core_sources += files(
  'brv-excerpt.c',
  'brv-filing.c',
  'brv-fold.c',
  'brv-query-condition.c',
  'brv-query-match.c',
  'brv-query.c',
  'brv-standard-number.c',
  'brv-terms-characters.c',
  'brv-terms.c',
)
