/* The encodings that text is read from and written in. */

#pragma once

#include "charset/brv-iso2022.h"

typedef enum
{
  BRV_ENCODING_CODED, /* Through the ISO 2022 engine. */
  BRV_ENCODING_UTF8,
  BRV_ENCODING_UTF16,
  BRV_ENCODING_CODE_PAGE, /* Through the system's iconv. */
} BrvEncodingKind;

/* Encodings live for ever, and can be compared by address. */
typedef struct
{
  const char *name;
  const char *title; /* Untranslated. */
  BrvEncodingKind kind;
  const BrvSet *sets; /* Those that it can write; the first starts in the right half. */
  BrvDialect dialect;
  const char *iconv_name;
  const char *unimarc_code;    /* For a code page that field 100 can declare. */
  gboolean is_innermost_first; /* Stacked marks are coded in Unicode's order, not from the top. */
} BrvEncoding;

/* The encodings that the code itself refers to, at the head of brv_encodings[]. */
enum
{
  BRV_ENCODING_ID_UTF8,
  BRV_ENCODING_ID_ISO5426,
  BRV_ENCODING_ID_ISO2022,
  BRV_ENCODING_ID_ISO2022_7BIT,
  BRV_ENCODING_ID_MARC8,
  BRV_ENCODING_ID_MARC8_LC,
  BRV_ENCODING_ID_UTF16,
  BRV_ENCODING_ID_STORED,
  BRV_ENCODING_ID_ASCII,
  BRV_ENCODING_ID_GB18030,
};

#define BRV_ENCODING(id) (&brv_encodings[BRV_ENCODING_ID_##id])

extern const BrvEncoding brv_encodings[];       /* Those worth offering; ends with a NULL name. */
extern const BrvEncoding brv_encoding_din66003; /* Found in old files, but not offered. */
extern const BrvSet brv_marc8_sets[];

/* Takes any letter case, with or without hyphens, and any code page that the system has. */
const BrvEncoding *brv_encoding_find (const char *name, GError **error);

/* The encoding that is ISO 646 and this one set. */
const BrvEncoding *brv_encoding_for_set (BrvSet set);

static inline gboolean
brv_encoding_is_unicode (const BrvEncoding *self)
{
  return self->kind == BRV_ENCODING_UTF8 || self->kind == BRV_ENCODING_UTF16;
}

/* In either order of stacked marks. */
static inline gboolean
brv_encoding_is_marc8 (const BrvEncoding *self)
{
  return self->dialect == BRV_DIALECT_MARC8;
}

static inline gboolean
brv_encoding_is_dos (const BrvEncoding *self)
{
  return self->iconv_name != NULL && g_ascii_strncasecmp (self->iconv_name, "IBM", 3) == 0;
}

/* Whether it is made of the stored form's sets, so that characters pass over unchanged. */
static inline gboolean
brv_encoding_is_bibliographic (const BrvEncoding *self)
{
  return self->kind == BRV_ENCODING_CODED && self->dialect != BRV_DIALECT_MARC8;
}

static inline BrvDesignations
brv_encoding_get_designations (const BrvEncoding *self)
{
  return BRV_DESIGNATIONS (self->sets != NULL ? self->sets[0] : BRV_SET_NONE);
}
