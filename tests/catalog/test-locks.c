#include "brv-test-catalog.h"

/* As a file chooser does, to guess a file's type. */
static void
read_file (const char *name)
{
  g_autofree char *path = brv_test_dup_temporary_path (name);
  g_autofree char *contents = NULL;

  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
}

static void
assert_another_program_counts (const char *expected)
{
  g_autofree char *path = brv_test_dup_temporary_path ("a.breve");
  const char *command[] = { g_getenv ("BREVE_CLI"), "search", path, "kept", "--count", NULL };
  g_autofree char *output = NULL;

  g_assert_true (g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output,
                               NULL, NULL, NULL));
  g_assert_cmpstr (output, ==, expected);
}

static gboolean
has_log (void)
{
  g_autofree char *path = brv_test_dup_temporary_path ("a.breve-wal");

  return g_file_test (path, G_FILE_TEST_EXISTS);
}

static void
test_reading_the_files (void)
{
  g_autoptr (BrvCatalog) first = open_catalog ("a.breve");
  g_autoptr (BrvCatalog) second = open_catalog ("a.breve");

  save_record (second, 0, make_titled ("kept"));
  g_clear_pointer (&first, brv_catalog_close);
  read_file ("a.breve");
  read_file ("a.breve-shm");
  assert_another_program_counts ("1\n");
  g_assert_true (has_log ());

  save_record (second, 0, make_titled ("kept"));
  assert_another_program_counts ("2\n");

  /* Only the last to leave, with no lock in its way, removes the log. */
  g_clear_pointer (&second, brv_catalog_close);
  g_assert_false (has_log ());
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/locks/reading-the-files", test_reading_the_files);
  return g_test_run ();
}
