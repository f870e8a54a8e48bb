/* An updater, which judges one offer at a time. */

#include "check.h"

static SemverParseResult set_current(HSemverUpdater updater, SemverScheme scheme, const char *text,
                                     SemverFlags flags) {
  return semver_updater_set_current(updater, scheme, text, SEMVER_TERMINATED, flags);
}

static SemverOffer judge(HSemverUpdater updater, const char *text) {
  return semver_updater_judge(updater, text, SEMVER_TERMINATED);
}

static void each_offer_gets_a_reason(HSemverUpdater updater) {
  const char *texts[] = {"2.1.0+12", "2.2.0+1", NULL, "3.0.0-rc.1", "2.1.0+10", "20240101.0.0"};
  CHECK(judge(updater, "1.0.0") == SEMVER_OFFER_INVALID);
  CHECK(set_current(updater, SEMVER_SCHEME_SEMVER, "2.1.0+9", 0) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_updater_judge(updater, "2.1.0+12", 7) == SEMVER_OFFER_NOT_NEWER);
  CHECK(semver_updater_best(updater, texts, 6) == 1);
  CHECK(semver_updater_highest(updater, texts, 6, SEMVER_OFFER_PATCH) == 0);
  CHECK(semver_updater_highest(updater, texts, 6, SEMVER_OFFER_INVALID) == 2);
  CHECK(semver_updater_highest(updater, texts, 6, SEMVER_OFFER_STRAY) == 5);
  CHECK(semver_updater_highest(updater, texts, 6, (SemverOffer)99) == SIZE_MAX);
  CHECK(semver_updater_set_channel(updater, SEMVER_CHANNEL_RC) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_updater_best(updater, texts, 6) == 3);
  CHECK_TEXT(semver_offer_message(SEMVER_OFFER_OUTSIDE), "it is newer, but outside the range");
  CHECK_TEXT(semver_offer_message((SemverOffer)99), "unknown offer");
}

static void the_range_and_the_pattern_are_copied(HSemverUpdater updater) {
  char pattern[] = "esp32.*";
  HSemverSpec spec = semver_spec_create();
  CHECK(semver_updater_set_within(updater, spec) == SEMVER_PARSE_INVALID_ARGUMENT);
  semver_spec_parse(spec, SEMVER_SCHEME_SEMVER, "^1", SEMVER_TERMINATED, NULL);
  CHECK(semver_updater_set_within(updater, spec) == SEMVER_PARSE_SUCCESS);
  CHECK(semver_updater_set_flavour(updater, pattern) == SEMVER_PARSE_SUCCESS);
  semver_spec_dispose(spec);
  pattern[0] = 'x';
  CHECK(set_current(updater, SEMVER_SCHEME_SEMVER, "1.2.3+esp32.41", 0) == SEMVER_PARSE_SUCCESS);
  CHECK(judge(updater, "1.2.3+ESP32.42") == SEMVER_OFFER_PATCH);
  CHECK(judge(updater, "2.0.0+esp32.1") == SEMVER_OFFER_OUTSIDE);
  CHECK(semver_updater_set_flavour(updater, NULL) == SEMVER_PARSE_SUCCESS);
  CHECK(judge(updater, "1.2.3+esp32.42") == SEMVER_OFFER_OTHER_FLAVOUR);
  CHECK(set_current(updater, SEMVER_SCHEME_DEB, "1.0", 0) == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(semver_updater_set_within(updater, NULL) == SEMVER_PARSE_SUCCESS);
}

static void what_does_not_fit_is_refused(HSemverUpdater updater) {
  static char long_text[SEMVER_MAX_VERSION_LENGTH + 2];
  memset(long_text, '1', sizeof long_text - 1);
  CHECK(semver_updater_set_flavour(updater, long_text) == SEMVER_PARSE_TOO_LONG);
  CHECK(set_current(updater, SEMVER_SCHEME_DEB, "1.0", SEMVER_FIND) == SEMVER_PARSE_SUCCESS);
  CHECK(judge(updater, long_text) == SEMVER_OFFER_INVALID);
  CHECK(semver_updater_set_flavour(updater, "*") == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(semver_updater_set_channel(updater, (SemverChannel)9) == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(judge(updater, "tool 1.1") == SEMVER_OFFER_MINOR);
  CHECK(set_current(updater, SEMVER_SCHEME_DEB, "1.0", SEMVER_SPLIT_COUNTERS) ==
        SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(set_current(updater, SEMVER_SCHEME_SEMVER, "1.0", SEMVER_LOOSE) ==
        SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(judge(updater, "1.1") == SEMVER_OFFER_INVALID);
  CHECK(set_current(NULL, SEMVER_SCHEME_SEMVER, "1.0", 0) == SEMVER_PARSE_INVALID_ARGUMENT);
  CHECK(judge(NULL, "1.1") == SEMVER_OFFER_INVALID);
  CHECK(semver_updater_best(NULL, NULL, 0) == SIZE_MAX);
}

static void the_short_form_heeds_the_same_flags(void) {
  const char *tags[] = {"app-1.0.0-rc10", "other-1.0.0"};
  SemverUpdates updates;
  CHECK(semver_scheme_updates(SEMVER_SCHEME_SEMVER, "app-v1.0.0-rc9", tags, 2, SEMVER_CHANNEL_RC,
                              NULL, SEMVER_FIND | SEMVER_SPLIT_COUNTERS | SEMVER_LOOSE,
                              &updates) == SEMVER_PARSE_SUCCESS);
  CHECK(updates.patch == 0 && updates.other_flavour == 1);
}

int main(void) {
  HSemverUpdater updater = semver_updater_create();
  each_offer_gets_a_reason(updater);
  the_range_and_the_pattern_are_copied(updater);
  what_does_not_fit_is_refused(updater);
  semver_updater_dispose(updater);
  semver_updater_dispose(NULL);
  the_short_form_heeds_the_same_flags();
  return finish();
}
