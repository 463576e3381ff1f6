# In the order in which they are read.
manual_pages = files(
  'first-catalogue.md',
  'characters.md',
  'charts.md',
  'cataloguing.md',
  'validation.md',
  'import-export.md',
  'search-and-change.md',
  'copy-cataloguing.md',
  'command-line.md',
  'install.md',
  'promises.md',
  'local-fields.md',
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
