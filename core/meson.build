charset_tables = custom_target('charset-tables',
  input: [language_table, code_tables],
  output: ['brv-charset-tables.c', 'brv-charset-ids.h'],
  depend_files: '../build-aux/code_tables.py',
  command: [find_program('../build-aux/generate-charsets.py'), '@OUTPUT@', '@INPUT@'],
)

core_resource_list = configure_file(
  input: 'core.gresource.xml.in',
  output: 'core.gresource.xml',
  configuration: {'FLAVOUR_FILES': flavour_resources},
)

core_resources = gnome.compile_resources('brv-core-resources', core_resource_list,
  source_dir: ['.', '../data'],
  c_name: 'brv_core',
)

core_sources = []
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

core_includes = include_directories('.', '..')

libcore = static_library('breve-core', core_sources, charset_tables, core_resources,
  include_directories: core_includes,
  dependencies: core_dependencies,
)

core_dep = declare_dependency(
  sources: charset_tables[1],
  link_with: libcore,
  include_directories: core_includes,
  dependencies: core_dependencies,
)
