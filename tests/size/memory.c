/* Prints the stack and the heap that a parse and a match need. Link it with --wrap for malloc,
 * realloc and free. It reads below its own frame, so it runs only where no system minds that. */

#include <semver.h>
#include <stdio.h>

void *__real_malloc(size_t size);
void __real_free(void *block);

/* It stands before each block, and keeps the block aligned. */
typedef union {
  size_t size;
  long double aligned;
} Header;

enum { PAINTED_BYTES = 16384, PAINT = 0xa5 };
static size_t live_bytes, peak_bytes;

static void *counted(Header *header, size_t size) {
  header->size = size;
  live_bytes += size;
  peak_bytes = live_bytes > peak_bytes ? live_bytes : peak_bytes;
  return header + 1;
}

void *__wrap_malloc(size_t size) { return counted(__real_malloc(sizeof(Header) + size), size); }

void __wrap_free(void *block) {
  if (block) {
    live_bytes -= ((Header *)block)[-1].size;
    __real_free((Header *)block - 1);
  }
}

void *__wrap_realloc(void *block, size_t size) {
  unsigned char *moved = __wrap_malloc(size);
  for (size_t at = 0; block && at < size && at < ((Header *)block)[-1].size; at++) {
    moved[at] = ((unsigned char *)block)[at];
  }
  __wrap_free(block);
  return moved;
}

static bool compare(void) {
  HSemverVersion left = semver_version_create(), right = semver_version_create();
  semver_version_parse(left, "1.2.3");
  semver_version_parse(right, "1.4.0-rc.1+stm32");
  bool is_lower = semver_compare(left, right) < 0;
  semver_version_dispose(left);
  semver_version_dispose(right);
  return is_lower;
}

static bool match(void) {
  HSemverVersion version = semver_version_create();
  HSemverQuery query = semver_query_create();
  semver_version_parse(version, "1.4.0-rc.1+stm32");
  semver_query_parse(query, "^1.2 @rc || 2.0.x");
  bool is_match = semver_query_matches_version(query, version);
  semver_query_dispose(query);
  semver_version_dispose(version);
  return is_match;
}

static bool measure(const char *name, bool (*volatile work)(void)) {
  volatile unsigned char *top;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  for (int depth = 1; depth <= PAINTED_BYTES; depth++) {
    top[-depth] = PAINT;
  }
  peak_bytes = 0;
  bool is_right = work();
  int used = PAINTED_BYTES;
  while (top[-used] == PAINT) {
    used--;
  }
  printf("%s: %d bytes of stack, %d of heap\n", name, used, (int)peak_bytes);
  return is_right && live_bytes == 0;
}

int main(void) { return !(measure("compare", compare) && measure("match", match)); }
