/* The built-in templates for new records: MARCMaker text in a flavour's folder. */

#pragma once

#include "record/brv-record.h"

/* A record whose empty subfields are prompts; see brv_record_stamp_new() and
 * brv_record_drop_empty(). NULL where the flavour has no template of that name. The caller frees
 * it. */
BrvRecord *brv_template_new_record (const char *name, const BrvFlavour *flavour);
