#include <semver.h>
#include <stdio.h>
#include <string.h>

#ifdef WITH_NEIGHBOUR
bool neighbour_catches_a_panic(void);
#endif

int main(void) {
  char highest[32];
  HSemverVersions versions =
      semver_versions_from_string("1.4.0 2.0.0 1.2.0", " ", SEMVER_ORDER_ASC);
  HSemverQuery query = semver_query_create();
  semver_query_parse(query, "^1");
  semver_version_format(semver_query_max_satisfying(query, versions), highest, sizeof highest);
  puts(highest);
  semver_query_dispose(query);
  semver_versions_dispose(versions);
#ifdef WITH_NEIGHBOUR
  if (!neighbour_catches_a_panic()) {
    return 1;
  }
#endif
  return strcmp(semver_library_version(), SEMVER_LIBRARY_VERSION) != 0;
}
