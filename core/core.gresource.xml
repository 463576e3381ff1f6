<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/breve_catalog/Breve">
    <file alias="sql/schema.sql">catalog/schema.sql</file>
    <file alias="sql/index.sql">catalog/index/index.sql</file>
    <file>fields/mab2-authority.txt</file>
    <file>fields/mab2-bibliographic.txt</file>
    <file>fields/marc21-authority.txt</file>
    <file>fields/marc21-bibliographic.txt</file>
    <file>fields/marc21-countries.txt</file>
    <file>fields/unimarc-authority.txt</file>
    <file>fields/unimarc-bibliographic.txt</file>
    <file>templates/marc21-book.mrk</file>
    <file>templates/marc21-electronic-resource.mrk</file>
    <file>templates/marc21-map.mrk</file>
    <file>templates/marc21-personal-name.mrk</file>
    <file>templates/marc21-score.mrk</file>
    <file>templates/marc21-serial.mrk</file>
    <file>templates/marc21-sound-recording.mrk</file>
    <file>templates/unimarc-book.mrk</file>
    <file>templates/unimarc-electronic-resource.mrk</file>
    <file>templates/unimarc-map.mrk</file>
    <file>templates/unimarc-personal-name.mrk</file>
    <file>templates/unimarc-score.mrk</file>
    <file>templates/unimarc-serial.mrk</file>
    <file>templates/unimarc-sound-recording.mrk</file>
    <file>samples/samples.mrk</file>
    <file>servers.ini</file>
  </gresource>
</gresources>
