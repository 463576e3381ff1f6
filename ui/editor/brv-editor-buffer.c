#include "editor/brv-editor-buffer.h"

#include "brv-compat.h"
#include "brv-fonts.h"
#include "brv-settings.h"
#include "document/brv-rendering.h"

/* More than a screenful. The rest of a long record is styled between frames. */
#define N_STYLED_AT_ONCE 100

struct _BrvEditorBuffer
{
  GtkTextBuffer parent_instance;

  BrvDocument *document;
  GPtrArray *lines;      /* Those that the text shows... */
  GPtrArray *renderings; /* ...and how. */
  GtkTextTag *styles[BRV_N_STYLES];
  GtkTextTag *underlines[2];
  gboolean is_syncing;
  guint deferred_sync;
  guint deferred_styling;
  guint first_unstyled; /* While that is pending. */
};

enum
{
  EDITED,
  MOVED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvEditorBuffer, brv_editor_buffer, GTK_TYPE_TEXT_BUFFER)

void
brv_editor_buffer_get_iter (BrvEditorBuffer *self, BrvPosition position, GtkTextIter *out_iter)
{
  const BrvRendering *rendering = g_ptr_array_index (self->renderings, position.line);

  gtk_text_buffer_get_iter_at_line_index (
      GTK_TEXT_BUFFER (self), out_iter, (int) position.line,
      (int) rendering->spots[MIN (position.column, rendering->n_columns)].index);
}

BrvPosition
brv_editor_buffer_get_position (BrvEditorBuffer *self, const GtkTextIter *iter)
{
  guint line = gtk_text_iter_get_line (iter);

  return (BrvPosition){ line, brv_rendering_find_column (g_ptr_array_index (self->renderings, line),
                                                         gtk_text_iter_get_line_offset (iter)) };
}

static void
apply_tag (BrvEditorBuffer *self, GtkTextTag *tag, BrvPosition from, BrvPosition to)
{
  GtkTextIter start, end;

  brv_editor_buffer_get_iter (self, from, &start);
  brv_editor_buffer_get_iter (self, to, &end);
  gtk_text_buffer_apply_tag (GTK_TEXT_BUFFER (self), tag, &start, &end);
}

static GtkTextTag *
get_font_tag (BrvEditorBuffer *self, const char *family)
{
  GtkTextTag *tag =
      gtk_text_tag_table_lookup (gtk_text_buffer_get_tag_table (GTK_TEXT_BUFFER (self)), family);

  return tag != NULL
             ? tag
             : gtk_text_buffer_create_tag (GTK_TEXT_BUFFER (self), family, "family", family, NULL);
}

static void
style_line (BrvEditorBuffer *self, guint line)
{
  const BrvRendering *rendering = g_ptr_array_index (self->renderings, line);
  const BrvSpot *spots = rendering->spots;

  for (guint column = 0, start = 0; column < rendering->n_columns; column++)
    {
      BrvStyle style = spots[column].style;
      gboolean is_text =
          style == BRV_STYLE_TEXT || style == BRV_STYLE_NON_SORT || style == BRV_STYLE_WAITING;
      const char *family =
          is_text ? brv_fonts_find_substitute (rendering->text->str + spots[column].index,
                                               spots[column + 1].index - spots[column].index)
                  : NULL;

      if (family != NULL)
        apply_tag (self, get_font_tag (self, family), (BrvPosition){ line, column },
                   (BrvPosition){ line, column + 1 });
      if (column + 1 < rendering->n_columns && spots[column + 1].style == style)
        continue;
      if (self->styles[style] != NULL)
        apply_tag (self, self->styles[style], (BrvPosition){ line, start },
                   (BrvPosition){ line, column + 1 });
      start = column + 1;
    }
}

/* Styles the first lines of a range, and returns where it stopped. */
static guint
style_some_lines (BrvEditorBuffer *self, guint first, guint end)
{
  end = MIN (end, first + N_STYLED_AT_ONCE);
  for (guint line = first; line < end; line++)
    style_line (self, line);
  return end;
}

static gboolean
style_more_cb (gpointer data)
{
  BrvEditorBuffer *self = data;

  self->first_unstyled = style_some_lines (self, self->first_unstyled, self->renderings->len);
  if (self->first_unstyled < self->renderings->len)
    return G_SOURCE_CONTINUE;
  self->deferred_styling = 0;
  return G_SOURCE_REMOVE;
}

