/* All that a catalogue's records are held to: the built-in field definitions, its local fields, and
 * the rules that are switched on. A schema never changes, so threads may share one. Every function
 * takes NULL for the built-in definitions with all rules on. */

#pragma once

#include "flavour/brv-field-def.h"

typedef struct _BrvSchema BrvSchema;

/* @local_fields is in the syntax of docs/local-fields.md, and an error names its line.
 * @disabled_rules is names between spaces, of which unknown ones are ignored. Either may be NULL.
 */
BrvSchema *brv_schema_new (const char *local_fields, const char *disabled_rules, GError **error);
BrvSchema *brv_schema_ref (BrvSchema *self);
void brv_schema_unref (BrvSchema *self);

/* Whether the rule with that name is switched on. */
gboolean brv_schema_has_rule (const BrvSchema *self, const char *name);

/* The definition of a tag (three characters, or BRV_LEADER_TAG) in records of the flavour and kind
 * of @record, or NULL. */
const BrvFieldDef *brv_schema_find_field (const BrvSchema *self, const BrvRecord *record,
                                          const char *tag);

/* The same for many lookups, with the record's kind worked out once by the caller. */
const BrvFieldDef *brv_schema_lookup (const BrvSchema *self, const BrvFlavour *flavour,
                                      BrvKind kind, const char *tag);

/* The fields, as BrvFieldDef in the order of their tags, whose tag or the words of whose name start
 * with @typed. "" gives them all. Unref the array. */
GPtrArray *brv_schema_list_fields (const BrvSchema *self, const BrvRecord *record,
                                   const char *typed);

/* Likewise, the fields that such a record must have. */
GPtrArray *brv_schema_list_required (const BrvSchema *self, const BrvRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvSchema, brv_schema_unref)
