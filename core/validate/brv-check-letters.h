/* Letters and their marks. */

#pragma once

#include "validate/brv-checker.h"

/* Checks the letters and marks of any value, and returns its size in UTF-8. */
gsize brv_check_letters (BrvChecker *checker, BrvSpan value);

/* For prose that is meant for ISO 5426. */
void brv_check_excluded_characters (BrvChecker *checker, BrvSpan value);
