intake = declare_dependency(
  link_with: static_library(
    'intake',
    files(
      'headings.c',
      'label.c',
      'receipt-table.c',
      'receipts.c',
    ),
    dependencies: records,
  ),
  dependencies: records,
)
