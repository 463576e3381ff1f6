#include "brv-test-catalog.h"
#include "catalog/brv-reindex.h"
#include "catalog/find/brv-headings.h"
#include "search/brv-query.h"

static void
add (BrvCatalog *catalog, const BrvFlavour *flavour, const char *text)
{
  save_record (catalog, 0, brv_test_make_record (flavour, text));
}

static void
test_folding (void)
{
  /* A title, then what must find it and no other. */
  static const char *const rows[][5] = {
    { "Łódź", "lodz", "ŁÓDŹ" },
    { "Œuvre", "oeuvre" },
    { "Straße", "strasse", "STRAẞE" },
    { "Ĳssel", "ijssel" },
    { "ƙasa", "kasa" },
    { "ἄνθρωπος", "ανθρωπος", "ΑΝΘΡΩΠΟΣ" },
    { "Fakulʹtet", "fakultet", "fakul'tet" },
    { "Hans Müller", "muller", "mueller", "\"hans mueller\"", "Mu\u0308ller" },
    { "Goebel", "Göbel" },
    { "伝吉の敵打ち", "敵打", "吉" },
    { "中国图书馆分类法", "图书馆" },
    { "한국도서관", "도서" },
    { "L’homme d'O'Brien", "homme", "l'homme", "brien" },
    { "Qur'an", "quran", "Qurʼān" },
    { "Rossii͡a", "rossiia" },
    { "Ёлка", "елка" },
    { "ﬁnal x²", "final", "x2" },
    { "Ŧaŧ İzmir", "tat", "izmir" },
    { "كِتَاب ١٩٨٤", "كتاب", "1984" },
    { "\xC2\x98"
      "Le \xC2\x9C"
      "pont",
      "\"le pont\"" },
  };
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autofree char *text = g_strdup_printf ("=200  1\\$a%s\n", rows[i][0]);

      add (catalog, BRV_FLAVOUR (UNIMARC), text);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    for (gsize j = 0; j < G_N_ELEMENTS (rows[i]) && rows[i][j] != NULL; j++)
      {
        g_autofree char *number = g_strdup_printf ("%zu", i + 1);

        assert_found (catalog, rows[i][j], number);
      }
  assert_found (catalog, "打敵", "");
  assert_sound (catalog);
}

static BrvCatalog *
open_library (void)
{
  BrvCatalog *catalog = open_catalog ("a.breve");

  add (catalog, BRV_FLAVOUR (UNIMARC),
       "=001  FR-1\n=010  \\\\$a0-306-40615-2\n"
       "=100  \\\\$a20200101d1995    m  y0frey50      ba\n=101  0\\$afre\n"
       "=200  1\\$aRed river$eblue hills\n=606  \\\\$aRivers$yFrance\n=700  \\1$aʿAlī$bOmar\n");
  add (catalog, BRV_FLAVOUR (MARC21),
       "=001  FR-12\n=008  200101s2001    xx            000 0 eng d\n"
       "=020  \\\\$a9783161484100 (pbk.)\n=100  1\\$aRiver, ʻAlī\n"
       "=245  10$a2001: a blue odyssey\n=650  \\0$aRed tape\n=856  40$uhttp://example.org/\n");
  add (catalog, BRV_FLAVOUR (UNIMARC),
       "=011  \\\\$a2434-561X\n=200  1\\$aBlue or red, 5 €\n"
       "=210  \\\\$d1990\n=300  \\\\$aŁęg ɛ́\n");
  save_record (catalog, 0, make_titled ("K\xC9onig"));
  save_record (catalog, 0,
               make_titled ("No\xC8"
                            "el"));
  return catalog;
}