static void
style_new_lines (BrvEditorBuffer *self, guint first, guint end)
{
  guint reached = style_some_lines (self, first, end);

  if (self->deferred_styling != 0)
    self->first_unstyled = MIN (self->first_unstyled, reached);
  else if (reached < end)
    {
      self->first_unstyled = reached;
      /* Ahead of the view's own layout of those lines, which would have to be done again. */
      self->deferred_styling = g_idle_add_full (GDK_PRIORITY_REDRAW + 1, style_more_cb, self, NULL);
    }
}

static void
get_line_end (BrvEditorBuffer *self, guint line, GtkTextIter *out_iter)
{
  gtk_text_buffer_get_iter_at_line (GTK_TEXT_BUFFER (self), out_iter, (int) line);
  if (!gtk_text_iter_ends_line (out_iter))
    gtk_text_iter_forward_to_line_end (out_iter);
}

/* Each line but the leader's comes and goes with the line end before it. */
static void
replace_lines (BrvEditorBuffer *self, const GPtrArray *lines, guint first, guint n_removed,
               guint n_added)
{
  const BrvFlavour *flavour = brv_document_get_record (self->document)->flavour;
  g_autoptr (GString) text = g_string_new (NULL);
  GtkTextIter start, end;

  g_ptr_array_remove_range (self->renderings, first, n_removed);
  for (guint i = first; i < first + n_added; i++)
    {
      BrvRendering *rendering = brv_rendering_new (g_ptr_array_index (lines, i), flavour);

      g_ptr_array_insert (self->renderings, (int) i, rendering);
      g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", rendering->text->str);
    }

  gtk_text_buffer_get_start_iter (GTK_TEXT_BUFFER (self), &start);
  if (first > 0)
    get_line_end (self, first - 1, &start);
  get_line_end (self, MAX (first + n_removed, 1) - 1, &end);
  gtk_text_buffer_delete (GTK_TEXT_BUFFER (self), &start, &end);
  gtk_text_buffer_insert (GTK_TEXT_BUFFER (self), &start, text->str, (int) text->len);
  style_new_lines (self, first, first + n_added);
}

static gboolean
sync_lines (BrvEditorBuffer *self)
{
  GPtrArray *lines = brv_document_get_lines (self->document);
  guint n_shown = self->renderings->len;
  guint n_first = 0;
  guint n_last = 0;

  if (lines == self->lines)
    return FALSE;
  while (n_first < MIN (n_shown, lines->len)
         && lines->pdata[n_first] == self->lines->pdata[n_first])
    n_first++;
  while (n_first + n_last < MIN (n_shown, lines->len)
         && lines->pdata[lines->len - 1 - n_last] == self->lines->pdata[n_shown - 1 - n_last])
    n_last++;
  replace_lines (self, lines, n_first, n_shown - n_first - n_last, lines->len - n_first - n_last);

  g_clear_pointer (&self->lines, g_ptr_array_unref);
  self->lines = g_ptr_array_ref (lines);
  return TRUE;
}

void
brv_editor_buffer_sync (BrvEditorBuffer *self)
{
  GtkTextIter anchor, cursor;
  gboolean is_edited;

  g_clear_handle_id (&self->deferred_sync, g_source_remove);
  if (self->document == NULL)
    return;

  self->is_syncing = TRUE;
  is_edited = sync_lines (self);
  brv_editor_buffer_get_iter (self, brv_document_get_selection (self->document).anchor, &anchor);
  brv_editor_buffer_get_iter (self, brv_document_get_selection (self->document).cursor, &cursor);
  gtk_text_buffer_select_range (GTK_TEXT_BUFFER (self), &cursor, &anchor);
  self->is_syncing = FALSE;

  if (is_edited)
    g_signal_emit (self, signals[EDITED], 0);
  g_signal_emit (self, signals[MOVED], 0);
}

void
brv_editor_buffer_set_document (BrvEditorBuffer *self, BrvDocument *document)
{
  self->document = document;
  g_clear_pointer (&self->lines, g_ptr_array_unref);
  g_ptr_array_set_size (self->renderings, 0);

  self->is_syncing = TRUE;
  gtk_text_buffer_set_text (GTK_TEXT_BUFFER (self), "", 0);
  self->is_syncing = FALSE;
  brv_editor_buffer_sync (self);
  if (document == NULL)
    g_signal_emit (self, signals[MOVED], 0);
}

BrvDocument *
brv_editor_buffer_get_document (BrvEditorBuffer *self)
{
  return self->document;
}

void
brv_editor_buffer_forget_document (BrvEditorBuffer *self)
{
  self->document = NULL;
}

