foreach name : [
  'lots',
  'aql-groups',
  'release',
  'by-hand',
  'exceptions',
  'goods',
  'severity',
  'socket',
  'suppliers',
]
  tests += [['inspection-' + name, files('test-' + name + '.c'), lots_support]]
endforeach
tests += [['inspection-model', files('test-model.c', 'model.c'), lots_support]]
