/* Checks that count their failures and, unlike assert, stay on under NDEBUG. */

#ifndef CHECK_H
#define CHECK_H

#include <semver.h>
#include <stdio.h>
#include <string.h>

static int checks_run;
static int checks_failed;

static inline void check(bool holds, const char *claim, const char *file, int line) {
  checks_run++;
  if (!holds) {
    checks_failed++;
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, claim);
  }
}

static inline void check_text(const char *actual, const char *expected, const char *file,
                              int line) {
  bool is_same = actual && strcmp(actual, expected) == 0;
  check(is_same, expected, file, line);
  if (!is_same) {
    fprintf(stderr, "  but it was: %s\n", actual ? actual : "NULL");
  }
}

static inline void check_owned_text(char *actual, const char *expected, const char *file,
                                    int line) {
  check_text(actual, expected, file, line);
  semver_free_string(actual);
}

#define CHECK(claim) check((claim) ? true : false, #claim, __FILE__, __LINE__)
#define CHECK_TEXT(actual, expected) check_text(actual, expected, __FILE__, __LINE__)
#define CHECK_OWNED_TEXT(actual, expected) check_owned_text(actual, expected, __FILE__, __LINE__)
#define CHECK_VERSION(version, expected) \
  CHECK_OWNED_TEXT(semver_get_version_string(version), expected)
#define CHECK_QUERY(query, expected) CHECK_OWNED_TEXT(semver_get_query_string(query), expected)

static inline HSemverVersion new_version(const char *text) {
  HSemverVersion version = semver_version_create();
  semver_version_parse(version, text);
  return version;
}

static inline HSemverQuery new_query(const char *text) {
  HSemverQuery query = semver_query_create();
  semver_query_parse(query, text);
  return query;
}

static inline bool matches(HSemverQuery query, const char *text) {
  HSemverVersion version = new_version(text);
  int answer = semver_query_matches_version(query, version);
  semver_version_dispose(version);
  return answer != 0;
}

/* The exit status of a test program. */
static inline int finish(void) {
  printf("%d checks, %d wrong\n", checks_run, checks_failed);
  return checks_run > 0 && checks_failed == 0 ? 0 : 1;
}

#endif
