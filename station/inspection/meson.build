# The writers of the reports are loaded on first use; see textio/plugin.h.
reports_plugin = shared_module(
  'reports',
  name_prefix: '',
  sources: files('../../reports/lot.c', '../../reports/scorecard.c'),
  dependencies: reports,
  install: true,
  install_dir: plugin_dir,
)
reports_link = custom_target(
  input: reports_plugin,
  output: 'reports.link',
  command: ['ln', '-sfr', '@INPUT@', uninstalled_plugins],
  capture: true,
)

inspection_needs = [records, intake, sequence, cc.find_library('crypt', has_headers: 'crypt.h')]

inspection = declare_dependency(
  link_with: static_library(
    'inspection',
    files(
      'article.c',
      'catalog.c',
      'config.c',
      'lot-close.c',
      'lot-open.c',
      'lot.c',
      'paperwork.c',
      'people.c',
      'station.c',
      'supplier.c',
      'unit-history.c',
      'unit.c',
      'upkeep.c',
      'verify.c',
    ),
    dependencies: inspection_needs,
  ),
  sources: reports_link,
  dependencies: inspection_needs,
)
