vision_support = declare_dependency(
  link_with: static_library('vision-support', files('photos.c', 'spots.c', 'unit.c'), dependencies: [support, vision]),
  dependencies: vision,
)

foreach name : ['dots', 'photos', 'speed', 'spots']
  benchmarks += [['vision-' + name, files('bench-' + name + '.c'), [vision_support]]]
endforeach

foreach name : ['flaws', 'glass', 'look', 'photo', 'sight']
  tests += [['vision-' + name, files('test-' + name + '.c'), [vision_support]]]
endforeach
