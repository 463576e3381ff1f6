/* Code pages and the Unicode encodings, to and from valid UTF-8. */

#pragma once

#include "charset/brv-encoding.h"

/* Appends @bytes as UTF-8. What cannot be read, or would break a record, becomes U+FFFD and is
 * reported. Returns how many characters that befell. */
guint brv_code_page_read (const BrvEncoding *encoding, BrvSpan bytes, GString *out,
                          BrvReport *report);

/* Appends valid UTF-8 in the encoding, or returns FALSE and appends nothing. */
gboolean brv_code_page_write (const BrvEncoding *encoding, BrvSpan text, GString *out);

/* Whether it is a national version of ISO 646, with letters in place of some signs of ASCII. */
gboolean brv_code_page_lacks_ascii (const BrvEncoding *encoding);

/* The iconv name of the UTF-16 that a file starts in, or NULL. @out_mark_size is set to the
 * length of its byte-order mark. */
const char *brv_code_page_sniff_utf16 (BrvSpan start, gsize *out_mark_size);

/* Appends what UTF-8 that was read as a Western code page and encoded again stood for, or returns
 * FALSE if @text is not of that kind. */
gboolean brv_code_page_undo_double_encoding (BrvSpan text, GString *out);
