textio_needs = [gio, dependency('gmodule-no-export-2.0', include_type: 'system'), uchardet, libcsv, libm]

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
      'plugin.c',
      'quantity.c',
      'words.c',
    ),
    c_args: '-DLCM_DATA_DIR="@0@"'.format(get_option('prefix') / data_dir),
    include_directories: root_include,
    dependencies: textio_needs,
  ),
  include_directories: root_include,
  dependencies: textio_needs,
)
