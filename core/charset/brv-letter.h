/* A letter with its marks, as the bibliographic sets code it, and its reading in Unicode. */

#pragma once

#include "base/brv-bytes.h"
#include "charset/brv-charset.h"

/* Marks beyond this many on one letter are kept, but stand apart from it. */
#define BRV_LETTER_MAX_MARKS 14

/* In coded order: diacritics, then their base, then any Unicode marks of a UTF-8 run. */
typedef struct
{
  guint8 length;
  guint8 n_diacritics;
  BrvChar chars[BRV_LETTER_MAX_MARKS + 1];
} BrvLetter;

typedef enum
{
  BRV_READ_DEFAULT = 0,
  BRV_READ_INNERMOST_FIRST = 1 << 0, /* YAZ's order, where both orders make a letter. */
  BRV_READ_MARK_TREMA = 1 << 1,      /* 4/8 is U+034F U+0308. */
} BrvReadFlags;

static inline BrvLetter
brv_letter_of (BrvChar only)
{
  return (BrvLetter){ 1, brv_char_is_diacritic (only), { only } };
}

/* Diacritics with nothing to sit on have none. */
static inline gboolean
brv_letter_has_base (const BrvLetter *self)
{
  return self->length > self->n_diacritics;
}

/* 0 where there is none. */
static inline BrvChar
brv_letter_get_base (const BrvLetter *self)
{
  return brv_letter_has_base (self) ? self->chars[self->n_diacritics] : 0;
}

/* Whether any of it is outside the sets. */
static inline gboolean
brv_letter_needs_run (const BrvLetter *self)
{
  return brv_char_needs_run (self->chars[self->length - 1]);
}

/* A copy that lasts as long as the program, and is the same for equal letters. */
const BrvLetter *brv_letter_intern (const BrvLetter *self);

gboolean brv_letter_has (const BrvLetter *self, BrvChar wanted);

/* The right half of a ligature or double tilde that it carries, as Unicode has it, or 0. */
gunichar brv_letter_get_right_half (const BrvLetter *self);

/* Whether halves on these neighbours make a whole ligature or double tilde. */
gboolean brv_letter_is_tied_to (const BrvLetter *self, const BrvLetter *next);

/* Puts a diacritic where the standard's order wants it, outside those of its kind that are there.
 * Returns FALSE if the letter is full. */
gboolean brv_letter_add_diacritic (BrvLetter *self, BrvChar diacritic);
void brv_letter_remove (BrvLetter *self, guint index);

/* The index of the mark that comes last in Unicode, or -1. */
int brv_letter_find_last_mark (const BrvLetter *self);

/* The ISO 5426 diacritic that spells @mark on @base, for the fourteen letters that the legend
 * shows otherwise than Unicode decomposes them; else 0. */
BrvChar brv_letter_find_legend_diacritic (BrvChar base, gunichar mark);

/* Appends the letter in NFC, with its ligature halves as halves. */
void brv_letter_read (const BrvLetter *self, BrvReadFlags flags, GString *out);

/* Appends neighbouring letters in NFC, with their halves joined into ties. */
void brv_letters_read (const BrvLetter *letters, guint length, BrvReadFlags flags, GString *out);

GArray *brv_letters_new (void);

static inline BrvLetter *
brv_letters_at (const GArray *letters, guint index)
{
  return (BrvLetter *) (gpointer) letters->data + index;
}
