core_sources += files(
  'brv-change-rule-text.c',
  'brv-change-rule.c',
  'brv-pattern.c',
  'brv-rewriter.c',
  'brv-spelt-text.c',
  'brv-typed.c',
)
