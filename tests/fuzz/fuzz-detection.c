/* Detection also leads through gzip and UTF-16. */

#include "brv-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  brv_fuzz_file (NULL, brv_span (data, size));
  return 0;
}
