/* Parsing queries, and editing them through range and bound handles. */

#include "check.h"

static void a_query_shows_its_ranges_and_bounds(void) {
  HSemverQuery query = new_query("^1.2.3 @beta || >4");
  HSemverRange range = semver_query_get_range_at_index(query, 0);
  HSemverBound lower = semver_range_get_lower_bound(range);
  HSemverBound upper = semver_range_get_upper_bound(range);
  CHECK(semver_query_get_range_count(query) == 2);
  CHECK(semver_bound_get_is_inclusive(lower) && !semver_bound_get_is_inclusive(upper));
  CHECK_VERSION(semver_bound_get_juncture(lower), "1.2.3");
  CHECK_VERSION(semver_bound_get_juncture(upper), "2.0.0-0");
  CHECK_TEXT(semver_range_get_min_prerelease(range), "beta");
  CHECK(matches(query, "1.3.0-rc") && !matches(query, "1.3.0-alpha") && !matches(query, "1.3"));
  semver_query_dispose(query);
}

static void a_faulty_range_becomes_none_and_the_others_stay(void) {
  HSemverQuery query = semver_query_create();
  CHECK(semver_query_get_range_count(query) == 0 && matches(query, "1.0.0") &&
        !matches(query, "1.0.0-a"));
  CHECK(semver_query_parse(query, "1.x.3 || 2 || 03") == SEMVER_QUERY_PARSE_MINOR_WILDCARD);
  CHECK_QUERY(query, "<0.0.0-0 || >=2.0.0 <3.0.0-0 || <0.0.0-0");
  CHECK(semver_query_parse(query, NULL) == SEMVER_QUERY_PARSE_SUCCESS);
  CHECK_QUERY(query, "*");
  semver_query_dispose(query);
}

static void edits_take_effect_at_once(void) {
  HSemverQuery query = semver_query_create();
  HSemverRange range = semver_query_add_range(query);
  HSemverBound lower = semver_range_get_lower_bound(range);
  HSemverBound upper = semver_range_get_upper_bound(range);
  HSemverVersion two = new_version("2.0.0+dropped");
  semver_set_juncture(semver_bound_get_juncture(lower), 1, 0, 0, NULL);
  semver_bound_set_juncture(upper, two);
  semver_version_dispose(two);
  semver_bound_set_juncture(upper, semver_bound_get_juncture(upper));
  semver_bound_set_is_inclusive(upper, false);
  CHECK(semver_range_set_min_prerelease(range, "rc") == SEMVER_PARSE_SUCCESS);
  CHECK(semver_range_set_min_prerelease(range, "r..c") == SEMVER_PARSE_PRERELEASE_EMPTY_IDENTIFIER);
  CHECK_QUERY(query, ">=1.0.0 <2.0.0 @rc");
  semver_version_parse(semver_bound_get_juncture(lower), "1.oops");
  CHECK_QUERY(query, "<0.0.0-0");
  CHECK(!matches(query, "1.5.0"));
  semver_bound_set_to_min(lower);
  semver_bound_set_to_max(upper);
  CHECK_QUERY(query, "* @rc");
  semver_range_set_to_none(range);
  CHECK(!matches(query, "1.5.0"));
  semver_range_set_to_all(range);
  CHECK_QUERY(query, "*");
  semver_query_dispose(query);
}

static void a_range_stays_put_while_others_come_and_go(void) {
  HSemverQuery query = new_query("1.0.0 || 2.0.0");
  HSemverRange kept = semver_query_get_range_at_index(query, 1);
  HSemverQuery copy = semver_query_clone(query);
  for (int count = 0; count < 100; count++) {
    semver_range_set_to_none(semver_query_add_range(query));
  }
  semver_query_erase_range_at_index(query, 0);
  while (semver_query_get_range_count(query) > 1) {
    semver_query_erase_range_at_index(query, 1);
  }
  CHECK(semver_query_get_range_at_index(query, 0) == kept);
  semver_bound_set_to_max(semver_range_get_upper_bound(kept));
  CHECK_QUERY(query, ">=2.0.0");
  CHECK_QUERY(copy, "1.0.0 || 2.0.0");
  semver_query_dispose(query);
  semver_query_dispose(copy);
}

static void text_may_lie_inside_the_query_that_it_replaces(void) {
  HSemverQuery query = new_query("* @1.2.3-a.label.that.is.not.kept.inline");
  HSemverRange range = semver_query_get_range_at_index(query, 0);
  CHECK(semver_query_parse(query, semver_range_get_min_prerelease(range)) ==
        SEMVER_QUERY_PARSE_SUCCESS);
  CHECK_QUERY(query, "1.2.3-a.label.that.is.not.kept.inline");
  semver_query_dispose(query);
}

static void check_dialect(SemverDialect dialect, SemverFlags flags, const char *text,
                          const char *expected) {
  HSemverQuery query = semver_query_create();
  CHECK(semver_query_parse_with(query, text, strlen(text), dialect, flags, NULL) ==
        SEMVER_QUERY_PARSE_SUCCESS);
  CHECK_QUERY(query, expected);
  semver_query_dispose(query);
}

static void every_dialect_ends_in_the_same_bounds(void) {
  HSemverQuery query = semver_query_create();
  size_t offset = 0;
  check_dialect(SEMVER_DIALECT_SVQL, 0, "1 - 2.3", ">=1.0.0 <=2.3.0");
  check_dialect(SEMVER_DIALECT_NPM, SEMVER_INCLUDE_PRERELEASE, "1 - 2.3", ">=1.0.0-0 <2.4.0-0 @0");
  check_dialect(SEMVER_DIALECT_CARGO, 0, "1.2", ">=1.2.0 <2.0.0-0");
  check_dialect(SEMVER_DIALECT_DOTNET, 0, "*-*", "* @0");
  check_dialect(SEMVER_DIALECT_COMMA_LIST, 0, ">1.0.0,<2.0.0", ">1.0.0 <2.0.0 @0");
  CHECK(semver_query_parse_with(query, "1 || 2.y", 8, SEMVER_DIALECT_NPM, 0, &offset) ==
        SEMVER_QUERY_PARSE_MINOR_NOT_NUMERIC);
  CHECK(offset == 7 && !matches(query, "1.0.0"));
  semver_query_dispose(query);
}

int main(void) {
  a_query_shows_its_ranges_and_bounds();
  a_faulty_range_becomes_none_and_the_others_stay();
  edits_take_effect_at_once();
  a_range_stays_put_while_others_come_and_go();
  text_may_lie_inside_the_query_that_it_replaces();
  every_dialect_ends_in_the_same_bounds();
  return finish();
}
