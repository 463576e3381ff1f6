/* Every folder of data/flavours/ is sound. A misspelt key ends the program as its file is read. */

#include "base/brv-resources.h"
#include "flavour/brv-built-in-definitions.h"
#include "flavour/brv-isbd-table.h"
#include "flavour/brv-prefix-pattern.h"
#include "flavour/brv-schema.h"
#include "format/brv-export-preset.h"
#include "format/brv-template.h"
#include "record/brv-locator.h"

static void
assert_locators (const char *list)
{
  BrvLocator locator;

  while (*list != 0)
    g_assert_true (brv_locator_take (&list, &locator));
}

static void
assert_sound_kind (const BrvFlavour *flavour, BrvKind kind)
{
  const BrvDefinitions *definitions = brv_definitions_get_built_in (flavour, kind);

  for (BrvPart part = 0; part < BRV_N_PARTS; part++)
    assert_locators (flavour->parts[kind][part]);
  for (BrvAccessPoint point = 0; point < BRV_N_ACCESS_POINTS; point++)
    assert_locators (flavour->access_points[kind][point]);
  if (definitions != NULL)
    g_assert_nonnull (brv_definitions_find (definitions, BRV_LEADER_TAG));
}

static void
assert_sound (const BrvFlavour *flavour)
{
  const BrvExportPreset *preset = brv_export_presets_get (brv_export_presets_find_for (flavour));

  for (BrvKind kind = 0; kind < BRV_N_KINDS; kind++)
    assert_sound_kind (flavour, kind);
  assert_locators (flavour->dates.entered);
  assert_locators (flavour->dates.coded_year);
  assert_locators (flavour->dates.transcribed_year);
  g_assert_nonnull (brv_isbd_get_rows (flavour));

  if (flavour->export_preset != NULL)
    g_assert_cmpstr (preset->name, ==, flavour->export_preset);
  g_assert_true (brv_format_carries (preset->format, flavour));

  for (const BrvTemplate *entry = flavour->templates; entry->name != NULL; entry++)
    {
      g_autoptr (BrvRecord) record = brv_template_new_record (entry->name, flavour);

      g_assert_nonnull (record);
    }
}

static void
test_all_are_sound (void)
{
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    assert_sound (*flavour);
}

/* The indexes of released catalogues hold these. */
static void
test_numbers_stay (void)
{
  g_assert_cmpuint (BRV_FLAVOUR (UNIMARC)->number, ==, 0);
  g_assert_cmpuint (BRV_FLAVOUR (MARC21)->number, ==, 1);
  g_assert_cmpuint (BRV_FLAVOUR (MAB2)->number, ==, 2);
  g_assert_cmpuint (BRV_FLAVOUR (OTHER)->number, ==, 3);
}

static void
test_unknown_name (void)
{
  const BrvFlavour *unknown = brv_flavour_for_stored_name ("finmarc");

  g_assert_cmpstr (unknown->name, ==, "finmarc");
  g_assert_true (unknown->is_kept_whole);
  g_assert_true (unknown == brv_flavour_for_stored_name ("finmarc"));
  g_assert_null (brv_flavour_find ("finmarc", NULL));
  g_assert_true (brv_flavour_for_stored_name ("\xFF") == brv_flavour_get_fallback ());
}

static void
test_idle_roles_are_accepted (void)
{
  g_autoptr (BrvSchema) schema = brv_schema_new ("995 Donor {name subject main}", NULL, NULL);
  const BrvFieldDef *field =
      brv_schema_lookup (schema, BRV_FLAVOUR (UNIMARC), BRV_KIND_BIBLIOGRAPHIC, "995");

  g_assert_nonnull (field);
  g_assert_cmpint (field->roles, ==, BRV_FIELD_MAIN_HEADING);
  g_assert_null (brv_schema_new ("995 Donor {nome}", NULL, NULL));
}

static gboolean
starts_like (const char *value, const char *text)
{
  g_autofree BrvPrefixPattern *pattern = brv_prefix_pattern_new (text);

  return brv_prefix_pattern_matches (pattern, brv_span_of_text (value));
}

static void
test_prefix_patterns (void)
{
  const char *mistakes[] = { "[0-9", "a{2", ".{33}", ".{20}.{20}" };

  g_assert_true (starts_like ("19990101d", "[0-9]{6}.."));
  g_assert_false (starts_like ("1999010", "[0-9]{6}.."));
  g_assert_false (starts_like ("1999a101", "[0-9]{6}.."));
  g_assert_true (starts_like ("-", "[ |-]"));
  g_assert_false (starts_like ("a", "[ |-]"));
  g_assert_true (starts_like ("00\037a1", "[0-9][^$]$"));
  g_assert_false (starts_like ("0\037\037a1", "[0-9][^$]$"));
  for (gsize i = 0; i < G_N_ELEMENTS (mistakes); i++)
    g_assert_null (brv_prefix_pattern_new (mistakes[i]));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  brv_init ();
  g_test_add_func ("/flavours/all-are-sound", test_all_are_sound);
  g_test_add_func ("/flavours/numbers-stay", test_numbers_stay);
  g_test_add_func ("/flavours/unknown-name", test_unknown_name);
  g_test_add_func ("/flavours/idle-roles-are-accepted", test_idle_roles_are_accepted);
  g_test_add_func ("/flavours/prefix-patterns", test_prefix_patterns);
  return g_test_run ();
}
