/* What a version says of itself, and which update is taken. */

#include "check.h"

#define TEXT(text) text, SEMVER_TERMINATED

static const char *const RELEASES[] = {"1.2.4+esp8266", "1.2.4+ESP32", "1.3.0-rc.1+esp32", "latest",
                                       "2.0+esp32",     NULL,          "1.0.0+esp32"};

static SemverParseResult choose(const char *current, SemverChannel channel, HSemverSpec within,
                                SemverFlags flags, SemverUpdates *updates) {
  return semver_scheme_updates(SEMVER_SCHEME_SEMVER, current, RELEASES, 7, channel, within, flags,
                               updates);
}

static void the_choice(void) {
  SemverUpdates updates;
  CHECK(choose("1.2.3+esp32", SEMVER_CHANNEL_STABLE, NULL, 0, &updates) == 0);
  CHECK(updates.patch == 1 && updates.minor == SIZE_MAX && updates.major == 4);
  CHECK(updates.other_flavour == 1 && updates.less_stable == 1 && updates.invalid == 2);
  CHECK(choose("1.2.3+esp32", SEMVER_CHANNEL_RC, NULL, SEMVER_SAME_PRECISION, &updates) == 0);
  CHECK(updates.minor == 2 && updates.major == SIZE_MAX);
  CHECK(choose("1.2.3+esp32", SEMVER_CHANNEL_RC, NULL, SEMVER_STABLE_ONLY, &updates) == 0);
  CHECK(updates.minor == SIZE_MAX);

  HSemverSpec within = semver_spec_create();
  CHECK(choose("1.2.3", SEMVER_CHANNEL_RC, within, 0, &updates) == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(semver_spec_parse(within, SEMVER_SCHEME_SEMVER, TEXT("^1"), NULL) == 0);
  CHECK(choose("1.2.3+esp32", SEMVER_CHANNEL_RC, within, 0, &updates) == 0);
  CHECK(updates.patch == 1 && updates.minor == 2 && updates.major == SIZE_MAX);
  semver_spec_dispose(within);

  CHECK(choose("x", SEMVER_CHANNEL_RC, NULL, 0, &updates) != 0 && updates.patch == SIZE_MAX);
  CHECK(choose("1", (SemverChannel)5, NULL, 0, &updates) == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(choose("1", SEMVER_CHANNEL_RC, NULL, 1u << 30, &updates) == SEMVER_PARSE_INVALID_ARGUMENT);
}

static void the_parts(void) {
  uint64_t epoch = 9, numbers[3] = {9, 9, 9};
  size_t count = 0, start = 9, end = 9;
  CHECK(semver_scheme_numbers(SEMVER_SCHEME_DEB, TEXT("2:1.10-3"), &epoch, numbers, 3, &count) ==
        0);
  CHECK(epoch == 2 && numbers[0] == 1 && numbers[1] == 10 && numbers[2] == 0 && count == 2);
  const char *huge = "1.18446744073709551616";
  CHECK(semver_scheme_numbers(SEMVER_SCHEME_DEB, TEXT(huge), NULL, numbers, 1, &count) == 0);
  CHECK(semver_scheme_numbers(SEMVER_SCHEME_DEB, TEXT(huge), NULL, numbers, 2, &count) ==
        SEMVER_PARSE_NUMBER_TOO_LARGE);

  CHECK(semver_scheme_flavour(SEMVER_SCHEME_MAVEN, TEXT(" 33.0-jre "), &start, &end) == 0);
  CHECK(start == 6 && end == 9);
  CHECK(semver_scheme_flavour(SEMVER_SCHEME_MAVEN, TEXT("5.RELEASE"), &start, &end) == 0);
  CHECK(start == 0 && end == 0);

  SemverRelease step = SEMVER_RELEASE_NONE;
  CHECK(semver_scheme_step(SEMVER_SCHEME_PYPI, TEXT("1.4"), TEXT("1.5rc1"), &step) == 0);
  CHECK(step == SEMVER_RELEASE_MINOR);
}

static void the_channels(void) {
  SemverChannel channel = SEMVER_CHANNEL_STABLE;
  CHECK(semver_scheme_channel(SEMVER_SCHEME_PYPI, TEXT("1.0b2"), &channel) == 0);
  CHECK_TEXT(semver_channel_name(channel), "beta");
  CHECK(semver_scheme_channel(SEMVER_SCHEME_PYPI, TEXT("x"), &channel) != 0);
  CHECK(channel == SEMVER_CHANNEL_NIGHTLY && !semver_channel_name((SemverChannel)5));
  CHECK(semver_channel_from_name("RC", &channel) && !semver_channel_from_name("weekly", &channel));
  CHECK(channel == SEMVER_CHANNEL_RC);
}

int main(void) {
  the_choice();
  the_parts();
  the_channels();
  return finish();
}
