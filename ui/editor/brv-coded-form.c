#include "editor/brv-coded-form.h"

#include "widgets/brv-dialog.h"
#include "widgets/brv-drop-down.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

#define N_ROWS_A_FRAME 3

struct _BrvCodedForm
{
  AdwWindow parent_instance;

  AdwWindowTitle *title;
  AdwPreferencesGroup *group;

  BrvEditor *editor; /* In the window that this one is modal for. */
  BrvLine *line;     /* The field's, by which it is found wherever another writer moves it. */
  BrvSchema *schema; /* It owns the layout. */
  const BrvLayout *layout;
  guint cursor_position;
  guint next_position; /* Those before it have their rows. */
};

/* One control: an element, or one slot of an element that holds several codes. */
typedef struct
{
  BrvElementDef element;
  GPtrArray *codes; /* Those that its drop-down offers. */
} Slot;

G_DEFINE_FINAL_TYPE (BrvCodedForm, brv_coded_form, ADW_TYPE_WINDOW)

static const BrvLayout *
find_layout (BrvEditor *editor)
{
  BrvDocument *document = brv_editor_get_editable_document (editor);
  const BrvFieldDef *field;

  if (document == NULL)
    return NULL;

  field = brv_editor_find_field (editor, brv_document_get_selection (document).cursor.line);
  return brv_field_def_get_layout (field, brv_document_get_record (document));
}

gboolean
brv_coded_form_is_available (BrvEditor *editor)
{
  return find_layout (editor) != NULL;
}

/* Finds the form's field in the open record; the leader is -1. Returns FALSE if another writer has
 * changed or removed it, or has made the record one of a type with other codes. */
static gboolean
find_field (BrvCodedForm *self, int *out_field)
{
  BrvDocument *document = brv_editor_get_editable_document (self->editor);
  const BrvRecord *record;
  const BrvFieldDef *definition;
  guint line;

  if (document == NULL || !g_ptr_array_find (brv_document_get_lines (document), self->line, &line))
    return FALSE;
  record = brv_document_get_record (document);
  definition = brv_schema_find_field (self->schema, record, self->line->tag);
  *out_field = brv_document_find_field (document, line);
  return self->line->is_leader || brv_field_def_get_layout (definition, record) == self->layout;
}

static BrvSpan
find_value (BrvCodedForm *self, const BrvRecord *record, int field)
{
  return field < 0 ? brv_span_of_text (record->leader)
                   : brv_layout_find_value (self->layout, brv_record_get_field (record, field));
}

/* Empty if the field, or its subfield, is missing. */
static BrvSpan
get_value (BrvCodedForm *self)
{
  BrvSpan value = { 0 };
  int field;

  if (find_field (self, &field))
    value =
        find_value (self, brv_document_get_record (brv_editor_get_document (self->editor)), field);
  return value.data != NULL ? value : brv_span_of_text ("");
}

static void
show_value (BrvCodedForm *self)
{
  BrvSpan value = get_value (self);
  g_autofree char *text = brv_printable ((const char *) value.data, (gssize) value.size);

  adw_window_title_set_subtitle (self->title, g_strdelimit (text, " ", '#'));
}

static void
follow_line (BrvCodedForm *self, guint line)
{
  g_clear_pointer (&self->line, brv_line_unref);
  self->line = brv_line_ref (brv_document_get_line (brv_editor_get_document (self->editor), line));
}

