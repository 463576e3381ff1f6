#include "brv-test.h"
#include "validate/brv-repair.h"

#define UNIMARC_START "=001  1\n=100  \\\\$a19870312d1987    m  y0frey0103    ba\n=801  \\0$aFR\n"
#define UNIMARC_WHOLE UNIMARC_START "=200  1\\$aTitle\n"
#define MARC21_LEADER "=LDR  00000nam  2200000 i 4500\n"
#define MARC21_WHOLE \
  MARC21_LEADER "=008  870312s1987    nyu           000 0 eng d\n=245  10$aTitle\n"

typedef struct
{
  const char *name;
  const char *fields;   /* Added to a sound record. */
  const char *findings; /* As describe() gives them. */
  const char *repaired; /* What the fields become, or NULL if they stay. */
} Case;

static const Case unimarc_cases[] = {
  { "sound", "=700  \\1$aDvořák$bÉva$4070$4730\n", "" },
  { "local", "=995  ab$xy\n=690  ab$xy\n=CAT  ab$xy\n=300  9\\$aNote$9x\n", "" },
  { "unknown-field", "=234  \\\\$ax\n", "unknown-field 234" },
  { "repeated-field", "=200  1\\$aAgain\n", "repeated-field 200" },
  { "other-script", "=200  1\\$6a01$7ca$aЗаглавие\n", "" },
  { "two-main-headings", "=700  \\1$aA\n=710  02$aB\n", "repeated-field 710" },
  { "no-subfield", "=300  \\\\Note\n", "malformed-field 300 2+4" },
  { "indicator", "=700  \\5$aA\n", "indicator 700 1+1" },
  { "fill-indicator", "=710  ||$aA\n", "" },
  { "blank-sign", "=700  #1$aA\n", "indicator 700 0+1", "=700  \\1$aA\n" },
  { "unknown-subfield", "=300  \\\\$aA$qB\n", "unknown-subfield 300$q 5+2" },
  { "missing-subfield", "=700  \\1$bA\n", "missing-subfield 700$a" },
  { "repeated-subfield", "=300  \\\\$aA$aB\n", "repeated-subfield 300$a 5+2" },
  { "embedded", "=410  \\0$12001 $aA$17001 $aB\n", "" },
  { "empty-subfields", "=210  \\\\$a$cA$d\n", "empty 210$a 2+2, empty 210$d 7+2",
    "=210  \\\\$cA\n" },
  { "empty-field", "=300  \\\\$a\n", "empty 300 0+4", "" },
  { "short", "=105  \\\\$ay\n", "coded-length 105$a 4+1" },
  { "long", "=106  \\\\$ar  \n", "coded-length 106$a 4+3", "=106  \\\\$ar\n" },
  { "slot", "=105  \\\\$aab?     000yy\n", "coded-value 105$a 6+1" },
  { "filled", "=105  \\\\$a|||||||||||||\n", "" },
  { "coded-blank-signs", "=105  \\\\$aA#      000yy\n",
    "coded-value 105$a 4+1, coded-value 105$a 5+1", "=105  \\\\$aa       000yy\n" },
  { "coded-letter", "=105  \\\\$aé       000yx\n",
    "coded-value 105$a 4+2, coded-value 105$a 17+1" },
  { "language", "=101  0\\$afre$aqab$azzz\n", "unknown-code 101$a 14+3" },
  { "terminology-code", "=101  0\\$adeu\n", "unknown-code 101$a 4+3", "=101  0\\$ager\n" },
  { "other-source", "=101  07$acmn$2iso639-3\n", "" },
  { "country", "=102  \\\\$ait$aSU$aXX\n", "unknown-code 102$a 4+2", "=102  \\\\$aIT$aSU$aXX\n" },
  { "isbn",
    "=010  \\\\$a0-306-40615-2\n=010  \\\\$a978-0-306-40615-7 (2 vol.)\n=010  \\\\$a0 8044 2957 X$z1\n",
    "" },
  { "isbn-10", "=010  \\\\$a0-306-40615-3 (br.)\n", "isbn 010$a 4+13" },
  { "isbn-13", "=010  \\\\$a9780306406158\n", "isbn 010$a 4+13" },
  { "isbn-length", "=010  \\\\$a97803064061577\n", "isbn 010$a 4+14" },
  { "issn", "=011  \\\\$a0378-5955\n=011  \\\\$a2434-561X\n=011  \\\\$a0378-5954\n",
    "issn 011$a 4+9" },
  { "excluded", "=300  \\\\$aa_b http://x/~y\n=856  4\\$fa_b\n", "excluded-character 300$a 5+1" },
  { "lost", "=300  \\\\$a\357\277\275\n", "lost-character 300$a 4+6" },
  { "degree", "=215  \\\\$din-8°\n", "" },
  { "mark-on-space", "=300  \\\\$ae \314\201x\n", "mark-without-letter 300$a 5+2" },
  { "mark-twice", "=300  \\\\$aé\314\201t\n", "repeated-mark 300$a 4+3", "=300  \\\\$aét\n" },
  { "rival-marks", "=300  \\\\$aű\314\210\n", "repeated-mark 300$a 4+3" },
  { "ties", "=300  \\\\$ai͡a n͠g\n", "" },
  { "lone-half", "=300  \\\\$ai\357\270\240a\n", "lone-half 300$a 4+2" },
  { "non-sort", "=300  \\\\$a\302\230Le \302\234pont\n", "" },
  { "unended", "=300  \\\\$a\302\230Le pont\n", "unpaired-non-sort 300$a 4+1" },
  { "unbegun", "=300  \\\\$aLe \302\234pont\n", "unpaired-non-sort 300$a 7+1" },
  { "cyrillic", "=300  \\\\$aMосква é\n", "look-alike 300$a 4+9", "=300  \\\\$aМосква é\n" },
  { "greek", "=300  \\\\$aλóγος λόγoς\n", "look-alike 300$a 4+15, look-alike 300$a 20+6",
    "=300  \\\\$aλόγος λόγος\n" },
  { "numerals", "=300  \\\\$aXIXв. ПетрI βcarotene\n", "" },
  { "twice", "=300  \\\\$aCafÃ©\n", "double-encoded 300$a 4+6", "=300  \\\\$aCafé\n" },
};

