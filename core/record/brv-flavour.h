/* A flavour, such as UNIMARC: where it keeps what. Each is read from a folder of data/flavours/
 * on first use. Flavours and all that they point to last as
 * long as the program and never change, so any thread may use them. */

#pragma once

#include "base/brv-data-file.h"
#include "record/brv-flavour-file.h"

/* For tests: the program itself names no flavour. */
#define BRV_FLAVOUR(name) (brv_flavour_find (#name, NULL))

/* All of them in the order of their numbers, but with the fallback last, and then NULL. */
const BrvFlavour *const *brv_flavours_list (void);

/* The caller frees the names, which have @separator between them. */
char *brv_flavours_dup_names (const char *separator);

/* What a catalogue without records starts with. */
const BrvFlavour *brv_flavour_get_default (void);

/* That of a record which has not been recognised. */
const BrvFlavour *brv_flavour_get_fallback (void);

/* That of the records in MAB2's formats: the first that has their structure. */
const BrvFlavour *brv_flavour_get_mab2 (void);

/* Letter case does not count. */
const BrvFlavour *brv_flavour_find (const char *name, GError **error);

/* Never NULL. A name that only a later Breve knows gives a flavour that behaves as the fallback but
 * bears that name, so that saving a record does not rename it. */
const BrvFlavour *brv_flavour_for_stored_name (const char *name);

/* A file of its folder, which the caller closes or frees. NULL where it has none. */
BrvDataFile *brv_flavour_open_file (const BrvFlavour *self, const char *name);
char *brv_flavour_dup_file_text (const BrvFlavour *self, const char *name);

/* Whether a heading must leave that subfield behind when it goes into another record. */
gboolean brv_flavour_is_record_bound (const BrvFlavour *self, char code);
