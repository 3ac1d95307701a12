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
  sources: plugin_links,
  dependencies: inspection_needs,
)
