/* What a record is found by: its folded words, and keys, which start with a colon so that no word
 * can be taken for one. The index holds these, and a query is a list of them. */

#pragma once

#include "flavour/brv-access-points.h"

/* Raise this when a record gives other terms than it did, or index.sql changes: indexes are then
 * rebuilt. */
#define BRV_TERMS_VERSION 3

#define BRV_KEY_RECORD ":" /* Every record has it. */
#define BRV_KEY_CELL ":c"
#define BRV_KEY_FLAVOUR ":f"
#define BRV_KEY_HEADING ":h"
#define BRV_KEY_IDENTIFIER ":i"
#define BRV_KEY_ISBN ":b"
#define BRV_KEY_ISSN ":s"
#define BRV_KEY_LANGUAGE ":l"
#define BRV_KEY_POINT ":u"
#define BRV_KEY_TAG ":t"  /* Also keeps a phrase from running from one field into the next. */
#define BRV_KEY_YEAR ":y" /* With its four digits, and with the first three and two. */

typedef enum
{
  BRV_COLUMN_TITLE = BRV_ACCESS_TITLE,
  BRV_COLUMN_AUTHOR = BRV_ACCESS_AUTHOR,
  BRV_COLUMN_SUBJECT = BRV_ACCESS_SUBJECT,
  BRV_COLUMN_OTHER, /* All other words, and most keys. */
  BRV_N_COLUMNS
} BrvColumn;

extern const char *const brv_column_names[BRV_N_COLUMNS];

/* It owns its strings. */
typedef struct
{
  GString *columns[BRV_N_COLUMNS]; /* Terms, with a space before and after each. */
  int year;                        /* 0 where there is none. */
} BrvTerms;

BrvTerms *brv_terms_new (void);
void brv_terms_free (BrvTerms *self);

/* Replaces the terms with those of a record, of which it keeps nothing else. */
void brv_terms_read (BrvTerms *self, const BrvRecord *whole);

/* Each of these appends a key and a space to terms. */
void brv_terms_add_key (GString *terms, const char *key, BrvSpan value);
void brv_terms_add_number (GString *terms, const char *key, guint32 number);

/* Makes one key, of bounded length, of the words that @terms holds from @start on. */
void brv_terms_join (GString *terms, gsize start);

/* Appends the part of a heading's key that comes before its words. */
void brv_terms_begin_heading (GString *terms, const BrvFlavour *flavour,
                              const BrvFieldAccess *access);
void brv_terms_add_heading (GString *terms, const BrvFlavour *flavour, const BrvFieldAccess *access,
                            BrvField field);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BrvTerms, brv_terms_free)
