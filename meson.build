project(
  'lcm-station',
  'c',
  version: '0.2.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')

# The API ceilings are those of Debian 12, so that what builds on 13 builds there too.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="lcm"',
  '-DLCM_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-Wconversion',
  '-Wno-sign-conversion',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wold-style-definition',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
  language: 'c',
)

root_include = include_directories('.')
data_dir = get_option('datadir') / 'lcm-station'

gio = dependency('gio-unix-2.0', version: '>= 2.74', include_type: 'system')
json_glib = dependency('json-glib-1.0', include_type: 'system')
sqlite = dependency('sqlite3', version: '>= 3.40', include_type: 'system')
uchardet = dependency('uchardet', include_type: 'system')
libcsv = cc.find_library('csv', has_headers: 'csv.h')
libm = cc.find_library('m')

# Folders of data files that the programs read when they run.
data_folders = ['specs/modules', 'specs/criteria', 'fixtures/profiles']

# The programs look for share/lcm-station beside themselves, so the build tree gets links.
uninstalled_data = meson.project_build_root() / 'share' / 'lcm-station'
run_command('mkdir', '-p', uninstalled_data, check: true)
foreach folder : data_folders
  install_subdir(folder, install_dir: data_dir)
  run_command('ln', '-sf', meson.project_source_root() / folder, uninstalled_data, check: true)
endforeach

subdir('po')
subdir('textio')
subdir('rules')
subdir('records')
subdir('fixtures')
subdir('reports')

# See textio/plugin.h. The build tree gets links where an installation has the modules themselves.
uninstalled_plugins = meson.project_build_root() / 'lib' / 'lcm-station'
run_command('mkdir', '-p', uninstalled_plugins, check: true)
plugin_links = []
foreach name, parts : {
  'camera': ['fixtures/linux/camera-plugin.c', camera],
  'reports': ['reports/plugin.c', reports],
}
  plugin_links += custom_target(
    input: shared_module(
      name,
      parts[0],
      name_prefix: '',
      dependencies: parts[1],
      install: true,
      install_dir: import('fs').parent(get_option('datadir')) / 'lib' / 'lcm-station',
    ),
    output: name + '.link',
    command: ['ln', '-sfr', '@INPUT@', uninstalled_plugins],
    capture: true,
  )
endforeach

subdir('station')
subdir('data')

if get_option('tests')
  subdir('tests')
endif
