python = find_program('/usr/bin/python3', 'python3')

test_environment = environment({
  'BREVE_BUILD': meson.project_build_root(),
  'BREVE_CLI': breve_cli.full_path(),
  'BREVE_SOURCE': meson.project_source_root(),
  'G_DEBUG': 'fatal-warnings',
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': [meson.current_source_dir() / 'support', meson.project_source_root() / 'build-aux'],
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

support_dep = declare_dependency(
  link_with: static_library('breve-test', 'support/brv-test.c', dependencies: core_dep),
  include_directories: 'support',
  dependencies: core_dep,
)

# Each folder adds to these. A GLib test program is tests/FOLDER/test-NAME.c, listed as
# 'FOLDER/NAME'; a unittest script is tests/FOLDER/test_NAME.py. Scripts in slow_scripts are not
# run a second time under the sanitizers.
core_tests = []
scripts = []
slow_scripts = []

subdir('base')
subdir('charset')
subdir('record')
subdir('flavour')
subdir('format')
subdir('search')
subdir('validate')
subdir('compare')
subdir('rewrite')
subdir('document')
subdir('catalog')
subdir('remote')
subdir('ui')
subdir('cli')
subdir('desktop')
subdir('docs')
subdir('fuzz')
subdir('source')
subdir('benchmark')

foreach name : core_tests
  parts = name.split('/')
  program = executable('test-' + '-'.join(parts), '@0@/test-@1@.c'.format(parts[0], parts[1]),
    dependencies: support_dep,
  )
  test(parts[1], program,
    suite: parts[0],
    env: test_environment,
    depends: breve_cli,
    protocol: 'tap',
    timeout: 300,
  )
endforeach

foreach name : scripts + slow_scripts
  parts = name.split('/')
  test(parts[1], python,
    args: files('@0@/test_@1@.py'.format(parts[0], parts[1])),
    suite: name in slow_scripts ? [parts[0], 'once'] : parts[0],
    env: test_environment,
    depends: breve_cli,
    protocol: 'tap',
    timeout: 300,
  )
endforeach
