flavour_files = [
  'intermarc/flavour.ini',
  'intermarc/isbd.ini',
  'intermarc/recognition.ini',
  'mab2/authority.txt',
  'mab2/bibliographic.txt',
  'mab2/flavour.ini',
  'mab2/isbd.ini',
  'marc21/authority.txt',
  'marc21/bibliographic.txt',
  'marc21/countries.txt',
  'marc21/flavour.ini',
  'marc21/isbd.ini',
  'marc21/recognition.ini',
  'marc21/templates/book.mrk',
  'marc21/templates/electronic-resource.mrk',
  'marc21/templates/map.mrk',
  'marc21/templates/personal-name.mrk',
  'marc21/templates/score.mrk',
  'marc21/templates/serial.mrk',
  'marc21/templates/sound-recording.mrk',
  'other/flavour.ini',
  'other/recognition.ini',
  'unimarc/authority.txt',
  'unimarc/bibliographic.txt',
  'unimarc/flavour.ini',
  'unimarc/isbd.ini',
  'unimarc/recognition.ini',
  'unimarc/templates/book.mrk',
  'unimarc/templates/electronic-resource.mrk',
  'unimarc/templates/map.mrk',
  'unimarc/templates/personal-name.mrk',
  'unimarc/templates/score.mrk',
  'unimarc/templates/serial.mrk',
  'unimarc/templates/sound-recording.mrk',
]

flavour_resources = ''
field_definitions = []
titled_files = export_presets
foreach name : flavour_files
  flavour_resources += '<file>flavours/@0@</file>'.format(name)
  if name.endswith('.txt')
    field_definitions += files(name)
  elif name.endswith('/flavour.ini')
    titled_files += files(name)
  endif
endforeach

# The titles reach xgettext through generated C, which po/POTFILES names.
custom_target('flavour-titles',
  input: titled_files,
  output: 'titles.c',
  command: [find_program('../../build-aux/list-titles.py'), '@OUTPUT@', '@INPUT@'],
  build_by_default: true,
)
