#include "editor/brv-editor.h"

#include <adwaita.h>

#include "document/brv-document-clipboard.h"
#include "document/brv-document-deleting.h"
#include "document/brv-document-fields.h"
#include "editor/brv-editor-clipboard.h"
#include "widgets/brv-cell-keys.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-settings.h"
#include "widgets/brv-toast.h"
#include "widgets/brv-widgets.h"

/* In pixels, at a zoom of 100. */
#define NAME_WIDTH 156
#define TAG_WIDTH 36
#define INDICATORS_WIDTH 26
#define MARGIN 10

struct _BrvEditor
{
  GtkTextView parent_instance;

  BrvSchema *schema;
};

G_DEFINE_FINAL_TYPE (BrvEditor, brv_editor, GTK_TYPE_TEXT_VIEW)

BrvEditorBuffer *
brv_editor_get_buffer (BrvEditor *self)
{
  return BRV_EDITOR_BUFFER (gtk_text_view_get_buffer (GTK_TEXT_VIEW (self)));
}

BrvDocument *
brv_editor_get_document (BrvEditor *self)
{
  return brv_editor_buffer_get_document (brv_editor_get_buffer (self));
}

BrvDocument *
brv_editor_get_editable_document (BrvEditor *self)
{
  return gtk_text_view_get_editable (GTK_TEXT_VIEW (self)) ? brv_editor_get_document (self) : NULL;
}

void
brv_editor_refresh (BrvEditor *self)
{
  GtkTextView *view = GTK_TEXT_VIEW (self);

  brv_editor_buffer_sync (brv_editor_get_buffer (self));
  gtk_text_view_scroll_to_mark (view, gtk_text_buffer_get_insert (gtk_text_view_get_buffer (view)),
                                0, FALSE, 0, 0);
}

void
brv_editor_set_schema (BrvEditor *self, BrvSchema *schema)
{
  BrvSchema *old = self->schema;

  self->schema = schema != NULL ? brv_schema_ref (schema) : NULL;
  g_clear_pointer (&old, brv_schema_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

BrvSchema *
brv_editor_get_schema (BrvEditor *self)
{
  return self->schema;
}

const BrvFieldDef *
brv_editor_find_field (BrvEditor *self, guint line)
{
  BrvDocument *document = brv_editor_get_document (self);

  return brv_schema_find_field (self->schema, brv_document_get_record (document),
                                brv_document_get_line (document, line)->tag);
}

static PangoLayout *
make_name_layout (BrvEditor *self)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  g_autoptr (PangoFontDescription) font =
      pango_font_description_copy (pango_context_get_font_description (
          gtk_widget_get_pango_context (GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self))))));

  pango_font_description_set_absolute_size (font, 12 * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, (NAME_WIDTH - 2 * MARGIN) * PANGO_SCALE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (layout, PANGO_ALIGN_RIGHT);
  return layout;
}

/* The names are drawn in the margin rather than put in the text, so that no one can edit them. */
static void
brv_editor_snapshot_layer (GtkTextView *view, GtkTextViewLayer layer, GtkSnapshot *snapshot)
{
  BrvEditor *self = BRV_EDITOR (view);
  BrvDocument *document = brv_editor_get_document (self);
  g_autoptr (PangoLayout) layout = NULL;
  GdkRectangle visible, first_row = { 0 };
  GtkTextIter iter;
  GdkRGBA color;

  if (layer != GTK_TEXT_VIEW_LAYER_BELOW_TEXT || document == NULL)
    return;
  layout = make_name_layout (self);
  color = brv_get_named_color (GTK_WIDGET (self), "view_fg_color");
  color.alpha = 0.6F;
  gtk_text_view_get_visible_rect (view, &visible);
  gtk_text_view_get_line_at_y (view, &iter, visible.y, NULL);

  for (guint line = gtk_text_iter_get_line (&iter);
       line < brv_document_get_lines (document)->len && first_row.y < visible.y + visible.height;
       line++)
    {
      const BrvFieldDef *field = brv_editor_find_field (self, line);
      int height;

      gtk_text_iter_set_line (&iter, (int) line);
      gtk_text_view_get_iter_location (view, &iter, &first_row);
      pango_layout_set_text (layout, field != NULL ? field->name : "", -1);
      pango_layout_get_pixel_size (layout, NULL, &height);
      first_row.y += (first_row.height - height + 1) / 2;
      gtk_snapshot_save (snapshot);
      gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (MARGIN, first_row.y));
      gtk_snapshot_append_layout (snapshot, layout, &color);
      gtk_snapshot_restore (snapshot);
    }
}

