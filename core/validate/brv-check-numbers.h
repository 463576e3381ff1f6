/* ISBNs and ISSNs. A wrong check digit has no certain repair: any digit may be the one mistyped. */

#pragma once

#include "validate/brv-checker.h"

void brv_check_isbn (BrvChecker *checker, BrvSpan value);
void brv_check_issn (BrvChecker *checker, BrvSpan value);
