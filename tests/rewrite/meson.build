core_tests += ['rewrite/change']
