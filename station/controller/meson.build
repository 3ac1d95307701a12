controller = declare_dependency(
  link_with: static_library(
    'controller',
    files(
      'buses/backpack.c',
      'buses/i2c.c',
      'buses/parallel.c',
      'buses/spi.c',
      'check-instructions.c',
      'check-memory.c',
      'check-pins.c',
      'display.c',
      'drivers/all.c',
      'drivers/hd44780.c',
      'drivers/st7032.c',
      'drivers/us2066.c',
      'drivers/ws0010.c',
      'lcd.c',
      'pca9632.c',
    ),
    dependencies: fixtures,
  ),
  dependencies: fixtures,
)
