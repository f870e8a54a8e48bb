/* The order of versions: a collation for each scheme, version_scheme, version_key and
 * version_compare. */

#include <stdint.h>

#include "extension.h"

static int compare_bytes(Text left, Text right) {
  size_t shared = left.length < right.length ? left.length : right.length;
  int order = shared > 0 ? memcmp(left.bytes, right.bytes, shared) : 0;
  return order != 0 ? order : (left.length > right.length) - (left.length < right.length);
}

/* Invalid versions come last, by their bytes. */
static int collate(void *data, int left_length, const void *left_bytes, int right_length,
                   const void *right_bytes) {
  SemverScheme scheme = (SemverScheme)(uintptr_t)data;
  Text left = {left_bytes, (size_t)left_length}, right = {right_bytes, (size_t)right_length};
  int order;
  if (semver_scheme_compare(scheme, left.bytes, left.length, right.bytes, right.length, &order) ==
      SEMVER_PARSE_SUCCESS) {
    return order;
  }
  if (semver_scheme_check(scheme, left.bytes, left.length, NULL) == SEMVER_PARSE_SUCCESS) {
    return -1;
  }
  if (semver_scheme_check(scheme, right.bytes, right.length, NULL) == SEMVER_PARSE_SUCCESS) {
    return 1;
  }
  return compare_bytes(left, right);
}

static void version_scheme(sqlite3_context *context, int count, sqlite3_value **values) {
  Text name;
  SemverScheme scheme;
  if (!semver_sql_fails(context, semver_sql_texts(count, values, &name)) &&
      semver_scheme_from_name(name.bytes, &scheme) && strlen(name.bytes) == name.length) {
    sqlite3_result_text(context, semver_scheme_name(scheme), -1, SQLITE_STATIC);
  }
}

/* Reads a scheme and then versions. False if the result is already an error, or stays NULL. */
static bool read_versions(sqlite3_context *context, int count, sqlite3_value **values,
                          SemverScheme *scheme, Text *texts) {
  if (semver_sql_fails(context, semver_sql_texts(count, values, texts)) || !texts[0].bytes ||
      semver_sql_fails(context, semver_sql_scheme(texts[0], scheme))) {
    return false;
  }
  for (int index = 1; index < count; index++) {
    texts[index] = semver_sql_version(values[index], texts[index]);
  }
  return true;
}

static void version_key(sqlite3_context *context, int count, sqlite3_value **values) {
  SemverScheme scheme;
  Text texts[2];
  uint8_t key[128];
  size_t size;
  if (!read_versions(context, count, values, &scheme, texts) ||
      semver_scheme_key(scheme, texts[1].bytes, texts[1].length, key, sizeof key, &size) !=
          SEMVER_PARSE_SUCCESS) {
    return;
  }
  if (size <= sizeof key) {
    sqlite3_result_blob(context, key, (int)size, SQLITE_TRANSIENT);
    return;
  }
  uint8_t *long_key = sqlite3_malloc((int)size);
  if (!long_key) {
    sqlite3_result_error_nomem(context);
    return;
  }
  semver_scheme_key(scheme, texts[1].bytes, texts[1].length, long_key, size, NULL);
  sqlite3_result_blob(context, long_key, (int)size, sqlite3_free);
}

static void version_compare(sqlite3_context *context, int count, sqlite3_value **values) {
  SemverScheme scheme;
  Text texts[3];
  int order;
  if (read_versions(context, count, values, &scheme, texts) &&
      semver_scheme_compare(scheme, texts[1].bytes, texts[1].length, texts[2].bytes,
                            texts[2].length, &order) == SEMVER_PARSE_SUCCESS) {
    sqlite3_result_int(context, order);
  }
}

int semver_sql_add_order(sqlite3 *db) {
  int code =
      sqlite3_create_function(db, "version_scheme", 1, PURE, NULL, version_scheme, NULL, NULL);
  if (code == SQLITE_OK) {
    code = sqlite3_create_function(db, "version_key", 2, PURE, NULL, version_key, NULL, NULL);
  }
  if (code == SQLITE_OK) {
    code =
        sqlite3_create_function(db, "version_compare", 3, PURE, NULL, version_compare, NULL, NULL);
  }
  for (uintptr_t scheme = 0; code == SQLITE_OK && semver_scheme_name((SemverScheme)scheme);
       scheme++) {
    char name[32];
    sqlite3_snprintf(sizeof name, name, "version_%s", semver_scheme_name((SemverScheme)scheme));
    code = sqlite3_create_collation(db, name, SQLITE_UTF8, (void *)scheme, collate);
  }
  return code;
}
