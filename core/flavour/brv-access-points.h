/* Where each flavour keeps what records are looked up by. */

#pragma once

#include "record/brv-locator.h"

typedef enum
{
  BRV_ACCESS_TITLE,
  BRV_ACCESS_AUTHOR,
  BRV_ACCESS_SUBJECT,
  BRV_ACCESS_ISBN,
  BRV_ACCESS_ISSN,
  BRV_ACCESS_LANGUAGE,
  BRV_N_ACCESS_POINTS
} BrvAccessPoint;

/* What the fields with one tag are good for. */
typedef struct
{
  BrvLocator *parts[BRV_N_ACCESS_POINTS]; /* NULL where it serves no such search. */
  gboolean is_coded;                      /* It has no words. */
  char heading_group[4]; /* The same for tags that share their headings; empty if it has none. */
} BrvFieldAccess;

const BrvFieldAccess *brv_field_access_get (const BrvFlavour *flavour, BrvKind kind,
                                            const char *tag);

/* Whether the fields that @pattern matches may be coded ones. */
gboolean brv_field_access_may_be_coded (const BrvFlavour *flavour, const char *pattern);
