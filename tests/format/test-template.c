#include "brv-test.h"
#include "flavour/brv-stamp.h"
#include "flavour/brv-tidy.h"
#include "format/brv-template.h"
#include "validate/brv-validate.h"

#define MAB2_LEADER "=LDR  00000nM2.01200024      h\n"

static GDateTime *
new_moment (void)
{
  return g_date_time_new_utc (2024, 2, 29, 13, 5, 9);
}

static void
assert_record (const BrvRecord *record, const char *text)
{
  g_autoptr (BrvRecord) expected = brv_test_make_record (record->flavour, text);

  g_assert_cmpstr (record->data->str, ==, expected->data->str);
}

static void
type (BrvRecord *record, const char *tag, char code, const char *text)
{
  int index = brv_record_find (record, tag);

  brv_record_replace_part (record, index,
                           brv_field_find_value (brv_record_get_field (record, index), code),
                           brv_span_of_text (text));
}

static void
finish (BrvRecord *record)
{
  g_autoptr (GDateTime) now = new_moment ();
  g_autoptr (GArray) findings = NULL;

  brv_record_stamp_new (record, "42", now);
  g_assert_true (brv_record_drop_empty (record));
  findings = brv_validate (record, NULL);
  for (guint i = 0; i < findings->len; i++)
    g_test_fail_printf ("%s: %s", g_array_index (findings, BrvFinding, i).tag,
                        g_array_index (findings, BrvFinding, i).message);
}

static void
assert_prompts_are_defined (const BrvRecord *record)
{
  for (guint i = 0; i < record->n_fields; i++)
    {
      BrvField field = brv_record_get_field (record, i);
      const BrvFieldDef *definition = brv_schema_find_field (NULL, record, field.tag);
      BrvSubfield subfield;

      while (brv_field_take_subfield (&field, &subfield))
        g_assert_nonnull (brv_field_def_find_subfield (definition, subfield.code));
      for (gsize j = 0; j < field.indicators.size; j++)
        if (definition->indicators[j].name != NULL)
          g_assert_nonnull (brv_values_find (&definition->indicators[j].values,
                                             brv_span_slice (field.indicators, j, 1)));
    }
}

static void
test_every_template (void)
{
  for (const BrvTemplate *template = BRV_FLAVOUR (UNIMARC)->templates; template->name != NULL;
       template ++)
    {
      g_autoptr (BrvRecord) unimarc =
          brv_template_new_record (template->name, BRV_FLAVOUR (UNIMARC));
      g_autoptr (BrvRecord) marc21 = brv_template_new_record (template->name, BRV_FLAVOUR (MARC21));
      gboolean is_name = g_str_equal (template->name, "personal-name");

      g_assert_cmpint (brv_record_get_kind (unimarc) == BRV_KIND_AUTHORITY, ==, is_name);
      g_assert_cmpint (brv_record_get_kind (marc21) == BRV_KIND_AUTHORITY, ==, is_name);
      assert_prompts_are_defined (unimarc);
      assert_prompts_are_defined (marc21);
      type (unimarc, "200", 'a', "Name");
      type (marc21, is_name ? "100" : "245", 'a', "Name");
      finish (unimarc);
      finish (marc21);
      g_assert_null (brv_template_new_record (template->name, BRV_FLAVOUR (MAB2)));
    }
}

static void
test_unimarc_book (void)
{
  g_autoptr (BrvRecord) record = brv_template_new_record ("book", BRV_FLAVOUR (UNIMARC));

  type (record, "200", 'a', "Emma");
  type (record, "210", 'a', "London");
  type (record, "210", 'c', "Murray");
  type (record, "210", 'd', "[1816]");
  type (record, "215", 'a', "3 vol.");
  type (record, "700", 'a', "Austen");
  finish (record);
  assert_record (
      record,
      "=001  42\n=005  20240229130509.0\n"
      "=100  \\\\$a20240229d1816    m  y0   y0103    ba\n=105  \\\\$ay       000yy\n=106  \\\\$ar\n"
      "=200  1\\$aEmma\n=210  \\\\$aLondon$cMurray$d[1816]\n=215  \\\\$a3 vol.\n=700  \\1$aAusten\n=801  \\0$c20240229\n");
}

static void
test_marc21_book (void)
{
  g_autoptr (BrvRecord) record = brv_template_new_record ("book", BRV_FLAVOUR (MARC21));

  type (record, "245", 'a', "Emma");
  type (record, "264", 'c', "1816.");
  finish (record);
  g_assert_true (brv_span_has_prefix (
      brv_record_get_contents (record, brv_record_find (record, "008")), "240229s1816    xx "));
}

static void
test_stamp_changed (void)
{
  g_autoptr (GDateTime) now = new_moment ();
  g_autoptr (BrvRecord) with =
      brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=005  1999\n=801  \\0$c\n");
  g_autoptr (BrvRecord) without = brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=003  x\n");
  g_autoptr (BrvRecord) mab2 =
      brv_test_make_record (BRV_FLAVOUR (MAB2), MAB2_LEADER "=003  x1999\n=005  n1\n");

  brv_record_stamp_changed (with, now);
  brv_record_stamp_changed (without, now);
  brv_record_stamp_changed (mab2, now);
  assert_record (with, "=005  20240229130509.0\n=801  \\0$c\n");
  assert_record (without, "=003  x\n");
  assert_record (mab2, MAB2_LEADER "=003  x20240229130509\n=005  n1\n");
}

static void
test_stamp_keeps (void)
{
  g_autoptr (GDateTime) now = new_moment ();
  g_autoptr (BrvRecord) record =
      brv_test_make_record (BRV_FLAVOUR (MARC21), "=001  7\n=008  870312s1987\n=260  \\\\$c1990\n");

  brv_record_stamp_new (record, "42", now);
  assert_record (record, "=001  7\n=005  20240229130509.0\n=008  870312s1987\n=260  \\\\$c1990\n");
}

static void
test_duplicate (void)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (
      BRV_FLAVOUR (UNIMARC),
      "=LDR  00000cam  2200000   450 \n=001  7\n=005  1999\n=010  \\\\$a1\n=035  \\\\$a2\n=100  \\\\$a19870312d1987\n=200  1\\$aŁódź\n=801  \\0$aFR$c19870312\n=995  \\\\$ax\n");
  g_autoptr (BrvRecord) copy = brv_record_duplicate (record, NULL);

  g_assert_true (g_str_has_prefix (copy->leader + 5, "nam"));
  assert_record (copy,
                 "=100  \\\\$a        d1987\n=200  1\\$aŁódź\n=801  \\0$aFR$c\n=995  \\\\$ax\n");
}

static void
test_sort (void)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (
      BRV_FLAVOUR (UNIMARC), "=606  \\\\$aZ\n=200  1\\$aT\n=606  \\\\$aA\n=001  1\n");

  g_assert_true (brv_record_sort_fields (record));
  assert_record (record, "=001  1\n=200  1\\$aT\n=606  \\\\$aZ\n=606  \\\\$aA\n");
  g_assert_false (brv_record_sort_fields (record));
  g_assert_false (brv_record_drop_empty (record));
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/template/every-one", test_every_template);
  g_test_add_func ("/template/unimarc-book", test_unimarc_book);
  g_test_add_func ("/template/marc21-book", test_marc21_book);
  g_test_add_func ("/template/stamp-changed", test_stamp_changed);
  g_test_add_func ("/template/stamp-keeps", test_stamp_keeps);
  g_test_add_func ("/template/duplicate", test_duplicate);
  g_test_add_func ("/template/sort", test_sort);
  return g_test_run ();
}
