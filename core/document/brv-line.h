/* A field, or the leader, as the editor has it: a row of letters, each with a role. Lines never
 * change once they are made, so documents and their undo steps share them. */

#pragma once

#include "charset/brv-letter.h"
#include "record/brv-record.h"

#define BRV_TAG_LENGTH 3

typedef enum
{
  BRV_ROLE_TAG, /* These three are slots: typing overwrites them, deleting blanks them. */
  BRV_ROLE_INDICATOR,
  BRV_ROLE_LEADER,
  BRV_ROLE_DELIMITER, /* Always followed by its code. */
  BRV_ROLE_CODE,
  BRV_ROLE_TEXT, /* Also the end of the line. */
} BrvRole;

typedef struct
{
  char tag[4];
  gboolean is_leader;
  guint head;        /* How many letters are tag and indicators. */
  GString *contents; /* As it is stored; for a line that was never edited, as it came. */
  guint length;
  const BrvLetter *letters[]; /* Interned, which takes an eighth of the memory. */
} BrvLine;

BrvLine *brv_line_new_for_leader (const char *leader);
BrvLine *brv_line_new_for_field (const BrvRecord *record, guint index);

/* @letters start with @head slots. */
BrvLine *brv_line_new (const GArray *letters, guint head, gboolean is_leader);
BrvLine *brv_line_ref (BrvLine *self);
void brv_line_unref (BrvLine *self);

/* Appends the letters of stored text that may have subfields. */
void brv_line_parse_body (BrvSpan body, GArray *letters);

/* Appends some columns of its body as stored text. @offsets, if not NULL, is given for each of
 * those columns where its bytes start in @out, with any escape before it. */
void brv_line_write_body (const BrvLine *self, guint start, guint end, GString *out,
                          guint *offsets);

static inline const BrvLetter *
brv_line_at (const BrvLine *self, guint column)
{
  return self->letters[column];
}

/* Appends the letters of some columns to an array of BrvLetter, and returns that. */
GArray *brv_line_copy_letters (const BrvLine *self, guint start, guint end, GArray *letters);

static inline gboolean
brv_letter_is_delimiter (const BrvLetter *self)
{
  return self->chars[0] == BRV_DELIMITER;
}

BrvRole brv_line_get_role (const BrvLine *self, guint column);

static inline gboolean
brv_role_is_slot (BrvRole role)
{
  return role <= BRV_ROLE_LEADER;
}

/* The columns of the value that @column is in or leads up to. Returns its subfield's code, or 0. */
char brv_line_find_value (const BrvLine *self, guint column, guint *out_start, guint *out_end);

/* The column of the letter that a cursor at @column is taken to be on: the one before it in a
 * value, since that is the one just typed, and else the one after. */
guint brv_line_find_letter (const BrvLine *self, guint column);

/* The columns that hold some bytes of its contents. */
void brv_line_find_bytes (const BrvLine *self, gsize start, gsize end, guint *out_start,
                          guint *out_end);

/* Where in its contents each column's bytes start, and where the last one's end. */
guint *brv_line_dup_offsets (const BrvLine *self);

/* Whether nothing has been typed into it, so that it is no field yet. */
gboolean brv_line_is_blank (const BrvLine *self);

/* The text of some columns in Unicode, with "$" for a delimiter. */
char *brv_line_dup_text (const BrvLine *self, guint start, guint end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvLine, brv_line_unref)
