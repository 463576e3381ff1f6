core_sources += files(
  'brv-client.c',
  'brv-http.c',
  'brv-isbn-list.c',
  'brv-keyring.c',
  'brv-lookup.c',
  'brv-page.c',
  'brv-protocol.c',
  'brv-server-query.c',
  'brv-server.c',
  'brv-sru.c',
  'brv-z3950.c',
)
