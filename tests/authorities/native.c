/* Asks libdpkg, librpm or libalpm: native deb|rpm|alpm. See main.rs for the lines. */

#define LIBDPKG_VOLATILE_API

#include <alpm.h>
#include <dpkg/dpkg-db.h>
#include <rpm/rpmver.h>
#include <stdio.h>
#include <string.h>

static bool compare(const char *scheme, const char *left, const char *right, int *order) {
  if (strcmp(scheme, "deb") == 0) {
    struct dpkg_version ours, theirs;
    bool are_valid =
        parseversion(&ours, left, NULL) == 0 && parseversion(&theirs, right, NULL) == 0;
    *order = are_valid ? dpkg_version_compare(&ours, &theirs) : 0;
    return are_valid;
  } else if (strcmp(scheme, "rpm") == 0) {
    rpmver ours = rpmverParse(left), theirs = rpmverParse(right);
    bool are_valid = ours && theirs;
    *order = are_valid ? rpmverCmp(ours, theirs) : 0;
    rpmverFree(ours);
    rpmverFree(theirs);
    return are_valid;
  }
  *order = alpm_pkg_vercmp(left, right);
  return true;
}

int main(int argc, char **argv) {
  char left[1024], right[1024];
  while (argc == 2 && scanf(" compare %1023s %1023s", left, right) == 2) {
    int order;
    if (compare(argv[1], left, right, &order)) {
      printf("%d\n", (order > 0) - (order < 0));
    } else {
      puts("invalid");
    }
  }
  return 0;
}
