/* Versions that are not SemVer's. */

#include "check.h"

#define ALL SEMVER_TERMINATED

static void names(void) {
  SemverScheme scheme = SEMVER_SCHEME_GEM;
  CHECK(!semver_scheme_from_name("CRAN", &scheme) && scheme == SEMVER_SCHEME_GEM);
  CHECK(!semver_scheme_from_name("", &scheme) && !semver_scheme_from_name(NULL, &scheme));
  CHECK(semver_scheme_from_name("Red Hat:enterprise_linux:9", &scheme) &&
        scheme == SEMVER_SCHEME_RPM);
  for (int value = 0; value <= SEMVER_SCHEME_ALPM; value++) {
    CHECK(semver_scheme_from_name(semver_scheme_name((SemverScheme)value), &scheme) &&
          scheme == value);
  }
  CHECK_TEXT(semver_scheme_name(SEMVER_SCHEME_DEB), "deb");
  CHECK(!semver_scheme_name((SemverScheme)200) && semver_scheme_from_name("npm", NULL));
}

static void orders_and_faults(void) {
  int order = 9, answer = 9;
  size_t offset = 9;
  CHECK(semver_scheme_compare(SEMVER_SCHEME_DEB, "1:2.3", ALL, " 9.9 junk", 5, &order) == 0 &&
        order == 1);
  CHECK(semver_scheme_compare(SEMVER_SCHEME_DEB, "1", ALL, "1-", ALL, &order) ==
        SEMVER_PARSE_INCOMPLETE_VERSION);
  CHECK(order == 0 && semver_scheme_compare(SEMVER_SCHEME_DEB, "1", 1, "2", 1, NULL) == 0);
  CHECK(semver_scheme_check(SEMVER_SCHEME_MAVEN, " 1.${x}", ALL, &offset) ==
        SEMVER_PARSE_UNEXPECTED_CHARACTER);
  CHECK(offset == 3 && semver_scheme_check(SEMVER_SCHEME_MAVEN, "1", 1, &offset) == 0 &&
        offset == 0);
  CHECK(semver_scheme_check(SEMVER_SCHEME_RPM, NULL, 0, NULL) == SEMVER_PARSE_EMPTY_VERSION_STRING);
  CHECK(semver_scheme_check(SEMVER_SCHEME_RPM, NULL, ALL, NULL) == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(semver_scheme_check((SemverScheme)200, "1", 1, NULL) == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(semver_scheme_is_prerelease(SEMVER_SCHEME_PYPI, "1.0rc1", ALL, &answer) == 0 && answer);
  CHECK(semver_scheme_is_prerelease(SEMVER_SCHEME_PYPI, "rc1", ALL, &answer) != 0 && !answer);
}

static void keys(void) {
  uint8_t key[8] = {0};
  size_t size = 0;
  CHECK(semver_scheme_key(SEMVER_SCHEME_GEM, "1.2.3", ALL, NULL, 0, &size) == 0 && size == 4);
  CHECK(semver_scheme_key(SEMVER_SCHEME_GEM, "1.2.3", ALL, key, 2, &size) == 0 && size == 4);
  CHECK(memcmp(key, "\x21\x22\0", 3) == 0);
  CHECK(semver_scheme_key(SEMVER_SCHEME_GEM, "x", ALL, key, sizeof key, &size) != 0 && size == 0);
}

static void sorting(void) {
  const char *texts[] = {"1.0", NULL, "1.0rc1", "junk", "1", "1.0.post1"};
  const size_t ascending[] = {2, 0, 4, 5, 1, 3}, descending[] = {5, 0, 4, 2, 1, 3},
               as_given[] = {0, 2, 4, 5, 1, 3};
  const size_t *expected[] = {as_given, descending, ascending};
  size_t indexes[6], valid = 0;
  for (int order = 0; order < 3; order++) {
    CHECK(semver_scheme_sort(SEMVER_SCHEME_PYPI, texts, 6, (SemverOrder)order, indexes, &valid) ==
          0);
    CHECK(valid == 4 && memcmp(indexes, expected[order], sizeof indexes) == 0);
  }
  CHECK(semver_scheme_sort(SEMVER_SCHEME_PYPI, NULL, 0, SEMVER_ORDER_ASC, NULL, &valid) == 0 &&
        valid == 0);
  CHECK(semver_scheme_sort(SEMVER_SCHEME_PYPI, NULL, 1, SEMVER_ORDER_ASC, indexes, NULL) ==
        SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(semver_scheme_sort(SEMVER_SCHEME_PYPI, texts, 1, SEMVER_ORDER_ASC, NULL, NULL) ==
        SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(semver_scheme_sort(SEMVER_SCHEME_PYPI, texts, 1, (SemverOrder)9, indexes, NULL) ==
        SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(semver_scheme_sort(SEMVER_SCHEME_PYPI, texts, SIZE_MAX, SEMVER_ORDER_ASC, indexes, NULL) ==
        SEMVER_PARSE_TOO_LONG);
}

int main(void) {
  names();
  orders_and_faults();
  keys();
  sorting();
  return finish();
}
