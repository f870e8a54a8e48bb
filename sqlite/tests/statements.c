/* Each statement gives its rows or its error. With SCARCITY, which needs glibc, each is also run
 * with every one of its allocations failing in turn. */

#include <semver_sqlite.h>
#include <stdlib.h>

#include "../../ctests/check.h"

#define EVENTS(rows) "SELECT version_events(column1, column2, column3) FROM (VALUES " rows ")"
#define ADD_RECORD                                                                               \
  "SELECT version_add_advisories('{\"id\":\"A\\\"1\",\"affected\":[{\"package\":{\"ecosystem\":" \
  "\"npm\",\"name\":\"a\"},\"ranges\":[{\"type\":\"SEMVER\",\"events\":[{\"introduced\":\"0\"}," \
  "{\"fixed\":\"2.0.0\"}]}]}]}');"
#define LONG_VERSION "replace(hex(zeroblob(150)), '00', '1.a') || '1'"

/* A statement, and its values between spaces or a part of its error. */
static const char *const CASES[][2] = {
    {"SELECT * FROM (VALUES ('zz z'), ('1:0.1'), (''), ('1.10'), ('1.10~rc1'), ('x y'), ('1.9')) "
     "ORDER BY 1 COLLATE version_deb",
     "1.9 1.10~rc1 1.10 1:0.1  x y zz z"},
    {"SELECT '1.0' = '1.0.0' COLLATE version_pypi, '1.0' = '1.0.0' COLLATE version_alpm", "1 0"},
    {"SELECT version_scheme('Debian:12'), version_scheme('CRAN'), version_scheme(NULL)",
     "deb NULL NULL"},
    {"SELECT hex(version_key('npm', 'v1')), version_key('npm', 'x'), version_key(NULL, '1')",
     "0101000003 NULL NULL"},
    {"SELECT version_key('deb', '1' || char(0)), version_key('deb', NULL), version_key('deb', x'')",
     "NULL NULL NULL"},
    {"SELECT version_key('rpm', " LONG_VERSION ") < version_key('rpm', " LONG_VERSION " || '0')",
     "1"},
    {"SELECT version_compare('deb', '1:2.3', '9.9'), version_compare('gem', 2, '2.0'), "
     "version_compare('deb', '1', 'x'), version_compare('deb', 1.10, '1.9')",
     "1 0 NULL NULL"},
    {"SELECT version_key('CRAN', NULL)", "'CRAN' is no scheme"},
    {"SELECT version_in('pypi', column1, '~=1.4') FROM (VALUES ('1.5rc1'), ('2'), ('x'), (NULL))",
     "1 0 NULL NULL"},
    {"SELECT version_in(column1, '1.0a', '< 1.0') FROM (VALUES ('alpm'), ('deb'), ('alpm'))",
     "1 0 1"},
    {"SELECT version_in('deb', '1', column1) FROM (VALUES ('vers:deb/<2'), ('>> 1'), (NULL))",
     "1 0 NULL"},
    {"SELECT version_in('deb', '1', 'vers:all/*'), version_in('deb', 'x', 'vers:none/*')",
     "1 NULL"},
    {"SELECT version_in('deb', NULL, 'vers:rpm/1')", "of rpm versions, not of deb"},
    {"SELECT version_in('maven', '1', '[1,')", "invalid range '[1,' at byte"},
    {"SELECT semver_satisfies(column1, '^1.2 @rc') FROM (VALUES "
     "('1.3.0-rc.a.long.label.of.many.parts'), "
     "(' 1.2.0'), ('2.0.0'), ('1.2'), (NULL))",
     "1 1 0 NULL NULL"},
    {"SELECT semver_satisfies('1.3.0', '1.2.0', column1) FROM (VALUES ('npm'), ('Cargo'), (NULL))",
     "0 1 NULL"},
    {"SELECT semver_satisfies('1.0.0', '1', 'pip')", "'pip' is no dialect"},
    {"SELECT semver_satisfies('x', '^^1')", "invalid range '^^1'"},
    {"SELECT hex(lower), hex(upper), scheme FROM version_intervals('semver', '!= 1')",
     "00 0101000003 semver 010100000300 FF semver"},
    {"SELECT column1 FROM (VALUES ('1'), ('2'), ('3')) CROSS JOIN version_intervals('maven', "
     "'(,1],[3,)') "
     "WHERE version_key('maven', column1) >= lower AND version_key('maven', column1) < upper",
     "1 3"},
    {"SELECT count(*) FROM version_intervals('deb', column1), (VALUES ('!= 1'), (NULL), ('1'))",
     "3"},
    {"SELECT version_in(column1, '1.3.0', '1.2') FROM (VALUES ('cargo'), ('npm'), ('semver'));"
     "SELECT version_in('npm', '1.2.5', '1.2'), version_in('npm', '1.2.5', '>1.2')",
     "1 0 0 1 0"},
    {"SELECT version_in('deb', '1.1', 1.10)", "a range must be text"},
    {"SELECT semver_satisfies('1.1.0', 1.10)", "a range must be text"},
    {"SELECT * FROM version_intervals('deb', 1.10)", "a range must be text"},
    {"SELECT version_key('a' || char(27, 155, 233), '1')", "'a\\x1b\\x9b\xC3\xA9' is no scheme"},
    {"SELECT count(*) FROM version_intervals('deb', '!= 1') WHERE lower = x'00' OR upper = x'FF'",
     "2"},
#if SQLITE_VERSION_NUMBER >= 3039000
    {"SELECT column1, lower IS NULL FROM version_intervals('deb', '< 2') RIGHT JOIN (VALUES ('1'), "
     "('3')) "
     "ON version_key('deb', column1) < upper",
     "1 0 3 1"},
#endif
    {"SELECT version_number('deb', '2:1.10-3', 2), version_number('deb', '1', 3), "
     "version_epoch('deb', '2:1'), "
     "version_number('deb', 'x', 1), version_channel('pypi', '1.0b2'), version_channel('pypi', "
     "'x')",
     "10 0 2 NULL beta NULL"},
    {"SELECT version_number('deb', '1', 0)", "place is from 1 to 64"},
    {"SELECT version_verdict('npm', 'a', '1.0.0')", "unknown"},
    {ADD_RECORD
     "SELECT version_verdict('npm', 'a', column1) FROM (VALUES ('1.0.0'), ('2.0.0'), "
     "('x'), (NULL), (2.10), ('2.0.0' || char(0))); SELECT version_verdict('pkg:npm/a@1.0.0')",
     "1 affected not-affected unknown unknown unknown unknown affected"},
    {ADD_RECORD "SELECT version_findings('npm', 'a', '1.0.0'), version_findings('pkg:npm/a@2.0.0')",
     "1 "
     "[{\"verdict\":\"affected\",\"id\":\"A\\u00221\",\"fixed\":\"2.0.0\",\"cause\":null,"
     "\"message\":null}] []"},
    {ADD_RECORD "SELECT version_add_advisories('{\"next_page_token\":\"x\"}'), "
                "version_verdict('npm', 'a', '2.0.0')",
     "1 1 unknown"},
    {"SELECT version_add_advisories('')", "invalid records at byte 0"},
    {"SELECT version_add_advisories(NULL)", "the records are NULL"},
    {"SELECT * FROM version_intervals('deb')", "takes a scheme and a range"},
    {"SELECT * FROM version_intervals('deb', '>=')", "invalid range"},
    {EVENTS("('deb', 'fixed', '1+b1'), ('Debian', 'introduced', '0'), ('deb', 'introduced', '2'), "
            "('deb', 'last_affected', '3'), ('deb', 'limit', '*')"),
     "vers:deb/<1%2Bb1|>=2|<=3"},
    {"SELECT count(*) FROM version_intervals WHERE (scheme = 'npm' AND \"range\" = '^1.0.0') "
     "OR (scheme = 'npm' AND \"range\" = '^2.0.0') "
     "OR (scheme = 'npm' AND \"range\" = '^1.0.0' AND lower < upper)",
     "2"},
    {ADD_RECORD "SELECT version_lowest_safe('npm', 'a', '1.0.0'), "
                "version_lowest_safe('pkg:npm/a@2.0.0'), version_loaded_advisories()",
     "1 2.0.0 NULL [{\"ecosystem\":\"npm\",\"records\":1}]"},
    {ADD_RECORD "SELECT version_ignore_advisory('A\"1'), version_cover_ecosystem('Hex');"
                "SELECT version_verdict('npm', 'a', '1.0.0'), version_verdict('Hex', 'a', '1.0.0')",
     "1 A\"1 Hex not-affected not-affected"},
    {"SELECT version_cover_ecosystem(NULL)", "NULL is no ecosystem"},
    {"SELECT rowid FROM version_intervals('deb', '!= 1')", "1 2"},
    {EVENTS("('deb', 'fixed', '1')") " WHERE 0", "NULL"},
    {EVENTS("('deb', 'fixed', '1')"), "no introduced"},
    {EVENTS("('deb', 'introduced', '1'), ('deb', 'fixed', 'x')"), "invalid deb version 'x'"},
    {EVENTS("('deb', 'introduced', '1'), ('deb', 'fixed', NULL)"), "must be text"},
    {EVENTS("('deb', 'introduced', '1'), ('rpm', 'fixed', '2')"), "both deb and rpm"},
    {EVENTS("('deb', 'fix', '1')"), "'fix' is not introduced"},
    {"PRAGMA trusted_schema = OFF; CREATE TABLE t (v, k AS (version_key('deb', v)) STORED);"
     "CREATE INDEX i ON t (version_key('rpm', v)); INSERT INTO t VALUES ('1.10'), ('1.9');"
     "SELECT v FROM t ORDER BY k",
     "1.9 1.10"},
};

