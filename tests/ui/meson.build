# Each of these starts an Xvfb of its own.
driver_needs = [screen, support, dependency('x11'), dependency('xtst')]

driver = declare_dependency(
  link_with: static_library(
    'driver',
    files('driver.c', 'layout.c', 'program.c', 'steps.c', 'xvfb.c'),
    dependencies: [screen_needs, support],
  ),
  dependencies: driver_needs,
)

gio_schemas = dependency('gio-2.0').get_variable('schemasdir')
ui_env = test_env
ui_env.set('LCM_STATION', lcm_station.full_path())
# Each test hides the system's data folders, and libadwaita complains if it finds no schemas at all.
ui_env.set('GSETTINGS_SCHEMA_DIR', gio_schemas)

ui_tests = ['tour', 'lots', 'exceptions', 'engineer', 'units', 'camera', 'trouble', 'program', 'scans', 'languages']

foreach name : ui_tests
  sources = ['test-@0@.c'.format(name), name == 'languages' ? test_languages : []]
  sources += name == 'tour' ? ['tour-parts.c'] : []
  program = executable('test-ui-' + name, sources, dependencies: [driver, store_support])
  # The tour mostly waits for frames, so its two languages run side by side.
  foreach part : name == 'tour' ? ['tour/en', 'tour/zh'] : [name]
    test(
      'ui-' + part.replace('/', '-'),
      program,
      args: ['-p', '/ui/' + part],
      depends: [lcmctl, lcm_station],
      env: ui_env,
      protocol: 'tap',
      suite: 'ui',
      timeout: 600,
    )
  endforeach
endforeach

benchmark(
  'screen',
  executable('bench-screen', 'bench-screen.c', dependencies: driver),
  depends: lcm_station,
  env: ui_env,
  timeout: 0,
  verbose: true,
)
