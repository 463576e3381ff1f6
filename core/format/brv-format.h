/* The file formats, behind one interface. A format knows where fields and subfields lie; what
 * their bytes mean is the business of the reader and the writer that call it. */

#pragma once

#include "format/brv-input.h"
#include "record/brv-record.h"

typedef enum
{
  BRV_PARSED_END,
  BRV_PARSED_RECORD,
  BRV_PARSED_UNREADABLE, /* Reported; its bytes are in the parser's original. */
  BRV_PARSED_JUNK,       /* The same, but it never was a record. */
} BrvParsed;

typedef struct _BrvParser BrvParser;

struct _BrvParser
{
  BrvInput *input;
  BrvReport *report;

  /* Set by the format for each record. */
  BrvSpan original;
  gboolean is_utf8;           /* It has called read_text(), so that the record is in UTF-8. */
  const BrvEncoding *implied; /* The record's encoding, where the format itself settles it. */

  /* For formats whose markup must be read as characters. detect() settles the encoding of a whole
   * record's text, and read_text() appends parts of it as UTF-8. */
  const BrvEncoding *(*detect) (BrvParser *self, BrvSpan text, const BrvEncoding *declared);
  void (*read_text) (BrvParser *self, BrvSpan text, GString *out);

  /* In place of detect(), where it is the record that declares. @outline is the record as parsed
   * from the bytes of @text, and gets its flavour. */
  const BrvEncoding *(*detect_in_record) (BrvParser *self, BrvSpan text, BrvRecord *outline);

  /* The format's own. */
  const BrvEncoding *declared;
  GString *scratch;
};

typedef struct
{
  const BrvEncoding *encoding;
  const char *columns; /* Between commas, for CSV. */
  BrvReport *report;
  gint64 n_written;
  GString *out;
} BrvFormatter;

typedef enum
{
  BRV_FORMAT_MARC = 1 << 0,
  BRV_FORMAT_MAB2 = 1 << 1,
  BRV_FORMAT_BINARY = 1 << 2, /* It counts bytes, so UTF-16 is out. */
  BRV_FORMAT_UNICODE_ONLY = 1 << 3,
  BRV_FORMAT_FOR_READING = 1 << 4, /* For people: non-sort marks are dropped by default. */
} BrvFormatFlags;

typedef struct
{
  const char *name;
  const char *title;   /* Untranslated. */
  const char *endings; /* Between spaces, the usual one first. */
  BrvFormatFlags flags;

  /* Both NULL for a format that is only written. */
  gboolean (*recognize) (BrvSpan start);
  BrvParsed (*parse) (BrvParser *parser, BrvRecord *record);

  /* begin and end may be NULL. write returns FALSE, with a report, if it has to skip the record. */
  gboolean (*begin) (BrvFormatter *formatter, GError **error);
  gboolean (*write) (BrvFormatter *formatter, const BrvRecord *record);
  void (*end) (BrvFormatter *formatter);
} BrvFormat;

extern const BrvFormat brv_format_iso2709, brv_format_marcxml, brv_format_marcxchange,
    brv_format_marcxchange2, brv_format_json, brv_format_jsonl, brv_format_mrk, brv_format_aleph,
    brv_format_mab2, brv_format_mab2_disk, brv_format_mabxml, brv_format_line, brv_format_csv;

extern const BrvFormat *const brv_formats[]; /* Ends with NULL. */

const BrvFormat *brv_format_find (const char *name, GError **error);

/* NULL where the ending, or the start of the file, says nothing. */
const BrvFormat *brv_format_for_path (const char *path, const BrvFlavour *flavour);
const BrvFormat *brv_format_recognize (BrvSpan start);

/* The format in which libraries exchange a flavour. */
const BrvFormat *brv_format_for_flavour (const BrvFlavour *flavour);

gboolean brv_format_carries (const BrvFormat *self, const BrvFlavour *flavour);
gboolean brv_format_check_encoding (const BrvFormat *self, const BrvEncoding *encoding,
                                    GError **error);
