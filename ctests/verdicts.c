/* Whether a package is affected. */

#include "check.h"

#define RECORD(id, name, events)                                                           \
  "{\"id\":\"" id "\",\"affected\":[{\"package\":{\"ecosystem\":\"PyPI\",\"name\":\"" name \
  "\"},"                                                                                   \
  "\"ranges\":[{\"type\":\"ECOSYSTEM\",\"events\":[{\"introduced\":\"0\"}," events "]}]}]}"

static const char RECORDS[] =
    RECORD("A", "tool", "{\"fixed\":\"1.5\"}") RECORD("B", "tool", "{\"fixed\":\"x\"}")
        RECORD("C", "other", "{\"last_affected\":\"2\"}") "{\"id\":\"D\",\"withdrawn\":\"2024\"}";

static void findings(HSemverAdvisories set) {
  SemverFinding found[2];
  size_t count = 0;
  CHECK(semver_advisories_judge(set, "pypi", "Tool", "1.0", found, 2, &count) ==
        SEMVER_VERDICT_AFFECTED);
  CHECK(count == 2 && found[0].verdict == SEMVER_VERDICT_AFFECTED && found[0].cause == 0);
  CHECK_TEXT(found[0].id, "A");
  CHECK_TEXT(found[0].fixed, "1.5");
  CHECK(found[1].verdict == SEMVER_VERDICT_UNKNOWN && !found[1].fixed);
  CHECK_TEXT(semver_cause_name(found[1].cause), "record");

  found[1].id = "untouched";
  CHECK(semver_advisories_judge_purl(set, "pkg:pypi/tool@1", found, 1, &count) ==
        SEMVER_VERDICT_AFFECTED);
  CHECK(count == 2);
  CHECK_TEXT(found[1].id, "untouched");

  CHECK(semver_advisories_judge(set, "PyPI", "other", "3", found, 2, &count) ==
        SEMVER_VERDICT_NOT_AFFECTED);
  CHECK(count == 0);
  CHECK(semver_advisories_judge(set, "PyPI", "other", NULL, found, 2, &count) ==
        SEMVER_VERDICT_UNKNOWN);
  CHECK(count == 1 && !found[0].id && found[0].cause == SEMVER_CAUSE_VERSION);
  CHECK(semver_advisories_judge_purl(set, "tool", found, 2, NULL) == SEMVER_VERDICT_UNKNOWN);
  CHECK(found[0].cause == SEMVER_CAUSE_PACKAGE);
}

static void affected_versions(HSemverAdvisories set) {
  SemverCause cause = SEMVER_CAUSE_NONE;
  HSemverSpec spec = semver_advisories_affected_versions(set, "PyPI", "tool", &cause);
  CHECK_OWNED_TEXT(semver_spec_to_vers(spec), "vers:pypi/<1.5");
  CHECK(cause == SEMVER_CAUSE_RECORD);
  semver_spec_dispose(spec);
  CHECK(!semver_advisories_affected_versions(set, NULL, "tool", &cause));
  CHECK(cause == SEMVER_CAUSE_NOT_LOADED);
}

static HSemverAdvisories loaded(void) {
  HSemverAdvisories set = semver_advisories_create();
  CHECK(semver_advisories_add(set, RECORDS, sizeof RECORDS - 1, NULL) == 0);
  return set;
}

static void a_build_gate(void) {
  HSemverAdvisories set = loaded();
  SemverLoadedRecords counts[2] = {{NULL, 0}, {NULL, 7}};
  CHECK(semver_advisories_get_loaded(set, counts, 2) == 1 && counts[1].records == 7);
  CHECK_TEXT(counts[0].ecosystem, "PyPI");
  CHECK(counts[0].records == 3 && semver_advisories_get_loaded(NULL, NULL, 2) == 0);

  SemverFinding found[2];
  CHECK(!semver_advisories_lowest_safe(set, "PyPI", "tool", "1.0"));
  semver_advisories_judge(set, "PyPI", "tool", "1.0", found, 2, NULL);
  CHECK(semver_advisories_ignore(set, found[1].id) == SEMVER_QUERY_PARSE_SUCCESS);
  CHECK_TEXT(semver_advisories_lowest_safe(set, "PyPI", "tool", "1.0"), "1.5");
  CHECK_TEXT(semver_advisories_lowest_safe(set, "", "pkg:pypi/tool@1.0", ""), "1.5");
  CHECK(!semver_advisories_lowest_safe(set, "PyPI", "tool", NULL));

  CHECK(semver_advisories_judge(set, "npm", "a", "1", NULL, 0, NULL) == SEMVER_VERDICT_UNKNOWN);
  CHECK(semver_advisories_cover(set, "npm") == SEMVER_QUERY_PARSE_SUCCESS);
  CHECK(semver_advisories_judge(set, "npm", "a", "1", NULL, 0, NULL) ==
        SEMVER_VERDICT_NOT_AFFECTED);
  CHECK(semver_advisories_cover(set, "") == SEMVER_QUERY_PARSE_INVALID_ARGUMENT);
  CHECK(semver_advisories_ignore(set, NULL) == SEMVER_QUERY_PARSE_INVALID_ARGUMENT);
  CHECK(semver_advisories_cover(NULL, "npm") == SEMVER_QUERY_PARSE_INVALID_ARGUMENT);
  semver_advisories_dispose(set);
}

