#include "record/brv-flavour.h"

#include <glib/gi18n.h>

const BrvFlavour brv_flavours[BRV_N_FLAVOURS] = {
  [BRV_FLAVOUR_ID_UNIMARC] = {
    .name = "unimarc",
    .title = N_("UNIMARC"),
    .customary_encoding = BRV_ENCODING (ISO5426),
    .declaration_site = BRV_DECLARED_IN_100,
    .authority_types = "xyz",
    .holdings_types = "uv",
    .coded_tags = "00. 100 105 106 11. 12. 13. 14.",
    .record_bound_codes = "568r",
    .separators = { " : ", ", " },
    .parts = {
      { "200aehi 500a 530a", "700ab 710ab 720a 701ab 711ab 200f", "100a/9-12 210d 214d" },
      { "2..abtx", "", "" },
      { "252abj 256u 004", "", "" },
    },
  },
  [BRV_FLAVOUR_ID_MARC21] = {
    .name = "marc21",
    .title = N_("MARC 21"),
    .customary_encoding = BRV_ENCODING (MARC8),
    .declaration_site = BRV_DECLARED_IN_LEADER,
    .authority_types = "z",
    .holdings_types = "uvxy",
    .agency_tag = "003",
    .coded_tags = "00.",
    .record_bound_codes = "35678",
    .separators = { " ", " " },
    .parts = {
      { "245abknp 240a 130a", "100ab 110ab 111a 700ab 710ab", "008/7-10 260c 264c" },
      { "1..abcdtx", "", "" },
      { "852abh 004", "", "" },
    },
  },
  [BRV_FLAVOUR_ID_MAB2] = {
    .name = "mab2",
    .title = N_("MAB2"),
    .is_mab2 = TRUE,
    .umlaut = BRV_UMLAUT_ON_AOU,
    .customary_encoding = BRV_ENCODING (ISO5426),
    .declaration_site = BRV_DECLARED_IN_030,
    .authority_types = "pkstr",
    .holdings_types = "le",
    .coded_tags = "030 05. 065",
    .record_bound_codes = "",
    .separators = { " ", " " },
    .parts = {
      { "331 310 089 451", "100 200 104 204", "425" },
      { "800 801", "", "" },
      { "200 012", "", "" },
    },
  },
  /* INTERMARC, danMARC and others that ISO 2709 carries: kept whole, and listed by guesswork. */
  [BRV_FLAVOUR_ID_OTHER] = {
    .name = "other",
    .title = N_("Other MARC"),
    .authority_types = "",
    .holdings_types = "",
    .coded_tags = "00.",
    .record_bound_codes = "568",
    .separators = { " ", ", " },
    .parts = { { "245a 200a", "100a 110a 700a", "260cd" } },
  },
};

const BrvFlavour *
brv_flavour_find (const char *name, GError **error)
{
  for (gsize i = 0; i < BRV_N_FLAVOURS; i++)
    if (g_ascii_strcasecmp (name, brv_flavours[i].name) == 0)
      return &brv_flavours[i];

  g_set_error (error, BRV_ERROR, BRV_ERROR_USAGE,
               _ ("“%s” is not a flavour; use unimarc, marc21 or mab2"), name);
  return NULL;
}

gboolean
brv_flavour_is_record_bound (const BrvFlavour *self, char code)
{
  return code != 0 && strchr (self->record_bound_codes, code) != NULL;
}

gboolean
brv_tag_matches (const char *tag, const char *patterns)
{
  for (const char *at = patterns; at[0] != 0; at += at[3] == ' ' ? 4 : 3)
    if ((at[0] == '.' || at[0] == tag[0]) && (at[1] == '.' || at[1] == tag[1])
        && (at[2] == '.' || at[2] == tag[2]))
      return TRUE;
  return FALSE;
}
