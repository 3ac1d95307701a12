# This runs the shell's own tools on the checkout and the objects, so a cross build leaves it out.
test(
  'layout',
  find_program('test-layout'),
  args: meson.project_build_root(),
  depends: get_option('ui') ? [lcmctl, lcm_station, plugin_links] : [lcmctl, plugin_links],
  env: test_env,
  protocol: 'tap',
  suite: 'native',
)
