<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/lcm">
    <file>controllers/aip31068.ini</file>
    <file>controllers/hd44780.ini</file>
    <file>controllers/ks0066.ini</file>
    <file>controllers/splc780d.ini</file>
    <file>controllers/st7032i.ini</file>
    <file>controllers/st7036.ini</file>
    <file>controllers/st7066u.ini</file>
    <file>controllers/us2066.ini</file>
    <file>controllers/ws0010.ini</file>
    <file>presets/pinouts.ini</file>
    <file>presets/sizes.ini</file>
    <file>sampling/code-letters.ini</file>
    <file>sampling/iso-2859-1-single.ini</file>
    <file>sampling/mil-std-105e-double.ini</file>
    <file>sampling/mil-std-105e-limit-numbers.ini</file>
    <file>sampling/mil-std-105e-multiple.ini</file>
    <file>sampling/mil-std-105e-single.ini</file>
  </gresource>
</gresources>