/* Some of what is shown belongs to no letter, and the cursor passes over that. */
static void
brv_editor_move_cursor (GtkTextView *view, GtkMovementStep step, int count, gboolean extends)
{
  BrvDocument *document = brv_editor_get_document (BRV_EDITOR (view));
  gboolean is_sideways = step == GTK_MOVEMENT_LOGICAL_POSITIONS
                         || step == GTK_MOVEMENT_VISUAL_POSITIONS || step == GTK_MOVEMENT_WORDS;
  BrvSelection before =
      document != NULL ? brv_document_get_selection (document) : (BrvSelection){ 0 };

  for (guint tries = 0; document != NULL && tries < (is_sideways ? 8 : 1); tries++)
    {
      BrvSelection after;

      GTK_TEXT_VIEW_CLASS (brv_editor_parent_class)->move_cursor (view, step, count, extends);
      after = brv_document_get_selection (document);
      if (memcmp (&before, &after, sizeof before) != 0)
        break;
    }
  if (is_sideways)
    brv_editor_buffer_sync (brv_editor_get_buffer (BRV_EDITOR (view)));
}

static void
edit (BrvEditor *self, void (*change) (BrvDocument *))
{
  gtk_text_view_reset_im_context (GTK_TEXT_VIEW (self));
  if (brv_editor_get_editable_document (self) != NULL)
    change (brv_editor_get_document (self));
  brv_editor_refresh (self);
}

static void
brv_editor_backspace (GtkTextView *view)
{
  edit (BRV_EDITOR (view), brv_document_backspace);
}

static void
brv_editor_delete_from_cursor (GtkTextView *view, GtkDeleteType type, int count)
{
  if (type == GTK_DELETE_CHARS
      || gtk_text_buffer_get_has_selection (gtk_text_view_get_buffer (view)))
    edit (BRV_EDITOR (view), brv_document_delete);
  else
    GTK_TEXT_VIEW_CLASS (brv_editor_parent_class)->delete_from_cursor (view, type, count);
}

static void
delete_selection_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (gtk_text_buffer_get_has_selection (gtk_text_view_get_buffer (GTK_TEXT_VIEW (widget))))
    edit (BRV_EDITOR (widget), brv_document_delete);
}

/* Another program may be slow to hand over its clipboard. */
typedef struct
{
  BrvEditor *editor;
  guint n_documents; /* As it was when the user pasted. */
} Paste;

static void
paste_free (Paste *paste)
{
  g_object_unref (paste->editor);
  g_free (paste);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Paste, paste_free)

/* NULL if the record that it was meant for has been left, or cannot be changed. */
static BrvDocument *
get_destination (const Paste *paste)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (paste->editor))
      || brv_editor_buffer_count_documents (brv_editor_get_buffer (paste->editor))
             != paste->n_documents)
    return NULL;
  return brv_editor_get_editable_document (paste->editor);
}

static void
clipboard_read_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Paste) paste = user_data;
  g_autoptr (BrvClipping) clipping = brv_editor_clipboard_read_finish (result);
  BrvDocument *document = get_destination (paste);
  gboolean was_pasted;

  if (clipping == NULL || document == NULL)
    return;

  if (clipping->exact != NULL)
    was_pasted = brv_document_paste_exact (document, clipping->exact);
  else
    was_pasted = brv_document_paste_text (document, clipping->text);

  if (was_pasted)
    brv_editor_refresh (paste->editor);
  else
    brv_show_toast (paste->editor,
                    brv_toast_new ("%s", _ ("Not pasted. Plain text goes into a subfield.")));
}

static void
paste_from (BrvEditor *self, GdkClipboard *clipboard)
{
  Paste *paste = g_new (Paste, 1);

  paste->editor = g_object_ref (self);
  paste->n_documents = brv_editor_buffer_count_documents (brv_editor_get_buffer (self));
  brv_editor_clipboard_read_async (clipboard, clipboard_read_cb, paste);
}

