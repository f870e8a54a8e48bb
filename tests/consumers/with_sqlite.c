/* A program that links the SQLite extension in. */

#include <semver_sqlite.h>
#include <stdio.h>

static int print(void *unused, int count, char **values, char **names) {
  (void)unused, (void)count, (void)names;
  return puts(values[0]) < 0;
}

int main(void) {
  sqlite3 *db;
  sqlite3_open(":memory:", &db);
  int code =
      sqlite3_semversqlite_init(db, NULL, NULL) ||
      sqlite3_exec(db, "SELECT max('1.4.0' COLLATE version_deb, '1.4.0~rc1')", print, NULL, NULL);
  sqlite3_close(db);
  return code;
}
