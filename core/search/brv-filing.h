/* The order in which titles and authors are filed. */

#pragma once

#include "record/brv-record.h"

/* The order that suits most languages, and that a new catalogue has. */
#define BRV_FILING_GENERAL "und"

typedef struct
{
  const char *name;  /* A BCP 47 tag. Any that ICU knows will do. */
  const char *title; /* Untranslated. */
} BrvFilingLanguage;

/* Those worth offering: the general order, and some that depart from it. Ends with a NULL name. */
extern const BrvFilingLanguage brv_filing_languages[];

gboolean brv_filing_check_language (const char *language, GError **error);

/* Makes the keys of one language. Several threads may share it. */
typedef struct _BrvFiler BrvFiler;

/* The strings that a filer returns are its own. */
BrvFiler *brv_filer_new (const char *language);
void brv_filer_free (BrvFiler *self);
const char *brv_filer_get_language (const BrvFiler *self);

/* Keys can be compared only if their filers had the same version. */
const char *brv_filer_get_version (const BrvFiler *self);

/* Replaces @key with bytes that sort as the record's title or author is filed; none if it has none.
 */
void brv_filer_make_key (const BrvFiler *self, const BrvRecord *record, BrvPart part, GString *key);
