#include "brv-test.h"
#include "flavour/brv-built-in-definitions.h"
#include "flavour/brv-schema.h"

static const BrvFieldDef *
find (const BrvSchema *schema, const BrvFlavour *flavour, const char *tag)
{
  return brv_schema_lookup (schema, flavour, BRV_KIND_BIBLIOGRAPHIC, tag);
}

static void
assert_sound_layout (const BrvLayout *layout)
{
  guint end = 0;

  for (guint i = 0; i < layout->elements->len; i++)
    {
      const BrvElementDef *element = &g_array_index (layout->elements, BrvElementDef, i);
      const GArray *choices = brv_values_get_choices (&element->values);

      g_assert_cmpuint (element->start, >=, end);
      end = element->start + element->length;
      for (guint j = 0; choices != NULL && j < choices->len; j++)
        g_assert_cmpuint (strlen (g_array_index (choices, BrvChoice, j).code), ==,
                          element->slot_length);
    }
}

static void
assert_sound_field_cb (gpointer tag, gpointer value, gpointer user_data)
{
  const BrvFieldDef *field = value;

  /* The column of names beside the tags is narrow. */
  if (field->name != NULL)
    g_assert_cmpint (g_utf8_strlen (field->name, -1), <=, 28);
  for (guint i = 0; i < field->layouts->len; i++)
    assert_sound_layout (&g_array_index (field->layouts, BrvLayout, i));
}

static void
test_built_in (void)
{
  const BrvFlavour *defined[] = { BRV_FLAVOUR (UNIMARC), BRV_FLAVOUR (MARC21), BRV_FLAVOUR (MAB2) };

  for (gsize id = 0; id < G_N_ELEMENTS (defined); id++)
    for (BrvKind kind = 0; kind < BRV_KIND_HOLDINGS; kind++)
      {
        g_assert_nonnull (brv_schema_lookup (NULL, defined[id], kind, BRV_LEADER_TAG));
        g_hash_table_foreach (brv_definitions_get_built_in (defined[id], kind)->fields,
                              assert_sound_field_cb, NULL);
      }
  g_assert_null (find (NULL, BRV_FLAVOUR (OTHER), "245"));
}

static void
test_facts (void)
{
  const BrvFieldDef *title = find (NULL, BRV_FLAVOUR (MARC21), "245");

  g_assert_true (title->is_required && !title->is_repeatable);
  g_assert_cmpuint (brv_values_get_choices (&title->indicators[1].values)->len, ==, 10);
  g_assert_true (brv_field_def_find_subfield (title, 'p')->is_repeatable);
  g_assert_false (brv_field_def_find_subfield (title, 'c')->is_repeatable);
  g_assert_null (brv_field_def_find_subfield (title, 'z'));
  g_assert_cmpint (find (NULL, BRV_FLAVOUR (UNIMARC), "700")->roles, ==, BRV_FIELD_MAIN_HEADING);
  g_assert_nonnull (find (NULL, BRV_FLAVOUR (MAB2), "196"));
}

static void
assert_listed (const char *typed, const char *expected)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=200  1\\$aA\n");
  g_autoptr (GPtrArray) fields = brv_schema_list_fields (NULL, record, typed);
  g_autoptr (GString) tags = g_string_new (NULL);

  for (guint i = 0; i < fields->len; i++)
    g_string_append_printf (tags, "%s ", ((BrvFieldDef *) g_ptr_array_index (fields, i))->tag);
  g_assert_cmpstr (tags->str, ==, expected);
}

static void
test_completion (void)
{
  assert_listed ("70", "700 701 702 703 ");
  assert_listed ("isbn", "010 ");
  assert_listed ("tit cov", "512 ");
  assert_listed ("nonesuch", "");
}

static const char *
name_code (BrvContent content, const char *code)
{
  const BrvChoice *choice = brv_values_find (&(BrvValues){ content }, brv_span_of_text (code));

  return choice != NULL ? choice->name : NULL;
}

static void
test_code_lists (void)
{
  g_assert_cmpstr (name_code (BRV_CONTENT_LANGUAGE, "ger"), ==, "German");
  g_assert_null (name_code (BRV_CONTENT_LANGUAGE, "deu"));
  g_assert_cmpstr (name_code (BRV_CONTENT_COUNTRY, "AU"), ==, "Australia");
  g_assert_cmpstr (name_code (BRV_CONTENT_MARC_COUNTRY, "au "), ==, "Austria");
  g_assert_cmpstr (name_code (BRV_CONTENT_MARC_COUNTRY, "nyu"), ==, "New York");
  g_assert_cmpstr (name_code (BRV_CONTENT_MARC_COUNTRY, "kv "), ==, "Kosovo");
}

