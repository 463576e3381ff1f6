#include "brv-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  brv_fuzz_file (&brv_format_json, brv_span (data, size));
  return 0;
}
