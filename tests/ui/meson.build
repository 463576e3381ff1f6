with_display = find_program('with-display')

window_support_dep = declare_dependency(
  link_with: static_library('breve-test-window', 'brv-test-window.c', dependencies: ui_dep),
  include_directories: '.',
  dependencies: [support_dep, ui_dep],
)

# GTK and its drivers keep memory to the end, so the tests assert for themselves that a closed
# window is freed.
window_environment = test_environment
window_environment.set('ASAN_OPTIONS', 'detect_leaks=0')

random_sources = files(
  'random/brv-model.c',
  'random/brv-steps-catalog.c',
  'random/brv-steps-record.c',
  'random/brv-steps-saving.c',
  'random/brv-steps-window.c',
  'random/brv-user.c',
  'random/test-random.c',
)

window_tests = {
  'jobs': [files('test-jobs.c'), network_folder_source],
  'random': random_sources,
  'saving': files('test-saving.c'),
  'task-dialog': files('test-task-dialog.c'),
  'typing': files('test-typing.c'),
  'upgrade': files('test-upgrade.c'),
  'window': files('test-window.c'),
}

foreach name, sources : window_tests
  test(name, with_display,
    args: executable('test-ui-' + name, sources, dependencies: window_support_dep),
    suite: 'ui',
    env: window_environment,
    depends: compiled_schemas,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

test('copy-dialog', python,
  args: [
    files('../remote/run_with_servers.py'),
    executable('test-ui-copy-dialog', 'test-copy-dialog.c', dependencies: window_support_dep),
  ],
  suite: 'ui',
  env: window_environment,
  depends: [breve_cli, compiled_schemas],
  protocol: 'tap',
  timeout: 300,
)

test('journeys', python,
  args: files('test_journeys.py'),
  suite: ['ui', 'once'],
  env: test_environment,
  depends: [breve, breve_cli, compiled_schemas],
  priority: 1,
  protocol: 'tap',
  timeout: 600,
)
