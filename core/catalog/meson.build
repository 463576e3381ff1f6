core_sources += files(
  'brv-backup.c',
  'brv-catalog-cancel.c',
  'brv-catalog-file.c',
  'brv-catalog-schema.c',
  'brv-catalog.c',
  'brv-check.c',
  'brv-db.c',
  'brv-draft.c',
  'brv-history.c',
  'brv-locks.c',
  'brv-migration.c',
  'brv-network-folder.c',
  'brv-numbering.c',
  'brv-settings.c',
  'brv-target.c',
  'brv-user-templates.c',
)

subdir('index')
subdir('batch')
