core_sources += files(
  'brv-change-rule-text.c',
  'brv-change-rule.c',
  'brv-decoded-text.c',
  'brv-new-field.c',
  'brv-pattern.c',
  'brv-positions.c',
  'brv-rewriter.c',
)
