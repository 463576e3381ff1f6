/* Steps that join one transaction are committed, rolled back and undone together. */

#include "brv-test-catalog.h"
#include "catalog/batch/brv-change.h"
#include "catalog/batch/brv-import.h"
#include "catalog/brv-catalog-private.h"
#include "rewrite/brv-change-rule-text.h"

#define ONE_RECORD "=LDR  00000nam  2200000   450 \n=200  1\\$aimported\n"

typedef struct
{
  BrvCatalog *catalog;
  BrvCatalog *onlooker; /* Sees only what has been committed. */
} Fixture;

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->catalog = open_catalog ("a.breve");
  fixture->onlooker = open_catalog ("a.breve");
  save_record (fixture->catalog, 0, make_titled ("heading"));
  save_record (fixture->catalog, 0, make_titled ("follower"));
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  assert_sound (fixture->catalog);
  brv_catalog_close (fixture->onlooker);
  brv_catalog_close (fixture->catalog);
}

/* Gives record @id a note. Returns how many records were changed. */
static gint64
add_note (BrvCatalog *catalog, gint64 id)
{
  g_autoptr (GArray) ids = g_array_append_vals (brv_ids_new (), &id, 1);
  g_autoptr (GPtrArray) rules =
      brv_change_rules_parse (brv_span_of_text ("add-field 300 \"##$anoted\""), NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (BrvBatch) batch = brv_change_apply (catalog, ids, rules, "note", NULL, &error);

  g_assert_no_error (error);
  return batch->n_changed;
}

static gboolean
import (BrvCatalog *catalog, const char *path, GError **error)
{
  BrvImportOptions options = { .read.flavour = BRV_FLAVOUR (UNIMARC) };
  g_autoptr (BrvBatch) batch =
      brv_import (catalog, (const char *[]){ path, NULL }, &options, NULL, error);

  return batch != NULL;
}

/* A save, a batch change and an import. */
static void
take_three_steps (BrvCatalog *catalog)
{
  g_autofree char *path = brv_test_dup_temporary_path ("one.mrk");

  g_assert_true (g_file_set_contents (path, ONE_RECORD, -1, NULL));
  save_record (catalog, 1, make_titled ("renamed"));
  g_assert_cmpint (add_note (catalog, 2), ==, 1);
  g_assert_true (import (catalog, path, NULL));
}

static void
assert_three_steps_taken (BrvCatalog *catalog)
{
  assert_found (catalog, "renamed", "1");
  assert_found (catalog, "noted", "2");
  assert_found (catalog, "imported", "3");
}

static void
assert_as_set_up (BrvCatalog *catalog)
{
  assert_found (catalog, "", "1 2");
  assert_found (catalog, "heading", "1");
  assert_found (catalog, "noted", "");
}

static guint
count_batches (BrvCatalog *catalog)
{
  g_autoptr (GPtrArray) batches = brv_batch_list (catalog, NULL);

  return batches->len;
}

static void
test_commit (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvTransaction) transaction = brv_catalog_begin_transaction (fixture->catalog);

  take_three_steps (fixture->catalog);
  assert_three_steps_taken (fixture->catalog);
  assert_as_set_up (fixture->onlooker);

  g_assert_true (brv_transaction_end (transaction, NULL));
  assert_three_steps_taken (fixture->onlooker);
}

static void
test_given_up (Fixture *fixture, gconstpointer data)
{
  BrvTransaction *transaction = brv_catalog_begin_transaction (fixture->catalog);

  take_three_steps (fixture->catalog);
  brv_transaction_free (transaction);
  assert_as_set_up (fixture->catalog);
  g_assert_cmpuint (count_batches (fixture->catalog), ==, 0);

  take_three_steps (fixture->catalog);
  assert_three_steps_taken (fixture->onlooker);
  g_assert_cmpuint (count_batches (fixture->catalog), ==, 2);
}

static void
test_step_given_up (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvTransaction) transaction = brv_catalog_begin_transaction (fixture->catalog);
  g_autoptr (GError) error = NULL;

  take_three_steps (fixture->catalog);
  brv_transaction_free (brv_catalog_begin_transaction (fixture->catalog));

  g_assert_false (brv_transaction_end (transaction, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  assert_as_set_up (fixture->catalog);
}

/* Even for a caller who takes no notice, and goes on. */
static void
test_conflict (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvTransaction) transaction = brv_catalog_begin_transaction (fixture->catalog);
  g_autoptr (BrvRecord) record = make_titled ("late");
  g_autoptr (GError) error = NULL;
  gint64 id = 1;
  gint64 revision = 1;

  take_three_steps (fixture->catalog);
  g_assert_false (brv_catalog_save (fixture->catalog, &id, &revision, record, &error));
  g_assert_error (error, BRV_ERROR, BRV_ERROR_CONFLICT);
  g_clear_error (&error);
  g_assert_false (brv_catalog_set_setting (fixture->catalog, "late", "yes", NULL));

  g_assert_false (brv_transaction_end (transaction, &error));
  g_assert_error (error, BRV_ERROR, BRV_ERROR_CONFLICT);
  assert_as_set_up (fixture->catalog);
  g_assert_null (brv_catalog_dup_setting (fixture->catalog, "late"));
}

