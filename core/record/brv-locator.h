/* Locators name a part of a record: a tag, then any subfield codes, then any positions, as in
 * "001", "200ae", "7..a" and "008/7-10". "LDR" is the leader. */

#pragma once

#include "record/brv-record.h"

typedef struct
{
  char tag[4];    /* "." stands for any character. */
  char codes[32]; /* Empty for all. */
  gsize start;
  gsize length; /* G_MAXSIZE for all. */
} BrvLocator;

/* Takes the first locator off a list of them between spaces. Returns FALSE at the list's end, or
 * at anything else. */
gboolean brv_locator_take (const char **list, BrvLocator *out_locator);

/* Reads exactly one locator, in which "$" may stand before a code and "X" for ".". */
gboolean brv_locator_parse (const char *text, BrvLocator *out_locator, GError **error);

gboolean brv_locator_has_code (const BrvLocator *self, char code);

/* Appends the values that it picks from a field, with @separator between them. */
void brv_locator_append_values (const BrvLocator *self, BrvField field, const char *separator,
                                GString *out);

/* Appends a title, author or year as it is listed, in the record's own encoding. */
void brv_record_append_part (const BrvRecord *record, BrvPart part, GString *out);

/* The same of a stored record, as plain UTF-8. */
char *brv_record_dup_part (const BrvRecord *record, BrvPart part);
