tests += [['reports', files('test-reports.c'), [lots_support, reports]]]
