core_sources += files(
  'brv-db-path.c',
  'brv-db.c',
  'brv-ids.c',
  'brv-locks.c',
  'brv-portal-files.c',
  'brv-record-table.c',
  'brv-setting-table.c',
  'brv-temporary-db.c',
  'brv-transaction.c',
)
