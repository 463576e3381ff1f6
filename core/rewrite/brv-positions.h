/* Reads and sets the positions that a locator names in a stored value. They count letters, and
 * those that the value is too short for are blank. */

#pragma once

#include "record/brv-locator.h"

/* Appends those positions of @value. */
void brv_positions_append_copy (const BrvLocator *place, BrvSpan value, GString *out);

/* Appends all of @value, with @text, which is ASCII, in those positions. */
void brv_positions_append_changed (const BrvLocator *place, BrvSpan value, const char *text,
                                   GString *out);
