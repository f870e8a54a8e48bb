/* Says which versions of golang.org/x/text an advisory affects: advisory VERSION...
 * The range is that of GO-2022-1059, from the Go vulnerability database (CC-BY-4.0). */

#include <semver.h>
#include <stdio.h>
#include <string.h>

static const SemverEvent EVENTS[] = {{SEMVER_EVENT_INTRODUCED, "0"}, {SEMVER_EVENT_FIXED, "0.3.8"}};

int main(int argc, char **argv) {
  HSemverQuery affected = semver_query_create();
  HSemverVersion version = semver_version_create();
  size_t count = sizeof EVENTS / sizeof *EVENTS;
  bool is_ready = version && semver_query_parse_events(affected, EVENTS, count, 0, NULL) == 0;
  int status = is_ready ? 0 : 2;
  for (int index = 1; is_ready && index < argc; index++) {
    const char *text = argv[index];
    semver_version_parse_with(version, text, strlen(text), SEMVER_ALLOW_V, NULL);
    SemverParseResult fault = semver_get_version_parse_result(version);
    /* An invalid version matches nothing, which a scanner must not take for safe. */
    if (fault != SEMVER_PARSE_SUCCESS) {
      fprintf(stderr, "%s: %s\n", text, semver_parse_result_message(fault));
      status = 2;
    } else {
      printf("%s %s\n", text,
             semver_query_matches_version(affected, version) ? "affected" : "safe");
    }
  }
  semver_version_dispose(version);
  semver_query_dispose(affected);
  return status;
}
