/*
 * Stores a million versions in SQLite and answers queries from the index alone:
 * sqlite_index [QUERY...]
 *
 * It fails unless each answer equals that of semver_query_match_versions and the plan is a search
 * of the index.
 */

#include <semver.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 1000000 };

#define SCHEMA \
  "CREATE TABLE release (version TEXT NOT NULL, sort_key BLOB NOT NULL, label_key BLOB NOT NULL)"
#define INDEX "CREATE INDEX release_by_key ON release (sort_key, label_key)"
#define SEARCH                                                                                    \
  "SELECT version FROM release WHERE sort_key >= ?1 AND sort_key < ?2 AND label_key >= ?3 ORDER " \
  "BY sort_key"

static sqlite3 *database;

static void require(bool holds, const char *what) {
  if (!holds) {
    fprintf(stderr, "%s (SQLite says: %s)\n", what, sqlite3_errmsg(database));
    exit(1);
  }
}

static void execute(const char *sql) {
  require(sqlite3_exec(database, sql, NULL, NULL, NULL) == SQLITE_OK, sql);
}

static sqlite3_stmt *prepare(const char *sql) {
  sqlite3_stmt *statement = NULL;
  require(sqlite3_prepare_v2(database, sql, -1, &statement, NULL) == SQLITE_OK, sql);
  return statement;
}

static void bind_bytes(sqlite3_stmt *statement, int parameter, const uint8_t *bytes, size_t size) {
  require(sqlite3_bind_blob(statement, parameter, bytes, (int)size, SQLITE_TRANSIENT) == SQLITE_OK,
          "bind");
}

/* Distinct versions in a scattered order; four in five are pre-releases. */
static HSemverVersions make_versions(void) {
  const char *labels[] = {"", "alpha", "beta.2", "beta.11", "rc.1"};
  HSemverVersions versions = semver_versions_create(COUNT);
  require(versions != NULL, "no memory");
  for (size_t index = 0; index < COUNT; index++) {
    uint64_t n = (uint64_t)index * 7919 % COUNT;
    semver_set_version_values(semver_versions_get_version_at_index(versions, index), n / 2500,
                              n / 125 % 20, n / 5 % 25, labels[n % 5], NULL);
  }
  return versions;
}

static void store(HSemverVersions versions) {
  sqlite3_stmt *insert = prepare("INSERT INTO release VALUES (?1, ?2, ?3)");
  execute("BEGIN");
  for (size_t index = 0; index < semver_versions_count(versions); index++) {
    HSemverVersion version = semver_versions_get_version_at_index(versions, index);
    char text[SEMVER_MAX_VERSION_LENGTH + 1];
    uint8_t key[2 * SEMVER_MAX_VERSION_LENGTH + 27];
    semver_version_format(version, text, sizeof text);
    sqlite3_bind_text(insert, 1, text, -1, SQLITE_TRANSIENT);
    bind_bytes(insert, 2, key, semver_version_sort_key(version, key, sizeof key));
    bind_bytes(insert, 3, key, semver_version_label_key(version, key, sizeof key));
    require(sqlite3_step(insert) == SQLITE_DONE && sqlite3_reset(insert) == SQLITE_OK, "insert");
  }
  execute("COMMIT");
  sqlite3_finalize(insert);
}

static void check_plan(void) {
  sqlite3_stmt *plan = prepare("EXPLAIN QUERY PLAN " SEARCH);
  require(sqlite3_step(plan) == SQLITE_ROW, "plan");
  const char *detail = (const char *)sqlite3_column_text(plan, 3);
  puts(detail);
  require(strstr(detail, "SEARCH") && strstr(detail, "INDEX release_by_key"),
          "the index is not used");
  require(sqlite3_step(plan) == SQLITE_DONE, "the plan has a second step");
  sqlite3_finalize(plan);
}

/* `sorted` holds the same versions as the table, and is used only to check the rows. */
static void answer(const char *text, HSemverVersions sorted) {
  HSemverQuery query = semver_query_create();
  SemverQueryParseResult result = semver_query_parse(query, text);
  require(result == SEMVER_QUERY_PARSE_SUCCESS, semver_query_parse_result_message(result));
  HSemverVersions expected = semver_query_match_versions(query, sorted);
  HSemverKeyIntervals intervals = semver_query_key_intervals(query);
  sqlite3_stmt *search = prepare(SEARCH);
  size_t rows = 0;
  for (size_t index = 0; index < semver_key_intervals_count(intervals); index++) {
    const SemverKeyInterval *interval = semver_key_intervals_get_at_index(intervals, index);
    bind_bytes(search, 1, interval->from, interval->from_size);
    bind_bytes(search, 2, interval->to, interval->to_size);
    bind_bytes(search, 3, interval->min_label, interval->min_label_size);
    while (sqlite3_step(search) == SQLITE_ROW) {
      char wanted[SEMVER_MAX_VERSION_LENGTH + 1];
      semver_version_format(semver_versions_get_version_at_index(expected, rows++), wanted,
                            sizeof wanted);
      require(strcmp((const char *)sqlite3_column_text(search, 0), wanted) == 0, "a row differs");
    }
    require(sqlite3_reset(search) == SQLITE_OK, "search");
  }
  require(rows == semver_versions_count(expected), "rows are missing");
  printf("%7lu rows: %s\n", (unsigned long)rows, text);
  sqlite3_finalize(search);
  semver_key_intervals_dispose(intervals);
  semver_versions_dispose(expected);
  semver_query_dispose(query);
}

int main(int argc, char **argv) {
  const char *samples[] = {"^28.1",
                           ">=255.19.0 <256.1.0 @beta.3",
                           "~1.2.3-beta.2 || 1.2.x @rc || >399.19",
                           ">1.2.3 <1.2.4",
                           "*",
                           "* @0"};
  HSemverVersions versions = make_versions();
  require(sqlite3_open(":memory:", &database) == SQLITE_OK, "open");
  execute(SCHEMA);
  store(versions);
  execute(INDEX);
  check_plan();
  require(semver_versions_sort(versions, SEMVER_ORDER_ASC) == SEMVER_PARSE_SUCCESS, "no memory");
  for (int index = 1; index < argc; index++) {
    answer(argv[index], versions);
  }
  for (size_t index = 0; argc == 1 && index < sizeof samples / sizeof *samples; index++) {
    answer(samples[index], versions);
  }
  semver_versions_dispose(versions);
  return sqlite3_close(database) == SQLITE_OK ? 0 : 1;
}
