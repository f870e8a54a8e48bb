/* Reads offers a line at a time, and says of each whether it is an update, or else why not:
 *
 *   updater SCHEME CURRENT [PATTERN]
 *   git tag | updater semver v1.2.3+esp32
 *
 * It holds one line at a time, so a device can read a feed of any length. The exit status is 0 if
 * there is an update, 1 if there is none, and 2 after an error. */

#include <semver.h>
#include <stdio.h>
#include <string.h>

/* What ends the feed on a serial line, which has no end of its own. */
enum { END_OF_TRANSMISSION = 4 };

/* Of a longer line it keeps enough for the updater to call it invalid. */
static bool read_line(char *line, size_t *length) {
  int byte;
  *length = 0;
  while ((byte = getchar()) != EOF && byte != END_OF_TRANSMISSION && byte != '\n') {
    if (*length <= SEMVER_MAX_VERSION_LENGTH && byte != '\r') {
      line[(*length)++] = (char)byte;
    }
  }
  return byte == '\n' || *length > 0;
}

static bool judge_lines(HSemverUpdater updater) {
  static char line[SEMVER_MAX_VERSION_LENGTH + 1];
  size_t length;
  bool has_update = false;
  while (read_line(line, &length)) {
    SemverOffer offer = semver_updater_judge(updater, line, length);
    bool is_update =
        offer == SEMVER_OFFER_PATCH || offer == SEMVER_OFFER_MINOR || offer == SEMVER_OFFER_MAJOR;
    printf("%s %.*s: %s\n", is_update ? "take" : "skip", (int)length, line,
           semver_offer_message(offer));
    has_update = has_update || is_update;
  }
  return has_update;
}

int main(int argc, char **argv) {
  SemverScheme scheme;
  if (argc < 3 || argc > 4 || !semver_scheme_from_name(argv[1], &scheme)) {
    fputs("usage: updater SCHEME CURRENT [PATTERN]\n", stderr);
    return 2;
  }
  HSemverUpdater updater = semver_updater_create();
  SemverParseResult result =
      updater ? semver_updater_set_current(updater, scheme, argv[2], strlen(argv[2]), 0)
              : SEMVER_PARSE_OUT_OF_MEMORY;
  if (result == SEMVER_PARSE_SUCCESS && argc == 4) {
    result = semver_updater_set_flavour(updater, argv[3]);
  }
  int status = 2;
  if (result == SEMVER_PARSE_SUCCESS) {
    status = judge_lines(updater) ? 0 : 1;
  } else {
    fprintf(stderr, "%s: %s\n", argv[2], semver_parse_result_message(result));
  }
  semver_updater_dispose(updater);
  return status;
}