static void
test_queries (void)
{
  static const char *const rows[][2] = {
    { "", "1 2 3 4 5" },
    { "red blue", "1 2 3" },
    { "red hills", "1" },
    { "\"red river\"", "1" },
    { "“red river”", "1" },
    { "\"river red\"", "" },
    { "\"river blue\"", "1" },
    { "\"red riv\"*", "1" },
    { "riv", "" },
    { "riv*", "1 2" },
    { "t*", "2" },
    { "red -river", "3" },
    { "-red", "4 5" },
    { "hills OR tape", "1 2" },
    { "hills OR tape odyssey", "2" },
    { "hills OR -blue", "1 4 5" },
    { "or", "3" },
    { "ali", "1 2" },
    { "ʿAlī", "1 2" },
    { "ʻAlī", "1 2" },
    { "title:river", "1" },
    { "Author:river", "2" },
    { "subject:red", "2" },
    { "title:\"blue odyssey\"", "2" },
    { "-title:red blue", "2" },
    { "isbn:0306406152", "1" },
    { "isbn:978-0-306-40615-7", "1" },
    { "9780306406157", "1" },
    { "3-16-148410-X", "2" },
    { "isbn:\"3 16 148410 X\"", "2" },
    { "isbn:9780306406158", "" },
    { "isbn:3-16*", "2" },
    { "issn:2434561x", "3" },
    { "2434561X", "3" },
    { "id:FR-1", "1" },
    { "id:fr-1*", "1 2" },
    { "lang:fre", "1" },
    { "lang:ENG", "2" },
    { "year:1990..1999", "1 3" },
    { "year:1991..2001", "1 2" },
    { "year:1995", "1" },
    { "year:..1994", "3" },
    { "year:1996..", "2" },
    { "year:199*", "1 3" },
    { "has:856", "2" },
    { "has:6XX", "1 2" },
    { "has:200$e", "1" },
    { "-has:200e", "2 3 4 5" },
    { "flavour:marc21", "2" },
    { "200a:blue", "3" },
    { "200$e:blue", "1" },
    { "2XX:blue", "1 2 3" },
    { "-200a:blue red", "1 2" },
    { "100a:river", "2" },
    { "100a:2020*", "1" },
    { "008/35-37:eng", "2" },
    { "LDR/6:a", "1 2 3 4 5" },
    { "200a:koenig", "4" },
    { "cell:5426-4/9", "4" },
    { "cell:\"5426 4/8\"", "5" },
    { "cell:6438:3/7", "3" },
    { "cell:646-2/15", "2" },
    { "char:Ł", "3" },
    { "char:ö", "4" },
    { "char:U+20AC", "3" },
    { "char:U+0308", "4 5" },
    { "char:ɛ́", "3" },
    { "char:ɛ̀", "" },
    /* None of this is an operator. */
    { "2001: a blue", "2" },
    { "2001:a", "2" },
    { "red:river", "1" },
    { "year:red", "" },
    { "\"red riv", "" },
    { "\"red river", "1" },
    { "OR hills OR", "1" },
    { "(hills) - * \"", "1" },
    { "NEAR(red blue)", "" },
    { "red NOT river", "" },
    { "^tape +", "2" },
    { "'; DROP TABLE records; --", "" },
    { ":t200", "" },
    { "hills\xFF\x1B", "1" },
  };
  g_autoptr (BrvCatalog) catalog = open_library ();

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_test_message ("row %zu", i);
      /* The whole list comes from the index, and a first page from reading the records. */
      assert_found (catalog, rows[i][0], rows[i][1]);
      g_assert_cmpstr (find (catalog, (BrvSearch){ rows[i][0], .limit = 10 }), ==, rows[i][1]);
    }
}

