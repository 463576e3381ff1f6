#pragma once

#include "validate/brv-checker.h"

/* Checks all that is within the checker's field, whose @definition may be NULL. Returns the size of
 * its contents in UTF-8. */
gsize brv_check_field (BrvChecker *checker, const BrvFieldDef *definition);

/* The formats leave every tag with a 9 to local use, and systems add tags made of letters. */
gboolean brv_tag_is_local (const char *tag);
