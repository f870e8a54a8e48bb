/* Calls with a heap that is really full, and with only 16 KB of stack. Both need Linux. */

#define _DEFAULT_SOURCE

#include <stdlib.h>

#include "check.h"

#ifdef __linux__
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#endif

#define LABEL "a.label.that.is.not.kept.inline"

static char list_text[1 << 18];
static HSemverVersion version;
static HSemverVersions list;
static HSemverQuery query, other, scratch;

static int made(void *object) { return object != NULL; }

static int is_done(int code) {
  CHECK(code == SEMVER_PARSE_SUCCESS || code == SEMVER_PARSE_OUT_OF_MEMORY);
  return code == SEMVER_PARSE_SUCCESS;
}

static int made_query(HSemverQuery result) {
  int is_made = made(result);
  semver_query_dispose(result);
  return is_made;
}

static int made_text(char *result) {
  int is_made = made(result);
  semver_free_string(result);
  return is_made;
}

enum { CALLS = 19 };

/* Makes one call of each kind that allocates, and returns how many succeeded. */
static int call_everything(void) {
  HSemverVersions sorted = semver_versions_from_string(list_text, " ", SEMVER_ORDER_DESC);
  HSemverVersion lowest = semver_query_counterexample(query, other);
  HSemverKeyIntervals intervals = semver_query_key_intervals(query);
  int count = made(sorted) + made(lowest) + made(intervals);
  count += is_done(semver_versions_sort(list, SEMVER_ORDER_ASC));
  count += is_done(semver_versions_sort_with_build(list, SEMVER_ORDER_DESC));
  count += made(semver_query_match_versions(query, list));
  count += is_done(semver_set_version_build(version, "b." LABEL));
  count += is_done(semver_query_parse(scratch, "1 || 2 || ^3.0.0-" LABEL " @" LABEL));
  count +=
      is_done(semver_match_strings("1.0.0-01." LABEL, "1.0.0-1." LABEL, 1, SEMVER_LOOSE, NULL));
  count += is_done(semver_query_try_is_equivalent(query, other, NULL));
  count += made_query(semver_query_clone(query)) + made_query(semver_query_union(query, other));
  count += made_query(semver_query_intersection(query, other));
  count += made_query(semver_query_simplify(query));
  count += made_query(semver_query_difference(other, other));
  count += made_text(semver_query_to_dialect(other, SEMVER_DIALECT_VERS));
  count += is_done(semver_version_parse_with(version, "v1.2.3.4rc1-" LABEL,
                                             sizeof "v1.2.3.4rc1-" LABEL - 1,
                                             SEMVER_FIND | SEMVER_SPLIT_COUNTERS, NULL));
  count += made_text(semver_query_to_dialect(other, SEMVER_DIALECT_NPM));
  count += made_text(semver_get_query_string(query));
  CHECK_TEXT(semver_get_version_prerelease(semver_query_max_satisfying(other, list)), "rc.3999");
  semver_versions_dispose(sorted);
  semver_version_dispose(lowest);
  semver_key_intervals_dispose(intervals);
  return count;
}

#ifdef __linux__
enum { STACK_SIZE = 1 << 20, GUARD_SIZE = 1 << 16, STACK_LEFT = 16 * 1024 };

/* With the longest keys, which are written on the stack. */
static void call_schemes(void) {
  static char longest[SEMVER_MAX_VERSION_LENGTH + 1];
  static const char *texts[500];
  static size_t indexes[500];
  memset(longest, '1', SEMVER_MAX_VERSION_LENGTH - 20);
  for (size_t index = 0; index < 500; index++) {
    texts[index] = longest + index;
  }
  HSemverSpec spec = semver_spec_create();
  SemverScheme gem = SEMVER_SCHEME_GEM;
  CHECK(semver_scheme_compare(gem, longest, SEMVER_TERMINATED, longest, SEMVER_TERMINATED, NULL) ==
        0);
  CHECK(semver_scheme_sort(gem, texts, 500, SEMVER_ORDER_ASC, indexes, NULL) == 0);
  CHECK(semver_spec_parse(spec, gem, longest, SEMVER_TERMINATED, NULL) == 0);
  CHECK(semver_spec_parse(spec, gem, ">= 1", SEMVER_TERMINATED, NULL) == 0);
  CHECK(semver_spec_max_satisfying(spec, texts, 500, 0, indexes, NULL) == 0 && indexes[0] == 0);
  SemverUpdates updates;
  CHECK(semver_scheme_updates(gem, texts[1], texts, 500, SEMVER_CHANNEL_STABLE, spec, 0,
                              &updates) == 0);
  CHECK(updates.major == 0);
  CHECK(semver_spec_parse(spec, gem, longest, SEMVER_TERMINATED, NULL) == 0);
  char *text = NULL;
  CHECK(semver_spec_to_text(spec, &text) == 0 && text);
  semver_free_string(text);
  semver_spec_dispose(spec);
}

