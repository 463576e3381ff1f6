#include "brv-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  brv_fuzz_text (BRV_ENCODING (MARC8), brv_span (data, size));
  return 0;
}
