sequence_needs = [controller, vision]

sequence = declare_dependency(
  link_with: static_library(
    'sequence',
    files(
      'adapters.c',
      'calibrate.c',
      'doctor.c',
      'exposure.c',
      'power.c',
      'question.c',
      'replay.c',
      'sequencer.c',
      'step.c',
      'steps/backlight.c',
      'steps/camera-doubts.c',
      'steps/camera-frames.c',
      'steps/camera-marks.c',
      'steps/camera.c',
      'steps/fixture.c',
      'steps/logic.c',
      'steps/manual.c',
      'steps/operator.c',
      'steps/power.c',
      'steps/text-page.c',
      'teach.c',
      'tester.c',
      'virtual-operator.c',
    ),
    dependencies: sequence_needs,
  ),
  dependencies: sequence_needs,
)
