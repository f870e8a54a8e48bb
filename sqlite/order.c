/* The order of versions and their parts: a collation for each scheme, version_scheme, version_key,
 * version_compare, version_number, version_epoch and version_channel. */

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

/* Leaves NULL for a number that SQLite's integers cannot hold. */
static void give_number(sqlite3_context *context, uint64_t number) {
  if (number <= INT64_MAX) {
    sqlite3_result_int64(context, (sqlite3_int64)number);
  }
}

static void version_number(sqlite3_context *context, int count, sqlite3_value **values) {
  (void)count;
  enum { MOST_PLACES = 64 };
  SemverScheme scheme;
  Text texts[2];
  if (!read_versions(context, 2, values, &scheme, texts) ||
      sqlite3_value_type(values[2]) == SQLITE_NULL) {
    return;
  }
  sqlite3_int64 place = sqlite3_value_int64(values[2]);
  if (place < 1 || place > MOST_PLACES) {
    semver_sql_fails(context, semver_sql_error("a number's place is from 1 to %d", MOST_PLACES));
    return;
  }
  uint64_t numbers[MOST_PLACES];
  if (semver_scheme_numbers(scheme, texts[1].bytes, texts[1].length, NULL, numbers, (size_t)place,
                            NULL) == SEMVER_PARSE_SUCCESS) {
    give_number(context, numbers[place - 1]);
  }
}

static void version_epoch(sqlite3_context *context, int count, sqlite3_value **values) {
  SemverScheme scheme;
  Text texts[2];
  uint64_t epoch;
  if (read_versions(context, count, values, &scheme, texts) &&
      semver_scheme_numbers(scheme, texts[1].bytes, texts[1].length, &epoch, NULL, 0, NULL) ==
          SEMVER_PARSE_SUCCESS) {
    give_number(context, epoch);
  }
}

static void version_channel(sqlite3_context *context, int count, sqlite3_value **values) {
  SemverScheme scheme;
  Text texts[2];
  SemverChannel channel;
  if (read_versions(context, count, values, &scheme, texts) &&
      semver_scheme_channel(scheme, texts[1].bytes, texts[1].length, &channel) ==
          SEMVER_PARSE_SUCCESS) {
    sqlite3_result_text(context, semver_channel_name(channel), -1, SQLITE_STATIC);
  }
}

int semver_sql_add_order(sqlite3 *db) {
  static const struct {
    const char *name;
    int argument_count;
    void (*call)(sqlite3_context *, int, sqlite3_value **);
  } FUNCTIONS[] = {
      {"version_scheme", 1, version_scheme},   {"version_key", 2, version_key},
      {"version_compare", 3, version_compare}, {"version_number", 3, version_number},
      {"version_epoch", 2, version_epoch},     {"version_channel", 2, version_channel},
  };
  int code = SQLITE_OK;
  for (size_t index = 0; code == SQLITE_OK && index < sizeof FUNCTIONS / sizeof *FUNCTIONS;
       index++) {
    code = sqlite3_create_function(db, FUNCTIONS[index].name, FUNCTIONS[index].argument_count, PURE,
                                   NULL, FUNCTIONS[index].call, NULL, NULL);
  }
  for (uintptr_t scheme = 0; code == SQLITE_OK && semver_scheme_name((SemverScheme)scheme);
       scheme++) {
    char name[32];
    sqlite3_snprintf(sizeof name, name, "version_%s", semver_scheme_name((SemverScheme)scheme));
    code = sqlite3_create_collation(db, name, SQLITE_UTF8, (void *)scheme, collate);
  }
  return code;
}
