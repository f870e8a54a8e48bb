/* Text and output buffers that end at the last byte before an unmapped page. */

#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

#include "check.h"

/* A multiple of every page size in use. */
enum { ROOM = 1 << 16 };

/* Touching this byte ends the program. */
static char *cliff;

static bool map_cliff(void) {
#ifdef _WIN32
  char *start = VirtualAlloc(NULL, 2 * ROOM, MEM_RESERVE, PAGE_NOACCESS);
  bool is_mapped = start && VirtualAlloc(start, ROOM, MEM_COMMIT, PAGE_READWRITE);
#else
  char *start = mmap(NULL, 2 * ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  bool is_mapped = start != MAP_FAILED && mprotect(start, ROOM, PROT_READ | PROT_WRITE) == 0;
#endif
  cliff = start + ROOM;
  return is_mapped;
}

/* A copy of `length` bytes and `terminators` zeros that ends at the cliff. */
static const char *at_cliff(const char *text, size_t length, size_t terminators) {
  memset(cliff - terminators, 0, terminators);
  return memcpy(cliff - terminators - length, text, length);
}

static size_t count_and_dispose(HSemverVersions versions) {
  size_t count = semver_versions_count(versions);
  semver_versions_dispose(versions);
  return count;
}

/* Each reader must give what it gives for the same bytes with other text after them. */
static void read_sized(const char *text, size_t length, HSemverVersion version,
                       HSemverQuery query) {
  const char *edge = at_cliff(text, length, 0);
  for (SemverFlags flags = 0; flags <= SEMVER_LOOSE; flags += SEMVER_LOOSE) {
    SemverParseResult expected = semver_version_parse_with(version, text, length, flags, NULL);
    CHECK(semver_version_parse_with(version, edge, length, flags, NULL) == expected);
    CHECK(semver_check_version_string_with(edge, length, flags, NULL) == expected);
    for (SemverDialect dialect = 0; dialect <= SEMVER_DIALECT_COMMA_LIST; dialect++) {
      CHECK(semver_query_parse_with(query, edge, length, dialect, flags, NULL) ==
            semver_query_parse_with(query, text, length, dialect, flags, NULL));
    }
  }
  HSemverSpec spec = semver_spec_create();
  for (SemverScheme scheme = 0; scheme <= SEMVER_SCHEME_ALPM; scheme++) {
    CHECK(semver_scheme_check(scheme, edge, length, NULL) ==
          semver_scheme_check(scheme, text, length, NULL));
    CHECK(semver_spec_parse(spec, scheme, edge, length, NULL) ==
          semver_spec_parse(spec, scheme, text, length, NULL));
  }
  semver_spec_dispose(spec);
  CHECK(semver_version_coerce(version, edge, length, true) ==
        semver_version_coerce(version, text, length, true));
  const char *separators[] = {",", ", ", NULL};
  for (size_t index = 0; index < 3; index++) {
    const char *separator = separators[index];
    CHECK(count_and_dispose(
              semver_versions_from_buffer(edge, length, separator, SEMVER_ORDER_ASC, 0)) ==
          count_and_dispose(
              semver_versions_from_buffer(text, length, separator, SEMVER_ORDER_ASC, 0)));
  }
}

static void read_terminated(const char *text, size_t length, HSemverVersion version,
                            HSemverQuery query) {
  const char *edge = at_cliff(text, length, 1);
  SemverParseResult expected = semver_version_parse_with(version, text, length, 0, NULL);
  SemverQueryParseResult expected_query =
      semver_query_parse_with(query, text, length, SEMVER_DIALECT_SVQL, 0, NULL);
  CHECK(semver_version_parse(version, edge) == expected);
  CHECK(semver_check_version_string(edge) == expected);
  CHECK((semver_compare_strings(edge, edge, 0, NULL) == 0) ==
        (expected <= SEMVER_PARSE_TRAILING_WHITESPACE));
  CHECK(semver_query_parse(query, edge) == expected_query);
  CHECK(semver_match_strings(edge, "1.2.3", SEMVER_DIALECT_SVQL, 0, NULL) == expected_query);
  CHECK(semver_set_version_prerelease(version, edge) ==
        semver_range_set_min_prerelease(semver_query_get_range_at_index(query, 0), edge));
  CHECK(count_and_dispose(semver_versions_from_string(edge, ",", SEMVER_ORDER_ASC)) ==
        count_and_dispose(semver_versions_from_buffer(text, length, ",", SEMVER_ORDER_ASC, 0)));
  CHECK(count_and_dispose(semver_versions_from_string("?\0", edge, SEMVER_ORDER_ASC)) == 1);
  while (semver_label_next_identifier(&edge, NULL, NULL, NULL)) {
  }
  CHECK(edge == cliff - 1);
  edge = at_cliff(text, length, length > 0 ? 2 : 1);
  CHECK(count_and_dispose(semver_versions_from_string(edge, NULL, SEMVER_ORDER_ASC)) ==
        count_and_dispose(semver_versions_from_buffer(text, length, NULL, SEMVER_ORDER_ASC, 0)));
}

static void check_printed(size_t returned, const char *whole, size_t capacity) {
  size_t length = strlen(whole);
  size_t kept = length < capacity ? length : capacity - 1;
  const char *buffer = cliff - capacity;
  CHECK(returned == length);
  CHECK(capacity == 0 || (strlen(buffer) == kept && memcmp(buffer, whole, kept) == 0));
}

static void write_at_every_size(HSemverVersion version, HSemverQuery query) {
  const char *version_text = "1.22.333-rc.1+b";
  const char *query_text = ">=1.0.0 <2.0.0 @rc";
  char sentence[128];
  uint8_t key[32];
  semver_version_parse(version, version_text);
  semver_query_parse(query, query_text);
  semver_query_format_explanation(query, version, sentence, sizeof sentence);
  size_t key_size = semver_version_sort_key(version, key, sizeof key);
  size_t label_size = semver_version_label_key(version, NULL, 0);
  for (size_t capacity = 0; capacity <= sizeof sentence; capacity++) {
    char *buffer = cliff - capacity;
    check_printed(semver_version_format(version, buffer, capacity), version_text, capacity);
    check_printed(semver_query_format(query, buffer, capacity), query_text, capacity);
    check_printed(semver_query_format_explanation(query, version, buffer, capacity), sentence,
                  capacity);
    CHECK(semver_version_sort_key(version, (uint8_t *)buffer, capacity) == key_size);
    CHECK(memcmp(buffer, key, capacity < key_size ? capacity : key_size) == 0);
    CHECK(semver_version_label_key(version, (uint8_t *)buffer, capacity) == label_size);
    CHECK(memcmp(buffer, key + key_size - label_size,
                 capacity < label_size ? capacity : label_size) == 0);
  }
}

static void a_length_may_be_left_to_the_terminator(void) {
  HSemverVersion version = semver_version_create();
  HSemverQuery query = semver_query_create();
  CHECK(semver_version_parse_with(version, "1.2.3", SEMVER_TERMINATED, 0, NULL) == 0);
  CHECK(semver_check_version_string_with("1.2.3", SEMVER_TERMINATED, 0, NULL) == 0);
  CHECK(semver_version_coerce(version, "x 2.1", SEMVER_TERMINATED, false) == 0);
  CHECK(semver_version_find(version, "x-2.2", SEMVER_TERMINATED, 0, NULL, NULL) == 0);
  CHECK(semver_query_parse_with(query, "^2.2", SEMVER_TERMINATED, SEMVER_DIALECT_NPM, 0, NULL) ==
        0);
  CHECK(semver_query_matches_version(query, version));
  const char *const lists[][2] = {{"1.0.0,2.0.0", ","}, {"1.0.0\0002.0.0\0", NULL}};
  for (int index = 0; index < 2; index++) {
    HSemverVersions list = semver_versions_from_buffer(lists[index][0], SEMVER_TERMINATED,
                                                       lists[index][1], SEMVER_ORDER_ASC, 0);
    CHECK(semver_versions_count(list) == 2);
    semver_versions_dispose(list);
  }
  semver_query_dispose(query);
  semver_version_dispose(version);
}

int main(void) {
  a_length_may_be_left_to_the_terminator();
  const char *samples[] = {
      "1.2.3-rc.1+build.5",
      "^10.20.30-nightly.20240101.and.a.long.tail",
      "~100.2000.30000000000000000",
      "v1.2.3beta ",
      ">=1.2.3 <2.x || 3 - 4.5.* @beta",
      "1.2.3,10.2.30, 4.5.6-rc,7.8.9,!=11.22.33,1.0.0,2.0.0,3.0.0,4.0.0,5.0.0,6.0.0,7.0.0",
      "\xef\xbb\xbf"
      "1.2.3-a.*\xc2\xa0",
  };
  HSemverVersion version = semver_version_create();
  HSemverQuery query = semver_query_create();
  CHECK(map_cliff());
  for (size_t sample = 0; sample < sizeof samples / sizeof *samples; sample++) {
    for (size_t length = 0; length <= strlen(samples[sample]); length++) {
      read_sized(samples[sample], length, version, query);
      read_terminated(samples[sample], length, version, query);
    }
  }
  write_at_every_size(version, query);
  semver_version_dispose(version);
  semver_query_dispose(query);
  return finish();
}
