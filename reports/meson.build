reports_needs = [
  records,
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('gdk-pixbuf-2.0', include_type: 'system'),
]

reports = declare_dependency(
  link_with: static_library(
    'reports',
    files(
      'export.c',
      'lot-basis.c',
      'lot-charts.c',
      'lot-forms.c',
      'lot-goods.c',
      'lot-map.c',
      'lot-summary.c',
      'lot-tables.c',
      'lot-units.c',
      'lot.c',
      'pdf-table.c',
      'pdf.c',
      'phrases.c',
      'plot.c',
      'scorecard-pages.c',
      'scorecard.c',
      'spread.c',
    ),
    dependencies: reports_needs,
  ),
  dependencies: reports_needs,
)
