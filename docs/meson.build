# In the order in which they are read: tasks first, then reference.
manual_pages = files(
  'first-catalogue.md',
  'import-export.md',
  'search-and-change.md',
  'cataloguing.md',
  'characters.md',
  'validation.md',
  'copy-cataloguing.md',
  'local-fields.md',
  'safekeeping.md',
  'install.md',
  'command-line.md',
  'formats.md',
  'limits.md',
  'charts.md',
)

manual = custom_target('manual',
  input: manual_pages,
  output: 'manual.html',
  depfile: 'manual.d',
  command: [
    import('python').find_installation('/usr/bin/python3', modules: 'markdown'),
    files('../build-aux/generate-help.py'),
    '@OUTPUT@',
    '@DEPFILE@',
    '@INPUT@',
  ],
  install: true,
  install_dir: manual_folder,
)
