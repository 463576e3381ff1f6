#include "brv-test.h"
#include "record/brv-locator.h"

/* A volume of a set, linked to it as the UNIMARC manual shows under 4--. */
#define VOLUME                                                          \
  "=LDR  00000nam2 2200000   450 \n"                                    \
  "=001  V1\n"                                                          \
  "=200  1\\$aRivers$eand lakes\n"                                      \
  "=461  \\1$1001S1$12001 $aAtlas$v3$1700 1$aOrtel$bAb.$12000 $aMaps\n" \
  "=463  \\1$tPlain link$1x$aNot embedded\n"                            \
  "=463  \\1$12001 $aPart\n"                                            \
  "=606  1\\$aWater\n"                                                  \
  "=606  \\\\$aLand\n"

/* The values of each field, with a bar after each field that has any. */
static char *
dup_values (const BrvLocator *locator, const BrvRecord *record)
{
  GString *out = g_string_new (NULL);
  BrvLocatorIter iter;
  BrvField field;

  brv_locator_iter_init (&iter, locator, record);
  while (brv_locator_iter_next (&iter, &field))
    {
      gsize before = out->len;

      brv_locator_append_values (locator, field, "+", out);
      if (out->len > before)
        g_string_append_c (out, '|');
    }
  g_assert_false (brv_locator_iter_next (&iter, &field));
  return g_string_free (out, FALSE);
}

static void
test_values (void)
{
  static const char *const rows[][2] = {
    { "200", "Rivers+and lakes|" },
    { "200$e", "and lakes|" },
    { "2XXa/1-3", "ive|" },
    { "LDR/5-7", "nam|" },
    { "200^1", "1|" },
    { "606^1", "1| |" },
    { "001^1", "" },
    { "606[1]a", "Water|" },
    { "606[#.]a", "Land|" },
    { "606[._]a", "Water|Land|" },
    { "606[1#]", "Water|" },
    { "606[11]", "" },
    { "XXX[.1]^1", " | | |" },
    { "001[V]", "" },
    { "461>001", "S1|" },
    { "461>001/1", "1|" },
    { "461>200", "Atlas+3|Maps|" },
    { "461>200[0]$a", "Maps|" },
    { "461>7XX^2", "1|" },
    { "461>700ab", "Ortel+Ab.|" },
    { "4XX>200a", "Atlas|Maps|Part|" },
    { "463>XXXa", "Part|" },
    { "461>210", "" },
  };
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), VOLUME);

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autofree char *values = NULL;
      BrvLocator locator;
      BrvSpan first;

      g_test_message ("%s", rows[i][0]);
      g_assert_true (brv_locator_parse (rows[i][0], &locator, NULL));
      values = dup_values (&locator, record);
      g_assert_cmpstr (values, ==, rows[i][1]);
      first = brv_locator_find_value (&locator, record);
      g_assert_cmpmem (first.data, first.size, values, strcspn (values, "+|"));
    }
}

static void
test_refused (void)
{
  static const char *const texts[] = {
    "",        "20",       "titel",   "200/",        "200/3-2",  "200/10000",
    "200 a",   "200^",     "200^0",   "200^3",       "200^1a",   "200a^1",
    "200^1/0", "200[]",    "200[1",   "200[123]",    "200[1 ]",  "200[é]",
    "200a[1]", "200[1]^1", "461>",    "461>20",      "461a>200", "461[#1]>200",
    "461>LDR", "LDR>200",  "CAT>200", "461>200>700", "LDR^1",    "LDR[1]",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      BrvLocator locator;

      g_test_message ("%s", texts[i]);
      g_assert_false (brv_locator_parse (texts[i], &locator, &error));
      g_assert_error (error, BRV_ERROR, BRV_ERROR_USAGE);
      g_assert_nonnull (strstr (error->message, texts[i]));
    }
}

static void
test_list (void)
{
  const char *list = "245^2 4..>200[1]a 200?";
  BrvLocator locator;

  g_assert_true (brv_locator_take (&list, &locator));
  g_assert_cmpuint (locator.indicator, ==, 2);
  g_assert_true (brv_locator_take (&list, &locator));
  g_assert_cmpstr (locator.host_tag, ==, "4..");
  g_assert_false (brv_locator_take (&list, &locator));
  g_assert_cmpstr (list, ==, "200?");
}

/* A link that was cut short gives a part of what the whole one does, and nothing from beyond it. */
static void
test_cut_link (void)
{
  static const char link[] = " 1\03712001 \037aAtlas";
  gsize title_start = strlen (link) - strlen ("Atlas");
  g_autoptr (BrvRecord) model = brv_test_make_record (BRV_FLAVOUR (UNIMARC), VOLUME);
  g_autoptr (BrvRecord) record = brv_record_new ();
  BrvLocator locator;

  g_assert_true (brv_locator_parse ("461>200", &locator, NULL));
  for (gsize size = 0; size < sizeof link; size++)
    {
      gsize n_letters = size > title_start ? size - title_start : 0;
      BrvSpan value;

      brv_record_reset (record, model);
      brv_record_add_field (record, "461", brv_span (link, size));
      brv_record_add_field (record, "606", brv_span_of_text ("  \037aLand"));
      value = brv_locator_find_value (&locator, record);
      g_assert_cmpmem (value.data, value.size, "Atlas", n_letters);
    }
}

typedef enum
{
  USE_LISTING,
  USE_NON_FILING,
  USE_SEARCH, /* These are looked up by tag alone. */
} Use;

static void
assert_list_suits (const char *list, Use use)
{
  BrvLocator locator;

  while (brv_locator_take (&list, &locator))
    {
      g_assert_cmpint (locator.indicator != 0, ==, use == USE_NON_FILING);
      if (use == USE_SEARCH)
        g_assert_false (brv_locator_is_embedded (&locator)
                        || brv_locator_wants_indicators (&locator));
    }
  g_assert_cmpstr (list, ==, "");
}

static void
test_flavours (void)
{
  for (const BrvFlavour *const *flavour = brv_flavours_list (); *flavour != NULL; flavour++)
    for (BrvKind kind = 0; kind < BRV_N_KINDS; kind++)
      {
        g_test_message ("%s", (*flavour)->name);
        for (BrvPart part = 0; part < BRV_N_PARTS; part++)
          assert_list_suits ((*flavour)->parts[kind][part], USE_LISTING);
        for (BrvAccessPoint point = 0; point < BRV_N_ACCESS_POINTS; point++)
          assert_list_suits ((*flavour)->access_points[kind][point], USE_SEARCH);
        assert_list_suits ((*flavour)->non_filing[kind], USE_NON_FILING);
      }
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/locator/values", test_values);
  g_test_add_func ("/locator/refused", test_refused);
  g_test_add_func ("/locator/list", test_list);
  g_test_add_func ("/locator/cut-link", test_cut_link);
  g_test_add_func ("/locator/flavours", test_flavours);
  return g_test_run ();
}
