/* The identifier and the dates that a record is given as it is made and changed. */

#pragma once

#include "record/brv-record.h"

/* How a new record's 001 is written. */
#define BRV_NUMBER_FORMAT "%06" G_GINT64_FORMAT

/* Gives a record that was made here whatever it lacks of 001, its dates of creation and the coded
 * year of publication, and sets its date of change. Call it as often as you like: say, when the
 * record is started and again when it is first saved. @identifier is ASCII, or NULL for none yet.
 */
void brv_record_stamp_new (BrvRecord *self, const char *identifier, GDateTime *now);

/* For a record that was really changed: refreshes its date of change if it has one, and touches
 * nothing else. */
void brv_record_stamp_changed (BrvRecord *self, GDateTime *now);

/* Whether its 001 is @number, written just so. No record has the number 0. */
gboolean brv_record_has_number (const BrvRecord *self, gint64 number);

/* Makes its 001 @to, but only if it is @from. */
void brv_record_renumber (BrvRecord *self, gint64 from, gint64 to);

/* Blanks the dates of creation, so that stamping gives new ones. */
void brv_record_unstamp (BrvRecord *self);
