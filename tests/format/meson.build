core_tests += ['format/template']
scripts += [
  'format/cases',
  'format/mab2_codes',
  'format/real_files',
  'format/round_trips',
  'format/structure',
]
# The sanitizers cannot work under a cap on memory.
slow_scripts += ['format/limits']
