fuzz_support = static_library('breve-fuzz', 'brv-fuzz-file.c', 'brv-fuzz-text.c',
  dependencies: core_dep,
)

foreach name : [
  'aleph', 'detection', 'iso2022', 'iso2709', 'json', 'mab2', 'marc8', 'mrk', 'query', 'rules', 'xml',
]
  replay = executable('replay-' + name, 'replay.c', f'fuzz-@name@.c',
    c_args: f'-DFUZZ_NAME="@name@"',
    link_with: fuzz_support,
    dependencies: support_dep,
  )
  test(name, replay, suite: 'fuzz', env: test_environment, protocol: 'tap', timeout: 300)

  if meson.get_compiler('c').get_id() == 'clang'
    executable('fuzz-' + name, f'fuzz-@name@.c',
      link_args: '-fsanitize=fuzzer',
      link_with: fuzz_support,
      dependencies: core_dep,
      build_by_default: false,
    )
  endif
endforeach
