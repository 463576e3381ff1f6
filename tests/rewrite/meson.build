core_tests += ['rewrite/change', 'rewrite/located-rules']
