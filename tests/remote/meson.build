core_tests += ['remote/lookup', 'remote/server']
scripts += ['remote/fetch', 'remote/sru_servers']
