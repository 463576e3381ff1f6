core_tests += ['record/locator', 'record/transcode']
scripts += ['record/declaration', 'record/marc8_sets', 'record/verbatim']
