/* FTS5 must accept the expression of any query, and agree with it about a record. */

#include <sqlite3.h>

#include "brv-fuzz.h"
#include "search/brv-query.h"

static BrvRecord *record;
static BrvTerms *terms;
static sqlite3_stmt *search;

static void
index_record (void)
{
  sqlite3 *db;
  char *sql;

  record = brv_fuzz_make_record ();
  terms = brv_terms_new ();
  brv_terms_read (terms, record);
  sql = sqlite3_mprintf (
      "CREATE VIRTUAL TABLE terms USING fts5 (title, author, subject, other, tokenize = \"ascii tokenchars ':_'\");"
      "INSERT INTO terms VALUES (%Q, %Q, %Q, %Q)",
      terms->columns[0]->str, terms->columns[1]->str, terms->columns[2]->str,
      terms->columns[3]->str);
  g_assert_cmpint (sqlite3_open (":memory:", &db), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (db, sql, NULL, NULL, NULL), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_prepare_v2 (db, "SELECT 1 FROM terms (?)", -1, &search, NULL), ==,
                   SQLITE_OK);
  sqlite3_free (sql);
}

static void
check (const char *text, gboolean is_unfinished)
{
  g_autoptr (BrvQuery) query = brv_query_parse (text, is_unfinished);
  gboolean is_exact;
  g_autofree char *expression = brv_query_dup_expression (query, &is_exact);
  gboolean matches = brv_query_matches (query, record, terms);
  int result;

  sqlite3_bind_text (search, 1, expression, -1, SQLITE_TRANSIENT);
  result = sqlite3_step (search);
  sqlite3_reset (search);
  if (result != (matches ? SQLITE_ROW : SQLITE_DONE) && (is_exact || result != SQLITE_ROW))
    g_error ("%s: %s", expression, sqlite3_errstr (result));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup ((const char *) data, size);

  if (record == NULL)
    index_record ();
  check (text, FALSE);
  check (text, TRUE);
  return 0;
}
