/* What a record is called in lists and messages. */

#pragma once

#include "record/brv-record.h"

/* The title that a record is listed by, which is never empty. */
char *brv_record_dup_list_title (const BrvRecord *record);
