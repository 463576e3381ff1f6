/* MARCMaker's names for characters, such as {acute} and {dollar}. */

#pragma once

#include "base/brv-bytes.h"

/* Takes a mnemonic off @text, if it starts with one, and sets @out_bytes to what that stands for
 * in MARC-8: a byte, or a mark and a letter, and a NUL. */
gboolean brv_mnemonics_take (BrvSpan *text, guint8 out_bytes[3]);

/* Appends the mnemonic for a byte of MARC-8; one that has no name is given in hexadecimal. */
void brv_mnemonics_append (GString *out, guint8 byte);
