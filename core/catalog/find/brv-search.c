#include "catalog/find/brv-search.h"

#include <glib/gi18n.h>

#include "catalog/brv-catalog-private.h"
#include "catalog/brv-reindex.h"
#include "catalog/index/brv-index-version.h"
#include "search/brv-query.h"

/* FTS5 holds a page of every segment for each word. */
#define MAX_QUERY_SIZE 4096

/* A page is sought by reading records in order while at least one in this many meets the query.
 * It is worth persevering where the index would not spare the reading anyway. */
#define SKIM_RATIO 6
#define INEXACT_SKIM_RATIO 24
#define SKIM_TRIAL 8
#define MAX_SKIMMED_PAGE 1000

/* How many steps along an order take as long as fetching and sorting one record's key. */
#define SORTING_COST 16

/* The queries for all records in order, and for those of a list. */
typedef struct
{
  const char *all;
  const char *some;
} Order;

#define ORDER_OF(table, keys)                                              \
  {                                                                        \
    "SELECT record FROM " table " ORDER BY " keys,                         \
        "SELECT record FROM " table                                        \
        " WHERE record IN (SELECT value FROM json_each(?)) ORDER BY " keys \
  }
#define ORDER(keys) ORDER_OF ("entries", keys)

#define LATEST_FIRST "changed_at DESC, last_version DESC, record DESC"
#define LATEST_LAST "changed_at, last_version, record"

/* By sort and direction. */
static const Order orders[BRV_N_SORTS][2] = {
  { ORDER ("record"), ORDER ("record DESC") },
  { ORDER ("title NULLS LAST, record"), ORDER ("title DESC, record DESC") },
  { ORDER ("author NULLS LAST, title, record"), ORDER ("author DESC, title DESC, record DESC") },
  { ORDER ("year NULLS LAST, record"), ORDER ("year DESC, record DESC") },
  { ORDER (LATEST_FIRST), ORDER (LATEST_LAST) },
};

/* The index of a catalogue that cannot be written may be too old to know of changes. */
#define CHANGES                                                                                        \
  "(SELECT id AS record, " BRV_CHANGED_AT_SQL ("records.id") " AS changed_at, " BRV_LAST_VERSION_SQL ( \
      "records.id") " AS last_version FROM records WHERE deleted_at IS NULL)"

static const Order unindexed_change_orders[2] = { ORDER_OF (CHANGES, LATEST_FIRST),
                                                  ORDER_OF (CHANGES, LATEST_LAST) };

typedef struct
{
  BrvCatalog *catalog;
  BrvSort sort;
  gboolean is_descending;
  guint limit;
  BrvQuery *query;
  gboolean is_exact; /* Whatever the index finds meets the query. */
  BrvRecord *record;
  BrvTerms *terms;
  GArray *found;
  const Order *order;
} Search;

static gboolean
take_id (Search *self, BrvRows *rows, gint64 *out_id)
{
  if (self->found->len == self->limit || !brv_db_step (self->catalog->db, rows))
    return FALSE;
  *out_id = sqlite3_column_int64 (rows, 0);
  return TRUE;
}

static gboolean
meets_query (Search *self, gint64 id)
{
  if (brv_record_table_fetch (self->catalog->db, id, self->record) == 0)
    return FALSE;
  brv_terms_read (self->terms, self->record);
  return brv_query_matches (self->query, self->record, self->terms);
}

static BrvRows *
query_order (Search *self)
{
  return brv_db_query (self->catalog->db, self->order->all, "");
}

/* The commoner a word, the longer the index takes to list its records, and the sooner a page of
 * them is met by simply reading. Returns FALSE, with nothing found, if it is not that common. */
static gboolean
skim (Search *self)
{
  g_autoptr (BrvRows) rows = query_order (self);
  guint ratio = self->is_exact ? SKIM_RATIO : INEXACT_SKIM_RATIO;
  gint64 id;

  for (guint n_read = 0; take_id (self, rows, &id); n_read++)
    {
      if (n_read > (SKIM_TRIAL + self->found->len) * ratio)
        {
          g_array_set_size (self->found, 0);
          return FALSE;
        }
      if (meets_query (self, id))
        g_array_append_val (self->found, id);
    }
  return TRUE;
}

/* A bit for each record's number. */
static GByteArray *
make_set (const GArray *ids, gint64 last_id)
{
  GByteArray *set = g_byte_array_new_take (g_malloc0 (last_id / 8 + 1), last_id / 8 + 1);

  for (guint i = 0; i < ids->len; i++)
    {
      guint64 id = g_array_index (ids, gint64, i);

      if (id / 8 < set->len)
        set->data[id / 8] |= 1 << id % 8;
    }
  return set;
}