static void
test_typing (void)
{
  static const char query[] = "title:\"red river\" year:1995..1999 isbn:0-306-40615-2 lang:fre";
  g_autoptr (BrvCatalog) catalog = open_library ();
  g_autofree char *cell = brv_query_dup_text_for_char (BRV_CHAR_UMLAUT);

  /* Every state but those in which a prefix is half typed finds the record. */
  for (gsize size = 0; size < sizeof query; size++)
    {
      g_autofree char *typed = g_strndup (query, size);
      const char *found = find (catalog, (BrvSearch){ typed, .is_unfinished = TRUE });
      const char *last = strrchr (typed, ' ');

      if (strchr (last != NULL ? last : typed, ':') != NULL)
        g_assert_true (g_str_has_prefix (found, "1"));
    }
  g_assert_cmpstr (find (catalog, (BrvSearch){ "ody", .is_unfinished = TRUE }), ==, "2");
  g_assert_cmpstr (find (catalog, (BrvSearch){ "ody ", .is_unfinished = TRUE }), ==, "");
  assert_found (catalog, cell, "4");
}

static void
test_random_queries (void)
{
  static const char *const parts[] = { "\"",    "-",    "*",     " ",     " ",   " OR ",  ":",
                                       "(",     "red",  "blue",  "ö",     "敵",  "\xCC",  "title:",
                                       "200a:", "has:", "year:", "char:", "id:", "isbn:", "lang:",
                                       "7XX",   "199",  "..",    "'" };
  g_autoptr (BrvCatalog) catalog = open_library ();
  g_autoptr (GRand) dice = g_rand_new_with_seed (6);

  for (guint i = 0; i < 2000; i++)
    {
      g_autoptr (GString) query = g_string_new (NULL);

      for (guint j = 0; j <= i % 7; j++)
        g_string_append (query, parts[g_rand_int_range (dice, 0, G_N_ELEMENTS (parts))]);
      assert_found (catalog, query->str, find (catalog, (BrvSearch){ query->str, .limit = 10 }));
    }
}

