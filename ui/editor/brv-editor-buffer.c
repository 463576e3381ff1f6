#include "editor/brv-editor-buffer.h"

#include "document/brv-document-deleting.h"
#include "document/brv-document-fields.h"
#include "document/brv-document-typing.h"
#include "document/brv-rendering.h"
#include "editor/brv-text-sync.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-fonts.h"
#include "widgets/brv-settings.h"

struct _BrvEditorBuffer
{
  GtkTextBuffer parent_instance;

  BrvDocument *document;
  guint n_documents; /* How many it has shown. */
  BrvTextSync *text_sync;
  GtkTextTag *styles[BRV_N_STYLES];
  GtkTextTag *underlines[2];
  gboolean is_syncing;
  guint deferred_sync;
};

enum
{
  EDITED,
  MOVED,
  REFUSED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (BrvEditorBuffer, brv_editor_buffer, GTK_TYPE_TEXT_BUFFER)

void
brv_editor_buffer_get_iter (BrvEditorBuffer *self, BrvPosition position, GtkTextIter *out_iter)
{
  const BrvRendering *rendering = brv_text_sync_get_rendering (self->text_sync, position.line);

  gtk_text_buffer_get_iter_at_line_index (
      GTK_TEXT_BUFFER (self), out_iter, (int) position.line,
      (int) rendering->spots[MIN (position.column, rendering->n_columns)].index);
}

BrvPosition
brv_editor_buffer_get_position (BrvEditorBuffer *self, const GtkTextIter *iter)
{
  guint line = gtk_text_iter_get_line (iter);

  return (BrvPosition){
    .line = line,
    .column = brv_rendering_find_column (brv_text_sync_get_rendering (self->text_sync, line),
                                         gtk_text_iter_get_line_offset (iter)),
  };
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
style_cb (gpointer owner, gconstpointer data, const GtkTextIter *paragraph)
{
  BrvEditorBuffer *self = owner;
  const BrvRendering *rendering = data;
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
        brv_text_sync_apply_tag (get_font_tag (self, family), paragraph, spots[column].index,
                                 spots[column + 1].index);
      if (column + 1 < rendering->n_columns && spots[column + 1].style == style)
        continue;
      if (self->styles[style] != NULL)
        brv_text_sync_apply_tag (self->styles[style], paragraph, spots[start].index,
                                 spots[column + 1].index);
      start = column + 1;
    }
}

static gpointer
render_cb (gpointer owner, const BrvLine *line, GString *text)
{
  BrvEditorBuffer *self = owner;
  BrvRendering *rendering =
      brv_rendering_new (line, brv_document_get_record (self->document)->flavour);

  brv_append (text, brv_span_of_string (rendering->text));
  return rendering;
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
  is_edited = brv_text_sync_show (self->text_sync, brv_document_get_lines (self->document));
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
  self->n_documents += document != self->document;
  self->document = document;
  self->is_syncing = TRUE;
  brv_text_sync_clear (self->text_sync);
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

guint
brv_editor_buffer_count_documents (BrvEditorBuffer *self)
{
  return self->n_documents;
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
  GtkTextIter start, end;

  brv_editor_buffer_get_iter (self, range.anchor, &start);
  brv_editor_buffer_get_iter (self, range.cursor, &end);
  gtk_text_buffer_apply_tag (GTK_TEXT_BUFFER (self), self->underlines[is_error], &start, &end);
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
  else if (!brv_document_type (self->document, typed))
    g_signal_emit (self, signals[REFUSED], 0);
  brv_editor_buffer_sync (self);
  gtk_text_buffer_get_iter_at_mark (buffer, position, gtk_text_buffer_get_insert (buffer));
}

static void
brv_editor_buffer_delete_range (GtkTextBuffer *buffer, GtkTextIter *start, GtkTextIter *end)
{
  BrvEditorBuffer *self = BRV_EDITOR_BUFFER (buffer);
  BrvPosition from, to, selection_start, selection_end;

  if (self->is_syncing)
    GTK_TEXT_BUFFER_CLASS (brv_editor_buffer_parent_class)->delete_range (buffer, start, end);
  if (self->is_syncing || self->document == NULL)
    return;

  from = brv_editor_buffer_get_position (self, start);
  to = brv_editor_buffer_get_position (self, end);

  /* GTK deletes the selection before it types. The document does both or neither. */
  if (brv_document_get_bounds (self->document, &selection_start, &selection_end)
      && brv_position_compare (from, selection_start) == 0
      && brv_position_compare (to, selection_end) == 0)
    return;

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
      || !brv_text_sync_is_showing (self->text_sync, brv_document_get_lines (self->document)))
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

  g_clear_handle_id (&self->deferred_sync, g_source_remove);
  brv_text_sync_free (self->text_sync);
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
  signals[REFUSED] = g_signal_new ("refused", BRV_TYPE_EDITOR_BUFFER, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void
brv_editor_buffer_init (BrvEditorBuffer *self)
{
  static const BrvTextSyncClass sync_class = {
    .render = render_cb,
    .free_rendering = (GDestroyNotify) brv_rendering_free,
    .style = style_cb,
  };

  self->text_sync = brv_text_sync_new (&sync_class, self, GTK_TEXT_BUFFER (self));
  g_signal_connect_object (brv_settings_get (), "changed::font", G_CALLBACK (font_changed_cb), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
