/* Locators name parts of a record, for flavours, queries, batch rules and columns alike.
 *
 *   200, 7.., LDR       Fields by tag, in which "." is any character; the leader.
 *   200ae, 200$a$e      Their subfields with those codes.
 *   008/7-10, 100a/8    Positions of each value, counted from 0.
 *   245^2               The first or second indicator.
 *   650[#7]a, 245[1]    Only fields with those indicators: "#" is a blank, and "." is any.
 *   461>200a            Of the fields that UNIMARC's $1 embeds in a 461, the 200s. All that follows
 *                       the ">" is about the embedded field. */

#pragma once

#include "record/brv-record.h"

#define BRV_LOCATOR_LEADER "LDR"
#define BRV_LOCATOR_ANY '.'
#define BRV_LOCATOR_N_INDICATORS 2

/* The subfield that opens an embedded field. */
#define BRV_EMBEDDING_CODE '1'

/* A plain value, which owns nothing. */
typedef struct
{
  char host_tag[4]; /* Of the field that this one is embedded in; empty if it is not. */
  char tag[4];
  char wanted_indicators[BRV_LOCATOR_N_INDICATORS]; /* 0 for any. */
  guint8 indicator; /* 1 or 2 if that is what it names, in place of values; else 0. */
  char codes[32];   /* Empty for all. */
  gsize start;      /* Bytes. */
  gsize length;     /* G_MAXSIZE for all. */
} BrvLocator;

/* Takes the first locator off a list of them between spaces. Returns FALSE at the list's end, or
 * at anything else, which is then left in *@list. */
gboolean brv_locator_take (const char **list, BrvLocator *out_locator);

/* Reads exactly one locator as a user wrote it, in whose tags "X" may stand for ".". */
gboolean brv_locator_parse (const char *text, BrvLocator *out_locator, GError **error);

/* Whether @tag is one of a list of locators that are bare tags, such as "001 9..". */
gboolean brv_tag_matches (const char *tag, const char *patterns);

/* The indicator that a user means: "#", "_" and a backslash are blanks. */
char brv_indicator_from_sign (char sign);

/* Narrows it to the fields whose indicator @index, from 0, is what @sign means between brackets. */
void brv_locator_want_indicator (BrvLocator *self, guint index, char sign);

static inline gboolean
brv_locator_is_leader (const BrvLocator *self)
{
  return memcmp (self->tag, BRV_LOCATOR_LEADER, sizeof self->tag) == 0;
}

static inline gboolean
brv_locator_is_embedded (const BrvLocator *self)
{
  return self->host_tag[0] != 0;
}

static inline gboolean
brv_locator_wants_indicators (const BrvLocator *self)
{
  return self->wanted_indicators[0] != 0 || self->wanted_indicators[1] != 0;
}

static inline gboolean
brv_locator_has_wildcard (const BrvLocator *self)
{
  return strchr (self->tag, BRV_LOCATOR_ANY) != NULL;
}

static inline gboolean
brv_locator_has_codes (const BrvLocator *self)
{
  return self->codes[0] != 0;
}

static inline gboolean
brv_locator_has_positions (const BrvLocator *self)
{
  return self->length != G_MAXSIZE;
}

/* Whether its tag is of digits and wildcards, or is the leader's. */
gboolean brv_locator_has_standard_tag (const BrvLocator *self);

/* Whether it picks the subfields with that code; 0 is the text before any subfield. */
gboolean brv_locator_has_code (const BrvLocator *self, char code);

/* Whether @field, one of a record's own, is a field that it names, or a host to look in for one. */
gboolean brv_locator_matches_field (const BrvLocator *self, const BrvField *field);

/* Whether @opening, the value of a host's $1, opens an embedded field that it names. */
gboolean brv_locator_matches_opening (const BrvLocator *self, BrvSpan opening);

/* Goes through the fields that a locator names. It borrows locator and record, which must not
 * change meanwhile. The leader comes as a control field. */
typedef struct
{
  guint index; /* In the record, of the last field given or of its host. */

  /*< private >*/
  const BrvLocator *locator;
  const BrvRecord *record;
  guint n_passed;
  BrvField host; /* What is left of it. */
} BrvLocatorIter;

void brv_locator_iter_init (BrvLocatorIter *iter, const BrvLocator *locator,
                            const BrvRecord *record);
gboolean brv_locator_iter_next (BrvLocatorIter *iter, BrvField *out_field);

/* For a locator of an indicator. Empty if @field lacks it. */
BrvSpan brv_locator_get_indicator (const BrvLocator *self, const BrvField *field);

/* Appends the values that it picks from a field that it names, with @separator between them. */
void brv_locator_append_values (const BrvLocator *self, BrvField field, const char *separator,
                                GString *out);

/* The first value that it picks from a record, which lends it; its data is NULL if there is none.
 */
BrvSpan brv_locator_find_value (const BrvLocator *self, const BrvRecord *record);

/* Appends a title, author or year as it is listed, in the record's own encoding. */
void brv_record_append_part (const BrvRecord *record, BrvPart part, GString *out);

/* The same of a stored record, as plain UTF-8. Free it with g_free(). */
char *brv_record_dup_part (const BrvRecord *record, BrvPart part);
