compile_translations = find_program(meson.project_source_root() / 'scripts/compile-translations')
find_program('msgfmt')

translations = custom_target(
  output: ['translations.c', 'translations.h'],
  depfile: 'translations.d',
  command: [compile_translations, meson.current_source_dir(), 'lcm_translations', '@OUTPUT@', '@DEPFILE@'],
)
