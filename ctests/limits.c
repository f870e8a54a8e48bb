/* Input at and past each limit, in a process capped at 2 GiB where the system can do that. */

#define _DEFAULT_SOURCE

#include <stdlib.h>
#ifdef __linux__
#include <sys/resource.h>
#endif

#include "check.h"

/* `start`, then `unit` until the text has `length` bytes. The caller frees it. */
static char *repeated(const char *start, const char *unit, size_t length) {
  char *text = malloc(length + 1);
  size_t begin = strlen(start), filled = strlen(unit), rest = length - begin;
  if (!text) {
    exit(2);
  }
  memcpy(text, start, begin);
  memcpy(text + begin, unit, filled);
  for (; filled < rest; filled *= 2) {
    memcpy(text + begin + filled, text + begin, filled < rest - filled ? filled : rest - filled);
  }
  text[length] = '\0';
  return text;
}

static void versions_and_labels(void) {
  HSemverVersion version = semver_version_create();
  char *text = repeated("1.2.3-", "a", SEMVER_MAX_VERSION_LENGTH + 1);
  CHECK(semver_version_parse(version, text) == SEMVER_PARSE_TOO_LONG);
  CHECK(semver_set_version_build(version, text) == SEMVER_PARSE_TOO_LONG);
  text[SEMVER_MAX_VERSION_LENGTH] = '\0';
  CHECK(semver_set_version_build(version, text) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_version_parse(version, text) == SEMVER_PARSE_SUCCESS);
  free(text);
  semver_version_dispose(version);
}

static void queries(void) {
  HSemverQuery query = semver_query_create();
  char *text = repeated("1.", "x||", SEMVER_MAX_QUERY_LENGTH + 1);
  CHECK(semver_query_parse(query, text) == SEMVER_QUERY_PARSE_TOO_LONG);
  CHECK_QUERY(query, "<0.0.0-0");
  BOOL answer = 0;
  CHECK(semver_query_parse_with(query, text, strlen(text), 0, SEMVER_ALLOW_LONG, NULL) == 0);
  CHECK(semver_match_strings(text, "1.0.0", 0, SEMVER_ALLOW_LONG, &answer) == 0 && answer);
  free(text);
  /* Every two bytes are a range: the most that a query's text can hold. */
  text = repeated("", "||", SEMVER_MAX_QUERY_LENGTH);
  CHECK(semver_query_parse(query, text) == SEMVER_QUERY_PARSE_SUCCESS);
  CHECK(semver_query_get_range_count(query) == SEMVER_MAX_QUERY_LENGTH / 2 + 1);
  CHECK_OWNED_TEXT(semver_query_to_dialect(query, SEMVER_DIALECT_NPM), "*");
  free(text);
  semver_query_dispose(query);
}

static void arrays(bool is_capped) {
  size_t too_many = SEMVER_MAX_VERSIONS_COUNT + 1000000;
  char *text = repeated("", "1.0.0\n", 6 * too_many);
  CHECK(!semver_versions_create(SEMVER_MAX_VERSIONS_COUNT + 1) &&
        !semver_versions_create(SIZE_MAX));
  CHECK(!semver_versions_from_string(text, "\n", SEMVER_ORDER_ASC));
  if (is_capped) {
    /* These are within the limit, but need more memory than there is. */
    CHECK(!semver_versions_create(SEMVER_MAX_VERSIONS_COUNT));
    CHECK(!semver_versions_from_buffer(text, 6 * (size_t)SEMVER_MAX_VERSIONS_COUNT - 1, "\n",
                                       SEMVER_ORDER_ASC, 0));
  }
  /* Blank entries do not count, and take no memory. */
  memset(text + 5, '\n', too_many);
  HSemverVersions one = semver_versions_from_buffer(text, too_many, "\n", SEMVER_ORDER_ASC, 0);
  CHECK(semver_versions_count(one) == 1);
  semver_versions_dispose(one);
  free(text);
}

static bool cap_memory(void) {
#ifdef __linux__
  struct rlimit cap = {(rlim_t)2 << 30, (rlim_t)2 << 30};
  CHECK(setrlimit(RLIMIT_AS, &cap) == 0);
  /* An emulator may accept the call and ignore it. */
  return getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur == (rlim_t)2 << 30;
#else
  return false;
#endif
}

int main(void) {
  bool is_capped = cap_memory();
  versions_and_labels();
  queries();
  arrays(is_capped);
  return finish();
}
