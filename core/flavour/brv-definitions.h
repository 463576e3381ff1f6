/* The field definitions of one kind of record, and the text files that they are read from.
 * docs/local-fields.md gives the syntax. Use them through brv-schema.h. */

#pragma once

#include "flavour/brv-field-def.h"

typedef struct _BrvDefinitions BrvDefinitions;

struct _BrvDefinitions
{
  const BrvDefinitions *parent; /* The built-in ones, which local fields may draw on; or NULL. */
  gboolean is_partial;          /* Only the common fields are defined. */
  GHashTable *fields;           /* From tag, or a group's "%name", to BrvFieldDef. */
  GHashTable *lists;            /* From name to an array of BrvChoice. */
  GPtrArray *required;          /* The fields that a record must have. */
  GPtrArray *arrays;            /* These two own what the definitions point to. */
  GStringChunk *strings;
};

/* @parent may be NULL, and must outlive them. */
BrvDefinitions *brv_definitions_new (const BrvDefinitions *parent);
void brv_definitions_free (BrvDefinitions *self);

/* Takes NULL, and does not look in the parent. */
const BrvFieldDef *brv_definitions_find (const BrvDefinitions *self, const char *tag);
