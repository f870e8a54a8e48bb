/* Arrays, views and searches. */

#include "check.h"

/* The elements with a space after each. The text lives until the next call. */
static const char *listed(HSemverVersions versions) {
  static char text[256];
  size_t length = 0;
  for (size_t index = 0; index < semver_versions_count(versions); index++) {
    HSemverVersion element = semver_versions_get_version_at_index(versions, index);
    length += semver_version_format(element, text + length, sizeof text - length);
    text[length++] = ' ';
  }
  text[length] = '\0';
  return text;
}

static void check_list(HSemverVersions versions, const char *expected) {
  CHECK_TEXT(listed(versions), expected);
  semver_versions_dispose(versions);
}

static void lists_are_split_trimmed_and_sorted_stably(void) {
  const char *text = "\xef\xbb\xbf 2.0.0+a ;; 1.x ;;;; 1.0.0\r\n;;2.0.0+b;;";
  check_list(semver_versions_from_string(text, ";;", SEMVER_ORDER_AS_GIVEN),
             "2.0.0+a 1.?.? 1.0.0 2.0.0+b ");
  check_list(semver_versions_from_string(text, ";;", SEMVER_ORDER_ASC),
             "1.0.0 2.0.0+a 2.0.0+b 1.?.? ");
  check_list(semver_versions_from_string(text, ";;", SEMVER_ORDER_DESC),
             "2.0.0+a 2.0.0+b 1.0.0 1.?.? ");
  check_list(semver_versions_from_string("2.0.0\0"
                                         "1.0.0\0\0"
                                         "3.0.0",
                                         NULL, SEMVER_ORDER_ASC),
             "1.0.0 2.0.0 ");
  check_list(semver_versions_from_buffer("v2,v1.5,v3", 7, ",", SEMVER_ORDER_ASC, SEMVER_LOOSE),
             "1.5.0 2.0.0 ");
  check_list(semver_versions_create(2), "?.?.? ?.?.? ");
}

static void searches_see_edits_to_a_sorted_array(void) {
  HSemverVersions versions =
      semver_versions_from_string("1.0.0 1.5.0+a 1.5.0+b 2.0.0", " ", SEMVER_ORDER_ASC);
  HSemverVersion first = semver_versions_get_version_at_index(versions, 0);
  HSemverQuery query = new_query("1.x");
  CHECK_VERSION(semver_query_max_satisfying(query, versions), "1.5.0+a");
  CHECK(semver_query_min_satisfying(query, versions) == first);
  semver_version_parse(first, "1.9.0");
  CHECK(semver_query_max_satisfying(query, versions) == first);
  CHECK_TEXT(listed(semver_query_match_versions(query, versions)), "1.9.0 1.5.0+a 1.5.0+b ");
  semver_version_dispose(first);
  CHECK(semver_versions_sort_with_build(versions, SEMVER_ORDER_DESC) == SEMVER_PARSE_SUCCESS);
  CHECK_TEXT(listed(versions), "2.0.0 1.9.0 1.5.0+b 1.5.0+a ");
  CHECK(semver_versions_get_version_at_index(versions, 1) == first);
  semver_query_dispose(query);
  semver_versions_dispose(versions);
}

static void views_outlive_each_other_and_changes_to_their_array(void) {
  HSemverVersions versions =
      semver_versions_from_string("3.0.0 1.0.0 2.0.0", " ", SEMVER_ORDER_ASC);
  HSemverVersion lowest = semver_versions_get_version_at_index(versions, 0);
  HSemverQuery query = new_query(">=2");
  HSemverVersions view = semver_query_match_versions(query, versions);
  HSemverVersions inner = semver_query_match_versions(query, view);
  semver_query_dispose(query);
  for (int count = 0; count < 200; count++) {
    CHECK(semver_versions_append(versions, lowest) != NULL);
  }
  CHECK(semver_versions_sort(versions, SEMVER_ORDER_DESC) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_versions_count(versions) == 203);
  CHECK(semver_versions_get_version_at_index(versions, 2) == lowest);
  CHECK(semver_versions_append(view, lowest) == NULL && semver_versions_clone(view) == NULL);
  HSemverVersions copy = semver_versions_clone(versions);
  CHECK(copy && semver_versions_count(copy) == semver_versions_count(versions));
  semver_versions_dispose(copy);
  check_list(view, "2.0.0 3.0.0 ");
  CHECK(semver_versions_get_version_at_index(inner, 1) ==
        semver_versions_get_version_at_index(versions, 0));
  semver_versions_dispose(versions);
}

int main(void) {
  lists_are_split_trimmed_and_sorted_stably();
  searches_see_edits_to_a_sorted_array();
  views_outlive_each_other_and_changes_to_their_array();
  return finish();
}
