<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/breve_catalog/Breve">
    <file>style.css</file>
    <file alias="icons/scalable/apps/io.github.breve_catalog.Breve.svg">icons/io.github.breve_catalog.Breve.svg</file>
    <file preprocess="xml-stripblanks">change/brv-batches-dialog.ui</file>
    <file preprocess="xml-stripblanks">change/brv-change-dialog.ui</file>
    <file preprocess="xml-stripblanks">change/brv-rule-row.ui</file>
    <file preprocess="xml-stripblanks">duplicates/brv-duplicates-dialog.ui</file>
    <file preprocess="xml-stripblanks">editor/brv-coded-form.ui</file>
    <file preprocess="xml-stripblanks">editor/brv-completer.ui</file>
    <file preprocess="xml-stripblanks">editor/brv-editor.ui</file>
    <file preprocess="xml-stripblanks">editor/brv-find-bar.ui</file>
    <file preprocess="xml-stripblanks">editor/brv-findings.ui</file>
    <file preprocess="xml-stripblanks">editor/brv-record-pane.ui</file>
    <file preprocess="xml-stripblanks">editor/brv-save-banner.ui</file>
    <file preprocess="xml-stripblanks">editor/brv-save-status.ui</file>
    <file preprocess="xml-stripblanks">history/brv-bin-dialog.ui</file>
    <file preprocess="xml-stripblanks">history/brv-history-dialog.ui</file>
    <file preprocess="xml-stripblanks">list/brv-comparison-pane.ui</file>
    <file preprocess="xml-stripblanks">list/brv-list-pane.ui</file>
    <file preprocess="xml-stripblanks">palette/brv-cell-key-dialog.ui</file>
    <file preprocess="xml-stripblanks">palette/brv-palette.ui</file>
    <file preprocess="xml-stripblanks">preferences/brv-preferences.ui</file>
    <file preprocess="xml-stripblanks">remote/brv-copy-dialog.ui</file>
    <file preprocess="xml-stripblanks">remote/brv-hit-row.ui</file>
    <file preprocess="xml-stripblanks">remote/brv-overlay-dialog.ui</file>
    <file preprocess="xml-stripblanks">remote/brv-result-group.ui</file>
    <file preprocess="xml-stripblanks">remote/brv-server-dialog.ui</file>
    <file preprocess="xml-stripblanks">remote/brv-server-list.ui</file>
    <file preprocess="xml-stripblanks">transfer/brv-export-dialog.ui</file>
    <file preprocess="xml-stripblanks">transfer/brv-import-dialog.ui</file>
    <file preprocess="xml-stripblanks">transfer/brv-report-dialog.ui</file>
    <file preprocess="xml-stripblanks">widgets/brv-progress.ui</file>
    <file preprocess="xml-stripblanks">window/brv-shortcuts.ui</file>
    <file preprocess="xml-stripblanks">window/brv-window.ui</file>
  </gresource>
</gresources>