static void
font_changed_cb (BrvEditorBuffer *self)
{
  brv_editor_buffer_set_document (self, self->document);
}

void
brv_editor_buffer_clear_underlines (BrvEditorBuffer *self)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (GTK_TEXT_BUFFER (self), &start, &end);
  for (gsize i = 0; i < G_N_ELEMENTS (self->underlines); i++)
    gtk_text_buffer_remove_tag (GTK_TEXT_BUFFER (self), self->underlines[i], &start, &end);
}

void
brv_editor_buffer_underline (BrvEditorBuffer *self, BrvSelection range, gboolean is_error)
{
  apply_tag (self, self->underlines[is_error], range.anchor, range.cursor);
}

void
brv_editor_buffer_update_colors (BrvEditorBuffer *self, GtkWidget *widget)
{
  GdkRGBA accent = brv_get_named_color (widget, "accent_color");
  GdkRGBA error = brv_get_named_color (widget, "error_color");
  GdkRGBA warning = brv_get_named_color (widget, "warning_color");
  GdkRGBA dim = brv_get_named_color (widget, "view_fg_color");

  g_object_set (self->styles[BRV_STYLE_TAG], "foreground-rgba", &accent, NULL);
  g_object_set (self->styles[BRV_STYLE_DELIMITER], "foreground-rgba", &accent, NULL);
  g_object_set (self->styles[BRV_STYLE_NON_SORT_MARK], "foreground-rgba", &accent, NULL);
  g_object_set (self->styles[BRV_STYLE_WAITING], "foreground-rgba", &warning, NULL);
  g_object_set (self->styles[BRV_STYLE_UNREADABLE], "foreground-rgba", &error, NULL);
  g_object_set (self->underlines[FALSE], "underline-rgba", &warning, NULL);
  g_object_set (self->underlines[TRUE], "underline-rgba", &error, NULL);
  dim.alpha = 0.55F;
  g_object_set (self->styles[BRV_STYLE_NON_SORT], "foreground-rgba", &dim, NULL);
  dim.alpha = 0.3F;
  g_object_set (self->styles[BRV_STYLE_BLANK], "foreground-rgba", &dim, NULL);
}

static void
brv_editor_buffer_insert_text (GtkTextBuffer *buffer, GtkTextIter *position, const char *text,
                               int length)
{
  BrvEditorBuffer *self = BRV_EDITOR_BUFFER (buffer);
  g_autofree char *typed = NULL;

  if (self->is_syncing)
    GTK_TEXT_BUFFER_CLASS (brv_editor_buffer_parent_class)
        ->insert_text (buffer, position, text, length);
  if (self->is_syncing || self->document == NULL)
    return;

  typed = g_strndup (text, length);
  if (g_str_equal (typed, "\n"))
    brv_document_start_field (self->document);
  else
    brv_document_type (self->document, typed);
  brv_editor_buffer_sync (self);
  gtk_text_buffer_get_iter_at_mark (buffer, position, gtk_text_buffer_get_insert (buffer));
}

static void
brv_editor_buffer_delete_range (GtkTextBuffer *buffer, GtkTextIter *start, GtkTextIter *end)
{
  BrvEditorBuffer *self = BRV_EDITOR_BUFFER (buffer);
  BrvPosition from, to;

  if (self->is_syncing)
    GTK_TEXT_BUFFER_CLASS (brv_editor_buffer_parent_class)->delete_range (buffer, start, end);
  if (self->is_syncing || self->document == NULL)
    return;

  from = brv_editor_buffer_get_position (self, start);
  to = brv_editor_buffer_get_position (self, end);
  brv_document_select (self->document, from, to);
  if (brv_position_compare (from, to) != 0)
    brv_document_delete (self->document);
  brv_editor_buffer_sync (self);
  gtk_text_buffer_get_iter_at_mark (buffer, start, gtk_text_buffer_get_insert (buffer));
  *end = *start;
}

static void
sync_cb (gpointer self)
{
  BRV_EDITOR_BUFFER (self)->deferred_sync = 0;
  brv_editor_buffer_sync (self);
}