static const Case marc21_cases[] = {
  { "sound", "=041  0\\$aengfre\n=044  \\\\$agw$axxk\n=500  \\\\$aa_b\n=880  10$6245-01$ax$ax\n",
    "" },
  { "iso-country", "=044  \\\\$ade\n", "unknown-code 044$a 4+2" },
  { "capitals", "=044  \\\\$aGW\n", "unknown-code 044$a 4+2", "=044  \\\\$agw\n" },
  { "fill-indicator", "=100  |\\$aA\n", "indicator 100 0+1" },
  { "two-main-headings", "=100  1\\$aA\n=130  0\\$aB\n", "repeated-field 130" },
};

/* Each finding as "rule tag$code start+length". */
static char *
describe (const BrvRecord *record, const BrvSchema *schema)
{
  g_autoptr (GArray) findings = brv_validate (record, schema);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < findings->len; i++)
    {
      const BrvFinding *finding = &g_array_index (findings, BrvFinding, i);

      g_string_append_printf (text, "%s%s %s", i > 0 ? ", " : "",
                              brv_validation_rules[finding->rule].name, finding->tag);
      if (finding->subfield != 0)
        g_string_append_printf (text, "$%c", finding->subfield);
      if (finding->length > 0)
        g_string_append_printf (text, " %zu+%zu", finding->start, finding->length);
    }
  return g_string_free (text, FALSE);
}

static void
assert_findings (const BrvRecord *record, const BrvSchema *schema, const char *expected)
{
  g_autofree char *findings = describe (record, schema);

  g_assert_cmpstr (findings, ==, expected);
}

