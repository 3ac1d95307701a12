intake = declare_dependency(
  link_with: static_library(
    'intake',
    files('headings.c', 'label.c', 'receipts.c', 'sheet.c'),
    dependencies: records,
  ),
  dependencies: records,
)
