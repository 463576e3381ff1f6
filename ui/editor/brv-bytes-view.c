#include "editor/brv-bytes-view.h"

#include "brv-compat.h"
#include "brv-widgets.h"

/* A line is its tag, two spaces, and three characters for each byte. */
#define FIRST_BYTE_OFFSET 5
#define INDENT 38

struct _BrvBytesView
{
  GtkTextView parent_instance;

  BrvEditorBuffer *source;
  GPtrArray *lines; /* Those that are shown. */
  GtkTextTag *high;
  GtkTextTag *current;
};

G_DEFINE_FINAL_TYPE (BrvBytesView, brv_bytes_view, GTK_TYPE_TEXT_VIEW)

static void
tag_bytes (BrvBytesView *self, GtkTextTag *tag, guint line, guint from, guint to)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));
  GtkTextIter start, end;

  gtk_text_buffer_get_iter_at_line_index (buffer, &start, (int) line,
                                          (int) (FIRST_BYTE_OFFSET + from * 3));
  gtk_text_buffer_get_iter_at_line_index (buffer, &end, (int) line,
                                          (int) (FIRST_BYTE_OFFSET + to * 3 - 1));
  if (to > from)
    gtk_text_buffer_apply_tag (buffer, tag, &start, &end);
  if (tag == self->current)
    gtk_text_buffer_place_cursor (buffer, &start);
}

static void
replace_line (BrvBytesView *self, guint index, const BrvLine *line)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));
  g_autoptr (GString) text = g_string_new (line->tag);
  GtkTextIter start, end;

  g_string_append (text, "  ");
  brv_append_hex (text, brv_span_of_string (line->contents));
  g_string_append_c (text, '\n');
  gtk_text_buffer_get_iter_at_line (buffer, &start, (int) index);
  gtk_text_buffer_get_iter_at_line (buffer, &end, (int) index + 1);
  gtk_text_buffer_delete (buffer, &start, &end);
  gtk_text_buffer_insert (buffer, &start, text->str, (int) text->len);

  for (guint i = 0; i < line->contents->len; i++)
    if (!g_ascii_isprint (line->contents->str[i]))
      tag_bytes (self, self->high, index, i, i + 1);
}

static void
show_lines (BrvBytesView *self, GPtrArray *lines)
{
  gboolean is_alike = self->lines != NULL && self->lines->len == lines->len;

  if (!is_alike)
    gtk_text_buffer_set_text (gtk_text_view_get_buffer (GTK_TEXT_VIEW (self)), "", 0);
  for (guint i = 0; i < lines->len; i++)
    if (!is_alike || lines->pdata[i] != self->lines->pdata[i])
      replace_line (self, i, lines->pdata[i]);
  g_ptr_array_ref (lines);
  g_clear_pointer (&self->lines, g_ptr_array_unref);
  self->lines = lines;
}

static void
update (BrvBytesView *self)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));
  BrvDocument *document = brv_editor_buffer_get_document (self->source);
  GdkRGBA color = brv_get_named_color (GTK_WIDGET (self), "accent_bg_color");
  GtkTextIter first, last;
  BrvPosition start, end;

  if (document == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  show_lines (self, brv_document_get_lines (document));
  color.alpha = 0.35F;
  g_object_set (self->current, "background-rgba", &color, NULL);
  gtk_text_buffer_get_bounds (buffer, &first, &last);
  gtk_text_buffer_remove_tag (buffer, self->current, &first, &last);

  if (!brv_document_get_bounds (document, &start, &end))
    {
      start.column =
          brv_line_find_letter (brv_document_get_line (document, start.line), start.column);
      end.column = start.column + 1;
    }
  for (guint i = start.line; i <= end.line; i++)
    {
      const BrvLine *line = brv_document_get_line (document, i);
      g_autofree guint *offsets = brv_line_dup_offsets (line);

      tag_bytes (
          self, self->current, i, i == start.line ? offsets[start.column] : 0,
          offsets[i == end.line ? MIN (end.column, line->letters->len) : line->letters->len]);
    }
  gtk_text_view_scroll_to_mark (GTK_TEXT_VIEW (self), gtk_text_buffer_get_insert (buffer), 0.2,
                                FALSE, 0, 0);
}

void
brv_bytes_view_follow (BrvBytesView *self, BrvEditorBuffer *source)
{
  self->source = g_object_ref (source);
  g_signal_connect_object (source, "moved", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
}

static void
brv_bytes_view_finalize (GObject *object)
{
  BrvBytesView *self = BRV_BYTES_VIEW (object);

  g_clear_object (&self->source);
  g_clear_pointer (&self->lines, g_ptr_array_unref);
  G_OBJECT_CLASS (brv_bytes_view_parent_class)->finalize (object);
}

static void
brv_bytes_view_class_init (BrvBytesViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = brv_bytes_view_finalize;
}

static void
brv_bytes_view_init (BrvBytesView *self)
{
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));

  g_object_set (self, "editable", FALSE, "cursor-visible", FALSE, "monospace", TRUE, "wrap-mode",
                GTK_WRAP_WORD, "indent", -INDENT, "left-margin", 12, "top-margin", 6, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "bytes");
  brv_set_accessible_name (self, _ ("Stored bytes"));
  self->high = gtk_text_buffer_create_tag (buffer, NULL, "weight", PANGO_WEIGHT_BOLD, NULL);
  self->current = gtk_text_buffer_create_tag (buffer, NULL, NULL);
}
