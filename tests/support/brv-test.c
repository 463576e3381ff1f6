#include "brv-test.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/brv-resources.h"
#include "format/brv-reader.h"

static char *home;

static int
remove_cb (const char *path, const struct stat *status, int type, struct FTW *walk)
{
  return remove (path);
}

static void
remove_home (void)
{
  nftw (home, remove_cb, 16, FTW_DEPTH | FTW_PHYS);
}

/* G_TEST_OPTION_ISOLATE_DIRS leaks in GLib 2.74, and hides the system's icons. */
void
brv_test_init (int *argc, char ***argv)
{
  static const char *const variables[] = { "HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME",
                                           "XDG_DATA_HOME", "XDG_STATE_HOME" };

  home = g_dir_make_tmp ("breve-test-XXXXXX", NULL);
  atexit (remove_home);
  for (gsize i = 0; i < G_N_ELEMENTS (variables); i++)
    g_setenv (variables[i], home, TRUE);
  g_test_init (argc, argv, NULL);
  brv_init ();
}

char *
brv_test_dup_temporary_path (const char *name)
{
  g_autofree char *folder = g_build_filename (home, g_test_get_path (), NULL);

  g_mkdir_with_parents (folder, 0700);
  return g_build_filename (folder, name, NULL);
}

char *
brv_test_dup_shared_path (const char *name)
{
  g_autofree char *path = g_build_filename (g_getenv ("BREVE_SOURCE"), "..", "shared", name, NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);
  g_test_skip ("The reference material is not here");
  return NULL;
}

BrvRecord *
brv_test_make_record (const BrvFlavour *flavour, const char *text)
{
  g_autofree char *whole = g_strconcat (
      g_str_has_prefix (text, "=LDR") ? "" : "=LDR  00000nam  2200000   450 \n", text, NULL);
  BrvReadOptions options = { &brv_format_mrk, BRV_ENCODING (UTF8), flavour, FALSE };
  g_autoptr (BrvReader) reader = brv_reader_new (
      brv_input_new_for_bytes ("test", brv_span_of_text (whole)), &options, NULL, NULL);
  BrvReading reading;
  BrvRecord *record;

  g_assert_true (brv_reader_next (reader, &reading, NULL));
  record = brv_record_copy (reading.record);
  record->flavour = flavour;
  return record;
}

void
brv_test_assert_bytes (BrvSpan bytes, const char *hex)
{
  g_autoptr (GString) actual = g_string_new (NULL);

  brv_append_hex (actual, bytes);
  g_assert_cmpstr (actual->str, ==, hex);
}
