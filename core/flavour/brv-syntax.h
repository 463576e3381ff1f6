/* The pieces that the lines of field definitions are made of. Reading a line cuts it up in place.
 */

#pragma once

#include "flavour/brv-definitions.h"

typedef struct
{
  BrvDefinitions *definitions;
  BrvFieldDef *field; /* The one being defined. */
  GArray *choices;    /* The list that a line starting with "|" goes on with. */
  char *fault;
} BrvSyntax;

typedef struct
{
  guint first;
  guint last;
  guint step; /* 0 where none is given. */
} BrvSyntaxRange;

/* These three note what is wrong with the line, and return FALSE. */
gboolean brv_syntax_fail (BrvSyntax *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
gboolean brv_syntax_expect (BrvSyntax *self, const char *example);
gboolean brv_syntax_fail_undefined (BrvSyntax *self, const char *name);

/* Returns what precedes the first separator, trimmed, and leaves what follows in @text. */
char *brv_syntax_cut (char **text, const char *separators);

char *brv_syntax_take_word (char **text);
/* The definitions own what these three return. An empty name is NULL. */
const char *brv_syntax_keep (BrvSyntax *self, const char *text);
const char *brv_syntax_keep_name (BrvSyntax *self, const char *name);
GArray *brv_syntax_new_array (BrvSyntax *self, guint element_size);

gboolean brv_syntax_read_number (const char *text, guint *out_number);

/* "8", "17-19" or "17-19/1" */
gboolean brv_syntax_read_range (char *text, BrvSyntaxRange *range);

/* "a Choice | b Choice" */
gboolean brv_syntax_parse_choices (BrvSyntax *self, char *text);

/* "Name", "Name {content}" or "Name | a Choice | b Choice" */
gboolean brv_syntax_parse_values (BrvSyntax *self, char *text, const char **out_name,
                                  BrvValues *out_values);
