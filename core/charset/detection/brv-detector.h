/* Works out each record's encoding from its bytes, its declaration and the rest of its file. */

#pragma once

#include "charset/brv-encoding.h"

/* What a record says of itself, and what its flavour leads one to expect. */
typedef struct
{
  const BrvEncoding *encoding;  /* NULL where it declares nothing. */
  BrvDesignations designations; /* For a bibliographic encoding. */
  const BrvEncoding *customary;
  gboolean has_tableless_set;
  gboolean names_din66003; /* In either of its versions, the German or the international. */
  gboolean
      is_deliberate; /* Nobody names a code page in XML by default, so only UTF-8 overrules it. */
} BrvDeclaration;

typedef struct
{
  const BrvEncoding *encoding;
  gboolean is_ascii;         /* Any encoding would do; this one is the file's. */
  gboolean is_sound_iso5426; /* It has no shifts, stray marks or unassigned bytes. */
  gboolean is_doubtful;
  const BrvEncoding *rivals[2]; /* The next best readings of a doubtful record. */
  const BrvEncoding *twin;      /* Another encoding that gives the same text, or NULL. */
} BrvVerdict;

typedef struct _BrvDetector BrvDetector;

/* A new detector is surveying: each record that it judges is evidence about the whole file. */
BrvDetector *brv_detector_new (void);
void brv_detector_free (BrvDetector *self);
gboolean brv_detector_has_seen_enough (const BrvDetector *self);
void brv_detector_end_survey (BrvDetector *self);

/* @bytes is a whole record, in any format. */
BrvVerdict brv_detector_judge (BrvDetector *self, BrvSpan bytes, const BrvDeclaration *declaration);

/* The designations to read with, once an encoding is settled. */
BrvDesignations brv_declaration_get_designations (const BrvDeclaration *self,
                                                  const BrvEncoding *encoding);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvDetector, brv_detector_free)
