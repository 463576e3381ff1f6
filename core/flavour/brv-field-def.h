/* What a format says about one field. All names are translated, and all is lent by a BrvSchema. */

#pragma once

#include "flavour/brv-values.h"
#include "record/brv-record.h"

/* The leader is defined like a control field with this tag. */
#define BRV_LEADER_TAG "LDR"

/* In coded data, but not in the leader, it stands for "not coded". */
#define BRV_FILL_CHARACTER '|'

typedef enum
{
  BRV_FIELD_MAIN_HEADING = 1 << 0, /* A record has only one field of this kind. */
  BRV_FIELD_IDENTIFIER = 1 << 1,   /* True of this record or edition alone, so never duplicated. */
} BrvFieldRoles;

typedef struct
{
  const char *name; /* NULL for one that is undefined, and so blank. */
  BrvValues values;
} BrvIndicatorDef;

typedef struct
{
  char code;
  const char *name;
  gboolean is_required;
  gboolean is_repeatable;
  BrvValues values; /* A list of choices here only suggests. */
} BrvSubfieldDef;

/* Some positions of coded data. They hold length / slot_length codes, unused slots being blank. */
typedef struct
{
  guint start;
  guint length;
  guint slot_length;
  const char *name;
  BrvValues values;
} BrvElementDef;

/* How one value of coded data is divided. */
typedef struct
{
  char code; /* Of its subfield; 0 in the leader, a control field or a field of MAB2. */
  guint length;
  GArray *elements; /* Of BrvElementDef, by position. Undefined positions have none. */

  /*< private >*/
  const char *types; /* The values of leader/06 and /07 that it is for; NULL for any. */
  const char *levels;
} BrvLayout;

typedef struct
{
  char tag[4];
  const char *name;
  gboolean is_required;
  gboolean is_repeatable;
  gboolean is_partial; /* Indicator values and subfields that are not listed may be right too. */
  BrvFieldRoles roles;
  BrvIndicatorDef indicators[2];
  GArray *subfields; /* Of BrvSubfieldDef: letters in order, then digits. */

  /*< private >*/
  GArray *layouts;
} BrvFieldDef;

/* These two take NULL for an unknown field, and return NULL where nothing is defined. */
const BrvSubfieldDef *brv_field_def_find_subfield (const BrvFieldDef *self, char code);

/* The layout of the field's coded data, for the record's type of material. */
const BrvLayout *brv_field_def_get_layout (const BrvFieldDef *self, const BrvRecord *record);

/* The value in @field that the layout divides. Its data is NULL where the subfield is missing. */
BrvSpan brv_layout_find_value (const BrvLayout *self, BrvField field);

/* The element that covers a position, or NULL. */
const BrvElementDef *brv_layout_find_element (const BrvLayout *self, gsize position);

/* Puts ASCII @text, cut or padded with blanks, into an element's positions in @value. A value that
 * is too short is first padded to the layout's length. */
void brv_layout_write (const BrvLayout *self, const BrvElementDef *element, const char *text,
                       GString *value);
