core_tests += ['record/transcode']
scripts += ['record/declaration', 'record/marc8_sets', 'record/verbatim']
