core_tests += ['compare/diff', 'compare/overlay']
