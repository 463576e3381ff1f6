# The order is that of the palette's tabs.
code_tables = files(
  'charsets/iso5426.tsv',
  'charsets/iso5428.tsv',
  'charsets/iso6438.tsv',
  'charsets/iso5427.tsv',
  'charsets/iso5427-ext.tsv',
  'charsets/iso646.tsv',
  'charsets/marc8-ansel.tsv',
  'charsets/marc8-arabic.tsv',
  'charsets/marc8-arabic-ext.tsv',
  'charsets/marc8-greek-symbols.tsv',
  'charsets/marc8-hebrew.tsv',
  'charsets/marc8-subscripts.tsv',
  'charsets/marc8-superscripts.tsv',
)
language_table = files('charsets/languages.tsv')

export_presets = files('export-presets.ini')
subdir('flavours')

settings_schema = files(application_id + '.gschema.xml')
install_data(settings_schema, install_dir: schema_folder)
compiled_schemas = gnome.compile_schemas(depend_files: settings_schema, build_by_default: true)

subdir('desktop')
subdir('icons')
