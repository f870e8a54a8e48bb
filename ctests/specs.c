/* Sets of versions of one scheme. */

#include "check.h"

#define ALL SEMVER_TERMINATED
#define INVALID SEMVER_QUERY_PARSE_INVALID_ARGUMENT

static HSemverSpec new_spec(const char *vers) {
  HSemverSpec spec = semver_spec_create();
  CHECK(semver_spec_parse_vers(spec, vers, ALL, NULL) == 0);
  return spec;
}

/* 1, 0, or -1 for "cannot tell". */
static int holds(HSemverSpec spec, const char *version) {
  int answer = 9;
  return semver_spec_contains(spec, version, ALL, &answer) == 0 ? answer : answer - 1;
}

static void check_and_dispose(HSemverSpec spec, const char *vers) {
  CHECK_OWNED_TEXT(semver_spec_to_vers(spec), vers);
  semver_spec_dispose(spec);
}

static void no_failure_reads_as_safe(HSemverSpec spec) {
  size_t offset = 0;
  int answer = 9;
  CHECK(holds(spec, "1") == -1 && holds(NULL, "1") == -1);
  CHECK(semver_spec_parse(spec, SEMVER_SCHEME_PYPI, ">=1", ALL, NULL) == 0);
  CHECK(holds(spec, "1") == 1 && holds(spec, "0") == 0 && holds(spec, "latest") == -1);
  CHECK(semver_spec_parse(spec, SEMVER_SCHEME_PYPI, ">=1,<x", ALL, &offset) != 0 && offset == 5);
  CHECK(holds(spec, "1") == -1 && semver_spec_is_empty(spec, &answer) == INVALID && !answer);
  CHECK(semver_spec_intersects(spec, spec, NULL) == INVALID && !semver_spec_union(spec, spec));
  CHECK(!semver_spec_to_vers(spec) && !semver_spec_key_intervals(spec) &&
        !semver_spec_get_scheme(spec, NULL));
  CHECK(semver_spec_parse(spec, SEMVER_SCHEME_PYPI, NULL, ALL, NULL) == INVALID);
  CHECK(semver_spec_parse(spec, (SemverScheme)200, "1", ALL, NULL) == INVALID);
  CHECK(semver_spec_parse(NULL, SEMVER_SCHEME_DEB, "1", ALL, NULL) == INVALID &&
        !semver_spec_clone(NULL));
  CHECK(semver_spec_parse_vers(spec, "vers:cran/1", ALL, &offset) ==
            SEMVER_QUERY_PARSE_UNSUPPORTED_SCHEME &&
        offset == 5);
  semver_spec_dispose(NULL);
}

static void advisories(HSemverSpec spec) {
  SemverEvent events[] = {{SEMVER_EVENT_FIXED, "5.3.1-4+deb9u5"},
                          {SEMVER_EVENT_INTRODUCED, "0"},
                          {SEMVER_EVENT_FIXED, "x"}};
  size_t index = 9;
  CHECK(semver_spec_parse_events(spec, SEMVER_SCHEME_DEB, events, 2, &index) == 0 && index == 0);
  CHECK(holds(spec, "5.3.1-4+deb9u1") == 1 && holds(spec, "5.3.1-4+deb9u5") == 0);
  check_and_dispose(semver_spec_clone(spec), "vers:deb/<5.3.1-4%2Bdeb9u5");
  CHECK(semver_spec_parse_events(spec, SEMVER_SCHEME_DEB, events, 3, &index) != 0 && index == 2);
  CHECK(holds(spec, "1") == -1 &&
        semver_spec_parse_events(spec, SEMVER_SCHEME_DEB, NULL, 1, NULL) == INVALID);
  CHECK(semver_spec_parse_comparators(spec, SEMVER_SCHEME_MAVEN, ">= 2.0-beta9, < 2.15.0", ALL,
                                      NULL) == 0);
  CHECK(holds(spec, "2.15.0-rc1") == 1 && semver_spec_admits_prereleases(spec));
}

static void choosing(HSemverSpec spec) {
  const char *texts[] = {"1.4", "1.5.0", "1.5", "junk", "1.6.rc1", NULL, "2.0"};
  size_t index = 0, invalid = 0;
  char *text;
  SemverScheme scheme;
  CHECK(semver_spec_parse(spec, SEMVER_SCHEME_GEM, "~> 1.4", ALL, NULL) == 0);
  CHECK(!semver_spec_admits_prereleases(spec) && holds(spec, "1.6.rc1") == 1);
  CHECK(semver_spec_get_scheme(spec, &scheme) && scheme == SEMVER_SCHEME_GEM);
  CHECK(semver_spec_max_satisfying(spec, texts, 7, 0, &index, &invalid) == 0 && index == 1 &&
        invalid == 2);
  CHECK(semver_spec_max_satisfying(spec, texts, 7, SEMVER_INCLUDE_PRERELEASE, &index, NULL) == 0 &&
        index == 4);
  CHECK(semver_spec_max_satisfying(spec, NULL, 0, 0, &index, NULL) == 0 && index == SIZE_MAX);
  CHECK(semver_spec_try_to_vers(spec, &text) == 0 && !text);

  HSemverKeyIntervals intervals = semver_spec_key_intervals(spec);
  const SemverKeyInterval *only = semver_key_intervals_get_at_index(intervals, 0);
  CHECK(semver_key_intervals_count(intervals) == 1 && only->min_label_size == 0);
  CHECK(only->from_size == 3 && only->to_size == 1 && only->to[0] == 0x22);
  semver_key_intervals_dispose(intervals);
}

static void set_operations(void) {
  HSemverSpec wide = new_spec("vers:rpm/>=1|<3"), one = new_spec("vers:rpm/2");
  HSemverSpec foreign = new_spec("vers:deb/2"), all = new_spec("vers:all/*");
  int answer = 0;
  check_and_dispose(semver_spec_intersection(wide, one), "vers:rpm/2");
  check_and_dispose(semver_spec_union(wide, one), "vers:rpm/>=1|<3");
  check_and_dispose(semver_spec_difference(wide, one), "vers:rpm/>=1|!=2|<3");
  check_and_dispose(semver_spec_difference(all, foreign), "vers:deb/!=2");
  CHECK(semver_spec_intersects(wide, one, &answer) == 0 && answer);
  CHECK(semver_spec_is_subset(wide, one, &answer) == 0 && !answer);
  CHECK(semver_spec_is_equivalent(one, one, &answer) == 0 && answer);
  CHECK(semver_spec_is_subset(one, foreign, &answer) == INVALID &&
        !semver_spec_union(one, foreign));
  CHECK(holds(all, "any text") == 1 && !semver_spec_get_scheme(all, NULL));
  semver_spec_dispose(all);
  semver_spec_dispose(foreign);
  semver_spec_dispose(one);
  semver_spec_dispose(wide);
}

int main(void) {
  HSemverSpec spec = semver_spec_create();
  no_failure_reads_as_safe(spec);
  advisories(spec);
  choosing(spec);
  set_operations();
  semver_spec_dispose(spec);
  return finish();
}
