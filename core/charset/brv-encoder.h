/* Turns the stored form into any encoding. */

#pragma once

#include "charset/brv-iso2022-writer.h"
#include "charset/brv-shortcuts.h"
#include "charset/brv-variants.h"

/* What to do with a character that the encoding lacks. */
typedef enum
{
  BRV_UNMAPPABLE_FAIL,
  BRV_UNMAPPABLE_APPROXIMATE,
  BRV_UNMAPPABLE_REFERENCE
} BrvUnmappable;

typedef struct
{
  const BrvEncoding *encoding;
  BrvUnmappable unmappable;
  gboolean is_compatible;      /* The spelling for systems that map byte by byte. */
  BrvVariants variants;        /* What was asked for... */
  BrvVariants chosen_variants; /* ...among these; the rest follow the text's origin. */
} BrvEncodeOptions;

/* Set the first group of members freely between calls. */
typedef struct
{
  BrvEncodeOptions options;
  BrvDesignations designations;
  BrvVariants origin; /* How the text was spelt when it came. */
  gboolean has_diskette_signs;
  BrvReport *report;

  guint64 n_failed;     /* Characters that it was told to fail on. */
  gboolean lacks_ascii; /* So that even plain text must be encoded. */

  /*< private >*/
  BrvIso2022Writer writer;
  GArray *letters;
  GArray *respelt;
  GString *text;
  BrvShortcuts *shortcuts;
} BrvEncoder;

BrvEncoder *brv_encoder_new (const BrvEncodeOptions *options, BrvReport *report);
void brv_encoder_free (BrvEncoder *self);

/* Appends one value. For UTF-16 that is UTF-8, which the output converts as a whole. */
void brv_encoder_encode (BrvEncoder *self, BrvSpan stored, GString *out);

/* Appends a whole field whose indicators are ASCII, or returns FALSE if it must go value by value.
 */
gboolean brv_encoder_try_field (BrvEncoder *self, BrvSpan contents, GString *out);

/* Sets @error if any character has failed. */
gboolean brv_encoder_check (const BrvEncoder *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvEncoder, brv_encoder_free)
