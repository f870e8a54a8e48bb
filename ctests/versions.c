/* Making, parsing, editing and comparing versions. */

#include "check.h"

static void a_new_version_is_unset_until_its_numbers_are_set(void) {
  HSemverVersion version = semver_version_create();
  CHECK(semver_get_version_major(version) == 0xDEADDEADDEADDEADull);
  CHECK_TEXT(semver_get_version_prerelease(version), "");
  CHECK_VERSION(version, "?.?.?");
  CHECK(semver_set_version_major(version, 1) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_set_version_minor(version, 2) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_get_version_parse_result(version) == SEMVER_PARSE_EMPTY_VERSION_STRING);
  CHECK(semver_set_version_patch(version, SEMVER_MAX_NUMBER) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_get_version_parse_result(version) == SEMVER_PARSE_SUCCESS);
  CHECK_VERSION(version, "1.2.9007199254740991");
  semver_version_dispose(version);
}

static void a_failed_parse_keeps_the_parts_before_the_fault(void) {
  HSemverVersion version = semver_version_create();
  CHECK(semver_version_parse(version, "2.3.01") == SEMVER_PARSE_PATCH_LEADING_ZERO);
  CHECK(semver_get_version_minor(version) == 3);
  CHECK(semver_get_version_patch(version) == SEMVER_UNSET_NUMBER);
  CHECK_TEXT(semver_get_version_build(version), "?");
  CHECK_VERSION(version, "2.3.?");
  CHECK(semver_version_parse(version, "1.2.3-rc+!") == SEMVER_PARSE_BUILD_UNSUPPORTED_CHARACTER);
  CHECK_VERSION(version, "1.2.3-rc+?");
  CHECK(semver_version_parse(version, " 1.2.3-rc.1+b\n") == SEMVER_PARSE_LEADING_WHITESPACE);
  CHECK_VERSION(version, "1.2.3-rc.1+b");
  CHECK(semver_version_parse(version, "1.2.\xff") == SEMVER_PARSE_PATCH_NOT_NUMERIC);
  semver_version_dispose(version);
}

static void a_defined_version_marks_each_bad_part(void) {
  HSemverVersion good = semver_version_create_defined(1, 2, 3, "rc.1", NULL);
  HSemverVersion bad = semver_version_create_defined(1, SEMVER_MAX_NUMBER + 1, 3, "01", "b");
  HSemverVersion copy = semver_version_clone(bad);
  CHECK_VERSION(good, "1.2.3-rc.1");
  CHECK_VERSION(copy, "1.?.3-?");
  CHECK_TEXT(semver_get_version_build(copy), "b");
  CHECK(semver_get_version_parse_result(copy) == SEMVER_PARSE_MINOR_TOO_LARGE);
  CHECK(semver_compare(bad, good) < 0 && semver_compare(bad, NULL) == 0);
  CHECK(semver_compare_with_build(good, bad) > 0);
  semver_version_dispose(good);
  semver_version_dispose(bad);
  semver_version_dispose(copy);
}

static void a_setter_that_fails_changes_nothing(void) {
  HSemverVersion version = new_version("1.2.3-rc+b");
  CHECK(semver_set_version_values(version, 4, 5, 6, "ok", "a..b") ==
        SEMVER_PARSE_BUILD_EMPTY_IDENTIFIER);
  CHECK(semver_set_version_core_triplet(version, 4, 5, UINT64_MAX) == SEMVER_PARSE_PATCH_TOO_LARGE);
  CHECK(semver_set_version_prerelease(version, "r c") ==
        SEMVER_PARSE_PRERELEASE_UNSUPPORTED_CHARACTER);
  CHECK_VERSION(version, "1.2.3-rc+b");
  CHECK(semver_set_version_core_triplet(version, 4, 5, 6) == SEMVER_PARSE_SUCCESS);
  CHECK_VERSION(version, "4.5.6-rc+b");
  CHECK(semver_set_juncture(version, 7, 8, 9, "a") == SEMVER_PARSE_SUCCESS);
  CHECK_VERSION(version, "7.8.9-a");
  CHECK(semver_set_version_prerelease(version, NULL) == SEMVER_PARSE_SUCCESS);
  CHECK_VERSION(version, "7.8.9");
  semver_version_dispose(version);
}

static void text_may_lie_inside_the_version_that_it_changes(void) {
  HSemverVersion version = new_version("1.2.3-4.5.6-a.label.that.is.not.kept.inline");
  CHECK(semver_set_version_build(version, semver_get_version_prerelease(version)) ==
        SEMVER_PARSE_SUCCESS);
  CHECK(semver_version_parse(version, semver_get_version_build(version)) == SEMVER_PARSE_SUCCESS);
  CHECK_VERSION(version, "4.5.6-a.label.that.is.not.kept.inline");
  semver_version_dispose(version);
}

