/* A scanner over a file of OSV or CVE records:
 *
 *   advisory RECORDS ECOSYSTEM PACKAGE VERSION
 *   advisory RECORDS PACKAGE-URL
 *
 * It prints a line for each finding. The exit status is 0 for "not affected", 1 for "affected" and
 * 2 for "unknown". For Debian, Ubuntu and Alpine, give the source package's name and version. */

#include <semver.h>
#include <stdio.h>
#include <stdlib.h>

/* The whole file, which the caller frees, or NULL. */
static char *read_file(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  if (!file) {
    return NULL;
  }
  long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  char *text = length >= 0 && fseek(file, 0, SEEK_SET) == 0 ? malloc((size_t)length + 1) : NULL;
  *size = text ? fread(text, 1, (size_t)length, file) : 0;
  if (ferror(file)) {
    free(text);
    text = NULL;
  }
  fclose(file);
  return text;
}

/* Whatever goes wrong here, the set will not call anything safe afterwards. */
static void load(HSemverAdvisories advisories, const char *path) {
  size_t size = 0, offset = 0;
  char *json = read_file(path, &size);
  if (!json) {
    perror(path);
    semver_advisories_mark_incomplete(advisories);
    return;
  }
  SemverQueryParseResult result = semver_advisories_add(advisories, json, size, &offset);
  free(json);
  if (result != SEMVER_QUERY_PARSE_SUCCESS) {
    fprintf(stderr, "%s: at byte %lu: %s\n", path, (unsigned long)offset,
            semver_query_parse_result_message(result));
  }
}

static SemverVerdict judge(HSemverAdvisories advisories, int word_count, char **words,
                           SemverFinding *findings, size_t capacity, size_t *count) {
  if (word_count == 1) {
    return semver_advisories_judge_purl(advisories, words[0], findings, capacity, count);
  }
  return semver_advisories_judge(advisories, words[0], words[1], words[2], findings, capacity,
                                 count);
}

static void print(const SemverFinding *finding) {
  const char *id = finding->id ? finding->id : "";
  if (finding->verdict == SEMVER_VERDICT_AFFECTED) {
    printf("affected\t%s\t%s\n", id, finding->fixed ? finding->fixed : "");
  } else {
    printf("unknown\t%s\t%s\n", id, semver_cause_message(finding->cause));
  }
}

int main(int argc, char **argv) {
  if (argc != 3 && argc != 5) {
    fputs("usage: advisory RECORDS (ECOSYSTEM PACKAGE VERSION | PACKAGE-URL)\n", stderr);
    return SEMVER_VERDICT_UNKNOWN;
  }
  HSemverAdvisories advisories = semver_advisories_create();
  load(advisories, argv[1]);

  /* The first call counts the findings, and the second gives them. */
  size_t count = 0;
  SemverVerdict verdict = judge(advisories, argc - 2, argv + 2, NULL, 0, &count);
  SemverFinding *findings = calloc(count + 1, sizeof *findings);
  if (findings) {
    judge(advisories, argc - 2, argv + 2, findings, count, NULL);
    for (size_t index = 0; index < count; index++) {
      print(&findings[index]);
    }
  } else {
    fputs("there is not enough memory to list the findings\n", stderr);
  }
  free(findings);
  semver_advisories_dispose(advisories);
  return verdict;
}
