/* Set operations, explanations, translation and sort keys. */

#include "check.h"

static void check_new_query(HSemverQuery query, const char *expected) {
  CHECK_QUERY(query, expected);
  semver_query_dispose(query);
}

static void check_new_version(HSemverVersion version, const char *expected) {
  CHECK_VERSION(version, expected);
  semver_version_dispose(version);
}

static void queries_combine_and_compare(void) {
  HSemverQuery majors = new_query("2.x || 1.x");
  HSemverQuery middle = new_query(">=1.5.0 <2.5.0");
  HSemverQuery gap = new_query(">1.2.3 <1.2.4");
  check_new_query(semver_query_simplify(majors), ">=1.0.0 <3.0.0-0");
  check_new_query(semver_query_union(middle, majors), ">=1.0.0 <3.0.0-0");
  check_new_query(semver_query_intersection(middle, majors), ">=1.5.0 <2.5.0-0");
  CHECK(semver_query_is_subset(middle, majors) && !semver_query_is_subset(majors, middle));
  CHECK(semver_query_counterexample(middle, majors) == NULL);
  check_new_version(semver_query_counterexample(majors, middle), "1.0.0");
  CHECK(semver_query_intersects(middle, majors) && !semver_query_intersects(gap, majors));
  CHECK(semver_query_is_equivalent(majors, majors) && !semver_query_is_equivalent(middle, majors));
  CHECK(semver_query_is_empty(gap) && !semver_query_is_empty(middle));
  CHECK(semver_query_lowest_version(gap) == NULL);
  check_new_version(semver_query_lowest_version(middle), "1.5.0");
  CHECK_OWNED_TEXT(semver_query_to_dialect(majors, SEMVER_DIALECT_CARGO), ">=1.0.0, <3.0.0");
  CHECK(semver_query_to_dialect(majors, SEMVER_DIALECT_COMMA_LIST) == NULL);
  semver_query_dispose(majors);
  semver_query_dispose(middle);
  semver_query_dispose(gap);
}

static void a_miss_has_a_place_and_a_reason(void) {
  HSemverQuery query = new_query("0.1.x || ^1.2.3 @beta");
  HSemverVersion version = new_version("1.3.0-alpha");
  size_t index = 0;
  char sentence[128];
  CHECK(semver_query_position(query, version) == SEMVER_POSITION_BETWEEN);
  CHECK(semver_query_explain(query, version, &index) == SEMVER_REASON_LABEL_BELOW_MINIMUM &&
        index == 1);
  semver_query_format_explanation(query, version, sentence, sizeof sentence);
  CHECK_TEXT(sentence,
             "1.3.0-alpha is within the bounds of `>=1.2.3 <2.0.0-0 @beta`, "
             "but its label `alpha` is below `beta`");
  semver_version_dispose(version);
  semver_query_dispose(query);
}

static bool has_bytes(const uint8_t *bytes, size_t size, const char *expected,
                      size_t expected_size) {
  return size == expected_size && memcmp(bytes, expected, size) == 0;
}

static void keys_are_the_same_on_every_platform(void) {
  HSemverVersion version = new_version("1.256.0-rc.1");
  HSemverQuery query = new_query(">=1.0.0 @rc");
  HSemverKeyIntervals intervals = semver_query_key_intervals(query);
  const SemverKeyInterval *only = semver_key_intervals_get_at_index(intervals, 0);
  uint8_t key[32];
  semver_query_dispose(query);
  CHECK(has_bytes(key, semver_version_sort_key(version, key, sizeof key),
                  "\1\1\2\1\0\0\2rc\1\0\1"
                  "1\0",
                  14));
  CHECK(has_bytes(key, semver_version_label_key(version, key, sizeof key),
                  "\2rc\1\0\1"
                  "1\0",
                  8));
  CHECK(semver_key_intervals_count(intervals) == 1 &&
        semver_key_intervals_get_at_index(intervals, 1) == NULL);
  CHECK(has_bytes(only->from, only->from_size, "\1\1\0\0\3", 5));
  CHECK(has_bytes(only->to, only->to_size, "\xff", 1));
  CHECK(has_bytes(only->min_label, only->min_label_size, "\2rc\0", 4));
  semver_key_intervals_dispose(intervals);
  semver_version_dispose(version);
}

static void a_failure_differs_from_a_no(void) {
  HSemverQuery narrow = new_query("1.2"), wide = new_query("1");
  BOOL answer = -1;
  CHECK(semver_query_try_is_subset(narrow, wide, &answer) == SEMVER_QUERY_PARSE_SUCCESS && answer);
  CHECK(semver_query_try_is_equivalent(narrow, wide, &answer) == 0 && !answer);
  CHECK(semver_query_try_intersects(narrow, wide, &answer) == 0 && answer);
  CHECK(semver_query_try_intersects(narrow, wide, NULL) == 0);
  CHECK(semver_query_try_is_subset(NULL, wide, &answer) == SEMVER_QUERY_PARSE_INVALID_ARGUMENT &&
        !answer);
  semver_query_dispose(narrow);
  semver_query_dispose(wide);
}

int main(void) {
  a_failure_differs_from_a_no();
  queries_combine_and_compare();
  a_miss_has_a_place_and_a_reason();
  keys_are_the_same_on_every_platform();
  return finish();
}