static void
check_case (const Case *tried, const BrvFlavour *flavour, const char *start)
{
  g_autofree char *text = g_strconcat (start, tried->fields, NULL);
  g_autofree char *mended =
      g_strconcat (start, tried->repaired != NULL ? tried->repaired : tried->fields, NULL);
  g_autoptr (BrvRecord) record = brv_test_make_record (flavour, text);
  g_autoptr (BrvRecord) expected = brv_test_make_record (flavour, mended);

  assert_findings (record, NULL, tried->findings);
  g_assert_cmpint (brv_record_repair_all (record, NULL), ==, tried->repaired != NULL);
  g_assert_cmpstr (record->data->str, ==, expected->data->str);
}

static void
test_unimarc (gconstpointer data)
{
  check_case (data, BRV_FLAVOUR (UNIMARC), UNIMARC_WHOLE);
}

static void
test_marc21 (gconstpointer data)
{
  check_case (data, BRV_FLAVOUR (MARC21), MARC21_WHOLE);
}

static void
test_missing_fields (void)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), "=001  1\n");

  assert_findings (record, NULL, "missing-field 100, missing-field 200, missing-field 801");
}

static void
test_stored_bytes (void)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), UNIMARC_WHOLE);

  brv_record_add_field (record, "300", brv_span_of_text ("  \037a\263 \310\311u 8\312"));
  assert_findings (
      record, NULL,
      "unassigned-byte 300$a 4+1, repeated-mark 300$a 6+3, mark-without-letter 300$a 11+1");
  g_assert_true (brv_record_repair_all (record, NULL));
  brv_test_assert_bytes (brv_span_from (brv_record_get_contents (record, 4), 4),
                         "B3 20 C8 C9 75 20 38 CA 20");
}

static void
test_leader (void)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (
      BRV_FLAVOUR (UNIMARC), "=LDR  00000Nax  2200000#  450 \n" UNIMARC_WHOLE);

  assert_findings (record, NULL, "coded-value LDR 5+1, coded-value LDR 7+1, coded-value LDR 17+1");
  g_assert_true (brv_record_repair_all (record, NULL));
  g_assert_cmpstr (record->leader + 5, ==, "nax  2200000   450 ");
}

static void
test_material (void)
{
  g_autoptr (BrvRecord) record =
      brv_test_make_record (BRV_FLAVOUR (MARC21), MARC21_LEADER
                            "=008  870231c19879999nyumr p       0   a0eng d\n=245  10$aTitle\n");

  assert_findings (
      record, NULL,
      "coded-value 008 0+6, coded-value 008 19+1, coded-value 008 33+1, coded-value 008 34+1");
  record->leader[7] = 's';
  assert_findings (record, NULL, "coded-value 008 0+6");
}

static void
test_mab2 (void)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (
      BRV_FLAVOUR (MAB2),
      "=LDR  00000nM2.01200024      h\n=331  \\Titel\n=838  xy\n=540  aISBN 0-306-40615-3\n=540  bISBN 0-306-40615-3\n");

  assert_findings (record, NULL, "isbn 540 6+13");
}

static void
add_note (BrvRecord *record, const char *letter, guint count)
{
  brv_record_begin_field (record, "300");
  g_string_append (record->data, "  \037a");
  while (count-- > 0)
    g_string_append (record->data, letter);
  brv_record_end_field (record);
}

static void
test_too_long (void)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (BRV_FLAVOUR (UNIMARC), UNIMARC_WHOLE);

  /* With its indicators, code and terminator, each takes 9,999 bytes. */
  for (guint i = 0; i < 9; i++)
    add_note (record, "x", 9994);
  assert_findings (record, NULL, "");
  /* "æ" is one byte in ISO 5426, and two in UTF-8. */
  add_note (record, "\361", 4998);
  assert_findings (record, NULL, "too-long , too-long 300");
}

