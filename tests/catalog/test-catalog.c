#include <glib/gstdio.h>

#include "brv-test-catalog.h"
#include "catalog/batch/brv-batch.h"
#include "catalog/brv-catalog-private.h"
#include "catalog/brv-history.h"
#include "catalog/brv-migration.h"
#include "catalog/brv-numbering.h"
#include "catalog/brv-reindex.h"
#include "catalog/brv-user-templates.h"

static void
assert_title (const BrvRecord *record, const char *expected)
{
  g_autofree char *title = brv_record_dup_part (record, BRV_PART_TITLE);

  g_assert_cmpstr (title, ==, expected);
}

static void
test_history (void)
{
  static const char *const titles[] = { "third", "second", "first" };
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (BrvRecord) record = brv_record_new ();
  g_autoptr (GPtrArray) versions = NULL;

  for (int i = 2; i >= 0; i--)
    save_record (catalog, 1, make_titled (titles[i]));
  save_record (catalog, 1, make_titled ("third"));
  versions = brv_history_list (catalog, 1, NULL);
  g_assert_cmpuint (versions->len, ==, 3);
  for (guint i = 0; i < versions->len; i++)
    {
      g_assert_true (
          brv_history_load (catalog, 1, ((BrvVersion *) versions->pdata[i])->id, record, NULL));
      assert_title (record, titles[i]);
    }
  assert_found (catalog, "first OR second", "");
}

