/* A record: one block of bytes with an index, reused from record to record. Its text is in the
 * stored form everywhere but between a format and its encoding. */

#pragma once

#include "charset/brv-variants.h"
#include "record/brv-flavour.h"

/* ISO 2709 itself gives this tag to the identifier, whatever the flavour. */
#define BRV_IDENTIFIER_TAG "001"

#define BRV_LEADER_SIZE 24
#define BRV_RECORD_TERMINATOR 0x1D
#define BRV_FIELD_TERMINATOR 0x1E
#define BRV_DELIMITER 0x1F

typedef struct
{
  char leader[BRV_LEADER_SIZE + 1]; /* Printable ASCII, as tags are. */
  const BrvFlavour *flavour;
  BrvVariants origin;
  GBytes *verbatim; /* Fields as they came in Unicode, or NULL; see brv-verbatim.h. */
  GString *data;    /* For each field: its tag, its contents, a field terminator. */
  guint n_fields;

  /*< private >*/
  guint32 *starts; /* Of each field, and of the one to come. */
  guint capacity;
} BrvRecord;

/* A view of a field, valid until its record changes. */
typedef struct
{
  char tag[4];
  BrvSpan contents; /* All that follows. */
  BrvSpan indicators;
  BrvSpan head;      /* Before any delimiter: a control field's value, or most of MAB2's. */
  BrvSpan subfields; /* From the first delimiter on. */
} BrvField;

typedef struct
{
  char code; /* 0 where it is not ASCII; the value then starts with it. */
  BrvSpan value;
} BrvSubfield;

BrvRecord *brv_record_new (void);
BrvRecord *brv_record_copy (const BrvRecord *self);
void brv_record_free (BrvRecord *self);

/* Leaves it without fields, and in all else like @model, or blank for NULL. */
void brv_record_reset (BrvRecord *self, const BrvRecord *model);

/* Takes the fields from a block like its own. */
void brv_record_set_data (BrvRecord *self, BrvSpan data);

/* Takes over @block, which may be NULL. */
void brv_record_take_verbatim (BrvRecord *self, GBytes *block);

/* Pads or cuts it to size. Returns FALSE if that, or a byte that is not printable, changed it. */
gboolean brv_record_set_leader (BrvRecord *self, BrvSpan leader);

/* Whether flavour, leader and fields are the same. */
gboolean brv_record_equal (const BrvRecord *a, const BrvRecord *b);

/* Between these two calls, append the field's contents to the record's data. */
void brv_record_begin_field (BrvRecord *self, const char *tag);
void brv_record_end_field (BrvRecord *self);

void brv_record_add_field (BrvRecord *self, const char *tag, BrvSpan contents);

/* Adds the fields of another record from @first up to @end. */
void brv_record_add_fields (BrvRecord *self, const BrvRecord *source, guint first, guint end);

void brv_record_drop_last_field (BrvRecord *self);

/* Takes back brv_record_end_field(), so that more can be appended. */
void brv_record_reopen_last_field (BrvRecord *self);

/* Puts a field in place of the @n_removed at @index; a NULL @tag only removes. */
void brv_record_splice (BrvRecord *self, guint index, guint n_removed, const char *tag,
                        BrvSpan contents);

/* Adds a field after the last whose tag is not higher. */
void brv_record_insert_in_order (BrvRecord *self, const char *tag, BrvSpan contents);

/* Replaces @part, which lies within the field at @index. */
void brv_record_replace_part (BrvRecord *self, guint index, BrvSpan part, BrvSpan replacement);

/* Empty where it has none. */
static inline BrvSpan
brv_record_get_verbatim (const BrvRecord *self)
{
  if (self->verbatim == NULL)
    return brv_span (NULL, 0);
  return brv_span (g_bytes_get_data (self->verbatim, NULL), g_bytes_get_size (self->verbatim));
}

/* Three characters, not terminated. */
static inline const char *
brv_record_get_tag (const BrvRecord *self, guint index)
{
  return self->data->str + self->starts[index];
}

static inline BrvSpan
brv_record_get_contents (const BrvRecord *self, guint index)
{
  return brv_span (brv_record_get_tag (self, index) + 3,
                   self->starts[index + 1] - self->starts[index] - 4);
}

static inline BrvSpan
brv_record_get_tag_and_contents (const BrvRecord *self, guint index)
{
  return brv_span (brv_record_get_tag (self, index),
                   self->starts[index + 1] - self->starts[index] - 1);
}

/* All the fields from @index on, with their tags and terminators. */
static inline BrvSpan
brv_record_get_fields_from (const BrvRecord *self, guint index)
{
  return brv_span_from (brv_span_of_string (self->data), self->starts[index]);
}

BrvField brv_record_get_field (const BrvRecord *self, guint index);

/* The index of the first field with that tag, or -1. */
int brv_record_find (const BrvRecord *self, const char *tag);

/* How many indicators a field with that tag has in this record. */
guint brv_record_count_indicators (const BrvRecord *self, const char *tag);

BrvKind brv_record_get_kind (const BrvRecord *self);

/* Field 001; empty where there is none. */
BrvSpan brv_record_get_identifier (const BrvRecord *self);

/* Takes the first subfield off a field's view. Returns FALSE when there are no more. */
gboolean brv_field_take_subfield (BrvField *self, BrvSubfield *out_subfield);

/* The first value with that code; its data is NULL where there is none. */
BrvSpan brv_field_find_value (BrvField self, char code);

/* Whether it holds nothing but indicators and subfield codes. */
gboolean brv_field_is_empty (BrvField self);

/* Appends a delimiter, and the code unless it is 0. */
void brv_append_delimiter (GString *contents, char code);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvRecord, brv_record_free)
