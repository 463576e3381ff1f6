#include "catalog/brv-index.h"

struct _BrvIndex
{
  BrvDb *db;
  GString *identifier;
};

BrvIndex *
brv_index_new (BrvDb *db)
{
  BrvIndex *self = g_new (BrvIndex, 1);

  *self = (BrvIndex){ db, g_string_new (NULL) };
  return self;
}

void
brv_index_free (BrvIndex *self)
{
  g_string_free (self->identifier, TRUE);
  g_free (self);
}

/* Libraries number their authorities and their books apart, so the same 001 may be both. */
static BrvSpan
make_identifier (BrvIndex *self, const BrvRecord *record)
{
  BrvSpan identifier = brv_span_trim (brv_record_get_identifier (record));

  g_string_truncate (self->identifier, 0);
  brv_append (self->identifier, identifier);
  if (identifier.size > 0)
    g_string_append_c (self->identifier, (record->flavour - brv_flavours) * BRV_N_KINDS
                                             + brv_record_get_kind (record));
  return brv_span_of_string (self->identifier);
}

void
brv_index_add (BrvIndex *self, gint64 id, const BrvRecord *record)
{
  brv_db_run (self->db, "INSERT INTO entries VALUES (?, ?)", "ib", id,
              make_identifier (self, record));
}

void
brv_index_remove (BrvIndex *self, gint64 id, const BrvRecord *record)
{
  brv_db_run (self->db, "DELETE FROM entries WHERE record = ?", "i", id);
}

gint64
brv_index_find_namesake (BrvIndex *self, const BrvRecord *record)
{
  BrvSpan identifier = make_identifier (self, record);

  return identifier.size > 0 ? brv_db_run (
             self->db, "SELECT min(record) FROM entries WHERE identifier = ?", "b", identifier)
                             : 0;
}

gboolean
brv_index_has_identifier (BrvIndex *self, const char *identifier)
{
  g_autofree char *limit = g_strconcat (identifier, " ", NULL);

  return brv_db_run (self->db,
                     "SELECT 1 FROM entries WHERE identifier > ? AND identifier < ? LIMIT 1", "bb",
                     brv_span_of_text (identifier), brv_span_of_text (limit))
         != 0;
}
