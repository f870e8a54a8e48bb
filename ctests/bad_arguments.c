/* NULL handles, indexes out of range and unknown enum values. */

#include "check.h"

#define INVALID SEMVER_PARSE_INVALID_ARGUMENT
#define QUERY_INVALID SEMVER_QUERY_PARSE_INVALID_ARGUMENT

static void null_versions(HSemverVersion version) {
  char buffer[4] = "abc";
  CHECK(semver_version_parse(NULL, "1.2.3") == INVALID &&
        semver_version_parse(NULL, NULL) == INVALID);
  CHECK(semver_version_parse_with(NULL, "1.2.3", 5, 0, NULL) == INVALID);
  CHECK(semver_version_coerce(NULL, "1", 1, false) == INVALID);
  CHECK(semver_check_version_string(NULL) == SEMVER_PARSE_EMPTY_VERSION_STRING);
  CHECK(semver_check_version_string_with(NULL, 1, 0, NULL) == INVALID);
  CHECK(semver_get_version_major(NULL) == SEMVER_UNSET_NUMBER);
  CHECK(semver_get_version_minor(NULL) == SEMVER_UNSET_NUMBER);
  CHECK(semver_get_version_patch(NULL) == SEMVER_UNSET_NUMBER);
  CHECK_TEXT(semver_get_version_prerelease(NULL), "?");
  CHECK_TEXT(semver_get_version_build(NULL), "?");
  CHECK(semver_get_version_parse_result(NULL) == INVALID);
  CHECK(!semver_get_version_string(NULL) && !semver_version_clone(NULL));
  CHECK(semver_version_format(NULL, buffer, sizeof buffer) == 0 && buffer[0] == '\0');
  CHECK(semver_version_format(version, NULL, 99) == 5);
  CHECK(semver_set_version_major(NULL, 1) == INVALID &&
        semver_set_version_minor(NULL, 1) == INVALID);
  CHECK(semver_set_version_patch(NULL, 1) == INVALID &&
        semver_set_version_build(NULL, "b") == INVALID);
  CHECK(semver_set_version_prerelease(NULL, "a") == INVALID);
  CHECK(semver_set_version_core_triplet(NULL, 1, 2, 3) == INVALID);
  CHECK(semver_set_version_values(NULL, 1, 2, 3, NULL, NULL) == INVALID);
  CHECK(semver_set_juncture(NULL, 1, 2, 3, NULL) == INVALID);
  CHECK(semver_compare(NULL, NULL) == 0 && semver_compare(NULL, version) < 0);
  CHECK(semver_compare_with_build(version, NULL) > 0);
  CHECK(semver_compare_strings(NULL, NULL, 0, NULL) == SEMVER_PARSE_EMPTY_VERSION_STRING);
  CHECK(semver_version_increment(NULL, SEMVER_RELEASE_MAJOR, NULL, SEMVER_PRERELEASE_BASE_ZERO) ==
        INVALID);
  CHECK(semver_version_truncate(NULL, SEMVER_RELEASE_MAJOR) == INVALID);
  CHECK(semver_version_diff(NULL, version) == SEMVER_RELEASE_NONE);
  CHECK(semver_version_sort_key(NULL, NULL, 0) == 0 &&
        semver_version_label_key(NULL, NULL, 9) == 0);
  CHECK(!semver_label_next_identifier(NULL, NULL, NULL, NULL));
  semver_version_dispose(NULL);
  semver_free_string(NULL);
}

static void null_arrays(HSemverQuery query, HSemverVersions versions) {
  CHECK(!semver_versions_from_string(NULL, ",", SEMVER_ORDER_ASC));
  CHECK(!semver_versions_from_string(NULL, NULL, SEMVER_ORDER_ASC));
  CHECK(!semver_versions_from_buffer(NULL, 1, ",", SEMVER_ORDER_ASC, 0));
  CHECK(semver_versions_count(NULL) == 0 && !semver_versions_get_version_at_index(NULL, 0));
  CHECK(!semver_versions_get_version_at_index(versions, 1));
  CHECK(!semver_versions_get_version_at_index(versions, SIZE_MAX));
  CHECK(!semver_versions_append(NULL, NULL) && !semver_versions_append(versions, NULL));
  CHECK(semver_versions_sort(NULL, SEMVER_ORDER_ASC) == INVALID);
  CHECK(semver_versions_sort_with_build(NULL, SEMVER_ORDER_ASC) == INVALID);
  CHECK(!semver_query_match_versions(NULL, versions) && !semver_query_match_versions(query, NULL));
  CHECK(!semver_query_max_satisfying(NULL, versions) && !semver_query_max_satisfying(query, NULL));
  CHECK(!semver_query_min_satisfying(NULL, versions) && !semver_query_min_satisfying(query, NULL));
  semver_versions_dispose(NULL);
}

