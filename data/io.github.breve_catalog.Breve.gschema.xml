<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.breve_catalog.Breve" path="/io/github/breve_catalog/Breve/">
    <key name="recent-catalogs" type="aay">
      <default>[]</default>
      <summary>The catalogues opened lately, the last first</summary>
    </key>
    <key name="font" type="s">
      <default>'Gentium Plus'</default>
      <summary>The font family of record text</summary>
    </key>
    <key name="zoom" type="i">
      <range min="60" max="300"/>
      <default>100</default>
      <summary>The size of the editor's text, in per cent</summary>
    </key>
    <key name="marks-wait" type="b">
      <default>false</default>
      <summary>Whether a diacritic from the palette always waits for the next letter</summary>
    </key>
    <key name="recent-cells" type="as">
      <default>[]</default>
      <summary>The cells inserted lately, such as 'iso5426 4/2'</summary>
    </key>
    <key name="cell-keys" type="a{ss}">
      <default>{}</default>
      <summary>The key that inserts a cell, by cell</summary>
    </key>
    <key name="show-palette" type="b">
      <default>true</default>
      <summary>Whether the palette is shown</summary>
    </key>
    <key name="show-card" type="b">
      <default>true</default>
      <summary>Whether the ISBD card is shown</summary>
    </key>
    <key name="show-bytes" type="b">
      <default>false</default>
      <summary>Whether the stored bytes are shown</summary>
    </key>
    <key name="sort" type="s">
      <choices>
        <choice value="added"/>
        <choice value="title"/>
        <choice value="author"/>
        <choice value="year"/>
        <choice value="changed"/>
      </choices>
      <default>'added'</default>
      <summary>The order of the record list</summary>
    </key>
    <key name="sort-descending" type="b">
      <default>false</default>
      <summary>Whether that order is reversed</summary>
    </key>
    <key name="last-template" type="s">
      <default>''</default>
      <summary>The template that New Record uses</summary>
    </key>
    <key name="export-format" type="s">
      <default>''</default>
      <summary>The format of the last export</summary>
    </key>
    <key name="export-encoding" type="s">
      <default>''</default>
      <summary>The encoding of the last export</summary>
    </key>
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>The window's width</summary>
    </key>
    <key name="window-height" type="i">
      <default>720</default>
      <summary>The window's height</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="list-width" type="i">
      <default>270</default>
      <summary>The width of the record list</summary>
    </key>
  </schema>
</schemalist>