static void
test_one_repair (void)
{
  g_autoptr (BrvRecord) record =
      brv_test_make_record (BRV_FLAVOUR (UNIMARC), UNIMARC_WHOLE "=102  \\\\$ait$afr\n");
  g_autoptr (GArray) findings = brv_validate (record, NULL);

  brv_record_repair (record, &g_array_index (findings, BrvFinding, 1));
  g_assert_true (g_str_has_suffix (record->data->str, "\037ait\037aFR\036"));
}

static void
test_switched_off (void)
{
  g_autoptr (BrvRecord) record =
      brv_test_make_record (BRV_FLAVOUR (UNIMARC), UNIMARC_WHOLE "=102  \\\\$ait\n=234  \\\\$ax\n");
  g_autoptr (BrvSchema) schema = brv_schema_new (NULL, "unknown-code from-a-later-version", NULL);

  assert_findings (record, schema, "unknown-field 234");
  g_assert_false (brv_record_repair_all (record, schema));
}

static void
add_random_field (BrvRecord *record, GRand *random)
{
  static const char *const tags[] = {
    "001", "008", "010", "100", "102", "105", "200", "410", "540"
  };
  static const char *const pieces[] = { "\037",
                                        "\037a",
                                        "\0371",
                                        " ",
                                        "#",
                                        "1",
                                        "o",
                                        "_",
                                        "\302",
                                        "\312",
                                        "\335",
                                        "\336",
                                        "\210",
                                        "\211",
                                        "\263",
                                        "\304A\255",
                                        "\033)N\301\302\303\033)P",
                                        "\033%G\314\201\033%@" };

  brv_record_begin_field (record, tags[g_rand_int_range (random, 0, G_N_ELEMENTS (tags))]);
  for (int i = g_rand_int_range (random, 0, 16); i > 0; i--)
    g_string_append (record->data, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);
  brv_record_end_field (record);
}

static void
test_random_records (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5426);

  for (guint round = 0; round < 3000; round++)
    {
      g_autoptr (BrvRecord) record = brv_record_new ();
      g_autoptr (GArray) findings = NULL;

      record->flavour = brv_flavours_list ()[round % 4];
      for (guint i = 0; i < 4; i++)
        add_random_field (record, random);
      findings = brv_validate (record, NULL);
      for (guint i = 0; i < findings->len; i++)
        {
          const BrvFinding *finding = &g_array_index (findings, BrvFinding, i);

          g_assert_true (g_utf8_validate (finding->message, -1, NULL));
          if (finding->field >= 0)
            g_assert_cmpuint (finding->start + finding->length, <=,
                              brv_record_get_contents (record, finding->field).size);
        }
      brv_record_repair_all (record, NULL);
      g_assert_false (brv_record_repair_all (record, NULL));
    }
}

static void
add_cases (const char *group, const Case *cases, gsize n_cases, GTestDataFunc func)
{
  for (gsize i = 0; i < n_cases; i++)
    {
      g_autofree char *path = g_strdup_printf ("/validate/%s/%s", group, cases[i].name);

      g_test_add_data_func (path, &cases[i], func);
    }
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  add_cases ("unimarc", unimarc_cases, G_N_ELEMENTS (unimarc_cases), test_unimarc);
  add_cases ("marc21", marc21_cases, G_N_ELEMENTS (marc21_cases), test_marc21);
  g_test_add_func ("/validate/missing-fields", test_missing_fields);
  g_test_add_func ("/validate/stored-bytes", test_stored_bytes);
  g_test_add_func ("/validate/leader", test_leader);
  g_test_add_func ("/validate/material", test_material);
  g_test_add_func ("/validate/mab2", test_mab2);
  g_test_add_func ("/validate/too-long", test_too_long);
  g_test_add_func ("/validate/one-repair", test_one_repair);
  g_test_add_func ("/validate/switched-off", test_switched_off);
  g_test_add_func ("/validate/random-records", test_random_records);
  return g_test_run ();
}
