/* What the header itself promises. This file is also compiled in each supported language mode. */

#if defined(_WIN32) && defined(WINDOWS_H_FIRST)
#include <windows.h>
#endif
#ifdef __linux__
#include <sys/sysmacros.h>
#endif

#include <semver.h>
#include <semver.h>

#ifdef _WIN32
#include <windows.h>
#endif

#include "check.h"

#if SEMVER_LIBRARY_VERSION_MAJOR < 1 || SEMVER_LIBRARY_VERSION_MINOR < 0 || \
    SEMVER_LIBRARY_VERSION_PATCH < 0
#error "the version macros must work in the preprocessor"
#endif

int main(void) {
  const HSemverVersion version = semver_version_create_defined(1, 2, 3, "", "");
  char *owned = semver_get_version_string(version);
  const char *read_only = owned;
  SemverParseResult result = semver_version_parse(version, read_only);
  SemverOrder order = SEMVER_ORDER_DESC;
  CHECK(result == SEMVER_PARSE_SUCCESS && order == 1 && SEMVER_ORDER_ASC == 2);
  CHECK(sizeof(SemverParseResult) == 1 && sizeof(SemverQueryParseResult) == 1);
  CHECK(sizeof(SemverOrder) == 1 && sizeof(SemverDialect) == 1 && sizeof(BOOL) == sizeof(int));
  CHECK(semver_version_is_equal(version, version));
  semver_free_string(owned);
  semver_version_dispose(version);
  return finish();
}
