/* Latin letters that have crept into Greek or Cyrillic words, where no search will find them. */

#pragma once

#include "validate/brv-checker.h"

/* For a value whose letters the checker holds. */
void brv_check_look_alikes (BrvChecker *checker, BrvSpan value);
