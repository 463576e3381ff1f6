# The names of fields have a domain of their own: there are thousands, and they call for a
# cataloguer's words. They reach xgettext through generated C.
custom_target('field-names',
  input: field_definitions,
  output: 'field-names.c',
  command: [find_program('../../build-aux/list-field-names.py'), '@OUTPUT@', '@INPUT@'],
  build_by_default: true,
)

field_translations = i18n.gettext(meson.project_name() + '-fields',
  preset: 'glib',
  args: ['--directory=' + meson.project_build_root(), '--no-location'],
)
