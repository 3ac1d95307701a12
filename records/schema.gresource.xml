<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/lcm">
    <file>schema.sql</file>
    <file alias="migration-1.sql">records/migration-1.sql</file>
  </gresource>
</gresources>
