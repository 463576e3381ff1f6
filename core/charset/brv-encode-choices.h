/* The choices of how text is written, as the command line and the window both offer them. */

#pragma once

#include "charset/brv-encoder.h"

typedef struct
{
  const char *name;
  const char *title; /* Untranslated, as is the choice's. */
  guint value;
} BrvEncodeValue;

typedef struct
{
  const char *name;
  const char *title;
  BrvVariants variants;     /* Those that it decides; none for the two that are no variants. */
  BrvEncodeValue values[4]; /* Ends with a NULL name. */
} BrvEncodeChoice;

enum
{
  BRV_CHOICE_UNMAPPABLE,
  BRV_CHOICE_SPELLING,
  BRV_N_ENCODE_CHOICES = 6
};

extern const BrvEncodeChoice brv_encode_choices[BRV_N_ENCODE_CHOICES];

gboolean brv_encode_options_choose (BrvEncodeOptions *self, const BrvEncodeChoice *choice,
                                    const char *value_name, GError **error);

/* "nfc|nfd" */
char *brv_encode_choice_dup_values (const BrvEncodeChoice *self);
