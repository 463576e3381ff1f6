/* Feeds an entry point the inputs that are kept for it, whole and cut at every offset. */

#include "brv-fuzz.h"

static void
test_input (gconstpointer path)
{
  g_autofree char *contents = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
  for (; size > 0; size--)
    {
      /* A block of the exact size lets ASan see any read past its end. */
      g_autofree guint8 *cut = g_memdup2 (contents, size);

      g_assert_cmpint (LLVMFuzzerTestOneInput (cut, size), ==, 0);
    }
}

int
main (int argc, char **argv)
{
  g_autofree char *inputs =
      g_build_filename (g_getenv ("BREVE_SOURCE"), "tests", "fuzz", "inputs", FUZZ_NAME, NULL);
  g_autoptr (GDir) folder = NULL;
  const char *name;

  g_test_init (&argc, &argv, NULL);
  folder = g_dir_open (inputs, 0, NULL);
  g_assert_nonnull (folder);
  while ((name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *test = g_strconcat ("/replay/", name, NULL);

      g_test_add_data_func_full (test, g_build_filename (inputs, name, NULL), test_input, g_free);
    }
  return g_test_run ();
}
