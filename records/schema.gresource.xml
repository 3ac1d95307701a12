<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/lcm">
    <file>schema.sql</file>
  </gresource>
</gresources>