static void comparisons_ignore_the_build_unless_asked(void) {
  const HSemverVersion low = new_version("1.0.0-rc.9");
  const HSemverVersion high = new_version("1.0.0-rc.10");
  const HSemverVersion built = new_version("1.0.0-rc.10+b");
  CHECK(semver_version_is_less(low, high) && !semver_version_is_less(high, built));
  CHECK(semver_version_is_greater(high, low) && !semver_version_is_greater(built, high));
  CHECK(semver_version_is_equal(high, built) && !semver_version_is_equal(low, high));
  CHECK(semver_version_is_less_or_equal(built, high) &&
        !semver_version_is_less_or_equal(high, low));
  CHECK(semver_version_is_greater_or_equal(high, built) &&
        !semver_version_is_greater_or_equal(low, high));
  CHECK(semver_compare_with_build(high, built) == -1);
  semver_version_dispose(low);
  semver_version_dispose(high);
  semver_version_dispose(built);
}

static void releases_step_forward_and_back(void) {
  HSemverVersion version = new_version("1.2.3+b");
  HSemverVersion before = semver_version_clone(version);
  CHECK(semver_version_increment(version, SEMVER_RELEASE_PREMINOR, "rc",
                                 SEMVER_PRERELEASE_BASE_ONE) == SEMVER_PARSE_SUCCESS);
  CHECK_VERSION(version, "1.3.0-rc.1");
  CHECK(semver_version_diff(before, version) == SEMVER_RELEASE_PREMINOR);
  CHECK(semver_version_truncate(version, SEMVER_RELEASE_MAJOR) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_version_increment(version, SEMVER_RELEASE_STABLE, NULL,
                                 SEMVER_PRERELEASE_BASE_ZERO) == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK_VERSION(version, "1.0.0");
  semver_set_version_major(version, SEMVER_MAX_NUMBER);
  CHECK(semver_version_increment(version, SEMVER_RELEASE_MAJOR, NULL,
                                 SEMVER_PRERELEASE_BASE_ZERO) == SEMVER_PARSE_MAJOR_TOO_LARGE);
  CHECK(semver_version_diff(version, version) == SEMVER_RELEASE_NONE);
  semver_version_dispose(version);
  semver_version_dispose(before);
}

static void setting_the_faulty_part_repairs_a_version(void) {
  HSemverVersion version = new_version("2.3.01");
  CHECK(semver_set_version_major(version, 4) == 0);
  CHECK_TEXT(semver_get_version_prerelease(version), "?");
  CHECK(semver_set_version_patch(version, 1) == 0 && semver_get_version_parse_result(version) == 0);
  CHECK_VERSION(version, "4.3.1");
  semver_version_parse(version, "1.2.3-01+b");
  CHECK(semver_set_version_prerelease(version, "rc") == 0);
  CHECK_VERSION(version, "1.2.3-rc");
  semver_version_parse(version, "1.y.3");
  CHECK(semver_set_version_minor(version, 2) == 0);
  CHECK_VERSION(version, "1.2.?");
  CHECK(semver_set_version_patch(version, 3) == 0 && semver_get_version_parse_result(version) == 0);
  semver_version_dispose(version);
}

static void a_version_parses_its_own_label(void) {
  const char *labels[] = {"4.5.6", "4.5.6-rc.1", "4.5.6-a.label.that.is.not.kept.inline"};
  for (size_t index = 0; index < 3; index++) {
    HSemverVersion version = semver_version_create_defined(1, 2, 3, labels[index], labels[index]);
    CHECK(semver_version_parse(version, semver_get_version_prerelease(version)) == 0);
    CHECK_VERSION(version, labels[index]);
    semver_set_version_build(version, labels[index]);
    const char *build = semver_get_version_build(version);
    CHECK(semver_version_parse_with(version, build, strlen(build), 0, NULL) == 0);
    CHECK_VERSION(version, labels[index]);
    semver_version_dispose(version);
  }
}

int main(void) {
  a_version_parses_its_own_label();
  setting_the_faulty_part_repairs_a_version();
  a_new_version_is_unset_until_its_numbers_are_set();
  a_failed_parse_keeps_the_parts_before_the_fault();
  a_defined_version_marks_each_bad_part();
  a_setter_that_fails_changes_nothing();
  text_may_lie_inside_the_version_that_it_changes();
  comparisons_ignore_the_build_unless_asked();
  releases_step_forward_and_back();
  return finish();
}
