#include "editor/brv-bytes-view.h"

#include "editor/brv-text-sync.h"
#include "widgets/brv-compat.h"
#include "widgets/brv-widgets.h"

/* A paragraph is a tag, two spaces, and three characters for each byte. */
#define FIRST_BYTE_OFFSET 5
#define INDENT 38

/* GTK lays out a paragraph whole, so a long field is made several. */
#define PARAGRAPH_SIZE 500

struct _BrvBytesView
{
  GtkTextView parent_instance;

  BrvEditorBuffer *source;
  BrvTextSync *text_sync;
  guint deferred_update;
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
  BrvSpan bytes = brv_span_of_string (line->contents);

  g_string_append (text, line->tag);
  for (gsize start = 0; start == 0 || start < bytes.size; start += PARAGRAPH_SIZE)
    brv_append_hex (g_string_append (text, start > 0 ? "\n     " : "  "),
                    brv_span_slice (bytes, start, PARAGRAPH_SIZE));
  return line->contents;
}

static void
style_paragraph (BrvBytesView *self, BrvSpan bytes, const GtkTextIter *paragraph)
{
  for (guint start = 0, end = 0; end < bytes.size; start = ++end)
    {
      while (end < bytes.size && !g_ascii_isprint (bytes.data[end]))
        end++;
      if (end > start)
        brv_text_sync_apply_tag (self->high, paragraph, get_byte_start (start),
                                 get_byte_start (end) - 1);
    }
}

static void
style_cb (gpointer self, gconstpointer contents, const GtkTextIter *start)
{
  GtkTextIter paragraph = *start;

  for (BrvSpan rest = brv_span_of_string (contents); rest.size > 0;
       rest = brv_span_from (rest, PARAGRAPH_SIZE))
    {
      style_paragraph (self, brv_span_slice (rest, 0, PARAGRAPH_SIZE), &paragraph);
      gtk_text_iter_forward_line (&paragraph);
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
  guint n_before = MIN (byte, MAX (line->contents->len, 1) - 1) / PARAGRAPH_SIZE;

  gtk_text_buffer_get_iter_at_line_index (
      gtk_text_view_get_buffer (GTK_TEXT_VIEW (self)), out_iter,
      brv_text_sync_get_paragraph (self->text_sync, position.line) + (int) n_before,
      (int) get_byte_start (byte - n_before * PARAGRAPH_SIZE) - (is_end ? 1 : 0));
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
  brv_text_sync_show (self->text_sync, brv_document_get_lines (document));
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

static gboolean
update_due_cb (gpointer self)
{
  BRV_BYTES_VIEW (self)->deferred_update = 0;
  update (self);
  return G_SOURCE_REMOVE;
}

/* Once for all that an edit does, and still before the frame is drawn. */
static void
update_soon (BrvBytesView *self)
{
  if (self->deferred_update == 0)
    self->deferred_update = g_idle_add_full (G_PRIORITY_HIGH_IDLE, update_due_cb, self, NULL);
}

void
brv_bytes_view_follow (BrvBytesView *self, BrvEditorBuffer *source)
{
  self->source = g_object_ref (source);
  g_signal_connect_object (source, "moved", G_CALLBACK (update_soon), self, G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (update_soon), NULL);
}

static void
brv_bytes_view_dispose (GObject *object)
{
  BrvBytesView *self = BRV_BYTES_VIEW (object);

  g_clear_handle_id (&self->deferred_update, g_source_remove);
  g_clear_object (&self->source);
  g_clear_pointer (&self->text_sync, brv_text_sync_free);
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
  static const BrvTextSyncClass sync_class = { .render = render_cb, .style = style_cb };
  GtkTextBuffer *buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (self));

  g_object_set (self, "editable", FALSE, "cursor-visible", FALSE, "monospace", TRUE, "wrap-mode",
                GTK_WRAP_WORD, "indent", -INDENT, "left-margin", 12, "top-margin", 6, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "bytes");
  brv_set_accessible_name (self, _ ("Stored bytes"));
  self->text_sync = brv_text_sync_new (&sync_class, self, buffer);
  self->high = gtk_text_buffer_create_tag (buffer, NULL, "weight", PANGO_WEIGHT_BOLD, NULL);
  self->current = gtk_text_buffer_create_tag (buffer, NULL, NULL);
}
