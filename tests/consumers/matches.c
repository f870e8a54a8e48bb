/* Prints the versions on standard input that semver_query_match_versions gives for a query. */

#include <semver.h>
#include <stdio.h>

int main(int argc, char **argv) {
  static char text[1 << 22];
  char line[SEMVER_MAX_VERSION_LENGTH + 1];
  size_t size = fread(text, 1, sizeof text, stdin);
  HSemverVersions versions = semver_versions_from_buffer(text, size, "\n", SEMVER_ORDER_ASC, 0);
  HSemverQuery query = semver_query_create();
  bool is_read = feof(stdin) && argc == 2 && semver_query_parse(query, argv[1]) == 0;
  HSemverVersions matches = semver_query_match_versions(query, versions);
  for (size_t index = 0; index < semver_versions_count(matches); index++) {
    semver_version_format(semver_versions_get_version_at_index(matches, index), line, sizeof line);
    puts(line);
  }
  semver_query_dispose(query);
  semver_versions_dispose(versions);
  return is_read ? 0 : 1;
}
