#include "catalog/index/brv-index.h"

#include "search/brv-filing.h"

#define ENTRY_VALUES(entry)                                                      \
  brv_span_of_string ((entry)->identifier), brv_span_of_string ((entry)->title), \
      brv_span_of_string ((entry)->author), (gint64) (entry)->terms->year
#define ENTRY_SQL \
  "(?1, ?2, ?3, ?4, ?5, " BRV_CHANGED_AT_SQL ("?1") ", " BRV_LAST_VERSION_SQL ("?1") ")"
#define COLUMN_VALUES(terms)                                                    \
  (terms)->columns[0]->str, (terms)->columns[1]->str, (terms)->columns[2]->str, \
      (terms)->columns[3]->str

struct _BrvIndex
{
  BrvDb *db;
  BrvFiler *filer;
  BrvIndexEntry *entry;
  BrvTerms *removed;
};

BrvIndexEntry *
brv_index_entry_new (void)
{
  BrvIndexEntry *self = g_new (BrvIndexEntry, 1);

  *self = (BrvIndexEntry){
    .terms = brv_terms_new (),
    .identifier = g_string_new (NULL),
    .title = g_string_new (NULL),
    .author = g_string_new (NULL),
  };
  return self;
}

void
brv_index_entry_free (BrvIndexEntry *self)
{
  brv_terms_free (self->terms);
  g_string_free (self->identifier, TRUE);
  g_string_free (self->title, TRUE);
  g_string_free (self->author, TRUE);
  g_free (self);
}

BrvIndex *
brv_index_new (BrvDb *db)
{
  BrvIndex *self = g_new (BrvIndex, 1);

  *self = (BrvIndex){ .db = db, .entry = brv_index_entry_new (), .removed = brv_terms_new () };
  return self;
}

void
brv_index_free (BrvIndex *self)
{
  g_clear_pointer (&self->filer, brv_filer_free);
  brv_index_entry_free (self->entry);
  brv_terms_free (self->removed);
  g_free (self);
}

const char *
brv_index_set_language (BrvIndex *self, const char *language)
{
  if (self->filer == NULL || !g_str_equal (brv_filer_get_language (self->filer), language))
    {
      g_clear_pointer (&self->filer, brv_filer_free);
      self->filer = brv_filer_new (language);
    }
  return brv_filer_get_version (self->filer);
}

/* Appends the code of the agency that gave the record its 001. Letter case does not count in it. */
static void
append_agency (const BrvRecord *record, GString *out)
{
  const char *tag = record->flavour->agency_tag;
  int index = tag != NULL ? brv_record_find (record, tag) : -1;
  BrvSpan agency;

  if (index < 0)
    return;
  agency = brv_span_trim (brv_record_get_contents (record, index));
  for (gsize i = 0; i < agency.size; i++)
    g_string_append_c (out, g_ascii_tolower ((char) agency.data[i]));
}

/* Libraries number their authorities and their books apart, so the same 001 may be both. */
void
brv_index_make_identifier (const BrvRecord *record, GString *out)
{
  brv_append (g_string_truncate (out, 0), brv_span_trim (brv_record_get_identifier (record)));
  if (out->len == 0)
    return;
  g_string_append_c (out,
                     record->flavour->family->number * BRV_N_KINDS + brv_record_get_kind (record));
  append_agency (record, out);
}

static void
make_keys (const BrvIndex *self, const BrvRecord *record, BrvIndexEntry *entry)
{
  brv_filer_make_key (self->filer, record, BRV_PART_TITLE, entry->title);
  brv_filer_make_key (self->filer, record, BRV_PART_AUTHOR, entry->author);
}

void
brv_index_fill_entry (const BrvIndex *self, const BrvRecord *record, BrvIndexEntry *entry)
{
  brv_terms_read (entry->terms, record);
  brv_index_make_identifier (record, entry->identifier);
  make_keys (self, record, entry);
}

const BrvIndexEntry *
brv_index_get_entry (BrvIndex *self, const BrvRecord *record)
{
  brv_index_fill_entry (self, record, self->entry);
  return self->entry;
}

void
brv_index_add (BrvIndex *self, gint64 id, const BrvIndexEntry *entry)
{
  brv_db_run (self->db, "INSERT INTO entries VALUES " ENTRY_SQL, "izzzn", id, ENTRY_VALUES (entry));
  brv_db_run (self->db,
              "INSERT INTO terms (rowid, title, author, subject, other) VALUES (?, ?, ?, ?, ?)",
              "itttt", id, COLUMN_VALUES (entry->terms));
}

void
brv_index_remove (BrvIndex *self, gint64 id, const BrvRecord *record)
{
  brv_terms_read (self->removed, record);
  brv_db_run (self->db, "DELETE FROM entries WHERE record = ?", "i", id);
  brv_db_run (
      self->db,
      "INSERT INTO terms (terms, rowid, title, author, subject, other) VALUES ('delete', ?, ?, ?, ?, ?)",
      "itttt", id, COLUMN_VALUES (self->removed));
}

void
brv_index_refile (BrvIndex *self, gint64 id, const BrvRecord *record)
{
  make_keys (self, record, self->entry);
  brv_db_run (self->db, "UPDATE entries SET title = ?, author = ? WHERE record = ?", "zzi",
              brv_span_of_string (self->entry->title), brv_span_of_string (self->entry->author),
              id);
}

void
brv_index_drop_orders (BrvIndex *self)
{
  brv_db_run_script (self->db, "DROP INDEX IF EXISTS entries_by_title;"
                               " DROP INDEX IF EXISTS entries_by_author;"
                               " DROP INDEX IF EXISTS entries_by_year;"
                               " DROP INDEX IF EXISTS entries_by_change");
}

void
brv_index_drop_identifiers (BrvIndex *self)
{
  brv_db_run_script (self->db, "DROP INDEX IF EXISTS entries_by_identifier");
}

void
brv_index_make_orders (BrvIndex *self)
{
  brv_db_run_script (
      self->db,
      "CREATE INDEX IF NOT EXISTS entries_by_title ON entries (title);"
      " CREATE INDEX IF NOT EXISTS entries_by_author ON entries (author, title);"
      " CREATE INDEX IF NOT EXISTS entries_by_year ON entries (year);"
      " CREATE INDEX IF NOT EXISTS entries_by_change ON entries (changed_at, last_version);"
      " CREATE INDEX IF NOT EXISTS entries_by_identifier ON entries (identifier)");
}

gint64
brv_index_find_namesake (BrvIndex *self, const BrvIndexEntry *entry)
{
  return brv_db_run (self->db, "SELECT min(record) FROM entries WHERE identifier = ?", "z",
                     brv_span_of_string (entry->identifier));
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

gboolean
brv_index_holds (BrvIndex *self, gint64 id, const BrvIndexEntry *entry)
{
  return brv_db_run (
             self->db,
             "SELECT 1 FROM entries WHERE (record, identifier, title, author, year, changed_at, last_version) IS " ENTRY_SQL,
             "izzzn", id, ENTRY_VALUES (entry))
         != 0;
}
