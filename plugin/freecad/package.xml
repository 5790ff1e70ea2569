<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Guldin</name>
  <description>Exact section properties and mass properties of whatever is selected.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="">The Guldin project</maintainer>
  <license>GPL-3.0-or-later</license>
  <icon>freecad/guldin/icons/guldin.svg</icon>
  <content>
    <workbench>
      <classname>GuldinWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
