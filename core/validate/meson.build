core_sources += files(
  'brv-check-codes.c',
  'brv-check-field.c',
  'brv-check-letters.c',
  'brv-check-look-alikes.c',
  'brv-check-numbers.c',
  'brv-checker.c',
  'brv-finding.c',
  'brv-repair.c',
  'brv-validate.c',
  'brv-validation-rule.c',
)
