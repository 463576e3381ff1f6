core_tests += ['search/search']