static void null_queries(HSemverQuery query, HSemverVersion version) {
  CHECK(semver_query_parse(NULL, "^1.2.3") == QUERY_INVALID);
  CHECK(semver_query_parse_with(NULL, "1", 1, SEMVER_DIALECT_NPM, 0, NULL) == QUERY_INVALID);
  CHECK(semver_match_strings(NULL, "1.2.3", SEMVER_DIALECT_SVQL, 0, NULL) ==
        SEMVER_QUERY_PARSE_SUCCESS);
  CHECK(!semver_get_query_string(NULL) && !semver_query_clone(NULL) &&
        semver_query_format(NULL, NULL, 0) == 0);
  CHECK(!semver_query_matches_version(NULL, version) && !semver_query_matches_version(query, NULL));
  CHECK(!semver_query_intersection(query, NULL) && !semver_query_union(NULL, query));
  CHECK(!semver_query_simplify(NULL) && !semver_query_lowest_version(NULL));
  CHECK(!semver_query_intersects(query, NULL) && !semver_query_is_subset(NULL, query));
  CHECK(!semver_query_is_equivalent(NULL, NULL) && !semver_query_is_empty(NULL));
  CHECK(!semver_query_counterexample(query, NULL) &&
        !semver_query_to_dialect(NULL, SEMVER_DIALECT_NPM));
  CHECK(semver_query_position(query, NULL) == SEMVER_POSITION_NONE);
  CHECK(semver_query_explain(NULL, version, NULL) == SEMVER_REASON_INVALID_ARGUMENT);
  CHECK(semver_query_format_explanation(NULL, NULL, NULL, 0) == strlen("there is no query"));
  CHECK(!semver_query_key_intervals(NULL) && semver_key_intervals_count(NULL) == 0);
  CHECK(!semver_key_intervals_get_at_index(NULL, 0));
  semver_key_intervals_dispose(NULL);
  semver_query_dispose(NULL);
}

static void null_ranges(HSemverQuery query, HSemverVersion version) {
  CHECK(semver_query_get_range_count(NULL) == 0 && !semver_query_add_range(NULL));
  CHECK(!semver_query_get_range_at_index(NULL, 0) &&
        !semver_query_get_range_at_index(query, SIZE_MAX));
  CHECK(!semver_range_get_lower_bound(NULL) && !semver_range_get_upper_bound(NULL));
  CHECK_TEXT(semver_range_get_min_prerelease(NULL), "?");
  CHECK(semver_range_set_min_prerelease(NULL, "a") == INVALID);
  CHECK(!semver_bound_get_is_inclusive(NULL) && !semver_bound_get_juncture(NULL));
  semver_query_erase_range_at_index(NULL, 0);
  semver_query_erase_range_at_index(query, 1);
  semver_range_set_to_all(NULL);
  semver_range_set_to_none(NULL);
  semver_bound_set_is_inclusive(NULL, true);
  semver_bound_set_juncture(NULL, version);
  semver_bound_set_juncture(semver_range_get_lower_bound(semver_query_get_range_at_index(query, 0)),
                            NULL);
  semver_bound_set_to_min(NULL);
  semver_bound_set_to_max(NULL);
  CHECK_QUERY(query, "1.2.3");
}

static void unknown_values(HSemverQuery query, HSemverVersion version, HSemverVersions versions) {
  for (int value = 32; value < 256; value++) {
    CHECK(!semver_versions_from_string("1.2.3", ",", (SemverOrder)value));
    CHECK(semver_versions_sort(versions, (SemverOrder)value) == INVALID);
    CHECK(!semver_query_to_dialect(query, (SemverDialect)value));
    CHECK(semver_query_parse_with(query, "*", 1, (SemverDialect)value, 0, NULL) == QUERY_INVALID);
    CHECK(semver_version_truncate(version, (SemverRelease)value) == INVALID);
    CHECK(semver_version_increment(version, SEMVER_RELEASE_MAJOR, NULL,
                                   (SemverPrereleaseBase)value) == INVALID);
  }
  CHECK(semver_version_truncate(version, SEMVER_RELEASE_NONE) == INVALID);
  CHECK_VERSION(version, "1.2.3");
  CHECK_QUERY(query, "<0.0.0-0");
  CHECK(semver_version_parse_with(version, "1.2.3", 5, 1u << 30, NULL) == INVALID);
  CHECK(semver_query_parse_with(query, "*", 1, SEMVER_DIALECT_SVQL, 0x80000000u, NULL) ==
        QUERY_INVALID);
  CHECK(!semver_versions_from_buffer("1.2.3", 5, ",", SEMVER_ORDER_ASC, 1u << 30));
}

int main(void) {
  HSemverVersion version = new_version("1.2.3");
  HSemverQuery query = new_query("1.2.3");
  HSemverVersions versions = semver_versions_from_string("1.2.3", ",", SEMVER_ORDER_ASC);
  null_versions(version);
  null_arrays(query, versions);
  null_queries(query, version);
  null_ranges(query, version);
  unknown_values(query, version, versions);
  semver_versions_dispose(versions);
  semver_query_dispose(query);
  semver_version_dispose(version);
  return finish();
}
