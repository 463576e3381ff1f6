/* The code tables of data/charsets/, and the coded characters that refer to them. */

#pragma once

#include <glib.h>

#include "brv-charset-ids.h"

typedef enum
{
  BRV_CELL_UNASSIGNED,
  BRV_CELL_SYMBOL,
  BRV_CELL_LETTER,
  BRV_CELL_DIACRITIC
} BrvCellKind;

/* The texts are untranslated, and NULL where the table gives none. */
typedef struct
{
  BrvCellKind kind;
  gunichar code_point;
  const char *name;
  const char *example;
  const char *note;
  const char *base; /* The plain Latin letters that it is searched by. */
} BrvCell;

typedef struct
{
  gunichar code_point;
  guint8 code;
  guint8 is_near;
} BrvCellIndex;

typedef struct
{
  const char *name;
  const char *label; /* On its tab in the palette; NULL for a set that is never stored. */
  const char *title;
  guint8 final;             /* The last byte of its ISO 2022 designation. */
  const char *unimarc_code; /* In field 100. */
  const BrvCell *cells;     /* By 7-bit code. */
  const BrvCellIndex *index;
  guint index_length;
} BrvCharset;

typedef struct
{
  const char *name;
  const char *letters;
  gboolean has_umlaut;
} BrvLanguage;

extern const BrvCharset brv_charsets[BRV_N_SETS];
extern const BrvLanguage brv_languages[]; /* Ends with a NULL name. */

/* A character with its set: the set in the top byte and a 7-bit code below it. With no set it is
 * a Unicode code point, so ISO 646 stands for itself. */
typedef guint32 BrvChar;

/* Two sets have no table: the controls 80-9F, and MARC-8's three-byte East Asian set. */
#define BRV_SET_C1 ((BrvSet) BRV_N_SETS)
#define BRV_SET_EAST_ASIAN ((BrvSet) (BRV_N_SETS + 1))

#define BRV_CHAR(set, code) ((BrvChar) (set) << 24 | (code))
#define BRV_CHAR_TREMA BRV_CHAR (BRV_SET_ISO5426, 0x48)
#define BRV_CHAR_UMLAUT BRV_CHAR (BRV_SET_ISO5426, 0x49)
#define BRV_CHAR_RING BRV_CHAR (BRV_SET_ISO5426, 0x4A)
#define BRV_CHAR_LEFT_HALF BRV_CHAR (BRV_SET_ISO5426, 0x5D)
#define BRV_CHAR_TIE_RIGHT_HALF BRV_CHAR (BRV_SET_ISO5426, 0x5E)
#define BRV_CHAR_TILDE_RIGHT_HALF BRV_CHAR (BRV_SET_ISO5426, 0x5F)
#define BRV_CHAR_NON_SORT_BEGIN BRV_CHAR (BRV_SET_C1, 0x08)
#define BRV_CHAR_NON_SORT_END BRV_CHAR (BRV_SET_C1, 0x09)

static inline BrvSet
brv_char_get_set (BrvChar self)
{
  return (BrvSet) (self >> 24);
}

static inline guint32
brv_char_get_code (BrvChar self)
{
  return self & 0xFFFFFF;
}

/* NULL for Unicode and for the sets without a table. */
static inline const BrvCell *
brv_char_get_cell (BrvChar self)
{
  BrvSet set = brv_char_get_set (self);

  return set != BRV_SET_NONE && set < BRV_N_SETS ? &brv_charsets[set].cells[self & 0x7F] : NULL;
}

static inline gboolean
brv_char_is_diacritic (BrvChar self)
{
  const BrvCell *cell = brv_char_get_cell (self);

  return cell != NULL && cell->kind == BRV_CELL_DIACRITIC;
}

/* Whether no set holds it, so that the stored form keeps it in a UTF-8 run. */
static inline gboolean
brv_char_needs_run (BrvChar self)
{
  return self >= 0x80 && brv_char_get_set (self) == BRV_SET_NONE;
}

/* U+FFFD for an unassigned position. */
gunichar brv_char_to_unicode (BrvChar self);
gboolean brv_char_is_unassigned (BrvChar self);
gboolean brv_char_is_control (BrvChar self);

/* The byte that stands for it in 8 bits, with its set in the right half. */
guint8 brv_char_get_byte (BrvChar self);

/* "4/2", or "U+20AC" where there is no position. */
char *brv_char_dup_position (BrvChar self);

/* The character of @set for a code point in NFC, or 0. */
BrvChar brv_charset_find (BrvSet set, gunichar code_point, gboolean accept_near);

/* The character at a place in a table. Unlike BRV_CHAR(), it gives ISO 646 as itself. */
BrvChar brv_charset_get_char (BrvSet set, guint8 code);
