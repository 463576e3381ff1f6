/* Opening a catalogue of an older format in the window. */

#include "brv-test-window.h"
#include "brv-test.h"

static char *
copy_format_1 (const char *name)
{
  g_autoptr (GFile) original = g_file_new_build_filename (g_getenv ("BREVE_SOURCE"), "tests",
                                                          "catalog", "format-1.breve", NULL);
  char *path = brv_test_dup_temporary_path (name);
  g_autoptr (GFile) copy = g_file_new_for_path (path);

  g_assert_true (
      g_file_copy (original, copy, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL, NULL));
  return path;
}

static void
test_copy_is_named_once (void)
{
  g_autofree char *path = copy_format_1 ("old.breve");
  g_autofree char *earlier_copy = copy_format_1 ("old.format-1.breve");
  g_autofree char *new_copy = brv_test_dup_temporary_path ("old.format-1.2.breve");
  BrvWindow *window = brv_test_window_open (path);

  brv_test_wait_for (GTK_TYPE_LABEL, "“old.format-1.2.breve”");
  g_assert_true (g_file_test (new_copy, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_test (earlier_copy, G_FILE_TEST_EXISTS));
  brv_test_window_close (window);

  window = brv_test_window_open (path);
  g_assert_null (brv_library_get_upgrade_copy_path (window->library));
  brv_test_window_close (window);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  brv_test_window_init ();

  g_test_add_func ("/upgrade/copy-is-named-once", test_copy_is_named_once);
  return g_test_run ();
}
