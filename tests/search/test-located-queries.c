/* Queries whose locators name indicators and embedded fields. */

#include "brv-test-catalog.h"

static const char *const records[] = {
  "=200  1\\$aRivers\n=461  \\1$1001S1$12001 $aWorld atlas$1700 1$aOrtel\n=606  1\\$aWater\n",
  "=200  0\\$aAtlas\n=461  \\1$tAtlas$12000 $aOrtel\n=606  \\\\$aWater\n",
};

static void
test_queries (void)
{
  static const char *const rows[][2] = {
    { "200^1:1", "1" },
    { "-200^1:1", "2" },
    { "606^1:#", "2" },
    { "606^2:_", "1 2" },
    { "200^1:10", "" },
    { "has:606[1]", "1" },
    { "606[#]a:water", "2" },
    { "6XX[..]$a:wat*", "1 2" },
    { "606[2]:water", "" },
    { "461>200a:atlas", "1" },
    { "4XX>200:\"world atlas\"", "1" },
    { "461>700$a:ortel", "1" },
    { "461>200[0]a:ortel", "2" },
    { "461>200^1:0", "2" },
    { "461>001:s1", "1" },
    { "has:461>7XX", "1" },
    { "-has:461>7XX", "2" },
    { "463>200a:atlas", "" },
  };
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");

  for (gsize i = 0; i < G_N_ELEMENTS (records); i++)
    save_record (catalog, 0, brv_test_make_record (BRV_FLAVOUR (UNIMARC), records[i]));
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_test_message ("%s", rows[i][0]);
      /* The whole list comes from the index, and a first page from reading the records. */
      assert_found (catalog, rows[i][0], rows[i][1]);
      g_assert_cmpstr (find (catalog, (BrvSearch){ rows[i][0], .limit = 10 }), ==, rows[i][1]);
    }
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/located-queries/queries", test_queries);
  return g_test_run ();
}
