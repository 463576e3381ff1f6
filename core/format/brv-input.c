#include "format/brv-input.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/brv-report.h"
#include "charset/brv-code-page.h"

#define CHUNK_SIZE ((gsize) 128 * 1024)

struct _BrvInput
{
  char *name;
  int fd;
  goffset size;
  GInputStream *stream; /* NULL once it has ended. */
  GCancellable *cancellable;
  GError *error;
  GString *buffer;
  gsize position;
  gboolean was_utf16;

  /* A converter reads from the input as it was before. */
  GConverter *converter;
  BrvInput *source;
};

BrvInput *
brv_input_new_for_bytes (const char *name, BrvSpan bytes)
{
  BrvInput *self = g_new0 (BrvInput, 1);

  self->name = brv_printable (name, -1);
  self->fd = -1;
  self->buffer = g_string_new (NULL);
  brv_append (self->buffer, bytes);
  return self;
}

static BrvInput *
open_resource (const char *uri, GError **error)
{
  g_autoptr (GBytes) bytes =
      g_resources_lookup_data (uri + strlen ("resource://"), G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  return bytes != NULL ? brv_input_new_for_bytes (
             strrchr (uri, '/') + 1,
             brv_span (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)))
                       : NULL;
}

BrvInput *
brv_input_open (const char *path, GCancellable *cancellable, GError **error)
{
  gboolean is_stdin = g_str_equal (path, "-");
  g_autoptr (BrvInput) self = NULL;
  struct stat status;

  if (g_str_has_prefix (path, "resource://"))
    return open_resource (path, error);

  self = brv_input_new_for_bytes (is_stdin ? _ ("standard input") : path, brv_span_of_text (""));
  self->fd = is_stdin ? dup (STDIN_FILENO) : open (path, O_RDONLY | O_CLOEXEC);
  if (self->fd < 0 || fstat (self->fd, &status) != 0 || S_ISDIR (status.st_mode))
    {
      int code = self->fd < 0 ? errno : EISDIR;

      g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), _ ("Cannot read “%s”: %s"),
                   self->name, g_strerror (code));
      return NULL;
    }
  self->size = S_ISREG (status.st_mode) ? status.st_size : 0;
  self->stream = g_unix_input_stream_new (self->fd, FALSE);
  g_set_object (&self->cancellable, cancellable);
  return g_steal_pointer (&self);
}

void
brv_input_free (BrvInput *self)
{
  g_clear_pointer (&self->source, brv_input_free);
  g_clear_object (&self->converter);
  g_clear_object (&self->stream);
  g_clear_object (&self->cancellable);
  g_clear_error (&self->error);
  if (self->fd >= 0)
    close (self->fd);
  g_string_free (self->buffer, TRUE);
  g_free (self->name);
  g_free (self);
}

const char *
brv_input_get_name (const BrvInput *self)
{
  return self->name;
}

