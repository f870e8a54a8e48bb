/* The entry point. SQLite derives its name from the file name libsemver_sqlite. */

#include "extension.h"

#if defined(SQLITE_CORE)
#define SEMVER_SQLITE_API
#elif defined(_WIN32)
#define SEMVER_SQLITE_API __declspec(dllexport)
#else
#define SEMVER_SQLITE_API __attribute__((visibility("default")))
#endif
#include "semver_sqlite.h"

SQLITE_EXTENSION_INIT1

/* SQLITE_OK if the connection has the function that is added last. */
static int look_for_earlier_load(sqlite3 *db) {
  sqlite3_stmt *statement = NULL;
  int code = sqlite3_prepare_v2(db, "SELECT version_findings(1, 2, 3)", -1, &statement, NULL);
  sqlite3_finalize(statement);
  return code;
}

int sqlite3_semversqlite_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
  SQLITE_EXTENSION_INIT2(api);
  if (sqlite3_libversion_number() < 3031000) {
    if (error) {
      *error = sqlite3_mprintf("libsemver_sqlite needs SQLite 3.31 or later");
    }
    return SQLITE_ERROR;
  }
  /* Adding the functions again would empty the connection's records. */
  int earlier = look_for_earlier_load(db);
  if (earlier == SQLITE_OK || earlier == SQLITE_NOMEM) {
    return earlier;
  }
  int (*const parts[])(sqlite3 *) = {semver_sql_add_order, semver_sql_add_matching,
                                     semver_sql_add_intervals, semver_sql_add_events,
                                     semver_sql_add_advisories};
  int code = SQLITE_OK;
  for (size_t index = 0; code == SQLITE_OK && index < sizeof parts / sizeof *parts; index++) {
    code = parts[index](db);
  }
  return code;
}
