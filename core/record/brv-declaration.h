/* Where a record names its own encoding: UNIMARC's 100 $a, MARC 21's leader/09, MAB2's 030. */

#pragma once

#include "charset/brv-detector.h"
#include "record/brv-record.h"

BrvDeclaration brv_declaration_read (const BrvRecord *record);

/* Gives a notice if a record that is not pure ASCII declares something else than it is in. */
void brv_declaration_doubt (const BrvRecord *record, const BrvDeclaration *declaration,
                            const BrvEncoding *actual, BrvReport *report);

/* The same for a declaration that is not the record's own. */
void brv_declaration_compare (const BrvEncoding *declared, const BrvEncoding *actual,
                              BrvReport *report);

/* The designations to write a stored record with: for UNIMARC in several sets, those that it
 * declares if they suffice, or else the ones that it needs. */
BrvDesignations brv_declaration_plan (const BrvRecord *record, const BrvEncoding *encoding);

/* Makes an encoded record's declaration true. One that is true already stays as it is. */
void brv_declaration_write (BrvRecord *record, const BrvEncoding *encoding,
                            BrvDesignations designations, BrvReport *report);

/* Lists in field 066 the sets beyond Latin that a record in MARC-8 uses, a bit for each. */
void brv_declaration_write_marc8_sets (BrvRecord *record, guint32 sets_used);

/* Takes field 066 and the script codes of $6 out of a MARC 21 record, as Unicode wants. */
void brv_declaration_drop_marc8_sets (BrvRecord *record);
