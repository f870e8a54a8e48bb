/* Other tools' ranges, OSV events, and what is left of one without the other. */

#include "check.h"

static void dialects(HSemverQuery query) {
  const char *texts[] = {">=1.2.0 <2.0.0", ">= 1.2.0, < 2.0.0", "[1.2.0, 2.0.0)",
                         "[>=1.2.0 <2.0.0]", "vers:semver/>=1.2.0|<2.0.0"};
  for (int index = 0; index < 5; index++) {
    SemverDialect dialect = (SemverDialect)(SEMVER_DIALECT_HELM + index);
    CHECK(semver_query_parse_with(query, texts[index], strlen(texts[index]), dialect, 0, NULL) ==
          0);
    CHECK(matches(query, "1.9.0") && !matches(query, "2.0.0"));
    CHECK(matches(query, "1.5.0-rc") == (dialect == SEMVER_DIALECT_VERS));
    CHECK_OWNED_TEXT(semver_query_to_dialect(query, dialect), texts[index]);
  }
}

static void events(HSemverQuery query) {
  SemverEvent given[] = {{SEMVER_EVENT_FIXED, "1.4.2"},
                         {SEMVER_EVENT_INTRODUCED, "0"},
                         {SEMVER_EVENT_LIMIT, "v1.4"},
                         {SEMVER_EVENT_LAST_AFFECTED, NULL},
                         {(SemverEventKind)9, "1.0.0"}};
  size_t index = 99;
  CHECK(semver_query_parse_events(query, given, 2, 0, &index) == 0 && index == 0);
  CHECK(matches(query, "0.0.0-0") && matches(query, "1.4.2-rc") && !matches(query, "1.4.2"));
  CHECK(semver_query_parse_events(query, given, 3, SEMVER_LOOSE, NULL) == 0);
  CHECK(matches(query, "1.3.0") && !matches(query, "1.4.0"));
  CHECK(semver_query_parse_events(query, given, 3, 0, &index) ==
        SEMVER_QUERY_PARSE_MAJOR_NOT_NUMERIC);
  CHECK(index == 2 && semver_query_is_empty(query));
  CHECK(semver_query_parse_events(query, NULL, 0, 0, NULL) == 0 && semver_query_is_empty(query));

  SemverQueryParseResult invalid = SEMVER_QUERY_PARSE_INVALID_ARGUMENT;
  CHECK(semver_query_parse_events(query, given, 4, SEMVER_LOOSE, &index) == invalid && index == 3);
  CHECK(semver_query_parse_events(query, given + 4, 1, 0, NULL) == invalid);
  CHECK(semver_query_parse_events(query, NULL, 1, 0, NULL) == invalid);
  CHECK(semver_query_parse_events(NULL, given, 2, 0, NULL) == invalid);
  CHECK(semver_query_parse_events(query, given, 2, 1u << 30, NULL) == invalid);
}

static void differences(void) {
  HSemverQuery allowed = new_query("^1.2"), affected = new_query("<1.4.2 @0");
  HSemverQuery safe = semver_query_difference(allowed, affected);
  SemverDialect named = SEMVER_DIALECT_SVQL;
  CHECK(semver_dialect_from_name("Terraform-Provider", &named) &&
        named == SEMVER_DIALECT_TERRAFORM_PROVIDER);
  CHECK(semver_dialect_from_name("npm", &named) && semver_dialect_from_name("npm", NULL));
  CHECK_TEXT(semver_dialect_name(SEMVER_DIALECT_COMMA_LIST), "comma-list");
  CHECK(!semver_dialect_name((SemverDialect)99));
  CHECK(!semver_dialect_from_name("pip", &named) && !semver_dialect_from_name(NULL, &named));
  CHECK_OWNED_TEXT(semver_query_to_dialect(safe, named), "^1.4.2");
  CHECK(!semver_query_difference(affected, allowed));
  CHECK(!semver_query_difference(NULL, allowed) && !semver_query_difference(allowed, NULL));
  semver_query_dispose(safe);
  semver_query_dispose(affected);
  semver_query_dispose(allowed);
}

static void none_is_not_a_failure(void) {
  HSemverQuery all = new_query("* @0"), one = new_query("1.0.0"), stable = new_query("*"), rest;
  HSemverVersion version;
  char *text;
  CHECK(semver_query_try_counterexample(one, all, &version) == 0 && !version);
  CHECK(semver_query_try_difference(all, stable, &rest) == 0 && !rest);
  CHECK(semver_query_try_to_dialect(all, SEMVER_DIALECT_CARGO, &text) == 0 && !text);
  CHECK(semver_query_try_difference(one, all, &rest) == 0 && semver_query_is_empty(rest));
  CHECK(semver_query_try_lowest_version(rest, &version) == 0 && !version);
  CHECK(semver_query_try_lowest_version(one, &version) == 0);
  CHECK_VERSION(version, "1.0.0");
  semver_version_dispose(version);
  CHECK(semver_query_try_lowest_version(one, NULL) == SEMVER_QUERY_PARSE_INVALID_ARGUMENT);
  CHECK(semver_query_try_lowest_version(NULL, &version) != 0 && !version);
  semver_query_dispose(rest);
  semver_query_dispose(stable);
  semver_query_dispose(one);
  semver_query_dispose(all);
}

static void events_are_known_by_name(void) {
  SemverEventKind kind = SEMVER_EVENT_LIMIT;
  CHECK(!semver_event_kind_from_name("fix", &kind) && !semver_event_kind_from_name(NULL, &kind));
  CHECK(kind == SEMVER_EVENT_LIMIT);
  CHECK(semver_event_kind_from_name("last_affected", &kind) && kind == SEMVER_EVENT_LAST_AFFECTED);
}

int main(void) {
  events_are_known_by_name();
  HSemverQuery query = semver_query_create();
  dialects(query);
  events(query);
  differences();
  none_is_not_a_failure();
  semver_query_dispose(query);
  return finish();
}
