#include "brv-test.h"

#include "brv-resources.h"
#include "format/brv-reader.h"

void
brv_test_init (int *argc, char ***argv)
{
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  brv_init ();
}

char *
brv_test_dup_temporary_path (const char *name)
{
  g_mkdir_with_parents (g_get_user_cache_dir (), 0700);
  return g_build_filename (g_get_user_cache_dir (), name, NULL);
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
