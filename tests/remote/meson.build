core_tests += ['remote/lookup', 'remote/overlay', 'remote/server']
scripts += ['remote/fetch', 'remote/sru_servers']

test('copy-dialog', python,
  args: [
    files('run_with_servers.py'),
    executable('test-copy-dialog', 'test-copy-dialog.c', dependencies: window_support_dep),
  ],
  suite: 'remote',
  env: test_environment,
  depends: [breve_cli, compiled_schemas],
  protocol: 'tap',
  timeout: 300,
)
