/* Prints the tag of the newest stable release: newest_tag $(git tag) */

#include <semver.h>
#include <stdio.h>

int main(int argc, char **argv) {
  HSemverVersions tags =
      semver_versions_from_strings((const char *const *)argv + 1, (size_t)argc - 1,
                                   SEMVER_ORDER_AS_GIVEN, SEMVER_FIND | SEMVER_KEEP_TEXT);
  HSemverQuery stable = semver_query_create();
  int status = 2;
  /* The first among equals wins, so this puts v2.7.1.12 before v2.7.1.3. */
  if (stable && semver_versions_sort_with_build(tags, SEMVER_ORDER_DESC) == SEMVER_PARSE_SUCCESS) {
    HSemverVersion newest = semver_query_max_satisfying(stable, tags);
    if (newest) {
      puts(semver_versions_original_text(tags, newest));
    }
    status = newest ? 0 : 1;
  }
  if (status != 0) {
    fputs(status == 1 ? "no tag names a stable release\n" : "out of memory\n", stderr);
  }
  semver_query_dispose(stable);
  semver_versions_dispose(tags);
  return status;
}
