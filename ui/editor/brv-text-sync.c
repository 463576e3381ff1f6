#include "editor/brv-text-sync.h"

/* More than a screenful. */
#define N_STYLED_AT_ONCE 100

struct _BrvTextSync
{
  const BrvTextSyncClass *klass;
  gpointer owner;
  GtkTextBuffer *buffer;

  GPtrArray *lines;      /* Those that the text shows, or NULL... */
  GPtrArray *renderings; /* ...how... */
  GArray *heights;       /* ...and in how many paragraphs. */
  guint deferred_styling;
  guint first_unstyled; /* While that is pending. */
};

BrvTextSync *
brv_text_sync_new (const BrvTextSyncClass *klass, gpointer owner, GtkTextBuffer *buffer)
{
  BrvTextSync *self = g_new (BrvTextSync, 1);

  *self = (BrvTextSync){
    .klass = klass,
    .owner = owner,
    .buffer = buffer,
    .renderings = g_ptr_array_new_with_free_func (klass->free_rendering),
    .heights = g_array_new (FALSE, FALSE, sizeof (int)),
  };
  return self;
}

static void
forget_lines (BrvTextSync *self)
{
  g_clear_handle_id (&self->deferred_styling, g_source_remove);
  g_clear_pointer (&self->lines, g_ptr_array_unref);
  g_ptr_array_set_size (self->renderings, 0);
  g_array_set_size (self->heights, 0);
}

void
brv_text_sync_free (BrvTextSync *self)
{
  forget_lines (self);
  g_ptr_array_unref (self->renderings);
  g_array_unref (self->heights);
  g_free (self);
}

void
brv_text_sync_clear (BrvTextSync *self)
{
  forget_lines (self);
  gtk_text_buffer_set_text (self->buffer, "", 0);
}

int
brv_text_sync_get_paragraph (const BrvTextSync *self, guint line)
{
  int paragraph = 0;

  for (guint i = 0; i < line; i++)
    paragraph += g_array_index (self->heights, int, i);
  return paragraph;
}

/* Styles the first lines of a range, and returns where it stopped. */
static guint
style_some_lines (BrvTextSync *self, guint first, guint end)
{
  int paragraph = brv_text_sync_get_paragraph (self, first);
  GtkTextIter start;

  end = MIN (end, first + N_STYLED_AT_ONCE);
  for (guint line = first; line < end; line++)
    {
      gtk_text_buffer_get_iter_at_line (self->buffer, &start, paragraph);
      self->klass->style (self->owner, g_ptr_array_index (self->renderings, line), &start);
      paragraph += g_array_index (self->heights, int, line);
    }
  return end;
}

static gboolean
style_more_cb (gpointer data)
{
  BrvTextSync *self = data;

  self->first_unstyled = style_some_lines (self, self->first_unstyled, self->renderings->len);
  if (self->first_unstyled < self->renderings->len)
    return G_SOURCE_CONTINUE;
  self->deferred_styling = 0;
  return G_SOURCE_REMOVE;
}

static void
style_new_lines (BrvTextSync *self, guint first, guint end)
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

/* Where the text of so many lines ends. */
static void
get_end (BrvTextSync *self, guint n_lines, GtkTextIter *out_iter)
{
  gtk_text_buffer_get_iter_at_line (self->buffer, out_iter,
                                    MAX (brv_text_sync_get_paragraph (self, n_lines) - 1, 0));
  if (n_lines > 0 && !gtk_text_iter_ends_line (out_iter))
    gtk_text_iter_forward_to_line_end (out_iter);
}

static void
render_line (BrvTextSync *self, const BrvLine *line, guint index, GString *text)
{
  gsize start = text->len;
  int height = 1;

  g_ptr_array_insert (self->renderings, (int) index, self->klass->render (self->owner, line, text));
  for (const char *end = strchr (text->str + start, '\n'); end != NULL;
       end = strchr (end + 1, '\n'))
    height++;
  g_array_insert_val (self->heights, index, height);
}

/* Each line but the leader's comes and goes with the line end before it. */
static void
replace_lines (BrvTextSync *self, const GPtrArray *lines, guint first, guint n_removed,
               guint n_added)
{
  g_autoptr (GString) text = g_string_new (NULL);
  GtkTextIter start, end;

  get_end (self, first, &start);
  get_end (self, first + n_removed, &end);
  g_ptr_array_remove_range (self->renderings, first, n_removed);
  g_array_remove_range (self->heights, first, n_removed);
  for (guint i = first; i < first + n_added; i++)
    render_line (self, g_ptr_array_index (lines, i), i, g_string_append (text, i > 0 ? "\n" : ""));

  gtk_text_buffer_delete (self->buffer, &start, &end);
  gtk_text_buffer_insert (self->buffer, &start, text->str, (int) text->len);
  style_new_lines (self, first, first + n_added);
}

gboolean
brv_text_sync_show (BrvTextSync *self, GPtrArray *lines)
{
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

gboolean
brv_text_sync_is_showing (const BrvTextSync *self, const GPtrArray *lines)
{
  return self->lines == lines;
}

gconstpointer
brv_text_sync_get_rendering (const BrvTextSync *self, guint line)
{
  return g_ptr_array_index (self->renderings, line);
}

/* gtk_text_buffer_get_iter_at_line_index() would walk the whole paragraph each time. */
void
brv_text_sync_apply_tag (GtkTextTag *tag, const GtkTextIter *start, guint from, guint to)
{
  GtkTextIter first = *start;
  GtkTextIter last = *start;

  gtk_text_iter_set_line_index (&first, (int) from);
  gtk_text_iter_set_line_index (&last, (int) to);
  gtk_text_buffer_apply_tag (gtk_text_iter_get_buffer (start), tag, &first, &last);
}