/* The controls would show codes that are no longer there. */
static void
record_changed_cb (BrvCodedForm *self)
{
  int field;

  if (!gtk_widget_get_visible (GTK_WIDGET (self)) || find_field (self, &field))
    return;
  brv_show_toast (self->editor,
                  brv_toast_new (_ ("Field %s was changed elsewhere"), self->line->tag));
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
write_slot (BrvCodedForm *self, const Slot *slot, const char *code)
{
  BrvDocument *document = brv_editor_get_document (self->editor);
  g_autoptr (BrvRecord) record = NULL;
  g_autoptr (GString) value = g_string_new (NULL);
  BrvSpan old;
  int field;

  if (!find_field (self, &field))
    return;
  record = brv_record_copy (brv_document_get_record (document));
  old = find_value (self, record, field);
  brv_append (value, old.data != NULL ? old : brv_span_of_text (""));
  brv_layout_write (self->layout, &slot->element, code, value);

  if (old.data == NULL)
    {
      g_string_prepend_len (value, (char[]){ BRV_DELIMITER, self->layout->code }, 2);
      old = brv_span_slice (brv_record_get_field (record, field).subfields, 0, 0);
    }
  if (field < 0)
    brv_record_set_leader (record, brv_span_of_string (value));
  else
    brv_record_replace_part (record, field, old, brv_span_of_string (value));
  brv_document_replace (document, record);
  follow_line (self, brv_document_find_line (document, field));
  brv_editor_refresh (self->editor);
  show_value (self);
}

static void
choice_changed_cb (GtkDropDown *chooser, GParamSpec *property, Slot *slot)
{
  guint selected = gtk_drop_down_get_selected (chooser);

  if (selected < slot->codes->len)
    write_slot (BRV_CODED_FORM (gtk_widget_get_root (GTK_WIDGET (chooser))), slot,
                g_ptr_array_index (slot->codes, selected));
}

static void
text_changed_cb (GtkEditable *entry, Slot *slot)
{
  const char *text = gtk_editable_get_text (entry);
  g_autofree char *printable = brv_printable (text, -1);
  gboolean is_sound = g_str_is_ascii (text) && g_str_equal (text, printable);

  brv_set_css_class (entry, "error", !is_sound);
  if (is_sound)
    write_slot (BRV_CODED_FORM (gtk_widget_get_root (GTK_WIDGET (entry))), slot, text);
}

static void
slot_free (gpointer data, GClosure *closure)
{
  g_ptr_array_unref (((Slot *) data)->codes);
  g_free (data);
}

/* Does nothing if the code is on offer already. @name may be NULL. */
static void
offer (Slot *slot, GPtrArray *titles, const char *code, const char *name)
{
  g_autofree char *padded = g_strdup_printf ("%-*s", (int) slot->element.length, code);
  g_autofree char *shown = g_strdelimit (g_strdup (padded), " ", '#');

  if (g_ptr_array_find_with_equal_func (slot->codes, padded, g_str_equal, NULL))
    return;
  g_ptr_array_add (slot->codes, g_steal_pointer (&padded));
  g_ptr_array_add (titles, name != NULL ? g_strdup_printf ("%s (%s)", name, shown)
                                        : g_steal_pointer (&shown));
}

static GtkWidget *
make_chooser (Slot *slot, const GArray *choices, const char *current, gboolean may_be_uncoded)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *fill = g_strnfill (slot->element.length, BRV_FILL_CHARACTER);
  GtkWidget *chooser = brv_drop_down_new (choices->len > 15);
  guint selected = 0;

  for (guint i = 0; i < choices->len; i++)
    offer (slot, titles, g_array_index (choices, BrvChoice, i).code,
           g_array_index (choices, BrvChoice, i).name);
  if (may_be_uncoded)
    {
      offer (slot, titles, "", _ ("Blank"));
      offer (slot, titles, fill, _ ("Not coded"));
    }
  offer (slot, titles, current, NULL);
  g_ptr_array_find_with_equal_func (slot->codes, current, g_str_equal, &selected);
  brv_set_choices (chooser, titles, selected);
  g_signal_connect_data (chooser, "notify::selected", G_CALLBACK (choice_changed_cb), slot,
                         slot_free, 0);
  return chooser;
}

static GtkWidget *
make_entry (Slot *slot, char *current)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "max-length", slot->element.length,
                                   "max-width-chars", 10, "text", g_strchomp (current), NULL);

  g_signal_connect_data (entry, "changed", G_CALLBACK (text_changed_cb), slot, slot_free, 0);
  return entry;
}

