/* The workloads whose instructions .ci/steps/instructions counts: instructions WORKLOAD [NAME].
 * Each line of standard input is one text, or two with a tab between them. NAME is a scheme's or a
 * dialect's. The program prints a sum of the answers, which must be the same for both libraries. */

#include <semver.h>
#include <stdio.h>
#include <string.h>

enum { MOST_LINES = 20000, LONGEST_LINE = 256 };

static char lines[MOST_LINES][LONGEST_LINE];
static const char *firsts[MOST_LINES], *seconds[MOST_LINES];
static size_t count;
static SemverScheme scheme;
static SemverDialect dialect;

static size_t measure_check(void) {
  size_t sum = 0;
  for (size_t row = 0; row < count; row++) {
    sum += semver_check_version_string(firsts[row]);
  }
  return sum;
}

static size_t measure_compare(void) {
  HSemverVersion left = semver_version_create(), right = semver_version_create();
  size_t sum = 0;
  for (size_t row = 1; row < count; row++) {
    semver_version_parse(left, firsts[row - 1]);
    semver_version_parse(right, firsts[row]);
    sum += semver_compare(left, right) < 0;
  }
  semver_version_dispose(left);
  semver_version_dispose(right);
  return sum;
}

static size_t measure_match(void) {
  HSemverQuery query = semver_query_create();
  HSemverVersion version = semver_version_create();
  size_t sum = 0;
  for (size_t row = 0; row < count; row++) {
    semver_query_parse_with(query, firsts[row], strlen(firsts[row]), dialect, 0, NULL);
    semver_version_parse(version, seconds[row]);
    sum += semver_query_matches_version(query, version) != 0;
  }
  semver_version_dispose(version);
  semver_query_dispose(query);
  return sum;
}

static size_t measure_match_strings(void) {
  size_t sum = 0;
  for (size_t row = 0; row < count; row++) {
    int is_match = 0;
    semver_match_strings(firsts[row], seconds[row], dialect, 0, &is_match);
    sum += is_match != 0;
  }
  return sum;
}

static size_t measure_print(void) {
  HSemverVersion version = semver_version_create();
  char text[LONGEST_LINE];
  size_t sum = 0;
  for (size_t row = 0; row < count; row++) {
    semver_version_parse_with(version, firsts[row], strlen(firsts[row]), SEMVER_ALLOW_V, NULL);
    sum += semver_version_format(version, text, sizeof text);
  }
  semver_version_dispose(version);
  return sum;
}

static size_t measure_resolve(void) {
  HSemverVersions versions = semver_versions_from_strings(seconds, count, SEMVER_ORDER_ASC, 0);
  HSemverQuery query = semver_query_create();
  size_t sum = 0;
  for (size_t row = 0; row < count; row++) {
    semver_query_parse(query, firsts[row]);
    sum += semver_query_max_satisfying(query, versions) != NULL;
  }
  semver_query_dispose(query);
  semver_versions_dispose(versions);
  return sum;
}

static size_t measure_sort(void) {
  HSemverVersions versions = semver_versions_from_strings(firsts, count, SEMVER_ORDER_ASC, 0);
  size_t sum = versions != NULL;
  semver_versions_dispose(versions);
  return sum;
}

static size_t measure_intersect(void) {
  HSemverQuery left = semver_query_create(), right = semver_query_create();
  size_t sum = 0;
  for (size_t row = 1; row < count; row++) {
    semver_query_parse(left, firsts[row - 1]);
    semver_query_parse(right, firsts[row]);
    HSemverQuery both = semver_query_intersection(left, right);
    sum += semver_query_intersects(both, left) != 0;
    semver_query_dispose(both);
  }
  semver_query_dispose(left);
  semver_query_dispose(right);
  return sum;
}

static size_t measure_scheme_compare(void) {
  size_t sum = 0;
  for (size_t row = 1; row < count; row++) {
    const char *left = firsts[row - 1], *right = firsts[row];
    int order = 0;
    semver_scheme_compare(scheme, left, strlen(left), right, strlen(right), &order);
    sum += order < 0;
  }
  return sum;
}

static size_t measure_scheme_sort(void) {
  static size_t indexes[MOST_LINES];
  semver_scheme_sort(scheme, firsts, count, SEMVER_ORDER_ASC, indexes, NULL);
  return indexes[count / 2];
}

static size_t measure_spec(void) {
  HSemverSpec spec = semver_spec_create();
  size_t sum = 0;
  for (size_t row = 0; row < count; row++) {
    int is_inside = 0;
    semver_spec_parse(spec, scheme, firsts[row], strlen(firsts[row]), NULL);
    semver_spec_contains(spec, seconds[row], strlen(seconds[row]), &is_inside);
    sum += is_inside != 0;
  }
  semver_spec_dispose(spec);
  return sum;
}

static const struct {
  const char *name;
  size_t (*measure)(void);
} WORKLOADS[] = {
    {"check", measure_check},
    {"compare", measure_compare},
    {"match", measure_match},
    {"match-strings", measure_match_strings},
    {"print", measure_print},
    {"resolve", measure_resolve},
    {"sort", measure_sort},
    {"intersect", measure_intersect},
    {"scheme-compare", measure_scheme_compare},
    {"scheme-sort", measure_scheme_sort},
    {"spec", measure_spec},
};

static void read_lines(void) {
  for (; count < MOST_LINES && fgets(lines[count], LONGEST_LINE, stdin); count++) {
    char *line = lines[count];
    line[strcspn(line, "\n")] = '\0';
    char *tab = strchr(line, '\t');
    firsts[count] = line;
    seconds[count] = tab ? tab + 1 : "";
    if (tab) {
      *tab = '\0';
    }
  }
}

int main(int argc, char **argv) {
  if (argc == 3) {
    semver_scheme_from_name(argv[2], &scheme);
    semver_dialect_from_name(argv[2], &dialect);
  }
  read_lines();
  for (size_t index = 0; argc > 1 && count && index < sizeof WORKLOADS / sizeof *WORKLOADS;
       index++) {
    if (strcmp(argv[1], WORKLOADS[index].name) == 0) {
      printf("%zu\n", WORKLOADS[index].measure());
      return 0;
    }
  }
  fputs("name a workload, and give it texts\n", stderr);
  return 2;
}