static gsize
read_stream (BrvInput *self, char *into)
{
  gssize count =
      g_input_stream_read (self->stream, into, CHUNK_SIZE, self->cancellable, &self->error);

  if (count <= 0)
    g_clear_object (&self->stream);
  if (count < 0 && !g_error_matches (self->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_prefix_error (&self->error, _ ("Cannot read “%s”: "), self->name);
  return MAX (count, 0);
}

static gsize
read_converted (BrvInput *self, char *into)
{
  BrvSpan in = brv_input_peek (self->source, 64);
  gsize n_read = 0;
  gsize n_written = 0;
  GConverterResult result =
      g_converter_convert (self->converter, in.data, in.size, into, CHUNK_SIZE,
                           in.size < 64 ? G_CONVERTER_INPUT_AT_END : G_CONVERTER_NO_FLAGS, &n_read,
                           &n_written, &self->error);

  brv_input_skip (self->source, n_read);
  /* Gzipped files may be joined end to end. */
  if (result == G_CONVERTER_FINISHED
      && brv_span_has_prefix (brv_input_peek (self->source, 2), "\x1F\x8B"))
    g_converter_reset (self->converter);
  else if (result != G_CONVERTER_CONVERTED)
    g_clear_object (&self->converter);

  if (self->error != NULL)
    {
      g_clear_error (&self->error);
      g_set_error (
          &self->error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
          self->was_utf16
              ? _ ("The UTF-16 text is damaged; nothing after that point can be read")
              : _ (
                  "The compressed data is damaged or cut short; nothing after that point can be read"));
    }
  return n_written;
}

static void
fill (BrvInput *self)
{
  gsize kept = self->buffer->len - self->position;

  g_string_erase (self->buffer, 0, (gssize) self->position);
  self->position = 0;
  g_string_set_size (self->buffer, kept + CHUNK_SIZE);
  g_string_truncate (self->buffer, kept
                                       + (self->converter != NULL ? read_converted : read_stream) (
                                           self, self->buffer->str + kept));
}

BrvSpan
brv_input_peek (BrvInput *self, gsize size)
{
  while (self->buffer->len - self->position < size
         && (self->stream != NULL || self->converter != NULL))
    {
      if (self->buffer->len - self->position <= BRV_MAX_RECORD_SIZE)
        {
          fill (self);
          continue;
        }
      g_set_error (&self->error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                   _ ("“%s” has a record of more than 16 MB, the most that Breve reads"),
                   self->name);
      g_clear_object (&self->stream);
      g_clear_object (&self->converter);
    }
  return brv_span (self->buffer->str + self->position, self->buffer->len - self->position);
}

void
brv_input_skip (BrvInput *self, gsize size)
{
  self->position = MIN (self->position + size, self->buffer->len);
}

gsize
brv_input_find (BrvInput *self, gsize from, const char *bytes)
{
  for (BrvSpan buffered = brv_input_peek (self, from + 1); from < buffered.size;
       buffered = brv_input_peek (self, from + 1))
    {
      /* A short window, so that a byte that is nowhere does not cost a scan of all that is
       * buffered. */
      BrvSpan window = brv_span_slice (buffered, from, 2048);
      gsize size = window.size;

      for (const char *byte = bytes; *byte != 0; byte++)
        window.size = brv_span_find (window, *byte);
      from += window.size;
      if (window.size < size)
        return from;
    }
  return MIN (from, brv_input_peek (self, 0).size);
}

/* Takes over @converter. */
static void
add_converter (BrvInput *self, gpointer converter)
{
  BrvInput *source = g_memdup2 (self, sizeof *self);

  *self = (BrvInput){ .name = g_strdup (source->name),
                      .fd = -1,
                      .buffer = g_string_new (NULL),
                      .converter = converter,
                      .source = source };
}

void
brv_input_unwrap (BrvInput *self)
{
  const char *utf16;
  gsize mark_size;

  if (brv_span_has_prefix (brv_input_peek (self, 4), "\x1F\x8B"))
    add_converter (self, g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP));

  utf16 = brv_code_page_sniff_utf16 (brv_input_peek (self, 4), &mark_size);
  if (utf16 != NULL)
    {
      brv_input_skip (self, mark_size);
      add_converter (self, g_charset_converter_new ("UTF-8", utf16, NULL));
      self->was_utf16 = TRUE;
    }
  if (brv_span_has_prefix (brv_input_peek (self, 3), "\uFEFF"))
    brv_input_skip (self, 3);
}

gboolean
brv_input_was_utf16 (const BrvInput *self)
{
  return self->was_utf16;
}

const GError *
brv_input_get_error (const BrvInput *self)
{
  const GError *earlier = self->source != NULL ? brv_input_get_error (self->source) : NULL;

  return earlier != NULL ? earlier : self->error;
}

double
brv_input_get_fraction (const BrvInput *self)
{
  if (self->source != NULL)
    return brv_input_get_fraction (self->source);
  if (self->size == 0)
    return -1;
  return (double) (lseek (self->fd, 0, SEEK_CUR) - (goffset) (self->buffer->len - self->position))
         / (double) self->size;
}
