/* How unlike real catalogue text a reading is. */

#pragma once

#include "base/brv-bytes.h"

/* A sum over the characters beyond ASCII: about 10 for each that is common where it stands, and
 * 60 or more for each that nobody would write. */
guint brv_oddness_measure (BrvSpan text);