static void
test_layouts (void)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (MARC21), "=008  870312\n");
  g_autoptr (GString) value = g_string_new ("870312");
  const BrvFieldDef *field = brv_schema_find_field (NULL, record, "008");
  const BrvLayout *layout = brv_field_def_get_layout (field, record);

  g_assert_cmpuint (brv_layout_find_element (layout, 20)->start, ==, 18);
  g_assert_cmpuint (brv_layout_find_element (layout, 20)->slot_length, ==, 1);
  g_assert_null (brv_layout_find_element (layout, 32));
  brv_layout_write (layout, brv_layout_find_element (layout, 15), "pl", value);
  brv_layout_write (layout, brv_layout_find_element (layout, 35), "polish", value);
  g_assert_cmpstr (value->str, ==, "870312         pl                  pol  ");

  record->leader[6] = 'e';
  g_assert_cmpstr (brv_layout_find_element (brv_field_def_get_layout (field, record), 23)->name, ==,
                   "Projection");
}

static void
test_local_fields (void)
{
  g_autoptr (BrvSchema) schema = brv_schema_new (
      "995* Copy\r\n  $f! Barcode  $k Shelf mark\r\n"
      "@unimarc bibliographic\n"
      "801* Source\n  like 801\n  $z Batch\n"
      "990 Status\n  ind1 On loan {no-yes}\n  $a Codes\n  coded $a 2\n  at 0-1/1 State | a New\n    | b Worn\n",
      NULL, NULL);
  const BrvFieldDef *source = find (schema, BRV_FLAVOUR (UNIMARC), "801");

  g_assert_true (
      brv_field_def_find_subfield (find (schema, BRV_FLAVOUR (MARC21), "995"), 'f')->is_required);
  g_assert_false (source->is_required);
  g_assert_nonnull (brv_field_def_find_subfield (source, 'b'));
  g_assert_nonnull (brv_field_def_find_subfield (source, 'z'));
  g_assert_null (brv_field_def_find_subfield (find (NULL, BRV_FLAVOUR (UNIMARC), "801"), 'z'));
  g_assert_nonnull (find (schema, BRV_FLAVOUR (UNIMARC), "990"));
  g_assert_null (find (schema, BRV_FLAVOUR (MARC21), "990"));
}

static void
test_faults (void)
{
  static const char *const faults[][2] = {
    { "$a Name", "line 1: A tag" },
    { "\n# Comment\n99 Short", "line 3: Write it like “995" },
    { "995", "line 1: Write it like “995" },
    { "995 A\n995 B", "line 2: “995” is defined twice" },
    { "995 A {colour}", "line 1: “colour” has not" },
    { "995 A\n$ab Name", "line 2: Write it like “$a" },
    { "995 A\n$a Name {colour}", "line 2: “colour” has not" },
    { "995 A\nind1 Level", "line 2: Write it like “ind1" },
    { "995 A\n| a B", "line 2: Write it like “ind1" },
    { "995 A\nat 0 B", "line 2: “coded” has not" },
    { "995 A\ncoded 2\nat 1-2 B", "line 3: The last position is 1" },
    { "995 A\ncoded 4\nat 0-2/2 B", "line 3: Write it like “at" },
    { "995 A\n@marc", "line 2: Write it like “@unimarc" },
    { "995 A\n@marc21 authority\n\n996 B\nlike 999", "line 5: “999” has not" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (brv_schema_new (faults[i][0], NULL, &error));
      if (strstr (error->message, faults[i][1]) == NULL)
        g_test_fail_printf ("“%s” lacks “%s”", error->message, faults[i][1]);
    }
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/schema/built-in", test_built_in);
  g_test_add_func ("/schema/facts", test_facts);
  g_test_add_func ("/schema/completion", test_completion);
  g_test_add_func ("/schema/code-lists", test_code_lists);
  g_test_add_func ("/schema/layouts", test_layouts);
  g_test_add_func ("/schema/local-fields", test_local_fields);
  g_test_add_func ("/schema/faults", test_faults);
  return g_test_run ();
}
