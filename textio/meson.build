textio_needs = [gio, dependency('gmodule-no-export-2.0', include_type: 'system'), json_glib, uchardet, libcsv, libm]

textio = declare_dependency(
  link_with: static_library(
    'textio',
    translations,
    files(
      'atomic.c',
      'count.c',
      'csv-read.c',
      'csv-write.c',
      'datadir.c',
      'date.c',
      'decode.c',
      'encoding.c',
      'error.c',
      'ini.c',
      'language.c',
      'message-json.c',
      'message.c',
      'number.c',
      'plugin.c',
      'plural.c',
      'quantity.c',
      'words.c',
    ),
    c_args: '-DLCM_DATA_DIR="@0@"'.format(get_option('prefix') / data_dir),
    include_directories: root_include,
    dependencies: textio_needs,
  ),
  # A plug-in then uses the program's error domain, which can be registered only once.
  link_args: '-Wl,--export-dynamic-symbol=lcm_error_quark',
  include_directories: root_include,
  dependencies: textio_needs,
)