static gboolean
copy_to (BrvEditor *self, GdkClipboard *clipboard)
{
  return brv_editor_clipboard_copy (clipboard, brv_editor_get_document (self));
}

static void
brv_editor_copy_clipboard (GtkTextView *view)
{
  copy_to (BRV_EDITOR (view), gtk_widget_get_clipboard (GTK_WIDGET (view)));
}

static void
brv_editor_cut_clipboard (GtkTextView *view)
{
  if (copy_to (BRV_EDITOR (view), gtk_widget_get_clipboard (GTK_WIDGET (view))))
    edit (BRV_EDITOR (view), brv_document_delete);
}

static void
brv_editor_paste_clipboard (GtkTextView *view)
{
  paste_from (BRV_EDITOR (view), gtk_widget_get_clipboard (GTK_WIDGET (view)));
}

/* GTK's own would paste the signs that stand for delimiters and blanks. */
static void
middle_clicked_cb (BrvEditor *self, int n_press, double x, double y, GtkGesture *gesture)
{
  GdkClipboard *primary = gtk_widget_get_primary_clipboard (GTK_WIDGET (self));
  GtkTextView *view = GTK_TEXT_VIEW (self);
  int buffer_x, buffer_y;
  GtkTextIter iter;

  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  copy_to (self, primary);
  gtk_text_view_window_to_buffer_coords (view, GTK_TEXT_WINDOW_WIDGET, (int) x, (int) y, &buffer_x,
                                         &buffer_y);
  gtk_text_view_get_iter_at_location (view, &iter, buffer_x, buffer_y);
  gtk_text_buffer_place_cursor (gtk_text_view_get_buffer (view), &iter);
  paste_from (self, primary);
}

static gboolean
key_pressed_cb (BrvEditor *self, guint keyval, guint keycode, GdkModifierType state,
                GtkEventController *controller)
{
  BrvChar cell = brv_cell_keys_match (gtk_event_controller_get_current_event (controller));
  BrvDocument *document = brv_editor_get_document (self);
  gboolean is_tab =
      keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab || keyval == GDK_KEY_KP_Tab;

  if (cell != 0)
    return gtk_widget_activate_action (GTK_WIDGET (self), "editor.insert-char", "u", cell);

  if (document != NULL && (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter)
      && (state & GDK_CONTROL_MASK))
    {
      brv_document_go_to_prompt (document, !(state & GDK_SHIFT_MASK));
      brv_editor_refresh (self);
      return GDK_EVENT_STOP;
    }

  /* With Ctrl, and at the record's ends, Tab leaves the editor. */
  if (!is_tab || (state & GDK_CONTROL_MASK) || document == NULL
      || !brv_document_go_to_part (document, !(state & GDK_SHIFT_MASK)))
    return GDK_EVENT_PROPAGATE;
  brv_editor_refresh (self);
  return GDK_EVENT_STOP;
}

static void
zoom_changed_cb (BrvEditor *self)
{
  int zoom = g_settings_get_int (brv_settings_get (), "zoom");
  int text_start = (TAG_WIDTH + INDICATORS_WIDTH) * zoom / 100;
  g_autoptr (PangoTabArray) tabs = pango_tab_array_new_with_positions (
      2, TRUE, PANGO_TAB_LEFT, TAG_WIDTH * zoom / 100, PANGO_TAB_LEFT, text_start);

  gtk_text_view_set_tabs (GTK_TEXT_VIEW (self), tabs);
  gtk_text_view_set_indent (GTK_TEXT_VIEW (self), -text_start);
}

static void
update_colors (BrvEditor *self)
{
  brv_editor_buffer_update_colors (brv_editor_get_buffer (self), GTK_WIDGET (self));
}

static void
brv_editor_map (GtkWidget *widget)
{
  update_colors (BRV_EDITOR (widget));
  GTK_WIDGET_CLASS (brv_editor_parent_class)->map (widget);
}

/* A text view that grows would draw every line that it has yet to measure, as each is of no height.
 * It measures those in sight when it is scrolled. */
