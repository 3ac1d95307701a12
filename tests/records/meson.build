store_support = declare_dependency(
  link_with: static_library('store-support', files('disk.c', 'kills.c', 'released.c'), dependencies: lots_support),
  dependencies: lots_support,
)

foreach name : ['backup', 'durability', 'ledgers', 'migration', 'records']
  tests += [['records-' + name, files('test-' + name + '.c'), store_support]]
endforeach

foreach name : ['kills', 'scale']
  benchmarks += [[name, files('bench-' + name + '.c'), store_support]]
endforeach