static gboolean
is_in_set (const GByteArray *set, guint64 id)
{
  return id / 8 < set->len && (set->data[id / 8] & 1 << id % 8) != 0;
}

/* Keeps the rows that meet the query and, unless it is NULL, are in the set of @candidates. */
static void
sift (Search *self, BrvRows *rows, const GByteArray *candidates)
{
  gint64 id;

  while (take_id (self, rows, &id))
    if ((candidates == NULL || is_in_set (candidates, id))
        && (self->is_exact || meets_query (self, id)))
      g_array_append_val (self->found, id);
  brv_rows_release (rows);
}

static void
sort_few (Search *self, const GArray *candidates)
{
  g_autoptr (GString) list = g_string_new ("[");

  for (guint i = 0; i < candidates->len; i++)
    g_string_append_printf (list, i > 0 ? ",%" G_GINT64_FORMAT : "%" G_GINT64_FORMAT,
                            g_array_index (candidates, gint64, i));
  g_string_append_c (list, ']');
  sift (self, brv_db_query (self->catalog->db, self->order->some, "t", list->str), NULL);
}

static void
sort_candidates (Search *self, const GArray *candidates)
{
  gint64 last_id = brv_db_run (self->catalog->db, "SELECT max(record) FROM entries", "");
  double n_steps = (double) last_id * MIN (self->limit, candidates->len) / MAX (candidates->len, 1);
  g_autoptr (GByteArray) set = NULL;

  if (n_steps >= (double) candidates->len * SORTING_COST || (guint64) last_id > G_MAXINT)
    {
      sort_few (self, candidates);
      return;
    }
  set = make_set (candidates, last_id);
  sift (self, query_order (self), set);
}

static void
ask_index (Search *self, const char *expression)
{
  BrvRows *rows = brv_db_query (self->catalog->db,
                                self->sort == BRV_SORT_ADDED && self->is_descending
                                    ? "SELECT rowid FROM terms(?) ORDER BY rowid DESC"
                                    : "SELECT rowid FROM terms(?) ORDER BY rowid",
                                "t", expression);
  g_autoptr (GArray) candidates = NULL;

  if (self->sort == BRV_SORT_ADDED)
    {
      sift (self, rows, NULL);
      return;
    }
  candidates = brv_db_collect_ids (self->catalog->db, rows);
  sort_candidates (self, candidates);
}

static const Order *
choose_order (const Search *self)
{
  if (self->sort == BRV_SORT_CHANGED
      && !brv_index_is_current (self->catalog->index, self->catalog->db))
    return &unindexed_change_orders[self->is_descending];
  return &orders[self->sort][self->is_descending];
}

GArray *
brv_catalog_search (BrvCatalog *catalog, const BrvSearch *search, GCancellable *cancellable,
                    GError **error)
{
  gboolean is_too_long = search->query != NULL && strlen (search->query) > MAX_QUERY_SIZE;
  g_autoptr (BrvQuery) query =
      brv_query_parse (is_too_long ? NULL : search->query, search->is_unfinished);
  g_autoptr (BrvRecord) record = brv_record_new ();
  g_autoptr (BrvTerms) terms = brv_terms_new ();
  g_autoptr (GArray) found = brv_ids_new ();
  g_autoptr (BrvTransaction) transaction = NULL;
  Search self = {
    .catalog = catalog,
    .sort = search->sort,
    .is_descending = !!search->is_descending,
    .limit = search->limit > 0 ? search->limit : G_MAXUINT,
    .query = query,
    .is_exact = TRUE,
    .record = record,
    .terms = terms,
    .found = found,
  };
  g_autofree char *expression = brv_query_dup_expression (query, &self.is_exact);

  if (is_too_long)
    {
      g_set_error_literal (error, BRV_ERROR, BRV_ERROR_USAGE, _ ("The query is too long"));
      return NULL;
    }
  if (g_cancellable_set_error_if_cancelled (cancellable, error)
      || !brv_catalog_update_index (catalog, &(BrvReport){ .cancellable = cancellable }, error))
    return NULL;

  transaction = brv_transaction_begin_reading (catalog->db, cancellable);
  self.order = choose_order (&self);
  if (brv_query_is_empty (query))
    sift (&self, query_order (&self), NULL);
  else if (self.limit > MAX_SKIMMED_PAGE || !skim (&self))
    ask_index (&self, expression);
  return brv_transaction_end (transaction, error) ? g_steal_pointer (&found) : NULL;
}