static void
brv_editor_buffer_mark_set (GtkTextBuffer *buffer, const GtkTextIter *location, GtkTextMark *mark)
{
  BrvEditorBuffer *self = BRV_EDITOR_BUFFER (buffer);
  GtkTextIter anchor, cursor;

  GTK_TEXT_BUFFER_CLASS (brv_editor_buffer_parent_class)->mark_set (buffer, location, mark);
  if (self->is_syncing || self->document == NULL
      || self->lines != brv_document_get_lines (self->document))
    return;
  if (mark != gtk_text_buffer_get_insert (buffer)
      && mark != gtk_text_buffer_get_selection_bound (buffer))
    return;

  gtk_text_buffer_get_iter_at_mark (buffer, &anchor, gtk_text_buffer_get_selection_bound (buffer));
  gtk_text_buffer_get_iter_at_mark (buffer, &cursor, gtk_text_buffer_get_insert (buffer));
  brv_document_select (self->document, brv_editor_buffer_get_position (self, &anchor),
                       brv_editor_buffer_get_position (self, &cursor));

  /* The text cannot change under the caller's iterators, so the marks are tidied afterwards. */
  if (self->deferred_sync == 0)
    self->deferred_sync = g_idle_add_once (sync_cb, self);
}

static void
brv_editor_buffer_begin_user_action (GtkTextBuffer *buffer)
{
  BrvEditorBuffer *self = BRV_EDITOR_BUFFER (buffer);

  if (self->document != NULL)
    brv_document_begin_step (self->document);
}

static void
brv_editor_buffer_end_user_action (GtkTextBuffer *buffer)
{
  BrvEditorBuffer *self = BRV_EDITOR_BUFFER (buffer);

  if (self->document != NULL)
    brv_document_end_step (self->document);
}

static void
brv_editor_buffer_finalize (GObject *object)
{
  BrvEditorBuffer *self = BRV_EDITOR_BUFFER (object);

  g_clear_handle_id (&self->deferred_styling, g_source_remove);
  g_clear_handle_id (&self->deferred_sync, g_source_remove);
  g_clear_pointer (&self->lines, g_ptr_array_unref);
  g_ptr_array_unref (self->renderings);
  G_OBJECT_CLASS (brv_editor_buffer_parent_class)->finalize (object);
}

static void
brv_editor_buffer_constructed (GObject *object)
{
  BrvEditorBuffer *self = BRV_EDITOR_BUFFER (object);
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (object);

  G_OBJECT_CLASS (brv_editor_buffer_parent_class)->constructed (object);
  gtk_text_buffer_set_enable_undo (buffer, FALSE);
  for (BrvStyle style = BRV_STYLE_TEXT + 1; style < BRV_N_STYLES; style++)
    {
      gboolean is_prose = style == BRV_STYLE_NON_SORT || style == BRV_STYLE_NON_SORT_MARK
                          || style == BRV_STYLE_WAITING;

      self->styles[style] = gtk_text_buffer_create_tag (buffer, NULL, NULL);
      if (!is_prose)
        g_object_set (self->styles[style], "family", "monospace", "scale", 0.8, "insert-hyphens",
                      FALSE, NULL);
      if (style == BRV_STYLE_NON_SORT_MARK)
        g_object_set (self->styles[style], "scale", 0.8, NULL);
      if (style == BRV_STYLE_TAG || style == BRV_STYLE_DELIMITER)
        g_object_set (self->styles[style], "weight", PANGO_WEIGHT_BOLD, NULL);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (self->underlines); i++)
    self->underlines[i] =
        gtk_text_buffer_create_tag (buffer, NULL, "underline", PANGO_UNDERLINE_ERROR, NULL);
}

static void
brv_editor_buffer_class_init (BrvEditorBufferClass *klass)
{
  GtkTextBufferClass *buffer_class = GTK_TEXT_BUFFER_CLASS (klass);

  G_OBJECT_CLASS (klass)->constructed = brv_editor_buffer_constructed;
  G_OBJECT_CLASS (klass)->finalize = brv_editor_buffer_finalize;
  buffer_class->insert_text = brv_editor_buffer_insert_text;
  buffer_class->delete_range = brv_editor_buffer_delete_range;
  buffer_class->mark_set = brv_editor_buffer_mark_set;
  buffer_class->begin_user_action = brv_editor_buffer_begin_user_action;
  buffer_class->end_user_action = brv_editor_buffer_end_user_action;

  signals[EDITED] = g_signal_new ("edited", BRV_TYPE_EDITOR_BUFFER, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
  signals[MOVED] = g_signal_new ("moved", BRV_TYPE_EDITOR_BUFFER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
brv_editor_buffer_init (BrvEditorBuffer *self)
{
  self->renderings = g_ptr_array_new_with_free_func ((GDestroyNotify) brv_rendering_free);
  g_signal_connect_object (brv_settings_get (), "changed::font", G_CALLBACK (font_changed_cb), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
