#include "editor/brv-findings.h"

#include "validate/brv-repair.h"
#include "widgets/brv-widgets.h"

#define N_LISTED 30
#define N_UNDERLINED 300

struct _BrvFindings
{
  AdwBin parent_instance;

  GtkListBox *list;
  BrvEditor *editor; /* A sibling, which lives as long. */
  GArray *findings;
  GPtrArray *lines; /* What they were found in. */
};

G_DEFINE_FINAL_TYPE (BrvFindings, brv_findings, ADW_TYPE_BIN)

static BrvSelection
locate (BrvDocument *document, const BrvFinding *finding)
{
  guint line = brv_document_find_line (document, MAX (finding->field, -1));
  BrvSelection range = {
    .anchor = { .line = line, .column = 0 },
    .cursor = { .line = line, .column = BRV_TAG_LENGTH },
  };

  if (finding->length > 0)
    brv_line_find_bytes (brv_document_get_line (document, line), finding->start,
                         finding->start + finding->length, &range.anchor.column,
                         &range.cursor.column);
  return range;
}

/* NULL if the record has been edited since. */
static const BrvFinding *
get_finding (BrvFindings *self, guint index)
{
  BrvDocument *document = brv_editor_get_document (self->editor);

  if (document == NULL || brv_document_get_lines (document) != self->lines)
    return NULL;
  return index < self->findings->len ? &g_array_index (self->findings, BrvFinding, index) : NULL;
}

static void
go_to (BrvFindings *self, const BrvFinding *finding)
{
  BrvDocument *document = brv_editor_get_document (self->editor);

  if (finding != NULL && finding->field != BRV_FINDING_IN_RECORD)
    {
      BrvSelection range = locate (document, finding);

      brv_document_select (document, range.anchor, range.cursor);
      brv_editor_refresh (self->editor);
    }
  gtk_widget_grab_focus (GTK_WIDGET (self->editor));
}

static void
row_activated_cb (BrvFindings *self, GtkListBoxRow *row)
{
  go_to (self, get_finding (self, gtk_list_box_row_get_index (row)));
}

void
brv_findings_go_to_next (BrvFindings *self)
{
  const BrvFinding *first = NULL;

  if (self->editor == NULL)
    return;

  for (guint i = 0; get_finding (self, i) != NULL; i++)
    {
      const BrvFinding *finding = get_finding (self, i);
      BrvDocument *document = brv_editor_get_document (self->editor);

      if (finding->field == BRV_FINDING_IN_RECORD)
        continue;
      if (first == NULL)
        first = finding;
      if (brv_position_compare (locate (document, finding).anchor,
                                brv_document_get_selection (document).anchor)
          > 0)
        {
          first = finding;
          break;
        }
    }
  if (first != NULL)
    go_to (self, first);
}

static void
repair_cb (GtkWidget *widget, const char *name, GVariant *index)
{
  BrvFindings *self = BRV_FINDINGS (widget);
  const BrvFinding *finding = get_finding (self, g_variant_get_uint32 (index));
  BrvDocument *document = brv_editor_get_editable_document (self->editor);
  g_autoptr (BrvRecord) record = NULL;

  if (finding == NULL || document == NULL)
    return;
  record = brv_record_copy (brv_document_get_record (document));
  brv_record_repair (record, finding);
  go_to (self, finding);
  brv_document_replace (document, record);
  brv_document_select (document, brv_document_get_selection (document).anchor,
                       brv_document_get_selection (document).anchor);
  brv_editor_refresh (self->editor);
}

static GtkWidget *
make_row (const BrvFinding *finding, guint index)
{
  BrvProblem problem = brv_finding_get_problem (finding);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  g_autofree char *text = NULL;

  problem.place.repeat = finding->repeat;
  text = brv_problem_describe (&problem);

  gtk_box_append (box, brv_severity_icon_new (problem.severity));
  gtk_box_append (box, brv_list_text_new (text, 1));
  if (finding->repair != NULL)
    gtk_box_append (box, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Repair"), "action-target",
                                       g_variant_new_uint32 (index), "action-name",
                                       "findings.repair", NULL));
  return GTK_WIDGET (box);
}

static void
drop_unwanted (BrvFindings *self, BrvDocument *document, gboolean has_prompts)
{
  int cursor_field =
      brv_document_find_field (document, brv_document_get_selection (document).cursor.line);

  for (guint i = self->findings->len; i-- > 0;)
    {
      const BrvFinding *finding = &g_array_index (self->findings, BrvFinding, i);

      if (finding->rule == BRV_RULE_EMPTY && (has_prompts || finding->field == cursor_field))
        g_array_remove_index (self->findings, i);
    }
}

void
brv_findings_update (BrvFindings *self, BrvEditor *editor, gboolean has_prompts)
{
  BrvDocument *document = brv_editor_get_document (editor);

  self->editor = editor;
  g_clear_pointer (&self->findings, g_array_unref);
  g_clear_pointer (&self->lines, g_ptr_array_unref);
  self->findings =
      brv_validate (brv_document_get_record (document), brv_editor_get_schema (editor));
  self->lines = g_ptr_array_ref (brv_document_get_lines (document));
  drop_unwanted (self, document, has_prompts);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "findings.repair",
                                 brv_editor_get_editable_document (editor) != NULL);
  brv_remove_children (self->list);
  brv_editor_buffer_clear_underlines (brv_editor_get_buffer (editor));
  for (guint i = 0; i < MIN (self->findings->len, N_UNDERLINED); i++)
    {
      const BrvFinding *finding = &g_array_index (self->findings, BrvFinding, i);
      BrvSeverity severity = brv_finding_get_problem (finding).severity;

      if (i < N_LISTED)
        gtk_list_box_append (self->list, make_row (finding, i));
      if (finding->field != BRV_FINDING_IN_RECORD)
        brv_editor_buffer_underline (brv_editor_get_buffer (editor), locate (document, finding),
                                     severity == BRV_SEVERITY_ERROR);
    }
  if (self->findings->len > N_LISTED)
    gtk_list_box_append (self->list, gtk_label_new ("…"));
  gtk_widget_set_visible (GTK_WIDGET (self), self->findings->len > 0);
}

static void
brv_findings_finalize (GObject *object)
{
  BrvFindings *self = BRV_FINDINGS (object);

  g_clear_pointer (&self->findings, g_array_unref);
  g_clear_pointer (&self->lines, g_ptr_array_unref);
  G_OBJECT_CLASS (brv_findings_parent_class)->finalize (object);
}

static void
brv_findings_class_init (BrvFindingsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_findings_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "editor/brv-findings.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvFindings, list);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
  gtk_widget_class_install_action (widget_class, "findings.repair", "u", repair_cb);
}

static void
brv_findings_init (BrvFindings *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
