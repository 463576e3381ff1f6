#include "record/brv-verbatim.h"

#include "record/brv-record.h"

typedef struct _Entry Entry;

struct _Entry
{
  BrvVerbatimPair pair;
  Entry *twin; /* The next that is stored alike. */
};

/* Entries by their stored form. */
typedef struct
{
  GArray *entries;
  GHashTable *firsts;
} Table;

struct _BrvVerbatim
{
  BrvSpan block;
  BrvSpan untaken;

  /* These are made only when a field does not match the next pair. */
  Table *fields;
  Table *values;
};

void
brv_verbatim_append_pair (GString *block, BrvVerbatimPair pair)
{
  brv_append (block, pair.stored);
  g_string_append_c (block, BRV_FIELD_TERMINATOR);
  brv_append (block, pair.unicode);
  g_string_append_c (block, BRV_FIELD_TERMINATOR);
}

static gboolean
take_pair (BrvSpan *block, BrvVerbatimPair *out_pair)
{
  if (block->size == 0)
    return FALSE;
  out_pair->stored = brv_span_cut (block, BRV_FIELD_TERMINATOR);
  out_pair->unicode = brv_span_cut (block, BRV_FIELD_TERMINATOR);
  return TRUE;
}

gboolean
brv_verbatim_is_sound (BrvSpan block)
{
  BrvVerbatimPair pair;

  if (block.size == 0 || block.data[block.size - 1] != BRV_FIELD_TERMINATOR)
    return FALSE;
  while (take_pair (&block, &pair))
    if (!brv_span_is_utf8 (pair.unicode))
      return FALSE;
  return TRUE;
}

static BrvSpan
span_of_block (GBytes *block)
{
  return brv_span (g_bytes_get_data (block, NULL), g_bytes_get_size (block));
}

GBytes *
brv_verbatim_dup_without_ascii (GBytes *block)
{
  g_autoptr (GString) kept = g_string_new (NULL);
  BrvSpan rest = span_of_block (block);
  BrvVerbatimPair pair;

  while (take_pair (&rest, &pair))
    {
      if (brv_span_is_plain (pair.unicode))
        continue;
      /* Greek's question mark is stored as a semicolon, so a field in ASCII may be its twin. */
      if (brv_span_is_plain (pair.stored))
        return g_bytes_ref (block);
      brv_verbatim_append_pair (kept, pair);
    }
  return g_string_free_to_bytes (g_steal_pointer (&kept));
}

static guint
hash_entry (gconstpointer data)
{
  BrvSpan stored = ((const Entry *) data)->pair.stored;
  guint hash = 0;

  for (gsize i = 0; i < stored.size; i++)
    hash = hash * 31 + stored.data[i];
  return hash;
}

static gboolean
are_stored_alike (gconstpointer a, gconstpointer b)
{
  return brv_span_equal (((const Entry *) a)->pair.stored, ((const Entry *) b)->pair.stored);
}

/* Takes over @entries. */
static Table *
table_new (GArray *entries)
{
  Table *self = g_new (Table, 1);

  self->entries = entries;
  self->firsts = g_hash_table_new (hash_entry, are_stored_alike);
  for (guint i = entries->len; i > 0; i--)
    {
      Entry *entry = &g_array_index (entries, Entry, i - 1);

      entry->twin = g_hash_table_lookup (self->firsts, entry);
      g_hash_table_add (self->firsts, entry);
    }
  return self;
}

static void
table_free (Table *self)
{
  g_hash_table_unref (self->firsts);
  g_array_unref (self->entries);
  g_free (self);
}

static Entry *
table_find (const Table *self, BrvSpan stored)
{
  Entry wanted = { .pair.stored = stored };

  return g_hash_table_lookup (self->firsts, &wanted);
}

static GArray *
list_fields (BrvSpan block)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  Entry entry = { 0 };

  while (take_pair (&block, &entry.pair))
    g_array_append_val (entries, entry);
  return entries;
}

static BrvField
view_subfields (BrvSpan field)
{
  return (BrvField){ .subfields = brv_span_from (field, brv_span_find (field, BRV_DELIMITER)) };
}

static void
list_values_of_field (BrvVerbatimPair field, GArray *entries)
{
  BrvField stored = view_subfields (field.stored);
  BrvField unicode = view_subfields (field.unicode);
  BrvSubfield ours, theirs;

  while (brv_field_take_subfield (&stored, &ours) && brv_field_take_subfield (&unicode, &theirs))
    {
      Entry entry = { .pair = { .stored = ours.value, .unicode = theirs.value } };

      if (ours.code == theirs.code && !brv_span_is_plain (ours.value))
        g_array_append_val (entries, entry);
    }
}

static GArray *
list_values (BrvSpan block)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  BrvVerbatimPair field;

  while (take_pair (&block, &field))
    list_values_of_field (field, entries);
  return entries;
}

BrvVerbatim *
brv_verbatim_new (GBytes *block)
{
  BrvVerbatim *self = g_new0 (BrvVerbatim, 1);

  self->block = span_of_block (block);
  self->untaken = self->block;
  return self;
}

void
brv_verbatim_free (BrvVerbatim *self)
{
  g_clear_pointer (&self->fields, table_free);
  g_clear_pointer (&self->values, table_free);
  g_free (self);
}

static gboolean
starts_with_pair_of (BrvSpan block, BrvSpan stored)
{
  return block.size > stored.size && block.data[stored.size] == BRV_FIELD_TERMINATOR
         && memcmp (block.data, stored.data, stored.size) == 0;
}

BrvSpan
brv_verbatim_take_field (BrvVerbatim *self, BrvSpan stored)
{
  Entry *entry;

  if (self->fields == NULL)
    {
      if (starts_with_pair_of (self->untaken, stored))
        {
          self->untaken = brv_span_from (self->untaken, stored.size + 1);
          return brv_span_cut (&self->untaken, BRV_FIELD_TERMINATOR);
        }
      self->fields = table_new (list_fields (self->untaken));
    }

  entry = table_find (self->fields, stored);
  if (entry == NULL)
    return brv_span (NULL, 0);
  if (entry->twin != NULL)
    g_hash_table_add (self->fields->firsts, entry->twin);
  else
    g_hash_table_remove (self->fields->firsts, entry);
  return entry->pair.unicode;
}

BrvSpan
brv_verbatim_find_value (BrvVerbatim *self, BrvSpan stored)
{
  const Entry *entry;

  if (self->values == NULL)
    self->values = table_new (list_values (self->block));
  entry = table_find (self->values, stored);
  return entry != NULL ? entry->pair.unicode : brv_span (NULL, 0);
}