static void check_incomplete(HSemverAdvisories set) {
  SemverFinding found;
  CHECK(semver_advisories_judge(set, "PyPI", "other", "3", &found, 1, NULL) ==
        SEMVER_VERDICT_UNKNOWN);
  CHECK_TEXT(semver_cause_message(found.cause), "some records could not be loaded");
  CHECK(semver_advisories_judge(set, "PyPI", "other", "2", NULL, 0, NULL) ==
        SEMVER_VERDICT_AFFECTED);
  semver_advisories_dispose(set);
}

static void after_a_failure_nothing_is_safe(void) {
  size_t offset = 0;
  HSemverAdvisories set = loaded();
  CHECK(semver_advisories_add(set, "{} {\"a\":1}", SEMVER_TERMINATED, &offset) ==
        SEMVER_QUERY_PARSE_NOT_A_RECORD);
  CHECK(offset == 3);
  check_incomplete(set);
  set = loaded();
  CHECK(semver_advisories_add(set, "", 0, NULL) == SEMVER_QUERY_PARSE_INVALID_JSON);
  check_incomplete(set);
  set = loaded();
  CHECK(semver_advisories_add(set, NULL, 5, NULL) == SEMVER_QUERY_PARSE_INVALID_ARGUMENT);
  check_incomplete(set);
  set = loaded();
  semver_advisories_mark_incomplete(set);
  check_incomplete(set);
}

static void nothing_is_safe_until_a_promised_page_comes(void) {
  HSemverAdvisories set = loaded();
  SemverFinding found;
  SemverAdvisoryCounts counts;
  CHECK(semver_advisories_add(set, "{\"next_page_token\":\"t\"}", SEMVER_TERMINATED, NULL) == 0);
  semver_advisories_get_counts(set, &counts);
  CHECK(counts.promises_more_pages);
  CHECK(semver_advisories_judge(set, "PyPI", "other", "3", &found, 1, NULL) ==
        SEMVER_VERDICT_UNKNOWN);
  CHECK(found.cause == SEMVER_CAUSE_NOT_LOADED);

  CHECK(semver_advisories_add(set, "{\"vulns\":[]}", SEMVER_TERMINATED, NULL) == 0);
  CHECK(semver_advisories_judge(set, "PyPI", "other", "3", NULL, 0, NULL) ==
        SEMVER_VERDICT_NOT_AFFECTED);
  semver_advisories_dispose(set);
}

int main(void) {
  a_build_gate();
  HSemverAdvisories set = loaded();
  findings(set);
  affected_versions(set);

  const char *nameless = "{\"id\":\"E\",\"affected\":[{\"versions\":[\"8.1\"]}]}";
  CHECK(semver_advisories_add(set, nameless, SEMVER_TERMINATED, NULL) == 0);
  CHECK(semver_advisories_add_for(set, nameless, SEMVER_TERMINATED, "curl", "curl", NULL) == 0);
  CHECK(semver_advisories_judge(set, "curl", "curl", "8.1", NULL, 0, NULL) ==
        SEMVER_VERDICT_AFFECTED);
  SemverAdvisoryCounts counts;
  semver_advisories_get_counts(set, &counts);
  CHECK(counts.records == 6 && counts.withdrawn == 1 && counts.entries_without_package == 1);
  CHECK(!counts.promises_more_pages);
  semver_advisories_dispose(set);

  after_a_failure_nothing_is_safe();
  nothing_is_safe_until_a_promised_page_comes();
  CHECK_TEXT(semver_cause_name(SEMVER_CAUSE_NONE), "none");
  CHECK_TEXT(semver_cause_name((SemverCause)8), "unknown");
  return finish();
}
