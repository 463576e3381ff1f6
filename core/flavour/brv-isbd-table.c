#include "flavour/brv-isbd-table.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define AREA BRV_ISBD_NEW_AREA
#define EACH BRV_ISBD_NEW_PARAGRAPH
#define FIRST BRV_ISBD_FIRST_ONLY
#define SERIES (BRV_ISBD_NEW_AREA | BRV_ISBD_BRACKETED)

/* IFLA's guidelines for authority entries mark references with these. */
#define SEE_FROM "< "
#define SEE_ALSO_FROM "<< "

/* Short rows read better side by side. */
/* clang-format off */

static const BrvIsbdElement unimarc_person[] = {
  { "ab", ", " }, { "d", " " }, { "cfg", " ; ", "()" }, { "jxyz", " – " }, { NULL },
};
static const BrvIsbdElement unimarc_body[] = {
  { "ab", ". " }, { "gh", ", " }, { "cdef", " ; ", "()" }, { "jxyz", " – " }, { NULL },
};
static const BrvIsbdElement unimarc_term[] = {
  { "ahiklmt", ". " }, { "cf", " ; ", "()" }, { "jxyz", " – " }, { NULL },
};
static const BrvIsbdElement unimarc_title[] = {
  { "ag", " ; " }, { "b", " ; ", "[]" }, { "i", ", ", .after = 'h' }, { "chi", ". " },
  { "d", " = " }, { "e", " : " }, { "f", " / " }, { NULL },
};
static const BrvIsbdElement unimarc_edition[] = {
  { "ab", ", " }, { "d", " = " }, { "f", " / " }, { "g", " ; " }, { NULL },
};
static const BrvIsbdElement unimarc_material[] = {
  { "d", " = ", .after = 'a' }, { "abc", " ; " }, { "def", " ; ", "()" }, { NULL },
};
static const BrvIsbdElement unimarc_publication[] = {
  { "a", " ; " }, { "b", " ; ", "()" }, { "c", " : " }, { "d", ", " }, { "e", " ; ", "()" },
  { "g", " : ", "()" }, { "fh", ", ", "()" }, { "rs", ". " }, { NULL },
};
static const BrvIsbdElement unimarc_extent[] = {
  { "a", ", " }, { "bc", " : " }, { "d", " ; " }, { "e", " + " }, { NULL },
};
static const BrvIsbdElement unimarc_series[] = {
  { "i", ", ", .after = 'h' }, { "ahi", ". " }, { "d", " = " }, { "e", " : " }, { "f", " / " },
  { "gv", " ; " }, { "x", ", ", .label = "ISSN " }, { NULL },
};
static const BrvIsbdElement unimarc_note[] = {
  { "a", " ; " }, { "bcdefghit", " : " }, { NULL },
};
static const BrvIsbdElement unimarc_isbn[] = {
  { "a", " ", .label = "ISBN " }, { "b", " : ", "()" }, { "d", " : " }, { NULL },
};
static const BrvIsbdElement unimarc_issn[] = {
  { "a", " ", .label = "ISSN " }, { "b", " : ", "()" }, { "d", " : " }, { NULL },
};
static const BrvIsbdElement unimarc_ismn[] = {
  { "a", " ", .label = "ISMN " }, { "b", " : ", "()" }, { "d", " : " }, { NULL },
};

static const BrvIsbdRow unimarc_bibliographic[] = {
  { BRV_ISBD_HEADING, "700 720", unimarc_person, FIRST },
  { BRV_ISBD_HEADING, "710", unimarc_body, FIRST },
  { BRV_ISBD_BODY, "200", unimarc_title, AREA | FIRST },
  { BRV_ISBD_BODY, "205", unimarc_edition, AREA },
  { BRV_ISBD_BODY, "206 207 208 230", unimarc_material, AREA },
  { BRV_ISBD_BODY, "210", unimarc_publication, AREA | FIRST },
  { BRV_ISBD_BODY, "214", unimarc_publication, 0, " ; ", " 012" },
  { BRV_ISBD_BODY, "214", unimarc_publication, BRV_ISBD_BRACKETED, " ", "3" },
  { BRV_ISBD_BODY, "214", unimarc_publication, 0, ", ", "4" },
  { BRV_ISBD_BODY, "215", unimarc_extent, AREA },
  { BRV_ISBD_BODY, "225", unimarc_series, SERIES, " " },
  { BRV_ISBD_NOTE, "30. 31. 32. 33.", unimarc_note, EACH },
  { BRV_ISBD_IDENTIFIER, "010", unimarc_isbn, EACH },
  { BRV_ISBD_IDENTIFIER, "011", unimarc_issn, EACH },
  { BRV_ISBD_IDENTIFIER, "013", unimarc_ismn, EACH },
  { 0 },
};

