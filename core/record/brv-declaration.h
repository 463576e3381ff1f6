/* Where a record names its own encoding: UNIMARC's 100 $a, MARC 21's leader/09, MAB2's 030. */

#pragma once

#include "charset/detection/brv-detector.h"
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
