/* The programs whose sizes the manual gives. With no macro it is the one that they are held
 * against. */

#include <semver.h>

/* The compiler must not know the texts. */
const char *volatile texts[] = {"1.2.3", "1.4.0-rc.1", "^1.2 @rc"};

int main(void) {
  int answer = texts[0][0] != '1';
#if defined(COMPARE)
  HSemverVersion left = semver_version_create(), right = semver_version_create();
  semver_version_parse(left, texts[0]);
  semver_version_parse(right, texts[1]);
  answer = semver_compare(left, right) != -1;
  semver_version_dispose(left);
  semver_version_dispose(right);
#elif defined(MATCH)
  HSemverVersion version = semver_version_create();
  HSemverQuery query = semver_query_create();
  semver_version_parse(version, texts[1]);
  semver_query_parse(query, texts[2]);
  answer = !semver_query_matches_version(query, version);
  semver_query_dispose(query);
  semver_version_dispose(version);
#endif
  return answer;
}
