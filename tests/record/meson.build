core_tests += ['record/diff', 'record/isbd', 'record/schema', 'record/template', 'record/validate']
scripts += ['record/verbatim', 'record/field_names']
core_tests += ['record/transcode']
scripts += ['record/declaration', 'record/marc8_sets']
