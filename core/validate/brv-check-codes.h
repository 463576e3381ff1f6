/* Coded data, languages and countries. */

#pragma once

#include "validate/brv-checker.h"

void brv_check_coded_data (BrvChecker *checker, const BrvLayout *layout, BrvSpan value);

/* For a subfield that holds a language or a country. */
void brv_check_code (BrvChecker *checker, const BrvValues *values, BrvSpan value);