static void
test_failed_import (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvTransaction) transaction = brv_catalog_begin_transaction (fixture->catalog);
  g_autofree char *path = brv_test_dup_temporary_path ("missing.mrk");

  take_three_steps (fixture->catalog);
  g_assert_false (import (fixture->catalog, path, NULL));

  g_assert_false (brv_transaction_end (transaction, NULL));
  assert_as_set_up (fixture->catalog);
}

/* As when the wait for another writer has run out. */
static void
test_failed_beginning (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvRecord) record = make_titled ("stray");
  gint64 id = 0;
  gint64 revision = 0;

  brv_db_note (fixture->catalog->db, SQLITE_BUSY);
  g_assert_false (brv_catalog_save (fixture->catalog, &id, &revision, record, NULL));
  assert_as_set_up (fixture->onlooker);
}

static void
test_undone_together (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvTransaction) transaction = brv_catalog_begin_transaction (fixture->catalog);
  g_autoptr (BrvBatch) batch = brv_batch_new (BRV_BATCH_CHANGE, "A heading");
  g_autoptr (BrvBatch) undone = NULL;

  brv_batch_join (fixture->catalog, batch, transaction);
  take_three_steps (fixture->catalog);
  save_record (fixture->catalog, 0, make_titled ("new"));
  g_assert_true (brv_transaction_end (transaction, NULL));
  g_assert_cmpuint (count_batches (fixture->catalog), ==, 1);

  undone = brv_batch_undo (fixture->catalog, NULL);
  g_assert_cmpstr (undone->title, ==, "A heading");
  g_assert_cmpint (undone->n_changed, ==, 2);
  g_assert_cmpint (undone->n_added, ==, 2);
  assert_as_set_up (fixture->onlooker);
}

static void
test_later_save_is_not_undone (Fixture *fixture, gconstpointer data)
{
  add_note (fixture->catalog, 2);
  save_record (fixture->catalog, 1, make_titled ("renamed"));
  brv_batch_free (brv_batch_undo (fixture->catalog, NULL));
  assert_found (fixture->onlooker, "noted", "");
  assert_found (fixture->onlooker, "renamed", "1");
}

static void
test_undo_joins (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvTransaction) transaction = NULL;

  add_note (fixture->catalog, 2);
  transaction = brv_catalog_begin_transaction (fixture->catalog);
  brv_batch_free (brv_batch_undo (fixture->catalog, NULL));
  save_record (fixture->catalog, 1, make_titled ("renamed"));
  assert_found (fixture->onlooker, "noted", "2");

  g_assert_true (brv_transaction_end (transaction, NULL));
  assert_found (fixture->onlooker, "noted", "");
  assert_found (fixture->onlooker, "renamed", "1");
}

static void
test_idle_change (Fixture *fixture, gconstpointer data)
{
  g_autoptr (BrvTransaction) transaction = brv_catalog_begin_transaction (fixture->catalog);

  save_record (fixture->catalog, 1, make_titled ("renamed"));
  g_assert_cmpint (add_note (fixture->catalog, 99), ==, 0);

  g_assert_true (brv_transaction_end (transaction, NULL));
  assert_found (fixture->onlooker, "renamed", "1");
  g_assert_cmpuint (count_batches (fixture->onlooker), ==, 0);
}

static void
add_test (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  add_test ("/transaction/commit", test_commit);
  add_test ("/transaction/rollback/given-up", test_given_up);
  add_test ("/transaction/rollback/step-given-up", test_step_given_up);
  add_test ("/transaction/rollback/conflict", test_conflict);
  add_test ("/transaction/rollback/failed-import", test_failed_import);
  add_test ("/transaction/rollback/failed-beginning", test_failed_beginning);
  add_test ("/transaction/undo/together", test_undone_together);
  add_test ("/transaction/undo/not-a-later-save", test_later_save_is_not_undone);
  add_test ("/transaction/undo/joins", test_undo_joins);
  add_test ("/transaction/idle-change", test_idle_change);
  return g_test_run ();
}
