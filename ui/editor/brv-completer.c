#include "editor/brv-completer.h"

#include "editor/brv-suggestions.h"
#include "widgets/brv-widgets.h"

struct _BrvCompleter
{
  GtkPopover parent_instance;

  GtkLabel *heading;
  GtkWidget *view;
  GtkSingleSelection *selection;
  GtkStringList *rows;

  BrvEditor *editor; /* A sibling, which lives as long. */
  BrvLibrary *library;
  GPtrArray *suggestions;
  GString *name; /* What has been typed of a field's name, which its three slots could not hold. */
  gboolean has_key; /* The edit at hand comes from the keyboard, and not from an action. */
  gboolean was_typed;
};

G_DEFINE_FINAL_TYPE (BrvCompleter, brv_completer, GTK_TYPE_POPOVER)

static void
dismiss (BrvCompleter *self)
{
  g_string_truncate (self->name, 0);
  gtk_popover_popdown (GTK_POPOVER (self));
}

static void
point_at_cursor (BrvCompleter *self)
{
  graphene_point_t corner = { 0 };
  GdkRectangle cursor;

  gtk_text_view_get_cursor_locations (GTK_TEXT_VIEW (self->editor), NULL, &cursor, NULL);
  gtk_text_view_buffer_to_window_coords (GTK_TEXT_VIEW (self->editor), GTK_TEXT_WINDOW_WIDGET,
                                         cursor.x, cursor.y, &cursor.x, &cursor.y);
  if (gtk_widget_compute_point (GTK_WIDGET (self->editor),
                                gtk_widget_get_parent (GTK_WIDGET (self)),
                                &GRAPHENE_POINT_INIT (cursor.x, cursor.y), &corner))
    gtk_popover_set_pointing_to (GTK_POPOVER (self), &(GdkRectangle){
                                                         .x = (int) corner.x,
                                                         .y = (int) corner.y,
                                                         .width = 1,
                                                         .height = cursor.height,
                                                     });
}

static void
fill_rows (BrvCompleter *self)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) rows = NULL;

  for (guint i = 0; i < self->suggestions->len; i++)
    {
      const BrvSuggestion *suggestion = g_ptr_array_index (self->suggestions, i);
      g_autofree char *code = g_strdelimit (g_strdup (suggestion->code), " ", '#');
      g_autofree char *markup = g_markup_printf_escaped (
          "<tt><b>%s</b></tt>%s%s", code, code[0] != 0 ? "  " : "", suggestion->name);

      g_strv_builder_add (builder, markup);
    }
  rows = g_strv_builder_end (builder);
  gtk_string_list_splice (self->rows, 0, g_list_model_get_n_items (G_LIST_MODEL (self->rows)),
                          (const char *const *) rows);
}

static void
suggest (BrvCompleter *self, gboolean is_asked)
{
  g_clear_pointer (&self->suggestions, g_ptr_array_unref);
  self->suggestions =
      brv_suggest (brv_editor_get_document (self->editor), brv_editor_get_schema (self->editor),
                   brv_library_get_catalog (self->library), self->name->str, is_asked);
  if (self->suggestions->len == 0 && self->name->len == 0)
    {
      dismiss (self);
      return;
    }
  fill_rows (self);
  gtk_label_set_text (self->heading, self->name->str);
  gtk_widget_set_visible (GTK_WIDGET (self->heading), self->name->len > 0);

  /* Unless the user has asked for the list, Enter and Tab go on doing their own work. */
  gtk_single_selection_set_selected (
      self->selection, is_asked || self->name->len > 0 ? 0 : GTK_INVALID_LIST_POSITION);
  point_at_cursor (self);
  gtk_popover_popup (GTK_POPOVER (self));
}

static void
activated_cb (BrvCompleter *self, guint position)
{
  g_string_truncate (self->name, 0);
  brv_suggestion_apply (g_ptr_array_index (self->suggestions, position),
                        brv_editor_get_document (self->editor));
  self->has_key = TRUE;
  brv_editor_refresh (self->editor);
}

static void
edited_cb (BrvCompleter *self)
{
  self->was_typed = self->has_key;
}

static void
moved_cb (BrvCompleter *self)
{
  g_string_truncate (self->name, 0);
  if (self->was_typed && gtk_widget_is_focus (GTK_WIDGET (self->editor)))
    suggest (self, FALSE);
  else
    dismiss (self);
  self->was_typed = self->has_key = FALSE;
}