/* With the deepest JSON and the longest versions. */
static void call_advisories(void) {
  static char longest[1001], nested[241], json[8000], purl[1100];
  memset(longest, '1', 1000);
  memset(nested, '[', 120);
  memset(nested + 120, ']', 120);
  sprintf(json,
          "{\"id\":\"A\",\"x\":%s,\"affected\":[{\"package\":{\"ecosystem\":\"RubyGems\",\"name\":"
          "\"a\"},"
          "\"ranges\":[{\"type\":\"ECOSYSTEM\",\"events\":[{\"introduced\":\"0\"},{\"fixed\":\"2%"
          "s\"}]}]}]}"
          "{\"cveMetadata\":{\"cveId\":\"B\"},\"containers\":{\"cna\":{\"affected\":[{\"product\":"
          "\"b\","
          "\"versions\":[{\"version\":\"0\",\"lessThan\":\"2%s\",\"status\":\"affected\"}]}]}}}",
          nested, longest, longest);
  sprintf(purl, "pkg:gem/a@%s", longest);
  HSemverAdvisories set = semver_advisories_create();
  SemverFinding finding;
  CHECK(semver_advisories_add(set, json, SEMVER_TERMINATED, NULL) == 0);
  CHECK(semver_advisories_judge_purl(set, purl, &finding, 1, NULL) == SEMVER_VERDICT_AFFECTED);
  CHECK(semver_advisories_judge(set, "CVE", "b", longest, &finding, 1, NULL) ==
        SEMVER_VERDICT_AFFECTED);
  HSemverSpec affected = semver_advisories_affected_versions(set, "CVE", "b", NULL);
  CHECK(affected);
  semver_spec_dispose(affected);
  semver_advisories_dispose(set);
}

static void *call_near_the_guard(void *guard_end) {
  char here = 0;
  volatile char used[(uintptr_t)&here - (uintptr_t)guard_end - STACK_LEFT];
  used[0] = here;
  CHECK(call_everything() == CALLS + used[0]);
  call_schemes();
  call_advisories();
  return NULL;
}

static void with_little_stack(void) {
  pthread_t thread;
  pthread_attr_t attributes;
  char *stack = mmap(NULL, STACK_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  CHECK(stack != MAP_FAILED && mprotect(stack, GUARD_SIZE, PROT_NONE) == 0);
  CHECK(pthread_attr_init(&attributes) == 0);
  CHECK(pthread_attr_setstack(&attributes, stack, STACK_SIZE) == 0);
  CHECK(pthread_create(&thread, &attributes, call_near_the_guard, stack + GUARD_SIZE) == 0);
  CHECK(pthread_join(thread, NULL) == 0);
}

/* Gives the heap back a block at a time, so that the calls run out at ever later points. */
static void with_a_full_heap(void) {
  struct rlimit before, cap;
  CHECK(getrlimit(RLIMIT_AS, &before) == 0);
  cap = before;
  cap.rlim_cur = (rlim_t)128 << 20;
  void *taken = NULL;
  /* An emulator may accept the cap and ignore it. */
  if (setrlimit(RLIMIT_AS, &cap) != 0 || getrlimit(RLIMIT_AS, &cap) != 0 ||
      cap.rlim_cur != (rlim_t)128 << 20) {
    return;
  }
  for (size_t size = 1 << 16; size >= sizeof taken; size = size > 2048 ? size / 2 : size - 8) {
    for (void **block; (block = malloc(size)); taken = block) {
      *block = taken;
    }
  }
  int count = call_everything();
  CHECK(count < 2);
  while (taken) {
    void *next = *(void **)taken;
    free(taken);
    taken = next;
    count = count < CALLS ? call_everything() : count;
  }
  CHECK(count == CALLS && setrlimit(RLIMIT_AS, &before) == 0);
}
#endif

int main(void) {
  for (int index = 0, length = 0; index < 4000; index++) {
    length += sprintf(list_text + length, "%d.%d.0+%d 5.0.0-rc.%d ", index % 5, index * 7 % 997,
                      index % 3, index);
  }
  version = new_version("1.2.3-" LABEL);
  list = semver_versions_from_string(list_text, " ", SEMVER_ORDER_AS_GIVEN);
  query = new_query("3.x || >1.0.0-" LABEL " <2.0.0 @" LABEL);
  other = new_query(">=5.0.0-rc <5.0.0 || 1.5.0 - 1.5.3 @" LABEL);
  scratch = semver_query_create();
  CHECK(call_everything() == CALLS);
#ifdef __linux__
  with_a_full_heap();
  with_little_stack();
#endif
  semver_version_dispose(version);
  semver_versions_dispose(list);
  semver_query_dispose(query);
  semver_query_dispose(other);
  semver_query_dispose(scratch);
  return finish();
}
