core_tests += ['search/located-queries', 'search/search']
