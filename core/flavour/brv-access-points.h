/* Where each flavour keeps what records are looked up by. */

#pragma once

#include "record/brv-locator.h"

/* What the fields with one tag are good for. */
typedef struct
{
  BrvLocator *parts[BRV_N_ACCESS_POINTS]; /* NULL where it serves no such search. */
  gboolean is_coded;                      /* It has no words. */
  char heading_group[4]; /* The same for tags that share their headings; empty if it has none. */
} BrvFieldAccess;

/* Worked out on first use, in any thread; it lasts as long as the program. */
const BrvFieldAccess *brv_field_access_get (const BrvFlavour *flavour, BrvKind kind,
                                            const char *tag);

/* Whether the fields that @pattern matches may be coded ones. */
gboolean brv_field_access_may_be_coded (const BrvFlavour *flavour, const char *pattern);
