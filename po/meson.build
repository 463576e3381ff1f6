# Names from the tables in data/ reach xgettext through the C that is generated from them.
translations = i18n.gettext(meson.project_name(),
  preset: 'glib',
  data_dirs: '../data/desktop',
  args: ['--directory=' + meson.project_build_root(), '--add-comments=Translators'],
)

subdir('fields')
