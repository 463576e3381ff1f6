#include "brv-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  brv_fuzz_text (BRV_ENCODING (ISO2022), brv_span (data, size));
  brv_fuzz_text (BRV_ENCODING (UTF8), brv_span (data, size));
  return 0;
}
