controller = declare_dependency(
  link_with: static_library(
    'controller',
    files(
      'display.c',
      'parallel.c',
      'st7032i-driver.c',
      'st7032i.c',
      'st7066u-driver.c',
      'st7066u-instructions.c',
      'st7066u-memory.c',
      'st7066u-pins.c',
      'st7066u.c',
    ),
    dependencies: fixtures,
  ),
  dependencies: fixtures,
)