static char printed[512];

static int print_row(void *unused, int count, char **values, char **names) {
  (void)unused, (void)names;
  for (int index = 0; index < count; index++) {
    size_t length = strlen(printed);
    snprintf(printed + length, sizeof printed - length, " %s",
             values[index] ? values[index] : "NULL");
  }
  return 0;
}

/* Whether the case gave its answer. Only lack of memory may stop it. */
static bool run(const char *const *test) {
  sqlite3 *db;
  printed[0] = printed[1] = '\0';
  int code = sqlite3_open(":memory:", &db);
  code = code == SQLITE_OK ? sqlite3_semversqlite_init(db, NULL, NULL) : code;
  code = code == SQLITE_OK ? sqlite3_exec(db, test[0], print_row, NULL, NULL) : code;
  if (code == SQLITE_OK) {
    CHECK_TEXT(printed + 1, test[1]);
  } else if (code != SQLITE_NOMEM) {
    const char *message = sqlite3_errmsg(db);
    /* SQLite itself may lose a message to lack of memory. */
    bool is_lost = !strcmp(message, sqlite3_errstr(code)) || sqlite3_errcode(db) == SQLITE_NOMEM;
    CHECK_TEXT(strstr(message, test[1]) || is_lost ? test[1] : message, test[1]);
    code = is_lost ? SQLITE_NOMEM : code;
  }
  sqlite3_close(db);
  return code != SQLITE_NOMEM;
}

