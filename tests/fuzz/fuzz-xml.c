/* MARCXML has the same reader as MarcXchange 2, whose writer does the most. */

#include "brv-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  brv_fuzz_file (&brv_format_marcxchange2, brv_span (data, size));
  brv_fuzz_file (&brv_format_mabxml, brv_span (data, size));
  return 0;
}
