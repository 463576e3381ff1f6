/* What several formats need. */

#pragma once

#include <glib/gi18n.h>

#include "format/brv-format.h"

/* A record nests five deep at most, and the parsers of XML and JSON recurse. */
#define BRV_MAX_DEPTH 256

/* Both mend what would break a record's structure, and report it. */
void brv_parser_set_leader (BrvParser *self, BrvRecord *record, BrvSpan leader);
void brv_parser_begin_field (BrvParser *self, BrvRecord *record, BrvSpan tag);

/* Appends text to the open field, with U+FFFD for any delimiter or terminator in it. */
void brv_parser_append_text (BrvParser *self, BrvRecord *record, BrvSpan text);

/* Appends an indicator, or a delimiter and its code, that a text format gave as a string. */
void brv_parser_append_indicator (BrvParser *self, BrvRecord *record, BrvSpan indicator);
void brv_parser_append_code (BrvParser *self, BrvRecord *record, BrvSpan code);

/* Takes the next @size bytes of the input as the record's original. */
BrvSpan brv_parser_take (BrvParser *self, gsize size);

/* How many bytes come next of the line ends and padding that systems put between records. */
gsize brv_parser_measure_padding (BrvParser *self);

/* Reports the parser's original as bytes that start no record: junk, unless they hold fields. */
BrvParsed brv_parser_report_junk (BrvParser *self);

/* Reports a line that is no field, beside an @example of one. */
void brv_parser_report_line (BrvParser *self, BrvSpan line, const char *example);

/* Reports an element of XML, or a member of JSON, that has no place in a record. @tag is that of
 * the field around it, or NULL. */
void brv_parser_report_unknown (BrvParser *self, const char *tag, const char *name);

/* Takes the lines of one record: up to the next line of which @starts_record is true, given the
 * record's first line. */
BrvSpan brv_parser_take_lines (BrvParser *self,
                               gboolean (*starts_record) (BrvSpan first, BrvSpan line));

/* The lines of a record, without their ends (LF, CRLF or CR), blank lines, and any spaces that an
 * editor added to all of them. */
typedef struct
{
  BrvSpan rest;
  gsize padding;
} BrvLines;

BrvLines brv_lines_of (BrvSpan text);
gboolean brv_lines_take (BrvLines *self, BrvSpan *out_line);

/* Whether one of a file's first lines satisfies @matches. */
gboolean brv_lines_recognize (BrvSpan start, gboolean (*matches) (BrvSpan line));

/* Whether XML and JSON should write it as a control field. */
gboolean brv_field_is_control (const BrvField *self);

/* A subfield as XML and JSON need it, with a code of exactly one character. Text before the first
 * delimiter comes as a subfield $a, with a notice.  */
gboolean brv_formatter_take_subfield (BrvFormatter *self, BrvField *field, BrvSpan *out_code,
                                      BrvSpan *out_value);

/* The indicator at @index, or a blank. */
BrvSpan brv_field_get_indicator (const BrvField *self, gsize index);

/* Appends text that must stay on its line: a line end becomes a space, and is reported. */
void brv_formatter_append_line (BrvFormatter *self, BrvSpan text);

/* Warns that the field just written will not be read back as it is. */
void brv_formatter_report_ambiguity (BrvFormatter *self);

/* Appends coded data with another character in place of each blank. */
void brv_append_replacing (GString *out, BrvSpan text, char from, char to);
