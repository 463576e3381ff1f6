<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/breve_catalog/Breve">
    <file alias="sql/schema.sql">catalog/schema.sql</file>
    <file alias="sql/index.sql">catalog/index.sql</file>
    <file>samples/samples.mrk</file>
    <file>servers.ini</file>
  </gresource>
</gresources>
