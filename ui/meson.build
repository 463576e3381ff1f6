ui_resources = gnome.compile_resources('brv-ui-resources', 'ui.gresource.xml',
  source_dir: ['.', '../data'],
  c_name: 'brv_ui',
)

ui_sources = []
subdir('change')
subdir('duplicates')
subdir('editor')
subdir('history')
subdir('list')
subdir('maintenance')
subdir('palette')
subdir('preferences')
subdir('print')
subdir('remote')
subdir('session')
subdir('transfer')
subdir('widgets')
subdir('window')

# brv-compat.c lifts these.
ui_arguments = [
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
]

libui = static_library('breve-ui', ui_sources, ui_resources,
  c_args: ui_arguments,
  dependencies: [core_dep, ui_dependencies],
)

ui_dep = declare_dependency(
  compile_args: ui_arguments,
  link_whole: libui,
  include_directories: '.',
  dependencies: [core_dep, ui_dependencies],
)
