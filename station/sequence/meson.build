sequence_needs = [controller, vision]

sequence = declare_dependency(
  link_with: static_library(
    'sequence',
    files(
      'adapters.c',
      'calibrate.c',
      'doctor.c',
      'run.c',
      'sequencer.c',
      'steps/backlight.c',
      'steps/camera.c',
      'steps/fixture.c',
      'steps/logic.c',
      'steps/manual.c',
      'steps/memory.c',
      'steps/operator.c',
      'steps/pins.c',
      'steps/power.c',
      'steps/range.c',
      'steps/serial.c',
      'steps/text-page.c',
      'teach.c',
      'tester.c',
      'virtual-operator.c',
    ),
    dependencies: sequence_needs,
  ),
  dependencies: sequence_needs,
)
