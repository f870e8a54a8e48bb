/* Stands in for bcryptprimitives.dll, which Wine 8 lacks and which seeds Rust's hash tables. */

#include <stdlib.h>

__declspec(dllexport) int ProcessPrng(unsigned char *bytes, size_t count) {
  for (size_t index = 0; index < count; index++) {
    bytes[index] = (unsigned char)rand();
  }
  return 1;
}
