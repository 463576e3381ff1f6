core_tests += ['catalog/catalog', 'catalog/change', 'catalog/faults', 'catalog/search']
scripts += ['catalog/commands']
