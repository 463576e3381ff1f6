/* The part of a huge record that can be searched. FTS5 holds all the terms of a record in memory
 * at once, at some 170 bytes each, so their number needs a bound. */

#pragma once

#include "record/brv-record.h"

/* Ten times what ISO 2709 can carry. Changing it changes BRV_TERMS_VERSION. */
#define BRV_EXCERPT_SIZE ((gsize) 1024 * 1024)

/* A new record, or NULL for one that can be searched whole. */
BrvRecord *brv_excerpt_new (const BrvRecord *record);

/* The index of the first field that cannot be searched to its end, or -1. */
int brv_excerpt_find_cut (const BrvRecord *record);
