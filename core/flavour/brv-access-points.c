#include "flavour/brv-access-points.h"

#define N_TAGS 1000

static const struct
{
  const char *locators[BRV_N_KINDS][BRV_N_ACCESS_POINTS];
  const char *name_groups[4];
} flavours[BRV_N_FLAVOURS] = {
  [BRV_FLAVOUR_ID_UNIMARC] = {
    {
      { "200acdehi 225adehi 5..", "200fg 70. 71. 72. 730", "60. 61. 62.", "010az", "011afyz", "101a" },
      { "2.. 4..", "20. 21. 22. 40. 41. 42.", "215 25. 28. 415 45. 48.", "", "", "101a" },
    },
    { "70.", "71.", "72." },
  },
  [BRV_FLAVOUR_ID_MARC21] = {
    {
      { "245abfgknps 130 21. 22. 240 242 243 246 247 440 490a 505t 70.t 71.t 730 740 830", "100 110 111 245c 700 710 711 720 800 810 811", "6..", "020az", "022alyz", "008/35-37 041a" },
      { "1.. 4..", "10. 11. 40. 41.", "15. 45.", "", "", "" },
    },
    { "100 700 800", "110 710 810", "111 711 811" },
  },
  [BRV_FLAVOUR_ID_MAB2] = {
    {
      { "089 30. 310 331 335 34. 35. 360 370 376 451 461", "1.. 2.. 359", "71. 740 90. 91. 92. 93. 94.", "540", "542", "037" },
      { "80. 81. 83.", "80. 81. 83.", "", "", "", "" },
    },
    { "1..", "2.." },
  },
  [BRV_FLAVOUR_ID_OTHER] = { { { "245 200", "100 110 70. 71.", "6..", "020a 021ae", "022a", "041a" } } },
};

static BrvLocator *
find_locator (const char *list, const char *tag)
{
  BrvLocator locator;

  while (list != NULL && brv_locator_take (&list, &locator))
    if (brv_tag_matches (tag, locator.tag))
      return g_memdup2 (&locator, sizeof locator);
  return NULL;
}

/* The control number is looked for like a word. */
static gboolean
is_coded (const BrvFlavour *flavour, const char *tag)
{
  return brv_tag_matches (tag, flavour->coded_tags) && !brv_tag_matches (tag, "001");
}

static BrvFieldAccess *
describe (const BrvFlavour *flavour, BrvKind kind, const char *tag)
{
  BrvFieldAccess *self = g_new0 (BrvFieldAccess, 1);
  const char *const *group = flavours[flavour - brv_flavours].name_groups;

  for (gsize i = 0; i < BRV_N_ACCESS_POINTS; i++)
    self->parts[i] = find_locator (flavours[flavour - brv_flavours].locators[kind][i], tag);
  self->is_coded = is_coded (flavour, tag);

  while (*group != NULL && !brv_tag_matches (tag, *group))
    group++;
  if (kind == BRV_KIND_BIBLIOGRAPHIC && (*group != NULL || self->parts[BRV_ACCESS_SUBJECT] != NULL))
    memcpy (self->heading_group, *group != NULL ? *group : tag, 3);
  g_strdelimit (self->heading_group, ".", 'x');
  return self;
}

const BrvFieldAccess *
brv_field_access_get (const BrvFlavour *flavour, BrvKind kind, const char *tag)
{
  static const BrvFieldAccess local;
  static BrvFieldAccess *known[BRV_N_FLAVOURS][BRV_N_KINDS][N_TAGS];
  int number = brv_span_parse_number (brv_span (tag, 3));
  BrvFieldAccess **access;

  if (number < 0)
    return &local;
  access = &known[flavour - brv_flavours][kind][number];
  if (g_once_init_enter (access))
    g_once_init_leave (access, describe (flavour, kind, tag));
  return *access;
}

gboolean
brv_field_access_may_be_coded (const BrvFlavour *flavour, const char *pattern)
{
  char tag[3];

  for (gsize number = 0; number < N_TAGS; number++)
    {
      brv_put_digits (tag, sizeof tag, number);
      if (brv_tag_matches (tag, pattern) && is_coded (flavour, tag))
        return TRUE;
    }
  return FALSE;
}