static const BrvIsbdRow unimarc_authority[] = {
  { BRV_ISBD_HEADING, "200 220", unimarc_person, EACH },
  { BRV_ISBD_HEADING, "210", unimarc_body, EACH },
  { BRV_ISBD_HEADING, "215 216 23. 24. 25. 26. 28.", unimarc_term, EACH },
  { BRV_ISBD_BODY, "400 420", unimarc_person, EACH, .lead = SEE_FROM },
  { BRV_ISBD_BODY, "410", unimarc_body, EACH, .lead = SEE_FROM },
  { BRV_ISBD_BODY, "415 416 43. 44. 45. 46. 48.", unimarc_term, EACH, .lead = SEE_FROM },
  { BRV_ISBD_BODY, "500 520", unimarc_person, EACH, .lead = SEE_ALSO_FROM },
  { BRV_ISBD_BODY, "510", unimarc_body, EACH, .lead = SEE_ALSO_FROM },
  { BRV_ISBD_BODY, "515 516 53. 54. 55. 56. 58.", unimarc_term, EACH, .lead = SEE_ALSO_FROM },
  { BRV_ISBD_NOTE, "30. 31. 32. 33. 34. 810", unimarc_note, EACH },
  { 0 },
};

/* MARC 21's data mostly holds its own punctuation, and then these signs are not added. */
static const BrvIsbdElement marc21_person[] = {
  { "acd", ", " }, { "b", " " }, { "q", " ", "()" }, { "fklnpt", ". " }, { "vxyz", " – " },
  { NULL },
};
static const BrvIsbdElement marc21_heading[] = {
  { "abfklpt", ". " }, { "cdgmnr", " " }, { "vxyz", " – " }, { NULL },
};
static const BrvIsbdElement marc21_title[] = {
  { "bk", " : " }, { "c", " / " }, { "h", " ", "[]" }, { "p", ", ", .after = 'n' },
  { "anps", ". " }, { "fg", ", " }, { NULL },
};
static const BrvIsbdElement marc21_edition[] = {
  { "a", ", " }, { "b", " / " }, { NULL },
};
static const BrvIsbdElement marc21_material[] = {
  { "ab", " ; " }, { "cde", " ", "()" }, { NULL },
};
static const BrvIsbdElement marc21_publication[] = {
  { "a", " ; " }, { "b", " : " }, { "c", ", " }, { "e", " ; ", "()" }, { "f", " : ", "()" },
  { "g", ", ", "()" }, { NULL },
};
static const BrvIsbdElement marc21_extent[] = {
  { "af", " " }, { "b", " : " }, { "c", " ; " }, { "e", " + " }, { NULL },
};
static const BrvIsbdElement marc21_series[] = {
  { "p", ", ", .after = 'n' }, { "anp", ". " }, { "v", " ; " }, { "x", ", ", .label = "ISSN " },
  { NULL },
};
static const BrvIsbdElement marc21_note[] = {
  { "wx", NULL }, { LETTERS, " " }, { NULL },
};
static const BrvIsbdElement marc21_isbn[] = {
  { "a", " ", .label = "ISBN " }, { "q", " ; ", "()" }, { "c", " : " }, { NULL },
};
static const BrvIsbdElement marc21_issn[] = {
  { "a", " ", .label = "ISSN " }, { NULL },
};

static const BrvIsbdRow marc21_bibliographic[] = {
  { BRV_ISBD_HEADING, "100", marc21_person, FIRST },
  { BRV_ISBD_HEADING, "110 111 130", marc21_heading, FIRST },
  { BRV_ISBD_BODY, "245", marc21_title, AREA | FIRST },
  { BRV_ISBD_BODY, "250", marc21_edition, AREA },
  { BRV_ISBD_BODY, "254 255 256 362", marc21_material, AREA },
  { BRV_ISBD_BODY, "260", marc21_publication, AREA | FIRST },
  { BRV_ISBD_BODY, "264", marc21_publication, 0, " ; ", "012" },
  { BRV_ISBD_BODY, "264", marc21_publication, BRV_ISBD_BRACKETED, " ", "3" },
  { BRV_ISBD_BODY, "264", marc21_publication, 0, ", ", "4" },
  { BRV_ISBD_BODY, "300", marc21_extent, AREA },
  { BRV_ISBD_BODY, "440 490", marc21_series, SERIES, " " },
  { BRV_ISBD_NOTE, "310 50. 51. 52. 53. 546 55. 580 586 588", marc21_note, EACH },
  { BRV_ISBD_IDENTIFIER, "020", marc21_isbn, EACH },
  { BRV_ISBD_IDENTIFIER, "022", marc21_issn, EACH },
  { 0 },
};

