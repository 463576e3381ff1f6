core_sources += files(
  'brv-backup.c',
  'brv-catalog-file.c',
  'brv-catalog.c',
  'brv-check.c',
  'brv-history.c',
  'brv-migration.c',
  'brv-network-folder.c',
  'brv-numbering.c',
  'brv-reindex.c',
  'brv-target.c',
  'brv-upgrade.c',
  'brv-user-templates.c',
  'brv-validation-settings.c',
)

subdir('db')
subdir('index')
subdir('find')
subdir('batch')
