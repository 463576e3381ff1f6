core_tests += ['remote/overlay', 'remote/server']
scripts += ['remote/fetch']
