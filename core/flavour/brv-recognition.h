/* Tells a record's flavour from its leader and fields, by each flavour's recognition.ini. */

#pragma once

#include "record/brv-record.h"

/* The flavour whose rule is the first to fit, or else the fallback. Any thread may call it. */
const BrvFlavour *brv_record_guess_flavour (const BrvRecord *self);
