/* What the GLib test programs share. */

#pragma once

#include "record/brv-record.h"

/* g_test_init() with a home and data folders of the program's own, and brv_init(). */
void brv_test_init (int *argc, char ***argv);

/* A path in a folder of the test's own, which is removed at the end. */
char *brv_test_dup_temporary_path (const char *name);

/* A file of the reference material beside the source tree. Where that is absent, the test is
 * marked as skipped and NULL is returned. */
char *brv_test_dup_shared_path (const char *name);

/* A stored record from MARCMaker text in UTF-8, such as "=200  1\\$aŁódź\n", leader optional. */
BrvRecord *brv_test_make_record (const BrvFlavour *flavour, const char *text);

/* @hex is like "C2 65". */
void brv_test_assert_bytes (BrvSpan bytes, const char *hex);
