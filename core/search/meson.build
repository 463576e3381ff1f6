core_sources += files(
  'brv-condition-expression.c',
  'brv-condition-match.c',
  'brv-condition.c',
  'brv-excerpt.c',
  'brv-filing.c',
  'brv-fold.c',
  'brv-query.c',
  'brv-standard-number.c',
  'brv-terms.c',
)
