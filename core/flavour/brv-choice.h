/* The kinds of content, and one code of a list with its name. */

#pragma once

#include "base/brv-bytes.h"

typedef enum
{
  BRV_CONTENT_TEXT,
  BRV_CONTENT_CHOICE,       /* A code from a list in the definitions. */
  BRV_CONTENT_LANGUAGE,     /* ISO 639-2, in its bibliographic form. */
  BRV_CONTENT_COUNTRY,      /* ISO 3166-1. */
  BRV_CONTENT_MARC_COUNTRY, /* MARC 21's own codes, padded with blanks to three letters. */
  BRV_CONTENT_ISBN,
  BRV_CONTENT_ISSN,
  BRV_CONTENT_IDENTIFIER, /* A URL, file name or control number: not prose. */
  BRV_CONTENT_EMBEDDED,   /* Starts a whole field within a UNIMARC link. */
  BRV_CONTENT_DATE,       /* YYYYMMDD or YYMMDD. */
  BRV_CONTENT_YEAR,
  BRV_CONTENT_COMPUTED, /* Export fills it in, so a form need not offer it. */
  BRV_N_CONTENTS
} BrvContent;

typedef struct
{
  const char *code; /* With spaces for blanks. */
  const char *name; /* Translated. */
} BrvChoice;

/* Whether @typed starts the code, or words of the name, whatever its case and accents. */
gboolean brv_choice_matches (const BrvChoice *self, const char *typed);

/* Translates a name from the definitions, which have a gettext domain of their own. */
const char *brv_translate_field_name (const char *name);
