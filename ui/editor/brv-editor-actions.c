#include "editor/brv-editor-actions.h"

#include "document/brv-document-fields.h"
#include "document/brv-document-marks.h"
#include "document/brv-document-text.h"
#include "document/brv-document-typing.h"
#include "editor/brv-coded-form.h"
#include "flavour/brv-tidy.h"
#include "validate/brv-repair.h"
#include "widgets/brv-settings.h"

#define EDITOR_KEY "brv-editor"

typedef struct
{
  const char *name;
  const char *parameter_type;
  void (*change) (BrvDocument *document); /* One of these two. */
  void (*run) (BrvEditor *editor, BrvDocument *document, GVariant *parameter);
} Edit;

static void
move_up (BrvDocument *document)
{
  brv_document_move_fields (document, TRUE);
}

static void
move_down (BrvDocument *document)
{
  brv_document_move_fields (document, FALSE);
}

static void
sort_fields (BrvDocument *document)
{
  g_autoptr (BrvRecord) record = brv_record_copy (brv_document_get_record (document));

  if (brv_record_sort_fields (record))
    brv_document_replace (document, record);
}

static void
repair_all (BrvEditor *editor, BrvDocument *document, GVariant *parameter)
{
  g_autoptr (BrvRecord) record = brv_record_copy (brv_document_get_record (document));

  if (brv_record_repair_all (record, brv_editor_get_schema (editor)))
    brv_document_replace (document, record);
}

static void
insert_char (BrvEditor *editor, BrvDocument *document, GVariant *cell)
{
  brv_document_insert_char (document, g_variant_get_uint32 (cell),
                            g_settings_get_boolean (brv_settings_get (), "marks-wait"));
}

static void
change_case (BrvEditor *editor, BrvDocument *document, GVariant *name)
{
  static const char *const names[] = { "upper", "lower", "title", "sentence" };

  for (BrvCase wanted = 0; wanted < G_N_ELEMENTS (names); wanted++)
    if (g_str_equal (names[wanted], g_variant_get_string (name, NULL)))
      brv_document_change_case (document, wanted);
}

static void
show_form (BrvEditor *editor, BrvDocument *document, GVariant *parameter)
{
  if (brv_coded_form_is_available (editor))
    brv_coded_form_show (editor);
}

static const Edit edits[] = {
  { .name = "undo", .change = brv_document_undo },
  { .name = "redo", .change = brv_document_redo },
  { .name = "delimiter", .change = brv_document_type_delimiter },
  { .name = "new-field", .change = brv_document_start_field },
  { .name = "delete-field", .change = brv_document_delete_fields },
  { .name = "move-up", .change = move_up },
  { .name = "move-down", .change = move_down },
  { .name = "sort-fields", .change = sort_fields },
  { .name = "non-sort", .change = brv_document_toggle_non_sort },
  { .name = "repair-all", .run = repair_all },
  { .name = "insert-char", .parameter_type = "u", .run = insert_char },
  { .name = "change-case", .parameter_type = "s", .run = change_case },
  { .name = "coded-form", .run = show_form },
};

static void
activated_cb (GAction *action, GVariant *parameter, BrvEditor *editor)
{
  const Edit *edit = edits;

  while (!g_str_equal (edit->name, g_action_get_name (action)))
    edit++;
  if (brv_editor_get_editable_document (editor) == NULL)
    return;

  gtk_text_view_reset_im_context (GTK_TEXT_VIEW (editor));
  gtk_widget_grab_focus (GTK_WIDGET (editor));
  if (edit->change != NULL)
    edit->change (brv_editor_get_document (editor));
  else
    edit->run (editor, brv_editor_get_document (editor), parameter);
  brv_editor_refresh (editor);
}

static void
set_enabled (GSimpleActionGroup *actions, const char *name, gboolean is_enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (actions), name)), is_enabled);
}

static void
update (GSimpleActionGroup *actions)
{
  BrvEditor *editor = g_object_get_data (G_OBJECT (actions), EDITOR_KEY);
  BrvDocument *document = brv_editor_get_editable_document (editor);

  for (const Edit *edit = edits; edit < edits + G_N_ELEMENTS (edits); edit++)
    {
      gboolean is_enabled = document != NULL;

      if (is_enabled && edit->change == brv_document_undo)
        is_enabled = brv_document_can_undo (document);
      else if (is_enabled && edit->change == brv_document_redo)
        is_enabled = brv_document_can_redo (document);
      else if (edit->run == show_form)
        is_enabled = brv_coded_form_is_available (editor);
      set_enabled (actions, edit->name, is_enabled);
    }
}

GSimpleActionGroup *
brv_editor_actions_new (BrvEditor *editor)
{
  GSimpleActionGroup *actions = g_simple_action_group_new ();

  for (const Edit *edit = edits; edit < edits + G_N_ELEMENTS (edits); edit++)
    {
      g_autoptr (GSimpleAction) action = g_simple_action_new (
          edit->name, edit->parameter_type != NULL ? G_VARIANT_TYPE (edit->parameter_type) : NULL);

      g_signal_connect_object (action, "activate", G_CALLBACK (activated_cb), editor, 0);
      g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (action));
    }
  g_object_set_data (G_OBJECT (actions), EDITOR_KEY, editor);
  g_signal_connect_object (brv_editor_get_buffer (editor), "moved", G_CALLBACK (update), actions,
                           G_CONNECT_SWAPPED);
  update (actions);
  return actions;
}
