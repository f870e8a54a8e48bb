/* Versions inside other text, and the way back from an element to its entry. */

#include "check.h"

#define AT semver_versions_get_version_at_index

static void in_one_text(void) {
  HSemverVersion version = semver_version_create();
  size_t start = 99, end = 99;
  CHECK(semver_version_find(version, "app-v1.2rc3.tar.gz", 18, 0, &start, &end) == 0);
  CHECK_VERSION(version, "1.2.0-rc.3");
  CHECK(start == 5 && end == 11);
  CHECK(semver_version_find(version, "1.2.34", 5, 0, NULL, NULL) == 0);
  CHECK_VERSION(version, "1.2.3");
  CHECK(semver_version_find(version, "x86_64", 6, 0, &start, &end) ==
        SEMVER_PARSE_NO_VERSION_FOUND);
  CHECK(semver_get_version_parse_result(version) == SEMVER_PARSE_NO_VERSION_FOUND);
  CHECK(semver_version_find(NULL, "1.2", 3, 0, NULL, NULL) != 0);
  CHECK(semver_version_find(version, NULL, 3, 0, NULL, NULL) != 0);
  CHECK(semver_version_parse_with(version, "r-1.0-rc10", 10, SEMVER_FIND | SEMVER_SPLIT_COUNTERS,
                                  NULL) == 0);
  CHECK_VERSION(version, "1.0.0-rc.10");
  semver_version_dispose(version);
}

static void back_to_the_entry(void) {
  const char *tags[] = {"curl-8_2_0", NULL, "curl-8_21_0", "", "junk", "curl-7_9"};
  HSemverVersions all =
      semver_versions_from_strings(tags, 6, SEMVER_ORDER_DESC, SEMVER_FIND | SEMVER_KEEP_TEXT);
  HSemverQuery query = new_query("^8");
  HSemverVersions view = semver_query_match_versions(query, all);
  HSemverVersion best = semver_query_max_satisfying(query, all), stranger = new_version("8.21.0");
  CHECK(semver_versions_count(all) == 6 && semver_versions_count(view) == 2);
  CHECK(semver_versions_original_index(all, best) == 2);
  CHECK(semver_versions_original_index(view, AT(view, 1)) == 0);
  CHECK_TEXT(semver_versions_original_text(view, AT(view, 1)), "curl-8_2_0");
  CHECK(semver_versions_sort(all, SEMVER_ORDER_ASC) == 0);
  CHECK(semver_versions_original_index(all, AT(all, 0)) == 5);
  CHECK_TEXT(semver_versions_original_text(all, AT(all, 5)), "junk");
  CHECK_TEXT(semver_versions_original_text(all, best), "curl-8_21_0");

  CHECK(semver_versions_original_index(all, stranger) == SIZE_MAX);
  CHECK(semver_versions_original_index(all, NULL) == SIZE_MAX);
  CHECK(semver_versions_original_index(NULL, best) == SIZE_MAX);
  CHECK(!semver_versions_original_text(all, stranger));
  HSemverVersion added = semver_versions_append(all, stranger);
  CHECK(semver_versions_original_index(all, added) == 6);
  CHECK(!semver_versions_original_text(all, added));
  CHECK(semver_set_version_prerelease(best, "rc") == 0);
  CHECK(!semver_versions_original_text(all, best));
  CHECK(semver_versions_original_index(all, best) == 2);
  semver_version_dispose(stranger);
  semver_query_dispose(query);
  semver_versions_dispose(all);
}

static void from_a_buffer(void) {
  HSemverVersions kept = semver_versions_from_buffer("v2.0\n\n v1.0 \n", 13, "\n", SEMVER_ORDER_ASC,
                                                     SEMVER_FIND | SEMVER_KEEP_TEXT);
  HSemverVersions plain = semver_versions_from_string("2.0.0,1.0.0", ",", SEMVER_ORDER_ASC);
  HSemverVersions none = semver_versions_from_strings(NULL, 0, SEMVER_ORDER_ASC, 0);
  CHECK_TEXT(semver_versions_original_text(kept, AT(kept, 0)), "v1.0");
  CHECK(semver_versions_original_index(plain, AT(plain, 0)) == 1);
  CHECK(!semver_versions_original_text(plain, AT(plain, 0)));
  CHECK(semver_versions_original_index(kept, AT(plain, 0)) == SIZE_MAX);
  CHECK(none && semver_versions_count(none) == 0);
  CHECK(!semver_versions_from_strings(NULL, 1, SEMVER_ORDER_ASC, 0));
  semver_versions_dispose(none);
  semver_versions_dispose(plain);
  semver_versions_dispose(kept);
}

static void a_word_says_which_version_is_meant(void) {
  const char *banner = "GL 4.5 Vendor 470.82.01";
  HSemverVersion version = semver_version_create();
  size_t start = 0, end = 0;
  CHECK(semver_version_find_after(version, banner, SEMVER_TERMINATED, "GL", 0, &start, &end) == 0);
  CHECK_VERSION(version, "4.5.0");
  CHECK(start == 3 && end == 6);
  CHECK(semver_version_find_after(version, banner, SEMVER_TERMINATED, "ES", 0, NULL, NULL) ==
        SEMVER_PARSE_NO_VERSION_FOUND);
  CHECK(semver_version_compare(version, NULL) == 0);
  CHECK(semver_scheme_find(SEMVER_SCHEME_GENERIC, banner, 23, "Vendor", &start, &end) == 0);
  CHECK(start == 14 && end == 23);
  CHECK(semver_scheme_find(SEMVER_SCHEME_RPM, "ed-3.1-4.el9.x86_64.rpm", 23, NULL, &start, &end) ==
        0);
  CHECK(start == 3 && end == 12);
  semver_version_dispose(version);
}

int main(void) {
  a_word_says_which_version_is_meant();
  in_one_text();
  back_to_the_entry();
  from_a_buffer();
  return finish();
}