static void
brv_editor_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GtkAdjustment *scroll = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (widget));
  gboolean has_grown = height > gtk_adjustment_get_page_size (scroll);

  GTK_WIDGET_CLASS (brv_editor_parent_class)->size_allocate (widget, width, height, baseline);
  if (has_grown)
    g_signal_emit_by_name (scroll, "value-changed");
}

/* Dropped text would bring those signs too, and dropped files are for the window. */
static void
remove_drop_target (BrvEditor *self)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (self));

  for (guint i = g_list_model_get_n_items (controllers); i-- > 0;)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_DROP_TARGET (controller))
        gtk_widget_remove_controller (GTK_WIDGET (self), controller);
    }
}

static void
brv_editor_finalize (GObject *object)
{
  g_clear_pointer (&BRV_EDITOR (object)->schema, brv_schema_unref);
  G_OBJECT_CLASS (brv_editor_parent_class)->finalize (object);
}

static void
add_bindings (GtkWidgetClass *widget_class)
{
  static const struct
  {
    guint key;
    GdkModifierType modifiers;
    const char *action;
  } bindings[] = {
    { .key = GDK_KEY_z, .modifiers = GDK_CONTROL_MASK, .action = "editor.undo" },
    { .key = GDK_KEY_z, .modifiers = GDK_CONTROL_MASK | GDK_SHIFT_MASK, .action = "editor.redo" },
    { .key = GDK_KEY_y, .modifiers = GDK_CONTROL_MASK, .action = "editor.redo" },
    { .key = GDK_KEY_d, .modifiers = GDK_CONTROL_MASK, .action = "editor.delimiter" },
    { .key = GDK_KEY_k, .modifiers = GDK_CONTROL_MASK, .action = "editor.delete-field" },
    { .key = GDK_KEY_j, .modifiers = GDK_CONTROL_MASK, .action = "editor.non-sort" },
    { .key = GDK_KEY_Up, .modifiers = GDK_ALT_MASK, .action = "editor.move-up" },
    { .key = GDK_KEY_Down, .modifiers = GDK_ALT_MASK, .action = "editor.move-down" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (bindings); i++)
    gtk_widget_class_add_binding_action (widget_class, bindings[i].key, bindings[i].modifiers,
                                         bindings[i].action, NULL);
}

static void
brv_editor_class_init (BrvEditorClass *klass)
{
  GtkTextViewClass *view_class = GTK_TEXT_VIEW_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_editor_finalize;
  widget_class->map = brv_editor_map;
  widget_class->size_allocate = brv_editor_size_allocate;
  view_class->snapshot_layer = brv_editor_snapshot_layer;
  view_class->move_cursor = brv_editor_move_cursor;
  view_class->backspace = brv_editor_backspace;
  view_class->delete_from_cursor = brv_editor_delete_from_cursor;
  view_class->copy_clipboard = brv_editor_copy_clipboard;
  view_class->cut_clipboard = brv_editor_cut_clipboard;
  view_class->paste_clipboard = brv_editor_paste_clipboard;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "editor/brv-editor.ui");
  gtk_widget_class_bind_template_callback (widget_class, middle_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_install_action (widget_class, "selection.delete", NULL, delete_selection_cb);
  add_bindings (widget_class);
}

static void
brv_editor_init (BrvEditor *self)
{
  g_autoptr (GtkTextBuffer) buffer = g_object_new (BRV_TYPE_EDITOR_BUFFER, NULL);

  gtk_text_view_set_buffer (GTK_TEXT_VIEW (self), buffer);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_text_view_set_left_margin (GTK_TEXT_VIEW (self), NAME_WIDTH);
  gtk_widget_set_direction (GTK_WIDGET (self), GTK_TEXT_DIR_LTR);
  remove_drop_target (self);

  /* Lines are then measured as the view is laid out. Left until it is drawn, that would move the
   * scroll bar too late for the frame. */
  g_signal_connect_object (buffer, "moved", G_CALLBACK (gtk_widget_queue_resize), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (buffer, "refused", G_CALLBACK (gtk_widget_error_bell), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (update_colors), self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (brv_settings_get (), "changed::zoom", G_CALLBACK (zoom_changed_cb), self,
                           G_CONNECT_SWAPPED);
  zoom_changed_cb (self);
}