static const BrvIsbdRow marc21_authority[] = {
  { BRV_ISBD_HEADING, "100", marc21_person, EACH },
  { BRV_ISBD_HEADING, "11. 13. 14. 15. 18.", marc21_heading, EACH },
  { BRV_ISBD_BODY, "400", marc21_person, EACH, .lead = SEE_FROM },
  { BRV_ISBD_BODY, "41. 43. 44. 45. 48.", marc21_heading, EACH, .lead = SEE_FROM },
  { BRV_ISBD_BODY, "500", marc21_person, EACH, .lead = SEE_ALSO_FROM },
  { BRV_ISBD_BODY, "51. 53. 54. 55. 58.", marc21_heading, EACH, .lead = SEE_ALSO_FROM },
  { BRV_ISBD_NOTE, "670 678 680", marc21_note, EACH },
  { 0 },
};

static const BrvIsbdElement uncoded[] = { { BRV_ISBD_UNCODED, " " }, { NULL } };
static const BrvIsbdElement uncoded_bracketed[] = { { BRV_ISBD_UNCODED, " ", "[]" }, { NULL } };

static const BrvIsbdRow mab2_bibliographic[] = {
  { BRV_ISBD_HEADING, "100 200", uncoded, FIRST, .indicators = " c" },
  { BRV_ISBD_BODY, "089", uncoded, AREA | FIRST },
  { BRV_ISBD_BODY, "331", uncoded, FIRST, ". " },
  { BRV_ISBD_BODY, "334", uncoded_bracketed, 0, " " },
  { BRV_ISBD_BODY, "335", uncoded, 0, " : " },
  { BRV_ISBD_BODY, "341 345 349 353", uncoded, 0, " = " },
  { BRV_ISBD_BODY, "359 333", uncoded, FIRST, " / " },
  { BRV_ISBD_BODY, "360 361", uncoded, 0, ". " },
  { BRV_ISBD_BODY, "403 405 407", uncoded, AREA },
  { BRV_ISBD_BODY, "410", uncoded, AREA | FIRST },
  { BRV_ISBD_BODY, "412", uncoded, FIRST, " : " },
  { BRV_ISBD_BODY, "415", uncoded, FIRST, " ; " },
  { BRV_ISBD_BODY, "417", uncoded, FIRST, " : " },
  { BRV_ISBD_BODY, "425", uncoded, FIRST, ", " },
  { BRV_ISBD_BODY, "433", uncoded, AREA, ", " },
  { BRV_ISBD_BODY, "434", uncoded, 0, " : " },
  { BRV_ISBD_BODY, "435", uncoded, 0, " ; " },
  { BRV_ISBD_BODY, "437", uncoded, 0, " + " },
  { BRV_ISBD_BODY, "451 461 471 481 491", uncoded, SERIES, " " },
  { BRV_ISBD_NOTE, "50. 51. 522 523 524", uncoded, EACH },
  { BRV_ISBD_IDENTIFIER, "540 541 542", uncoded, EACH },
  { 0 },
};

static const BrvIsbdRow mab2_authority[] = {
  { BRV_ISBD_HEADING, "800", uncoded, EACH },
  { BRV_ISBD_BODY, "810 830", uncoded, EACH, .lead = SEE_FROM },
  { BRV_ISBD_BODY, "860", uncoded, EACH, .lead = SEE_ALSO_FROM },
  { BRV_ISBD_NOTE, "801 814", uncoded, EACH },
  { 0 },
};

/* clang-format on */

const BrvIsbdRow *
brv_isbd_get_rows (const BrvFlavour *flavour, BrvKind kind)
{
  static const BrvIsbdRow none[] = { { 0 } };
  /* The other flavours that are met with descend from MARC 21's tags. */
  static const BrvIsbdRow *const tables[BRV_N_FLAVOURS][BRV_N_KINDS] = {
    [BRV_FLAVOUR_ID_UNIMARC] = { unimarc_bibliographic, unimarc_authority, none },
    [BRV_FLAVOUR_ID_MARC21] = { marc21_bibliographic, marc21_authority, none },
    [BRV_FLAVOUR_ID_MAB2] = { mab2_bibliographic, mab2_authority, none },
    [BRV_FLAVOUR_ID_OTHER] = { marc21_bibliographic, none, none },
  };

  return tables[flavour - brv_flavours][kind];
}
