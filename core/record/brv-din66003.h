/* DIN 66003, the German ISO 646 of older MAB2 files, which has §ÄÖÜäöüß in place of @[\]{|}~. Its
 * bytes are all ASCII's, so a record is respelt in ISO 5426 before it is decoded. */

#pragma once

#include "charset/detection/brv-detector.h"
#include "record/brv-record.h"

/* Whether a record that names DIN 66003 has the German letters, and not brackets. @otherwise is the
 * verdict on its bytes. */
gboolean brv_din66003_is_in_use (const BrvRecord *raw, const BrvDeclaration *declaration,
                                 const BrvVerdict *otherwise);

/* Turns the German letters of a record that is not yet decoded into those of ISO 5426. */
void brv_din66003_respell (BrvRecord *raw, BrvReport *report);
