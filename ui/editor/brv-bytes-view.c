#include "editor/brv-bytes-view.h"

#include "brv-compat.h"
#include "brv-widgets.h"
#include "editor/brv-mirror.h"

/* A line is its tag, two spaces, and three characters for each byte. */
#define FIRST_BYTE_OFFSET 5
#define INDENT 38

struct _BrvBytesView
{
  GtkTextView parent_instance;

  BrvEditorBuffer *source;
  BrvMirror *mirror;
  GtkTextTag *high;
  GtkTextTag *current;
};

G_DEFINE_FINAL_TYPE (BrvBytesView, brv_bytes_view, GTK_TYPE_TEXT_VIEW)

static guint
get_byte_start (guint byte)
{
  return FIRST_BYTE_OFFSET + byte * 3;
}

static gpointer
render_cb (gpointer owner, const BrvLine *line, GString *text)
{
  g_string_append (g_string_append (text, line->tag), "  ");
  brv_append_hex (text, brv_span_of_string (line->contents));
  return line->contents;
}

static void
style_cb (gpointer owner, gconstpointer contents, const GtkTextIter *paragraph)
{
  BrvBytesView *self = owner;
  BrvSpan bytes = brv_span_of_string (contents);

  for (guint start = 0, end = 0; end < bytes.size; start = ++end)
    {
      while (end < bytes.size && !g_ascii_isprint (bytes.data[end]))
        end++;
      if (end > start)
        brv_mirror_apply_tag (self->high, paragraph, get_byte_start (start),
                              get_byte_start (end) - 1);
    }
}

/* Where the bytes of a letter start or, with @is_end, where those before it end. */
static void
get_iter (BrvBytesView *self, BrvPosition position, gboolean is_end, GtkTextIter *out_iter)
{
  const BrvLine *line =
      brv_document_get_line (brv_editor_buffer_get_document (self->source), position.line);
  g_autofree guint *offsets = brv_line_dup_offsets (line);
  guint byte = offsets[MIN (position.column, line->length)];

  gtk_text_buffer_get_iter_at_line_index (gtk_text_view_get_buffer (GTK_TEXT_VIEW (self)), out_iter,
                                          (int) position.line,
                                          (int) get_byte_start (byte) - (is_end ? 1 : 0));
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
  brv_mirror_show (self->mirror, brv_document_get_lines (document));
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
  get_iter (self, start, FALSE, &first);
  get_iter (self, end, TRUE, &last);
  if (gtk_text_iter_compare (&first, &last) < 0)
    gtk_text_buffer_apply_tag (buffer, self->current, &first, &last);
  gtk_text_buffer_place_cursor (buffer, &first);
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
brv_bytes_view_dispose (GObject *object)
{
  BrvBytesView *self = BRV_BYTES_VIEW (object);

  g_clear_object (&self->source);
  g_clear_pointer (&self->mirror, brv_mirror_free);
  G_OBJECT_CLASS (brv_bytes_view_parent_class)->dispose (object);
}

static void
brv_bytes_view_class_init (BrvBytesViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = brv_bytes_view_dispose;
}

static void
brv_bytes_view_init (BrvBytesView *self)
{
  static const BrvMirrorClass mirror_class = { render_cb, NULL, style_cb };
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));

  g_object_set (self, "editable", FALSE, "cursor-visible", FALSE, "monospace", TRUE, "wrap-mode",
                GTK_WRAP_WORD, "indent", -INDENT, "left-margin", 12, "top-margin", 6, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "bytes");
  brv_set_accessible_name (self, _ ("Stored bytes"));
  self->mirror = brv_mirror_new (&mirror_class, self, buffer);
  self->high = gtk_text_buffer_create_tag (buffer, NULL, "weight", PANGO_WEIGHT_BOLD, NULL);
  self->current = gtk_text_buffer_create_tag (buffer, NULL, NULL);
}
