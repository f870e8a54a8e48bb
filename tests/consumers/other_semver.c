/* Stands in for h2non/semver.c, which also defines semver_compare, with other arguments. */

int semver_compare(int left, int right);

int semver_compare(int left, int right) { return left + right + 40; }
