/* Decides which offered image a device takes. It uses only the classic API, which is the smallest.
 */

#include <semver.h>
#include <stdio.h>
#include <string.h>

static const char RUNNING[] = "1.4.2+stm32";
/* Stay on version 1, and take release candidates but no betas. */
static const char POLICY[] = "^1 @rc";

/* Returns why the device must not move from `running` to `offer`, or NULL if it may. */
static const char *objection(HSemverVersion running, HSemverQuery policy, HSemverVersion offer) {
  if (semver_compare(offer, running) <= 0) {
    return "it is not newer";
  }
  /* Order and queries ignore build metadata, so they cannot tell one board from another. */
  if (strcmp(semver_get_version_build(offer), semver_get_version_build(running)) != 0) {
    return "it is for another board";
  }
  if (!semver_query_matches_version(policy, offer)) {
    return "the policy rules it out";
  }
  return NULL;
}

int main(void) {
  const char *offers[] = {"1.4.1+stm32", "1.5.0+esp32", "2.0.0+stm32", "1.5", "1.5.0-rc.1+stm32"};
  HSemverVersion running = semver_version_create(), offer = semver_version_create();
  HSemverQuery policy = semver_query_create();
  /* Without memory a handle is NULL, and parsing into it fails. */
  bool is_ready = offer && semver_version_parse(running, RUNNING) == SEMVER_PARSE_SUCCESS &&
                  semver_query_parse(policy, POLICY) == SEMVER_QUERY_PARSE_SUCCESS;

  for (size_t index = 0; is_ready && index < sizeof offers / sizeof *offers; index++) {
    const char *reason = "it is not a version";
    if (semver_version_parse(offer, offers[index]) == SEMVER_PARSE_SUCCESS) {
      reason = objection(running, policy, offer);
    }
    if (reason) {
      printf("skip %s: %s\n", offers[index], reason);
    } else {
      printf("take %s\n", offers[index]);
    }
  }

  semver_query_dispose(policy);
  semver_version_dispose(offer);
  semver_version_dispose(running);
  return is_ready ? 0 : 1;
}
