/* Finds an ISBN or ISSN in a record's text or in a query, as the index holds it. */

#pragma once

#include "base/brv-bytes.h"
#include "base/brv-isbn.h"

#define BRV_STANDARD_NUMBER_SIZE BRV_ISBN_SIZE

/* Reads the first ISBN or ISSN in @text, or as much as there is of one, without hyphens and with a
 * small x. A sound ISBN of 10 digits is given as 13. Returns its length. */
gsize brv_standard_number_read (BrvSpan text, char digits[BRV_STANDARD_NUMBER_SIZE]);