static gboolean
move_selection (BrvCompleter *self, int step)
{
  guint selected = gtk_single_selection_get_selected (self->selection);
  guint count = self->suggestions->len;

  /* Up from the top gives the key back to the editor. */
  if (count == 0 || (step < 0 && selected == GTK_INVALID_LIST_POSITION))
    return GDK_EVENT_PROPAGATE;
  selected = selected == GTK_INVALID_LIST_POSITION ? 0 : (selected + count + step) % count;
  gtk_single_selection_set_selected (self->selection, selected);
  gtk_widget_activate_action (self->view, "list.scroll-to-item", "u", selected);
  return GDK_EVENT_STOP;
}

static gboolean
handle_list_key (BrvCompleter *self, guint keyval)
{
  guint selected = gtk_single_selection_get_selected (self->selection);

  if (keyval == GDK_KEY_Down || keyval == GDK_KEY_Up)
    return move_selection (self, keyval == GDK_KEY_Down ? 1 : -1);
  if (keyval == GDK_KEY_Escape)
    dismiss (self);
  else if ((keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_Tab)
           && selected != GTK_INVALID_LIST_POSITION)
    activated_cb (self, selected);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

/* Small letters typed where a tag goes are a field's name; a tag of letters is in capitals. */
static gboolean
handle_name_key (BrvCompleter *self, BrvDocument *document, guint keyval)
{
  BrvPosition cursor = brv_document_get_selection (document).cursor;
  gunichar typed = gdk_keyval_to_unicode (keyval);

  if (cursor.line == 0 || cursor.column > 0)
    return GDK_EVENT_PROPAGATE;
  if (g_unichar_islower (typed) || (self->name->len > 0 && g_unichar_isprint (typed)))
    g_string_append_unichar (self->name, typed);
  else if (keyval == GDK_KEY_BackSpace && self->name->len > 0)
    g_string_truncate (self->name,
                       g_utf8_prev_char (self->name->str + self->name->len) - self->name->str);
  else
    return GDK_EVENT_PROPAGATE;
  suggest (self, FALSE);
  return GDK_EVENT_STOP;
}

static gboolean
key_pressed_cb (BrvCompleter *self, guint keyval, guint keycode, GdkModifierType state)
{
  BrvDocument *document = brv_editor_get_editable_document (self->editor);
  gboolean is_command = (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0;

  self->has_key = !is_command || keyval == GDK_KEY_d;
  if (document == NULL)
    return GDK_EVENT_PROPAGATE;
  if (is_command && keyval == GDK_KEY_space)
    {
      suggest (self, TRUE);
      return GDK_EVENT_STOP;
    }
  return !is_command
         && ((gtk_widget_get_visible (GTK_WIDGET (self)) && handle_list_key (self, keyval))
             || handle_name_key (self, document, keyval));
}

void
brv_completer_attach (BrvCompleter *self, BrvEditor *editor, BrvLibrary *library)
{
  GtkEventController *keys =
      g_object_new (GTK_TYPE_EVENT_CONTROLLER_KEY, "propagation-phase", GTK_PHASE_CAPTURE, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->editor = editor;
  self->library = g_object_ref (library);
  g_signal_connect_object (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (focus, "leave", G_CALLBACK (dismiss), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (editor), keys);
  gtk_widget_add_controller (GTK_WIDGET (editor), focus);
  g_signal_connect_object (brv_editor_get_buffer (editor), "edited", G_CALLBACK (edited_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (brv_editor_get_buffer (editor), "moved", G_CALLBACK (moved_cb), self,
                           G_CONNECT_SWAPPED);
}

static void
setup_cb (BrvCompleter *self, GtkListItem *item)
{
  gtk_list_item_set_child (
      item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
}

static void
bind_cb (BrvCompleter *self, GtkListItem *item)
{
  gtk_label_set_markup (GTK_LABEL (gtk_list_item_get_child (item)),
                        gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static void
brv_completer_finalize (GObject *object)
{
  BrvCompleter *self = BRV_COMPLETER (object);

  g_clear_object (&self->library);
  g_clear_pointer (&self->suggestions, g_ptr_array_unref);
  g_string_free (self->name, TRUE);
  G_OBJECT_CLASS (brv_completer_parent_class)->finalize (object);
}

static void
brv_completer_class_init (BrvCompleterClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = brv_completer_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               BRV_RESOURCE_ROOT "editor/brv-completer.ui");
  gtk_widget_class_bind_template_child (widget_class, BrvCompleter, heading);
  gtk_widget_class_bind_template_child (widget_class, BrvCompleter, view);
  gtk_widget_class_bind_template_child (widget_class, BrvCompleter, selection);
  gtk_widget_class_bind_template_child (widget_class, BrvCompleter, rows);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, setup_cb);
  gtk_widget_class_bind_template_callback (widget_class, bind_cb);
}

static void
brv_completer_init (BrvCompleter *self)
{
  self->name = g_string_new (NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}