#define assert_filed(catalog, sort, is_descending, expected)                                \
  g_assert_cmpstr (find (catalog, (BrvSearch){ NULL, BRV_SORT_##sort, is_descending }), ==, \
                   expected)

static void
test_filing (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");

  save_record (catalog, 0, make_titled ("\x88Le \x89pont"));
  add (catalog, BRV_FLAVOUR (MARC21), "=100  1\\$aZola\n=245  14$aThe zoo\n=260  \\\\$c1900\n");
  add (catalog, BRV_FLAVOUR (MARC21), "=100  1\\$aÉmile\n=245  14$aHē mētēr\n=260  \\\\$c2000\n");
  save_record (catalog, 0, make_titled ("[New] York 10"));
  save_record (catalog, 0, make_titled ("Newark"));
  save_record (catalog, 0, make_titled ("new york 9"));
  add (catalog, BRV_FLAVOUR (UNIMARC), "=700  \\1$aFaure\n");

  assert_filed (catalog, TITLE, FALSE, "3 6 4 5 1 2 7");
  assert_filed (catalog, TITLE, TRUE, "2 1 5 4 6 3 7");
  assert_filed (catalog, AUTHOR, FALSE, "3 7 2 6 4 5 1");
  assert_filed (catalog, YEAR, FALSE, "2 3 1 4 5 6 7");
  assert_filed (catalog, YEAR, TRUE, "3 2 7 6 5 4 1");
  assert_filed (catalog, ADDED, TRUE, "7 6 5 4 3 2 1");
}

static void
test_phone_book (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  g_autoptr (BrvCatalog) other = open_catalog ("a.breve");

  save_record (catalog, 0, make_titled ("M\xC8uller"));
  save_record (catalog, 0, make_titled ("M\xC9uller"));
  save_record (other, 0, make_titled ("Muffel"));
  assert_filed (catalog, TITLE, FALSE, "3 1 2");
  g_assert_true (brv_catalog_set_filing_language (catalog, "de-u-co-phonebk", NULL, NULL));
  assert_filed (catalog, TITLE, FALSE, "2 3 1");

  /* MARC 21 has no trema of its own, and the other connection follows the change. */
  add (other, BRV_FLAVOUR (MARC21), "=245  10$aMücke\n");
  assert_filed (catalog, TITLE, FALSE, "4 2 3 1");
  assert_sound (catalog);

  /* Swedish files ü as y. */
  save_record (catalog, 0, make_titled ("Mv"));
  g_assert_true (brv_catalog_set_filing_language (catalog, "sv", NULL, NULL));
  assert_filed (catalog, TITLE, FALSE, "3 5 4 1 2");
  g_assert_false (brv_catalog_set_filing_language (catalog, "Klingon!", NULL, NULL));
  for (const BrvFilingLanguage *language = brv_filing_languages; language->name != NULL; language++)
    g_assert_true (brv_filing_check_language (language->name, NULL));
}

/* Common, rare and bunched words each take another way to their first page. */
static void
test_first_page (void)
{
  static const char *const queries[] = { "all", "w7", "rare1", "late", "200a:w3", "-w1" };
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");

  for (guint i = 0; i < 300; i++)
    {
      g_autofree char *text =
          g_strdup_printf ("=200  1\\$a%u all w%u rare%u %s\n=210  \\\\$d%u\n", i * 7 % 300, i % 10,
                           i % 100, i * 7 % 300 > 200 ? "late" : "", 1900 + i % 13);

      add (catalog, BRV_FLAVOUR (UNIMARC), text);
    }
  g_assert_cmpstr (find (catalog, (BrvSearch){ "late", BRV_SORT_TITLE, .limit = 2 }), ==,
                   "244 287");
  for (gsize i = 0; i < G_N_ELEMENTS (queries); i++)
    for (guint order = 0; order < 2 * BRV_N_SORTS; order++)
      {
        BrvSearch search = { queries[i], order / 2, order % 2 };
        GArray *all = brv_catalog_search (catalog, &search, NULL, NULL);

        search.limit = MIN (all->len, 8);
        g_assert_cmpstr (find (catalog, search), ==,
                         join_ids (g_array_set_size (all, search.limit)));
      }
}

static void
test_last_changed (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");

  for (guint i = 0; i < 4; i++)
    save_record (catalog, 0, make_titled ("Old"));
  save_record (catalog, 3, make_titled ("New"));
  save_record (catalog, 1, make_titled ("New"));
  set_deleted (catalog, 2, TRUE);
  set_deleted (catalog, 2, FALSE);
  for (guint i = 0; i < 2; i++)
    {
      g_assert_cmpstr (find (catalog, (BrvSearch){ "", BRV_SORT_CHANGED }), ==, "1 3 4 2");
      g_assert_cmpstr (find (catalog, (BrvSearch){ "new", BRV_SORT_CHANGED, TRUE }), ==, "3 1");
      assert_sound (catalog);
      g_assert_true (brv_catalog_rebuild_index (catalog, NULL, NULL));
    }
}

static void
test_stale_index (void)
{
  g_autoptr (BrvCatalog) catalog = open_library ();

  g_assert_false (brv_catalog_has_stale_index (catalog));
  for (guint i = 0; i < 2; i++)
    {
      brv_catalog_set_setting (catalog, i == 0 ? "terms-version" : "keys-version", "0", NULL);
      g_assert_true (brv_catalog_has_stale_index (catalog));
      assert_found (catalog, "hills", "1");
      g_assert_false (brv_catalog_has_stale_index (catalog));
      assert_sound (catalog);
    }
}

static void
test_cancelling (void)
{
  g_autoptr (BrvCatalog) catalog = open_library ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (brv_catalog_search (catalog, &(BrvSearch){ "red" }, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_false (
      brv_catalog_rebuild_index (catalog, &(BrvReport){ .cancellable = cancellable }, NULL));
  assert_found (catalog, "red", "1 2 3");
}

static const char *
complete (BrvCatalog *catalog, const char *tag, const char *typed, guint limit)
{
  g_autoptr (GPtrArray) fields =
      brv_catalog_complete_heading (catalog, BRV_FLAVOUR (UNIMARC), tag, typed, limit, NULL);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < fields->len; i++)
    g_string_append_printf (text, "[%.*s]", (int) g_bytes_get_size (fields->pdata[i]),
                            (const char *) g_bytes_get_data (fields->pdata[i], NULL));
  return g_intern_string (g_strdelimit (text->str, "\x1F", '$'));
}

static void
test_headings (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");

  add (catalog, BRV_FLAVOUR (UNIMARC),
       "=200  1\\$aHugo\n=606  \\\\$aHumour\n=700  \\1$3123$aHugo$bVictor\n");
  add (catalog, BRV_FLAVOUR (UNIMARC), "=701  \\1$3123$aHugo$bVictor\n=702  \\1$aHugo$bAdèle\n");
  add (catalog, BRV_FLAVOUR (MARC21), "=700  1\\$aHuxley\n");

  g_assert_cmpstr (complete (catalog, "700", "HU", 9), ==,
                   "[ 1$aHugo$bAd\xC1"
                   "ele][ 1$3123$aHugo$bVictor]");
  g_assert_cmpstr (complete (catalog, "702", "hugo, v", 9), ==, "[ 1$3123$aHugo$bVictor]");
  g_assert_cmpstr (complete (catalog, "700", "hu", 1), ==,
                   "[ 1$aHugo$bAd\xC1"
                   "ele]");
  g_assert_cmpstr (complete (catalog, "606", "hu", 9), ==, "[  $aHumour]");
  g_assert_cmpstr (complete (catalog, "200", "hu", 9), ==, "");
  set_deleted (catalog, 2, TRUE);
  g_assert_cmpstr (complete (catalog, "700", "hugo a", 9), ==, "");
}

static void
add_long_note (BrvRecord *record, const char *first, guint n_words, const char *last)
{
  g_autoptr (GString) note = g_string_new ("  \037a");

  g_string_append (note, first);
  for (guint i = 0; i < n_words; i++)
    g_string_append_printf (note, " w%08u", i);
  g_string_append_printf (note, " %s", last);
  brv_record_add_field (record, "330", brv_span_of_string (note));
}

static void
test_huge_record (void)
{
  g_autoptr (BrvCatalog) catalog = open_catalog ("a.breve");
  BrvRecord *large = make_titled ("Large");
  BrvRecord *huge = make_titled ("Huge");

  /* A word takes ten bytes. */
  add_long_note (large, "alpha", 100000, "omega");
  add_long_note (huge, "alpha", 100000, "omega");
  add_long_note (huge, "beta", 10, "gamma");
  add_long_note (huge, "delta", 100000, "omega");
  add_long_note (huge, "epsilon", 10, "zeta");
  save_record (catalog, 0, large);
  save_record (catalog, 0, huge);

  assert_found (catalog, "alpha w00050000", "1 2");
  assert_found (catalog, "beta gamma delta", "2");
  assert_found (catalog, "omega", "1");
  assert_found (catalog, "epsilon", "");
  g_assert_cmpstr (find (catalog, (BrvSearch){ "330a:omega", .limit = 10 }), ==, "1");
  assert_sound (catalog);
  set_deleted (catalog, 2, TRUE);
  assert_found (catalog, "alpha", "1");
  assert_sound (catalog);
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/search/folding", test_folding);
  g_test_add_func ("/search/queries", test_queries);
  g_test_add_func ("/search/typing", test_typing);
  g_test_add_func ("/search/random-queries", test_random_queries);
  g_test_add_func ("/search/filing", test_filing);
  g_test_add_func ("/search/phone-book", test_phone_book);
  g_test_add_func ("/search/first-page", test_first_page);
  g_test_add_func ("/search/last-changed", test_last_changed);
  g_test_add_func ("/search/stale-index", test_stale_index);
  g_test_add_func ("/search/cancelling", test_cancelling);
  g_test_add_func ("/search/headings", test_headings);
  g_test_add_func ("/search/huge-record", test_huge_record);
  return g_test_run ();
}
