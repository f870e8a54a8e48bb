/* A plug-in that uses libsemver in a host that has another semver_compare. */

#include <semver.h>

int plugin_order(void);

int plugin_order(void) {
  HSemverVersion low = semver_version_create(), high = semver_version_create();
  semver_version_parse(low, "1.9.0");
  semver_version_parse(high, "1.10.0");
  int order = semver_compare(low, high);
  semver_version_dispose(low);
  semver_version_dispose(high);
  return order;
}
