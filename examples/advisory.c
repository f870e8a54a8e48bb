/* Says whether an OSV range affects an installed version, in any ecosystem:
 *
 *   advisory ECOSYSTEM VERSION KIND=VERSION...
 *   advisory Debian:9 5.3.1-4+deb9u1 introduced=0 fixed=5.3.1-4+deb9u5
 *
 * The exit status is 0 for "not affected", 1 for "affected" and 2 for "cannot tell". */

#include <semver.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { NOT_AFFECTED, AFFECTED, CANNOT_TELL } Verdict;

/* The part to copy. Every failure is "cannot tell", with a static text in `reason`. */
static Verdict judge(const char *ecosystem, const SemverEvent *events, size_t count,
                     const char *installed, const char **reason) {
  SemverScheme scheme;
  if (!semver_scheme_from_name(ecosystem, &scheme)) {
    *reason = "the order of this ecosystem is not known";
    return CANNOT_TELL;
  }
  HSemverSpec affected = semver_spec_create();
  if (!affected) {
    *reason = semver_parse_result_message(SEMVER_PARSE_OUT_OF_MEMORY);
    return CANNOT_TELL;
  }
  Verdict verdict = CANNOT_TELL;
  SemverQueryParseResult parsed = semver_spec_parse_events(affected, scheme, events, count, NULL);
  BOOL is_empty = true, is_within = false;
  if (parsed != SEMVER_QUERY_PARSE_SUCCESS) {
    *reason = semver_query_parse_result_message(parsed);
  } else if (semver_spec_is_empty(affected, &is_empty) != SEMVER_QUERY_PARSE_SUCCESS || is_empty) {
    *reason = "the events name no affected version";
  } else {
    SemverParseResult read =
        semver_spec_contains(affected, installed, SEMVER_TERMINATED, &is_within);
    *reason = semver_parse_result_message(read);
    if (read == SEMVER_PARSE_SUCCESS) {
      verdict = is_within ? AFFECTED : NOT_AFFECTED;
    }
  }
  semver_spec_dispose(affected);
  return verdict;
}

static bool read_event(const char *word, SemverEvent *event) {
  static const SemverEvent KINDS[] = {{SEMVER_EVENT_INTRODUCED, "introduced="},
                                      {SEMVER_EVENT_FIXED, "fixed="},
                                      {SEMVER_EVENT_LAST_AFFECTED, "last_affected="},
                                      {SEMVER_EVENT_LIMIT, "limit="}};
  for (size_t index = 0; index < sizeof KINDS / sizeof *KINDS; index++) {
    size_t length = strlen(KINDS[index].version);
    if (strncmp(word, KINDS[index].version, length) == 0) {
      *event = (SemverEvent){KINDS[index].kind, word + length};
      return true;
    }
  }
  return false;
}

int main(int argc, char **argv) {
  size_t count = argc > 3 ? (size_t)argc - 3 : 0;
  SemverEvent *events = count > 0 ? calloc(count, sizeof *events) : NULL;
  bool is_understood = events != NULL;
  for (size_t index = 0; is_understood && index < count; index++) {
    is_understood = read_event(argv[index + 3], &events[index]);
  }
  const char *reason = "usage: advisory ECOSYSTEM VERSION KIND=VERSION...";
  Verdict verdict = is_understood ? judge(argv[1], events, count, argv[2], &reason) : CANNOT_TELL;
  if (verdict == CANNOT_TELL) {
    printf("cannot tell: %s\n", reason);
  } else {
    puts(verdict == AFFECTED ? "affected" : "not affected");
  }
  free(events);
  return (int)verdict;
}
