#include "charset/brv-shortcuts.h"

#define TABLE_BITS 10
#define NO_SHORTCUT 0xFF

/* An island is its own key, so it has at most eight bytes. */
typedef struct
{
  guint64 island;
  BrvShortcutMode mode;
  guint8 bytes[15];
  guint8 size;
} Entry;

struct _BrvShortcuts
{
  BrvIslandFunc func;
  gpointer user_data;
  Entry entries[1 << TABLE_BITS];
};

BrvShortcuts *
brv_shortcuts_new (BrvIslandFunc func, gpointer user_data)
{
  BrvShortcuts *self = g_new0 (BrvShortcuts, 1);

  self->func = func;
  self->user_data = user_data;
  return self;
}

void
brv_shortcuts_free (BrvShortcuts *self)
{
  g_free (self);
}

/* Marks come before their letter, which is part of the island. */
static BrvSpan
find_coded_island (BrvSpan text, gsize start, BrvSet set)
{
  const BrvCell *cells = brv_charsets[set].cells;
  gsize end = start;

  while (end < text.size && text.data[end] >= 0x80)
    if (cells[text.data[end++] & 0x7F].kind == BRV_CELL_DIACRITIC && end < text.size
        && text.data[end] >= ' ' && text.data[end] < 0x80)
      end++;
  return brv_span (text.data + start, end - start);
}

/* Marks, which start at U+0300, come after their letter. Ties reach further still, so the blocks
 * that hold them and their halves make no island. */
static BrvSpan
find_unicode_island (BrvSpan text, gsize start)
{
  gsize end = start;

  for (; end < text.size && text.data[end] >= 0x80; end++)
    if (text.data[end] == 0xCD || text.data[end] == 0xEF)
      return brv_span (text.data + start, 0);
  if (end > start && start > 0 && text.data[start] >= 0xCC)
    start--;
  return brv_span (text.data + start, end - start);
}

static gboolean
has_shift (BrvSpan bytes)
{
  for (gsize i = 0; i < bytes.size; i++)
    if (bytes.data[i] < ' ')
      return TRUE;
  return FALSE;
}

static void
learn (BrvShortcuts *self, BrvSpan island, Entry *entry)
{
  g_autoptr (GString) converted = g_string_new (NULL);
  BrvReport report = { 0 };

  self->func (self->user_data, island, converted, &report);
  entry->size = NO_SHORTCUT;
  if (converted->len > sizeof entry->bytes || has_shift (brv_span_of_string (converted)))
    return;
  for (gsize i = 0; i < BRV_N_SEVERITIES; i++)
    if (report.counts[i] > 0)
      return;
  entry->size = converted->len;
  memcpy (entry->bytes, converted->str, converted->len);
}

static const Entry *
look_up (BrvShortcuts *self, const BrvShortcutMode *mode, BrvSpan island)
{
  guint64 key = 0;
  Entry *entry;

  if (island.size == 0 || island.size > sizeof key)
    return NULL;
  for (gsize i = 0; i < island.size; i++)
    key = key << 8 | island.data[i];

  /* Fibonacci hashing; an island that collides takes the other's place. */
  entry = &self->entries[(key + mode->settings) * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15)
                         >> (64 - TABLE_BITS)];
  if (entry->island != key || entry->mode.encoding != mode->encoding
      || entry->mode.settings != mode->settings || entry->mode.source_set != mode->source_set)
    {
      *entry = (Entry){ .island = key, .mode = *mode };
      learn (self, island, entry);
    }
  return entry->size != NO_SHORTCUT ? entry : NULL;
}

gboolean
brv_shortcuts_convert (BrvShortcuts *self, const BrvShortcutMode *mode, BrvSpan contents,
                       GString *out)
{
  gsize start = out->len;
  gsize plain = brv_span_count_plain (contents);

  while (plain < contents.size)
    {
      BrvSpan island = mode->source_set != BRV_SET_NONE
                           ? find_coded_island (contents, plain, mode->source_set)
                           : find_unicode_island (contents, plain);
      gsize offset = island.data - contents.data;
      /* An island at the very start, or after a delimiter, would take in an indicator or a code. */
      const Entry *entry =
          offset > 0 && island.data[-1] >= ' ' ? look_up (self, mode, island) : NULL;

      if (entry == NULL)
        {
          g_string_truncate (out, start);
          return FALSE;
        }
      brv_append (out, brv_span (contents.data, offset));
      brv_append (out, brv_span (entry->bytes, entry->size));
      contents = brv_span_from (contents, offset + island.size);
      plain = brv_span_count_plain (contents);
    }
  brv_append (out, contents);
  return TRUE;
}
