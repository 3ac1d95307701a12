schema = gnome.compile_resources(
  'schema-resource',
  'schema.gresource.xml',
  c_name: 'lcm_schema',
  source_dir: meson.project_source_root(),
)

records = declare_dependency(
  link_with: static_library(
    'records',
    schema,
    files(
      'attempts.c',
      'audit.c',
      'backup.c',
      'closing.c',
      'digest-fields.c',
      'entry.c',
      'evidence.c',
      'exclusions.c',
      'guards.c',
      'journal.c',
      'log-files.c',
      'lots.c',
      'migration.c',
      'query.c',
      'registry.c',
      'restore.c',
      'schema.c',
      'store.c',
      'stored.c',
      'suppliers.c',
    ),
    dependencies: [rules, sqlite],
  ),
  dependencies: [rules, sqlite],
)
