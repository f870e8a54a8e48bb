/* Versions in SQLite, for a program that links the extension in. The manual's page on SQL has the
 * functions. */

#ifndef SEMVER_SQLITE_H
#define SEMVER_SQLITE_H

#include <sqlite3.h>

#ifndef SEMVER_SQLITE_API
#define SEMVER_SQLITE_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Adds the collations and functions to `db`, and returns SQLite's result code. With the static
 * library `error` and `api` may be NULL. It can also be given to `sqlite3_auto_extension`. */
SEMVER_SQLITE_API int sqlite3_semversqlite_init(sqlite3 *db, char **error,
                                                const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif
