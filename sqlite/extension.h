/* What the extension's files share. */

#ifndef SEMVER_SQLITE_EXTENSION_H
#define SEMVER_SQLITE_EXTENSION_H

#include <semver.h>
#include <sqlite3ext.h>
#include <string.h>

SQLITE_EXTENSION_INIT3

/* Fit for an index, a generated column and an untrusted schema. */
#define PURE (SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS)

/* An argument. `bytes` is terminated, or NULL if there is no text. */
typedef struct {
  const char *bytes;
  size_t length;
} Text;

/* How a step went. An `SQLITE_ERROR` owns its message. */
typedef struct {
  int code;
  char *message;
} Outcome;

static const Outcome SQL_DONE = {SQLITE_OK, NULL};
static const Outcome SQL_NO_MEMORY = {SQLITE_NOMEM, NULL};

/* arguments.c */
Outcome semver_sql_error(const char *format, ...);
bool semver_sql_fails(sqlite3_context *context, Outcome outcome);
Outcome semver_sql_texts(int count, sqlite3_value **values, Text *texts);
Outcome semver_sql_scheme(Text name, SemverScheme *scheme);
Outcome semver_sql_range_outcome(SemverQueryParseResult result, Text range, size_t offset);
Outcome semver_sql_refuse_float(sqlite3_value *range);
Outcome semver_sql_spec(Text name, Text range, HSemverSpec *spec);
Text semver_sql_version(sqlite3_value *value, Text text);

/* Each adds one file's part, and returns SQLite's result code. */
int semver_sql_add_order(sqlite3 *db);
int semver_sql_add_matching(sqlite3 *db);
int semver_sql_add_intervals(sqlite3 *db);
int semver_sql_add_events(sqlite3 *db);
int semver_sql_add_advisories(sqlite3 *db);

#endif
