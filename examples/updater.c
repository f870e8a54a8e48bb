/* Says which updates there are, among the releases that follow the current version:
 *
 *   updater SCHEME CURRENT RELEASE...
 *   updater semver v1.2.3+esp32 $(git tag)
 *
 * It stays on the current version's flavour and channel. The exit status is 0 if there is an
 * update, 1 if there is none, and 2 after an error. */

#include <semver.h>
#include <stdio.h>

static bool offer(const char *kind, size_t index, const char *const *releases) {
  if (index != SIZE_MAX) {
    printf("%s\t%s\n", kind, releases[index]);
  }
  return index != SIZE_MAX;
}

int main(int argc, char **argv) {
  SemverScheme scheme;
  if (argc < 3 || !semver_scheme_from_name(argv[1], &scheme)) {
    fputs("usage: updater SCHEME CURRENT RELEASE...\n", stderr);
    return 2;
  }
  const char *current = argv[2];
  const char *const *releases = (const char *const *)argv + 3;

  /* Where users choose their channel, take it from semver_channel_from_name instead. */
  SemverChannel channel;
  SemverUpdates updates;
  SemverParseResult result = semver_scheme_channel(scheme, current, SEMVER_TERMINATED, &channel);
  if (result == SEMVER_PARSE_SUCCESS) {
    result = semver_scheme_updates(scheme, current, releases, (size_t)argc - 3, channel, NULL, 0,
                                   &updates);
  }
  if (result != SEMVER_PARSE_SUCCESS) {
    fprintf(stderr, "%s: %s\n", current, semver_parse_result_message(result));
    return 2;
  }

  bool has_update = offer("patch", updates.patch, releases);
  has_update |= offer("minor", updates.minor, releases);
  has_update |= offer("major", updates.major, releases);
  if (updates.other_flavour + updates.less_stable + updates.invalid > 0) {
    fprintf(stderr, "passed over: %lu of another flavour, %lu less stable, %lu unreadable\n",
            (unsigned long)updates.other_flavour, (unsigned long)updates.less_stable,
            (unsigned long)updates.invalid);
  }
  return has_update ? 0 : 1;
}
