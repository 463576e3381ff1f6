/* A user without write access reads a catalogue, which its owner changes. */

#include <glib/gstdio.h>
#include <linux/capability.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "brv-test-catalog.h"
#include "catalog/batch/brv-export.h"
#include "catalog/find/brv-duplicates.h"

typedef struct
{
  char *name;
  char *path;
  BrvCatalog *reader;
} Fixture;

/* Root may write anywhere; without its capabilities it obeys permissions as anyone does. */
static void
drop_capabilities (void)
{
  struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
  struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { 0 };

  g_assert_no_errno ((int) syscall (SYS_capset, &header, none));
}

static BrvCatalog *
open_as_owner (Fixture *fixture)
{
  BrvCatalog *owner;

  g_chmod (fixture->path, 0644);
  owner = open_catalog (fixture->name);
  g_assert_no_errno (g_chmod (fixture->path, 0444));
  return owner;
}

static void
add_as_owner (Fixture *fixture, const char *title)
{
  g_autoptr (BrvCatalog) owner = open_as_owner (fixture);

  save_record (owner, 0, make_titled (title));
}

static void
set_up (Fixture *fixture, gconstpointer unused)
{
  static guint n_catalogs;

  fixture->name = g_strdup_printf ("%u.breve", ++n_catalogs);
  fixture->path = brv_test_dup_temporary_path (fixture->name);
  add_as_owner (fixture, "First");
  fixture->reader = brv_catalog_open (fixture->path, BRV_OPEN_READ, NULL);
  assert_found (fixture->reader, "", "1");
}

static void
tear_down (Fixture *fixture, gconstpointer unused)
{
  brv_catalog_close (fixture->reader);
  g_free (fixture->path);
  g_free (fixture->name);
}

static void
assert_told_of_change (GError **error)
{
  g_assert_error (*error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
  g_clear_error (error);
}

static gboolean
unreached_cb (gint64 id, const BrvRecord *record, gpointer user_data, GError **error)
{
  g_assert_not_reached ();
}

static void
test_every_reading_fails (Fixture *fixture, gconstpointer unused)
{
  g_autofree char *backup = brv_test_dup_temporary_path ("backup.breve");
  BrvCatalog *reader = fixture->reader;
  BrvReport report = { 0 };
  GError *error = NULL;

  add_as_owner (fixture, "Second");

  g_assert_false (brv_catalog_for_each (reader, NULL, unreached_cb, NULL, NULL, &error));
  assert_told_of_change (&error);
  g_assert_null (brv_catalog_search (reader, &(BrvSearch){ .query = "first" }, NULL, &error));
  assert_told_of_change (&error);
  g_assert_null (brv_duplicates_find (reader, NULL, NULL, &error));
  assert_told_of_change (&error);
  g_assert_false (brv_catalog_backup (reader, backup, NULL, &error));
  assert_told_of_change (&error);
  g_assert_false (g_file_test (backup, G_FILE_TEST_EXISTS));
  g_assert_cmpint (brv_catalog_check (reader, &report, &error), ==, -1);
  assert_told_of_change (&error);
  g_assert_cmpuint (report.counts[BRV_SEVERITY_ERROR], ==, 0);
}

/* This is how a window follows its catalogue. */
static void
test_generation_catches_up (Fixture *fixture, gconstpointer unused)
{
  gint64 generation = brv_catalog_get_generation (fixture->reader);

  g_assert_cmpint (brv_catalog_get_generation (fixture->reader), ==, generation);
  add_as_owner (fixture, "Second");
  g_assert_cmpint (brv_catalog_get_generation (fixture->reader), !=, generation);
  assert_found (fixture->reader, "", "1 2");
}

static void
test_load_sees_the_log (Fixture *fixture, gconstpointer unused)
{
  g_autoptr (BrvCatalog) owner = open_as_owner (fixture);
  g_autoptr (BrvRecord) record = brv_record_new ();
  gint64 id = save_record (owner, 0, make_titled ("Second"));

  g_assert_true (brv_catalog_load (fixture->reader, id, record, NULL, NULL));
}

int
main (int argc, char **argv)
{
  drop_capabilities ();
  brv_test_init (&argc, &argv);
  g_test_add ("/unlocked/every-reading-fails", Fixture, NULL, set_up, test_every_reading_fails,
              tear_down);
  g_test_add ("/unlocked/generation-catches-up", Fixture, NULL, set_up, test_generation_catches_up,
              tear_down);
  g_test_add ("/unlocked/load-sees-the-log", Fixture, NULL, set_up, test_load_sees_the_log,
              tear_down);
  return g_test_run ();
}
