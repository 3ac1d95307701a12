sampling_tables = gnome.compile_resources(
  'sampling-resources',
  'sampling/tables.gresource.xml',
  source_dir: meson.project_source_root() / 'specs',
  c_name: 'lcm_sampling',
)

rules = declare_dependency(
  link_with: static_library(
    'rules',
    sampling_tables,
    files(
      'criteria/condition.c',
      'criteria/criteria-load.c',
      'criteria/criteria.c',
      'criteria/mark.c',
      'criteria/part-code.c',
      'criteria/rule.c',
      'module/controller.c',
      'module/dots.c',
      'module/font.c',
      'module/limit.c',
      'module/module-load.c',
      'module/module.c',
      'module/pattern.c',
      'sampling/picks.c',
      'sampling/plan.c',
      'sampling/risk.c',
      'verdict/cosmetic.c',
      'verdict/mark-entry.c',
      'verdict/records.c',
      'verdict/result.c',
      'verdict/switching.c',
      'verdict/tally.c',
    ),
    dependencies: textio,
  ),
  dependencies: textio,
)
