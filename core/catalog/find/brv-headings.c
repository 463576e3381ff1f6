/* Each heading is one key among its record's terms, so the index's
 * vocabulary lists them in order at no further cost to an import. */

#include "catalog/find/brv-headings.h"

#include "catalog/brv-catalog-private.h"
#include "search/brv-fold.h"

/* How many of a heading's records are looked at for its spellings, links and relators. */
#define RECORDS_SAMPLED "4"

typedef struct
{
  BrvCatalog *catalog;
  const char *group;
  guint limit;
  BrvRecord *record;
  GPtrArray *fields;
} Completion;

static GBytes *
dup_shared_part (const BrvFlavour *flavour, BrvField field)
{
  GString *contents = g_string_new (NULL);
  BrvSubfield subfield;

  brv_append (contents, field.indicators);
  brv_append (contents, field.head);
  while (brv_field_take_subfield (&field, &subfield))
    if (!brv_flavour_is_record_bound (flavour, subfield.code))
      {
        brv_append_delimiter (contents, subfield.code);
        brv_append (contents, subfield.value);
      }
  return g_string_free_to_bytes (contents);
}

static void
offer (Completion *self, BrvField field)
{
  g_autoptr (GBytes) bytes = dup_shared_part (self->record->flavour, field);

  if (self->fields->len < self->limit
      && !g_ptr_array_find_with_equal_func (self->fields, bytes, g_bytes_equal, NULL))
    g_ptr_array_add (self->fields, g_steal_pointer (&bytes));
}

static void
offer_from_record (Completion *self, const char *key)
{
  const BrvRecord *record = self->record;
  g_autoptr (GString) own_key = g_string_new (NULL);

  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);
      const BrvFieldAccess *access =
          brv_field_access_get (record->flavour, BRV_KIND_BIBLIOGRAPHIC, field.tag);

      if (!g_str_equal (access->heading_group, self->group))
        continue;
      brv_terms_add_heading (g_string_truncate (own_key, 0), record->flavour, access, field);
      if (g_str_equal (g_strchomp (own_key->str), key))
        offer (self, field);
    }
}

static void
offer_heading (Completion *self, const char *key)
{
  g_autoptr (BrvRows) rows =
      brv_db_query (self->catalog->db,
                    "SELECT rowid FROM terms('\"' || ? || '\"') LIMIT " RECORDS_SAMPLED, "t", key);

  while (brv_db_step (self->catalog->db, rows))
    if (brv_record_table_fetch (self->catalog->db, sqlite3_column_int64 (rows, 0), self->record)
        != 0)
      offer_from_record (self, key);
}

static void
offer_headings (Completion *self, const char *start)
{
  g_autoptr (BrvRows) rows =
      brv_db_query (self->catalog->db, "SELECT term FROM vocabulary WHERE term >= ?", "t", start);

  while (self->fields->len < self->limit && brv_db_step (self->catalog->db, rows)
         && g_str_has_prefix (brv_rows_get_text (rows, 0), start))
    offer_heading (self, brv_rows_get_text (rows, 0));
}

GPtrArray *
brv_catalog_complete_heading (BrvCatalog *catalog, const BrvFlavour *flavour, const char *tag,
                              const char *typed, guint limit, GError **error)
{
  const BrvFieldAccess *access = brv_field_access_get (flavour, BRV_KIND_BIBLIOGRAPHIC, tag);
  g_autoptr (GPtrArray) fields = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (BrvRecord) record = brv_record_new ();
  g_autoptr (GString) start = g_string_new (NULL);
  g_autoptr (BrvTransaction) transaction = NULL;
  Completion completion = {
    .catalog = catalog,
    .group = access->heading_group,
    .limit = limit,
    .record = record,
    .fields = fields,
  };

  if (access->heading_group[0] == 0)
    return g_steal_pointer (&fields);
  brv_terms_begin_heading (start, flavour, access);
  brv_fold_text (brv_span_of_text (typed), BRV_FOLD_PLAIN, start);
  brv_terms_join (start, 0);

  transaction = brv_transaction_begin_reading (catalog->db, NULL);
  offer_headings (&completion, g_strchomp (start->str));
  return brv_transaction_end (transaction, error) ? g_steal_pointer (&fields) : NULL;
}
