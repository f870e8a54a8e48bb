/* Prints the versions in a file that match a query: pick QUERY FILE */

#include <semver.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The file's lines as a sorted array, or NULL. */
static HSemverVersions load(const char *path) {
  FILE *file = fopen(path, "rb");
  char *text = NULL;
  size_t size = 0;
  bool is_whole = false;
  for (size_t capacity = 4096; file && !is_whole && !ferror(file); capacity *= 2) {
    char *larger = realloc(text, capacity);
    if (!larger) {
      break;
    }
    text = larger;
    size += fread(text + size, 1, capacity - size, file);
    is_whole = feof(file);
  }
  HSemverVersions versions =
      is_whole ? semver_versions_from_buffer(text, size, "\n", SEMVER_ORDER_ASC, 0) : NULL;
  if (!versions) {
    perror(path);
  }
  free(text);
  if (file) {
    fclose(file);
  }
  return versions;
}

static void print_version(HSemverVersion version) {
  char text[SEMVER_MAX_VERSION_LENGTH + 1];
  semver_version_format(version, text, sizeof text);
  puts(text);
}

/* Returns whether anything matches. */
static bool print_matches(HSemverQuery query, HSemverVersions versions) {
  size_t total = semver_versions_count(versions);
  for (size_t index = 0; index < total; index++) {
    SemverParseResult result =
        semver_get_version_parse_result(semver_versions_get_version_at_index(versions, index));
    if (result != SEMVER_PARSE_SUCCESS) {
      fprintf(stderr, "a line is no version: %s\n", semver_parse_result_message(result));
    }
  }
  /* The view belongs to the array, which frees it. */
  HSemverVersions matches = semver_query_match_versions(query, versions);
  size_t count = semver_versions_count(matches);
  for (size_t index = 0; index < count; index++) {
    print_version(semver_versions_get_version_at_index(matches, index));
  }
  printf("%lu of %lu match%s", (unsigned long)count, (unsigned long)total,
         count ? "; the highest is " : "\n");
  if (count) {
    print_version(semver_query_max_satisfying(query, versions));
  }
  return count > 0;
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: pick QUERY FILE\n", stderr);
    return 2;
  }
  HSemverQuery query = semver_query_create();
  HSemverVersions versions = NULL;
  size_t offset = 0;
  SemverQueryParseResult result =
      semver_query_parse_with(query, argv[1], strlen(argv[1]), SEMVER_DIALECT_SVQL, 0, &offset);
  if (result == SEMVER_QUERY_PARSE_SUCCESS) {
    versions = load(argv[2]);
  } else {
    fprintf(stderr, "%s\n%*s^ %s\n", argv[1], (int)offset, "",
            semver_query_parse_result_message(result));
  }
  int status = !versions ? 2 : print_matches(query, versions) ? 0 : 1;
  semver_versions_dispose(versions);
  semver_query_dispose(query);
  return status;
}
