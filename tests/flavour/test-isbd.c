#include "brv-test.h"
#include "flavour/brv-isbd.h"

/* @expected has a line for each paragraph, which starts with the initial of its part. */
static void
assert_card (const BrvFlavour *flavour, const char *text, const char *expected)
{
  g_autoptr (BrvRecord) record = brv_test_make_record (flavour, text);
  g_autoptr (GArray) card = brv_isbd_make_card (record);
  g_autoptr (GString) lines = g_string_new (NULL);

  for (guint i = 0; i < card->len; i++)
    {
      const BrvIsbdParagraph *paragraph = &g_array_index (card, BrvIsbdParagraph, i);

      g_string_append_printf (lines, "%c %s\n", "HBNI"[paragraph->part], paragraph -> text);
    }
  g_assert_cmpstr (lines->str, ==, expected);
}

static void
test_unimarc (void)
{
  assert_card (
      BRV_FLAVOUR (UNIMARC),
      "=010  \\\\$a0-306-40615-2$bbr.$d90 F\n"
      "=200  1\\$a\302\230La \302\234ville$bTexte$dThe town$eŁódź$h2$iUsines$fÉva Dvořák$gtrad. par X$zeng\n"
      "=205  \\\\$a2e éd.\n"
      "=210  \\\\$aParis$aLyon$cSeuil$d1987$eTours$gMame$h1988\n"
      "=215  \\\\$a200 p.$cill.$d21 cm$e1 carte\n"
      "=225  2\\$aPoints$iHistoire$x0378-5955$v12\n=225  2\\$aVilles\n"
      "=300  \\\\$aIndex\n=320  \\\\$aBibliogr.\n"
      "=700  \\1$aDvořák$bÉva$f1950-$4070\n",
      "H Dvořák, Éva (1950-)\n"
      "B La ville [Texte] = The town : Łódź. 2, Usines / Éva Dvořák ; trad. par X. — 2e éd. — "
      "Paris ; Lyon : Seuil, 1987 (Tours : Mame, 1988). — 200 p. : ill. ; 21 cm + 1 carte. — "
      "(Points. Histoire, ISSN 0378-5955 ; 12) (Villes)\n"
      "N Index\nN Bibliogr.\nI ISBN 0-306-40615-2 (br.) : 90 F\n");
}

static void
test_punctuation_in_data (void)
{
  assert_card (BRV_FLAVOUR (UNIMARC),
               "=200  1\\$aA$b[Texte]$d= B\n=214  \\0$aParis$cSeuil\n=214  \\4$d© 2020\n",
               "B A [Texte] = B. — Paris : Seuil, © 2020\n");
}

static void
test_prompts (void)
{
  assert_card (BRV_FLAVOUR (UNIMARC), "=010  \\\\$a\n=200  1\\$a$e\n=225  1\\$a\n", "");
  assert_card (BRV_FLAVOUR (UNIMARC), "=200  1\\$aA$e\n=210  \\\\$a$c$d1987\n", "B A. — 1987\n");
}

static void
test_marc21 (void)
{
  const char *card =
      "H Austen, Jane, 1775-1817\nB Emma : a novel / by Jane Austen. — London : Murray, 1816. — 3 v. ; 18 cm. — (Novels ; 4)\nN First edition.\nI ISBN 0306406152 (pbk.)\n";

  assert_card (
      BRV_FLAVOUR (MARC21),
      "=020  \\\\$a0306406152$q(pbk.)\n=100  1\\$aAusten, Jane,$d1775-1817,$eauthor.\n=245  10$aEmma :$ba novel /$cby Jane Austen.\n"
      "=260  \\\\$aLondon :$bMurray,$c1816.\n=300  \\\\$a3 v. ;$c18 cm.\n=490  0\\$aNovels ;$v4\n=500  \\\\$aFirst edition.$5DLC\n",
      card);
  assert_card (
      BRV_FLAVOUR (MARC21),
      "=020  \\\\$a0306406152$qpbk.\n=100  1\\$aAusten, Jane$d1775-1817\n=245  10$aEmma$ba novel$cby Jane Austen\n"
      "=264  \\1$aLondon$bMurray$c1816\n=300  \\\\$a3 v.$c18 cm\n=490  0\\$aNovels$v4\n=500  \\\\$aFirst edition.\n=541  0\\$aPrivate\n",
      card);
}

static void
test_mab2 (void)
{
  assert_card (
      BRV_FLAVOUR (MAB2),
      "=LDR  00000nM2.01200024      h\n=100  \\Keller, Gottfried\n=331  \\Der grüne Heinrich\n=335  \\Roman\n=359  \\von Gottfried Keller\n"
      "=412  \\Vieweg\n=425  \\1854\n=425  a1854\n=433  \\396 S.\n=435  \\18 cm\n=451  \\Werke ; 1\n=540  aISBN 0-306-40615-2\n",
      "H Keller, Gottfried\nB Der grüne Heinrich : Roman / von Gottfried Keller. — Vieweg, 1854. — 396 S. ; 18 cm. — (Werke ; 1)\nI ISBN 0-306-40615-2\n");
}

static void
test_authority (void)
{
  assert_card (
      BRV_FLAVOUR (UNIMARC),
      "=LDR  00000nx  a2200000   450 \n=200  \\1$aSand$bGeorge$f1804-1876\n=340  \\\\$aRomancière\n=400  \\1$aDupin$bAurore\n=500  \\1$aSand$bMaurice\n",
      "H Sand, George (1804-1876)\nB < Dupin, Aurore\nB << Sand, Maurice\nN Romancière\n");
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/isbd/unimarc", test_unimarc);
  g_test_add_func ("/isbd/punctuation-in-data", test_punctuation_in_data);
  g_test_add_func ("/isbd/prompts", test_prompts);
  g_test_add_func ("/isbd/marc21", test_marc21);
  g_test_add_func ("/isbd/mab2", test_mab2);
  g_test_add_func ("/isbd/authority", test_authority);
  return g_test_run ();
}
