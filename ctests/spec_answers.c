/* Choosing by a spec, its text, and the sentences about specs and queries. */

#include "check.h"

#define TEXT(text) text, SEMVER_TERMINATED

static HSemverSpec new_spec(const char *ecosystem, const char *text) {
  HSemverSpec spec = semver_spec_create();
  CHECK(semver_spec_parse_for(spec, ecosystem, TEXT(text), NULL) == 0);
  return spec;
}

static void choosing(void) {
  const char *texts[] = {"1.5", "1.3-rc", "x", "1.4", "2"};
  size_t indexes[5], count = 0, invalid = 0;
  HSemverSpec spec = new_spec("cargo", "1.2");
  CHECK(semver_spec_min_satisfying(spec, texts, 5, 0, indexes, &invalid) == 0);
  CHECK(indexes[0] == 1 && invalid == 1);
  CHECK(semver_spec_match_texts(spec, texts, 5, SEMVER_STABLE_ONLY, indexes, &count, &invalid) ==
        0);
  CHECK(count == 2 && indexes[0] == 0 && indexes[1] == 3 && invalid == 1);
  CHECK(semver_spec_match_texts(spec, texts, 5, 0, NULL, &count, NULL) == 0 && count == 3);

  SemverReason reason = SEMVER_REASON_WITHIN_BOUNDS;
  char sentence[80];
  CHECK(semver_spec_explain(spec, TEXT("2"), 0, &reason) == 0 &&
        reason == SEMVER_REASON_ABOVE_UPPER_BOUND);
  semver_spec_format_explanation(spec, TEXT("2"), 0, sentence, sizeof sentence);
  CHECK_TEXT(sentence, "2 is too high: the range needs a version below 2.0.0");
  CHECK(semver_spec_explain(spec, TEXT("x"), 0, &reason) != 0 &&
        reason == SEMVER_REASON_INVALID_ARGUMENT);
  CHECK(semver_spec_parse_for(spec, "CRAN", TEXT("1"), NULL) ==
        SEMVER_QUERY_PARSE_UNSUPPORTED_SCHEME);
  semver_spec_dispose(spec);
  /* A query would ignore it in silence. */
  CHECK(semver_match_strings("*", "1.0.0", SEMVER_DIALECT_SVQL, SEMVER_STABLE_ONLY, NULL) ==
        SEMVER_QUERY_PARSE_INVALID_ARGUMENT);
}

static void specs(void) {
  HSemverSpec all[] = {new_spec("gem", "~> 1.2"), new_spec("gem", "= 3"), new_spec("deb", "1")};
  char *text = NULL;
  CHECK(semver_spec_to_text(all[0], &text) == 0);
  CHECK_OWNED_TEXT(text, "~> 1.2");

  HSemverSpec either = semver_spec_union_of(all, 2);
  BOOL is_within = false;
  CHECK(semver_spec_contains(either, TEXT("3"), &is_within) == 0 && is_within);
  CHECK(semver_spec_to_text(either, &text) == 0 && !text);
  CHECK(!semver_spec_union_of(all, 3) && !semver_spec_to_query(either));

  SemverConflict conflict = SEMVER_CONFLICT_NONE;
  CHECK(semver_spec_conflict(all[0], all[1], &conflict, &text) == 0 &&
        conflict == SEMVER_CONFLICT_FIRST_IS_BELOW);
  CHECK_OWNED_TEXT(text, "the first needs a version below 2, and the second needs exactly 3");
  CHECK(semver_spec_conflict(all[0], either, &conflict, &text) == 0 && !conflict && !text);
  CHECK(semver_spec_conflict(all[0], all[2], NULL, NULL) == SEMVER_QUERY_PARSE_INVALID_ARGUMENT);
  semver_spec_dispose(either);
  for (int index = 0; index < 3; index++) {
    semver_spec_dispose(all[index]);
  }
}

static void queries(void) {
  HSemverQuery all[] = {new_query("<2.0.0"), new_query(">=2.0.0-rc <3"), NULL};
  SemverConflict conflict = SEMVER_CONFLICT_NONE;
  CHECK(semver_query_conflict(all[0], all[1], &conflict, NULL) == 0 &&
        conflict == SEMVER_CONFLICT_PRERELEASES);

  HSemverQuery either = semver_query_union_of(all, 2);
  CHECK(matches(either, "1.0.0") && matches(either, "2.0.0-rc") && !matches(either, "3.0.0"));
  CHECK(!semver_query_union_of(all, 3));

  HSemverSpec spec = semver_query_to_spec(all[1]);
  HSemverQuery again = semver_spec_to_query(spec);
  CHECK_QUERY(again, ">=2.0.0-rc <3.0.0 @0");
  semver_spec_dispose(spec);
  semver_query_dispose(again);
  semver_query_dispose(either);
  semver_query_dispose(all[0]);
  semver_query_dispose(all[1]);
}

int main(void) {
  choosing();
  specs();
  queries();
  return finish();
}
