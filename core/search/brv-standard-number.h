#pragma once

#include "base/brv-bytes.h"

#define BRV_STANDARD_NUMBER_SIZE 14

/* Reads the first ISBN or ISSN in @text, or as much as there is of one, without hyphens. A sound
 * ISBN of 10 digits is given as 13. Returns its length. */
gsize brv_standard_number_read (BrvSpan text, char digits[BRV_STANDARD_NUMBER_SIZE]);
