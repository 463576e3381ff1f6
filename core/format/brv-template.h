/* The built-in templates for new records: MARCMaker text in data/templates/. */

#pragma once

#include "record/brv-record.h"

typedef struct
{
  const char *name;
  const char *title; /* Untranslated. */
} BrvTemplate;

/* Ends with a NULL name. Each exists for UNIMARC and for MARC 21. */
extern const BrvTemplate brv_templates[];

/* A record whose empty subfields are prompts; see brv_record_stamp_new() and
 * brv_record_drop_empty(). NULL where the flavour has no template of that name. */
BrvRecord *brv_template_new_record (const char *name, const BrvFlavour *flavour);