static void
test_bin (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (BrvRecord) record = brv_record_new ();

  for (guint i = 0; i < 3; i++)
    set_deleted (catalog, save_record (catalog, 0, make_titled ("word")), TRUE);
  set_deleted (catalog, 2, FALSE);
  g_assert_cmpstr (join_ids (brv_bin_list (catalog, NULL)), ==, "3 1");
  assert_found (catalog, "word", "2");

  g_assert_true (brv_bin_empty (catalog, NULL));
  g_assert_false (brv_catalog_load (catalog, 3, record, NULL, NULL));
  g_assert_cmpint (brv_catalog_get_next_number (catalog, 0), ==, 4);
  save_record (catalog, 2, brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=001  4"));
  g_assert_cmpint (brv_catalog_get_next_number (catalog, 0), ==, 5);
  assert_sound (catalog);
}

static void
test_templates (void)
{
  static const char name[] = "'); DROP TABLE templates; --";
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (BrvRecord) saved = make_titled ("\xC9u");
  g_autoptr (BrvRecord) loaded = brv_record_new ();
  g_auto (GStrv) names = NULL;

  g_assert_true (brv_user_templates_save (catalog, name, loaded, NULL));
  g_assert_true (brv_user_templates_save (catalog, name, saved, NULL));
  names = brv_user_templates_list (catalog, NULL);
  g_assert_cmpstrv (names, ((const char *[]){ name, NULL }));
  g_assert_true (brv_user_templates_load (catalog, name, loaded, NULL));
  g_assert_true (brv_record_equal (saved, loaded));
  g_assert_true (brv_user_templates_delete (catalog, name, NULL));
  g_assert_false (brv_user_templates_load (catalog, name, loaded, NULL));
}

static void
test_two_writers (void)
{
  g_autoptr (BrvCatalog) ours = open_catalog ("a.breve");
  g_autoptr (BrvCatalog) theirs = open_catalog ("a.breve");
  g_autoptr (BrvRecord) record = make_titled ("ours");
  g_autoptr (GError) error = NULL;
  gint64 id = save_record (ours, 0, make_titled ("first"));
  gint64 generation = brv_catalog_get_generation (ours);
  gint64 revision = 1;

  g_assert_cmpint (brv_catalog_get_generation (ours), ==, generation);
  save_record (theirs, id, make_titled ("theirs"));
  g_assert_cmpint (brv_catalog_get_generation (ours), !=, generation);
  g_assert_false (brv_catalog_save (ours, &id, &revision, record, &error));
  g_assert_error (error, BRV_ERROR, BRV_ERROR_CONFLICT);
  assert_found (ours, "theirs", "1");
}

static void
test_vanished_folder (void)
{
  g_autofree char *folder = brv_test_dup_temporary_path ("folder");
  g_autofree char *moved = brv_test_dup_temporary_path ("moved");
  g_autofree char *path = brv_test_dup_temporary_path ("folder/a.breve");
  g_autoptr (BrvCatalog) catalog =
      g_mkdir (folder, 0700) == 0 ? open_catalog ("folder/a.breve") : NULL;
  g_autoptr (BrvRecord) record = make_titled ("edit");
  gint64 id = save_record (catalog, 0, make_titled ("first"));
  gint64 revision = 1;
  g_autoptr (GError) error = NULL;

  g_assert_no_errno (g_rename (folder, moved));
  g_assert_false (brv_catalog_save (catalog, &id, &revision, record, &error));
  g_assert_true (g_str_has_suffix (error->message, "it has been moved or deleted"));

  g_assert_no_errno (g_rename (moved, folder));
  g_assert_true (brv_catalog_save (catalog, &id, &revision, record, NULL));
  g_assert_no_errno (g_unlink (path));
  g_assert_false (brv_catalog_set_setting (catalog, "name", "value", NULL));
}

static void
test_migration (void)
{
  /* The first step is one that a catalogue of format 2 has had. */
  static const char *const failing[] = { "", "CREATE TABLE loans (id)", "DROP TABLE nonesuch",
                                         NULL };
  static const char *const steps[] = { "", "CREATE TABLE loans (id)",
                                       "INSERT INTO loans VALUES (7)", NULL };
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (BrvCatalog) backup = NULL;

  save_record (catalog, 0, make_titled ("kept"));
  g_assert_false (brv_migration_run (catalog->db, catalog->path, failing, NULL));
  g_assert_cmpint (brv_db_run (catalog->db, "PRAGMA user_version", ""), ==, 2);

  for (guint i = 0; i < 2; i++)
    g_assert_true (brv_migration_run (catalog->db, catalog->path, steps, NULL));
  g_assert_cmpint (brv_db_run (catalog->db, "PRAGMA user_version", ""), ==, 4);
  g_assert_cmpint (brv_db_run (catalog->db, "SELECT sum(id) FROM loans", ""), ==, 7);
  backup = open_catalog ("a.format-2.breve");
  assert_found (backup, "kept", "1");
}

/* Never make this file anew: it stands for the catalogues that users have. */
static BrvCatalog *
open_format_1 (void)
{
  g_autoptr (GFile) fixture = g_file_new_build_filename (g_getenv ("BREVE_SOURCE"), "tests",
                                                         "catalog", "format-1.breve", NULL);
  g_autofree char *path = brv_test_dup_temporary_path ("a.breve");
  g_autoptr (GFile) copy = g_file_new_for_path (path);

  g_assert_true (
      g_file_copy (fixture, copy, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL, NULL));
  return open_catalog ("a.breve");
}

static void
test_format_1 (void)
{
  g_autoptr (BrvCatalog) catalog = open_format_1 ();
  g_autoptr (BrvRecord) record = brv_record_new ();
  g_autoptr (GPtrArray) versions = brv_history_list (catalog, 1, NULL);
  g_autoptr (GPtrArray) batches = brv_batch_list (catalog, NULL);
  g_autoptr (GPtrArray) problems = brv_batch_load_problems (catalog, batches->pdata[1], NULL);
  g_autofree char *language = brv_catalog_dup_filing_language (catalog);

  assert_sound (catalog);
  g_assert_cmpint (brv_catalog_count (catalog), ==, 26);
  g_assert_cmpstr (join_ids (brv_bin_list (catalog, NULL)), ==, "2");
  g_assert_cmpstr (language, ==, "de-u-co-phonebk");
  g_assert_true (brv_user_templates_load (catalog, "Book", record, NULL));
  g_assert_cmpuint (problems->len, >, 0);
  g_assert_cmpint (((BrvBatch *) batches->pdata[1])->n_originals, ==, 1);
  g_assert_cmpuint (versions->len, ==, 4);
  g_assert_true (((BrvVersion *) versions->pdata[0])->is_undo);
  g_assert_cmpstr (((BrvVersion *) versions->pdata[3])->batch_title, ==, "samples.mrk");

  assert_found (catalog, "flavour:mab2 cell:5426-4/9", "27");
  assert_found (catalog, "999a:checked", "1");
  brv_batch_free (brv_batch_undo (catalog, NULL));
  assert_found (catalog, "999a:checked", "");
  assert_sound (catalog);
}

static void
test_next_number_is_free (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");

  for (int number = 11; number <= 30; number++)
    {
      g_autofree char *text = g_strdup_printf (number % 2 == 0 ? "=001  %d" : "=001  %06d", number);

      save_record (catalog, 0, brv_test_make_record (BRV_FLAVOUR (UNIMARC), text));
    }
  g_assert_cmpint (brv_catalog_get_next_number (catalog, 0), ==, 31);
  g_assert_cmpint (brv_catalog_get_next_number (catalog, 31), ==, 32);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/catalog/history", test_history);
  g_test_add_func ("/catalog/bin", test_bin);
  g_test_add_func ("/catalog/templates", test_templates);
  g_test_add_func ("/catalog/two-writers", test_two_writers);
  g_test_add_func ("/catalog/vanished-folder", test_vanished_folder);
  g_test_add_func ("/catalog/migration", test_migration);
  g_test_add_func ("/catalog/format-1", test_format_1);
  g_test_add_func ("/catalog/next-number-is-free", test_next_number_is_free);
  return g_test_run ();
}
