#include "flavour/brv-access-points.h"

#define N_TAGS 1000

static BrvLocator *
find_locator (const char *list, const char *tag)
{
  BrvLocator locator;

  while (brv_locator_take (&list, &locator))
    if (brv_tag_matches (tag, locator.tag))
      return g_memdup2 (&locator, sizeof locator);
  return NULL;
}

/* The control number is looked for like a word. */
static gboolean
is_coded (const BrvFlavour *flavour, const char *tag)
{
  return brv_tag_matches (tag, flavour->coded_tags) && !brv_tag_matches (tag, BRV_IDENTIFIER_TAG);
}

/* Names go by the first tag of their group, and subjects by their own. NULL for other fields. */
static const char *
find_heading_group (const BrvFlavour *flavour, const BrvFieldAccess *access, const char *tag)
{
  for (const char *const *group = flavour->name_groups; *group != NULL; group++)
    if (brv_tag_matches (tag, *group))
      return *group;
  return access->parts[BRV_ACCESS_SUBJECT] != NULL ? tag : NULL;
}

static BrvFieldAccess *
describe (const BrvFlavour *flavour, BrvKind kind, const char *tag)
{
  BrvFieldAccess *self = g_new0 (BrvFieldAccess, 1);
  const char *group;

  for (gsize i = 0; i < BRV_N_ACCESS_POINTS; i++)
    self->parts[i] = find_locator (flavour->access_points[kind][i], tag);
  self->is_coded = is_coded (flavour, tag);

  group = find_heading_group (flavour, self, tag);
  if (kind == BRV_KIND_BIBLIOGRAPHIC && group != NULL)
    memcpy (self->heading_group, group, 3);
  g_strdelimit (self->heading_group, ".", 'x');
  return self;
}

const BrvFieldAccess *
brv_field_access_get (const BrvFlavour *flavour, BrvKind kind, const char *tag)
{
  static const BrvFieldAccess local;
  static BrvFieldAccess *known[BRV_MAX_FLAVOURS][BRV_N_KINDS][N_TAGS];
  int number = brv_span_parse_number (brv_span (tag, 3));
  BrvFieldAccess **access;

  if (number < 0)
    return &local;
  access = &known[flavour->number][kind][number];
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
