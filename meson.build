project('breve', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
application_id = 'io.github.breve_catalog.Breve'

add_project_arguments(
  meson.get_compiler('c').get_supported_arguments(
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wdeclaration-after-statement',
    '-Wformat-security',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
  ),
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Breve"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: 'c',
)

manual_folder = get_option('datadir') / 'doc' / meson.project_name()
schema_folder = get_option('datadir') / 'glib-2.0/schemas'

config = configuration_data()
config.set_quoted('APPLICATION_ID', application_id)
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('ISO_CODES_PREFIX', dependency('iso-codes').get_variable('prefix'))
config.set_quoted('LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('MANUAL_PATH', get_option('prefix') / manual_folder / 'manual.html')
config.set_quoted('PACKAGE_VERSION', meson.project_version())
config.set_quoted('SCHEMADIR', get_option('prefix') / schema_folder)
configure_file(output: 'config.h', configuration: config)

core_dependencies = [
  dependency('gio-unix-2.0', version: '>= 2.74'),
  dependency('icu-i18n'),
  dependency('icu-uc'),
  dependency('json-glib-1.0', version: '>= 1.6'),
  dependency('libsecret-1'),
  dependency('libsoup-3.0'),
  dependency('libxml-2.0'),
  dependency('sqlite3', version: '>= 3.40'),
  dependency('yaz'),
]
ui_dependencies = [
  dependency('gtk4', version: '>= 4.8'),
  dependency('harfbuzz'),
  dependency('libadwaita-1', version: '>= 1.2'),
]

subdir('data')
subdir('core')
subdir('ui')
subdir('app')
subdir('docs')
subdir('po')

# All that the programs need to run from the build tree.
alias_target('programs', breve, breve_cli, compiled_schemas, manual, translations[0], field_translations[0])
if get_option('tests')
  subdir('tests')
endif
