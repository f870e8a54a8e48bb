/* Lenient text, and the functions that need no handle. */

#include "check.h"

static void flags_and_coercion_accept_more(void) {
  HSemverVersion version = semver_version_create();
  size_t offset = 9;
  CHECK(semver_version_parse_with(version, "v1.2.3", 4, SEMVER_ALLOW_V | SEMVER_ALLOW_PARTIAL,
                                  &offset) == SEMVER_PARSE_SUCCESS);
  CHECK(offset == 0);
  CHECK_VERSION(version, "1.2.0");
  CHECK(semver_version_parse_with(version, "v1.02.3", 7, SEMVER_ALLOW_V, &offset) ==
        SEMVER_PARSE_MINOR_LEADING_ZERO);
  CHECK(offset == 3);
  CHECK(semver_check_version_string_with("1.02.3 ", 7, SEMVER_ALLOW_LEADING_ZEROS, NULL) ==
        SEMVER_PARSE_TRAILING_WHITESPACE);
  CHECK(semver_check_version_string("v1.2.3") == SEMVER_PARSE_MAJOR_NOT_NUMERIC);
  CHECK(semver_version_coerce(version, "tool-1.0-rc.1", 13, true) == SEMVER_PARSE_SUCCESS);
  CHECK_VERSION(version, "1.0.0-rc.1");
  CHECK(semver_version_coerce(version, "latest", 6, false) == SEMVER_PARSE_NO_VERSION_FOUND);
  CHECK(semver_get_version_parse_result(version) == SEMVER_PARSE_NO_VERSION_FOUND);
  semver_version_dispose(version);
}

static void an_error_is_not_a_no(void) {
  BOOL answer = 7;
  int order = 7;
  CHECK(semver_match_strings("1.2", "1.4.0", SEMVER_DIALECT_CARGO, 0, &answer) ==
            SEMVER_QUERY_PARSE_SUCCESS &&
        answer);
  CHECK(semver_match_strings("1.2", "1.4.0", SEMVER_DIALECT_NPM, 0, &answer) ==
            SEMVER_QUERY_PARSE_SUCCESS &&
        !answer);
  CHECK(semver_match_strings("latest", "1.4.0", SEMVER_DIALECT_NPM, 0, &answer) ==
        SEMVER_QUERY_PARSE_NOT_A_RANGE);
  CHECK(semver_match_strings("*", "1.4", SEMVER_DIALECT_NPM, 0, &answer) ==
        SEMVER_QUERY_PARSE_TOO_FEW_PARTS);
  CHECK(semver_compare_strings("1.9.0", "v1.10", SEMVER_LOOSE, &order) == SEMVER_PARSE_SUCCESS &&
        order == -1);
  CHECK(semver_compare_strings("1.9.0", "1.10", 0, &order) == SEMVER_PARSE_TOO_FEW_PARTS &&
        order == 0);
}

static void a_label_can_be_walked(void) {
  const char *cursor = "rc.10";
  const char *identifier = NULL;
  size_t length = 0;
  BOOL is_numeric = 7;
  CHECK(semver_label_next_identifier(&cursor, &identifier, &length, &is_numeric));
  CHECK(length == 2 && memcmp(identifier, "rc", 2) == 0 && !is_numeric);
  CHECK(semver_label_next_identifier(&cursor, &identifier, &length, &is_numeric));
  CHECK(length == 2 && memcmp(identifier, "10", 2) == 0 && is_numeric);
  CHECK(!semver_label_next_identifier(&cursor, NULL, NULL, NULL));
}

static void every_code_has_a_message(void) {
  CHECK_TEXT(semver_parse_result_message(SEMVER_PARSE_MINOR_EMPTY), "the minor number is missing");
  for (int code = 0; code < 256; code++) {
    const char *message = semver_query_parse_result_message((SemverQueryParseResult)code);
    bool is_known = code <= 28 || (code >= 64 && code <= 78);
    CHECK((strcmp(message, "unknown result code") != 0) == is_known);
  }
}

int main(void) {
  flags_and_coercion_accept_more();
  an_error_is_not_a_no();
  a_label_can_be_walked();
  every_code_has_a_message();
  CHECK_TEXT(semver_library_version(), SEMVER_LIBRARY_VERSION);
  return finish();
}
