/* The ISO 2022 engine: bytes to letters and back, for every set. */

#pragma once

#include "base/brv-report.h"
#include "charset/brv-letter.h"

#define BRV_ESC 0x1B
#define BRV_SHIFT_OUT 0x0E
#define BRV_SHIFT_IN 0x0F

/* The sets in G0 to G3 before any escape sequence. */
typedef struct
{
  BrvSet g[4];
} BrvDesignations;

#define BRV_DESIGNATIONS(right) ((BrvDesignations){ { BRV_SET_ISO646, (right) } })

typedef enum
{
  BRV_DIALECT_DESIGNATE, /* Writes by designating into G1, as the stored form does. */
  BRV_DIALECT_SHIFT,     /* Writes by invoking G2 and G3 where they hold the set. */
  BRV_DIALECT_7BIT,      /* The same, all in the left half. */
  BRV_DIALECT_MARC8,     /* Other sets, all through G0, and &#x references. */
} BrvDialect;