#if defined(SCARCITY) && defined(__GLIBC__)
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);

/* The allocation that brings `countdown` to 0 fails. */
static long countdown, live_blocks;

void *malloc(size_t size) {
  void *block = --countdown == 0 ? NULL : __libc_malloc(size);
  live_blocks += block != NULL;
  return block;
}

void *calloc(size_t count, size_t size) {
  void *block = --countdown == 0 ? NULL : __libc_calloc(count, size);
  live_blocks += block != NULL;
  return block;
}

void *realloc(void *block, size_t size) {
  return !block ? malloc(size) : --countdown == 0 ? NULL : __libc_realloc(block, size);
}

void free(void *block) {
  live_blocks -= block != NULL;
  __libc_free(block);
}

static void run_with_failures(const char *const *test) {
  long before = live_blocks;
  for (long place = 1, left = 0; left <= 0; place++) {
    countdown = place;
    run(test);
    left = countdown;
    countdown = 0;
  }
  CHECK(live_blocks == before);
}
#else
static void run_with_failures(const char *const *test) { (void)test; }
#endif

static void loading_again_keeps_the_records(void) {
  sqlite3 *db;
  sqlite3_auto_extension((void (*)(void))sqlite3_semversqlite_init);
  CHECK(sqlite3_open(":memory:", &db) == SQLITE_OK);
  sqlite3_reset_auto_extension();
  CHECK(sqlite3_exec(db, ADD_RECORD, NULL, NULL, NULL) == SQLITE_OK);
  CHECK(sqlite3_semversqlite_init(db, NULL, NULL) == SQLITE_OK);
  printed[0] = '\0';
  sqlite3_exec(db, "SELECT version_verdict('npm', 'a', '1.0.0')", print_row, NULL, NULL);
  CHECK_TEXT(printed, " affected");
  sqlite3_close(db);
}

int main(void) {
  loading_again_keeps_the_records();
  for (size_t index = 0; index < sizeof CASES / sizeof *CASES; index++) {
    CHECK(run(CASES[index]));
    run_with_failures(CASES[index]);
  }
  sqlite3_shutdown();
  return finish();
}
