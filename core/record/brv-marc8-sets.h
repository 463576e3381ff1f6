/* What a MARC 21 record says of MARC-8's sets: field 066, and the script codes of 880 $6. Both
 * functions leave records of other flavours alone. */

#pragma once

#include "record/brv-record.h"

/* Makes them true of a record that is encoded in MARC-8. What is true already stays as it is. */
void brv_marc8_sets_declare (BrvRecord *record);

/* Takes them out, for a record in any other encoding. */
void brv_marc8_sets_drop (BrvRecord *record);
