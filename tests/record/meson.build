core_tests += ['record/diff', 'record/isbd', 'record/schema', 'record/template', 'record/validate']
scripts += ['record/field_names']
core_tests += ['record/transcode']
scripts += ['record/declaration', 'record/marc8_sets']
