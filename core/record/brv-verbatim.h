/* The stored form has one spelling for texts that Unicode spells in several ways. So that a field
 * can go out with the code points that it came with, a record keeps it verbatim beside its stored
 * form. They are paired by their contents: an edit needs no upkeep, and leaves no wrong pair. */

#pragma once

#include "base/brv-bytes.h"

typedef struct
{
  BrvSpan stored;  /* A field's tag and contents. */
  BrvSpan unicode; /* Its contents as they came, in UTF-8. */
} BrvVerbatimPair;

/* Appends to a block of pairs, which is what a record and a catalogue keep. */
void brv_verbatim_append_pair (GString *block, BrvVerbatimPair pair);

/* Whether a block from a file, which may be damaged, has pairs that can be written. */
gboolean brv_verbatim_is_sound (BrvSpan block);

/* A block that gives the same results, without the pairs that are ASCII where they can go. */
GBytes *brv_verbatim_dup_without_ascii (GBytes *block);

/* Looks up a block, which must outlive it. What it finds lies in that block, and has NULL for its
 * data where there is nothing. */
typedef struct _BrvVerbatim BrvVerbatim;

BrvVerbatim *brv_verbatim_new (GBytes *block);
void brv_verbatim_free (BrvVerbatim *self);

/* @stored is a field's tag and contents. Fields that are stored alike take their pairs in turn. */
BrvSpan brv_verbatim_take_field (BrvVerbatim *self, BrvSpan stored);

/* For the subfields that stay as they were in a field that has been edited. */
BrvSpan brv_verbatim_find_value (BrvVerbatim *self, BrvSpan stored);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvVerbatim, brv_verbatim_free)