static GtkWidget *
add_slot (BrvCodedForm *self, const BrvElementDef *element, guint start, guint length)
{
  BrvSpan code = brv_span_slice (get_value (self), start, length);
  g_autofree char *shown = brv_printable ((const char *) code.data, (gssize) code.size);
  g_autofree char *positions = length > 1 ? g_strdup_printf ("%02u–%02u", start, start + length - 1)
                                          : g_strdup_printf ("%02u", start);
  g_autofree char *current = g_strdup_printf ("%-*s", (int) length, shown);
  const GArray *choices = brv_values_get_choices (&element->values);
  AdwActionRow *row = brv_row_new (element->name, NULL);
  Slot *slot = g_new (Slot, 1);
  GtkWidget *control;

  *slot = (Slot){
    .element = *element,
    .codes = g_ptr_array_new_with_free_func (g_free),
  };
  slot->element.start = start;
  slot->element.length = slot->element.slot_length = length;
  control = choices != NULL && choices->len > 0
                ? make_chooser (slot, choices, current, !self->line->is_leader)
                : make_entry (slot, current);

  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  brv_set_accessible_name (control, element->name);
  gtk_widget_set_focusable (GTK_WIDGET (row), FALSE);
  adw_action_row_add_prefix (
      row, g_object_new (GTK_TYPE_LABEL, "label", positions, "width-chars", 5, "xalign", 0.0,
                         "css-classes", (const char *[]){ "dim-label", "numeric", NULL }, NULL));
  adw_action_row_add_suffix (row, control);
  adw_preferences_group_add (self->group, GTK_WIDGET (row));
  return control;
}

/* The element that the next row is of, or NULL. */
static const BrvElementDef *
find_next_element (BrvCodedForm *self)
{
  for (guint i = 0; i < self->layout->elements->len; i++)
    {
      const BrvElementDef *element = &g_array_index (self->layout->elements, BrvElementDef, i);

      if (element->values.content != BRV_CONTENT_COMPUTED
          && element->start + element->length > self->next_position)
        return element;
    }
  return NULL;
}

static gboolean
add_some_rows (gpointer widget)
{
  BrvCodedForm *self = widget;

  for (guint i = 0; i < N_ROWS_A_FRAME; i++)
    {
      const BrvElementDef *element = find_next_element (self);
      guint start, length;
      GtkWidget *control;

      if (element == NULL)
        return FALSE;
      start = MAX (element->start, self->next_position);
      length = brv_values_get_choices (&element->values) != NULL ? element->slot_length
                                                                 : element->length;
      control = add_slot (self, element, start, length);
      /* The focus moves down as the rows come, and must leave no selection behind. */
      if (start + length <= self->cursor_position && GTK_IS_ENTRY (control))
        gtk_entry_grab_focus_without_selecting (GTK_ENTRY (control));
      else if (self->next_position == 0 || start <= self->cursor_position)
        gtk_widget_grab_focus (control);
      self->next_position = start + length;
    }
  return TRUE;
}

void
brv_coded_form_show (BrvEditor *editor)
{
  BrvCodedForm *self = g_object_new (BRV_TYPE_CODED_FORM, NULL);
  BrvDocument *document = brv_editor_get_document (editor);
  BrvPosition cursor = brv_document_get_selection (document).cursor;
  const BrvFieldDef *field = brv_editor_find_field (editor, cursor.line);
  g_autofree char *title = g_strconcat (field->tag, " ", field->name, NULL);
  guint start, end;

  self->editor = editor;
  self->schema = brv_editor_get_schema (editor) != NULL
                     ? brv_schema_ref (brv_editor_get_schema (editor))
                     : NULL;
  self->layout = find_layout (editor);
  follow_line (self, cursor.line);
  gtk_window_set_title (GTK_WINDOW (self), title);
  show_value (self);

  brv_line_find_value (brv_document_get_line (document, cursor.line), cursor.column, &start, &end);
  self->cursor_position = MAX (cursor.column, start) - start;
  brv_fill_by_frames (self, add_some_rows);
  brv_dialog_present (self, editor);
  g_signal_connect_object (brv_editor_get_buffer (editor), "moved", G_CALLBACK (record_changed_cb),
                           self, G_CONNECT_SWAPPED);
}

static void
brv_coded_form_finalize (GObject *object)
{
  g_clear_pointer (&BRV_CODED_FORM (object)->line, brv_line_unref);
  g_clear_pointer (&BRV_CODED_FORM (object)->schema, brv_schema_unref);
  G_OBJECT_CLASS (brv_coded_form_parent_class)->finalize (object);
}

static void
brv_coded_form_class_init (BrvCodedFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_coded_form_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "editor/brv-coded-form.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvCodedForm, title);
  gtk_widget_class_bind_template_child (widget_class, BrvCodedForm, group);
}

static void
brv_coded_form_init (BrvCodedForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
