/* Reading SQL values as texts, schemes and ranges, and reporting what is wrong with them. */

#include <stdarg.h>

#include "extension.h"

/* Takes `message`, and returns it with `\xNN` for each control character, which a terminal would
 * obey. */
static char *escaped(char *message) {
  sqlite3_str *text = sqlite3_str_new(NULL);
  for (const unsigned char *byte = (unsigned char *)message; *byte; byte++) {
    bool is_c1 = byte[0] == 0xC2 && byte[1] >= 0x80 && byte[1] <= 0x9F;
    byte += is_c1;
    if (is_c1 || *byte < ' ' || *byte == 0x7F) {
      sqlite3_str_appendf(text, "\\x%02x", *byte);
    } else {
      sqlite3_str_appendchar(text, 1, (char)*byte);
    }
  }
  sqlite3_free(message);
  return sqlite3_str_finish(text);
}

Outcome semver_sql_error(const char *format, ...) {
  va_list values;
  va_start(values, format);
  char *message = sqlite3_vmprintf(format, values);
  va_end(values);
  message = message ? escaped(message) : NULL;
  return message ? (Outcome){SQLITE_ERROR, message} : SQL_NO_MEMORY;
}

/* Makes a failure the function's result, and returns whether there was one. */
bool semver_sql_fails(sqlite3_context *context, Outcome outcome) {
  if (outcome.code == SQLITE_NOMEM) {
    sqlite3_result_error_nomem(context);
  } else if (outcome.code != SQLITE_OK) {
    sqlite3_result_error(context, outcome.message, -1);
    sqlite3_free(outcome.message);
  }
  return outcome.code != SQLITE_OK;
}

Outcome semver_sql_texts(int count, sqlite3_value **values, Text *texts) {
  for (int index = 0; index < count; index++) {
    texts[index].bytes = (const char *)sqlite3_value_text(values[index]);
    texts[index].length = (size_t)sqlite3_value_bytes(values[index]);
    if (!texts[index].bytes && sqlite3_value_type(values[index]) != SQLITE_NULL) {
      return SQL_NO_MEMORY;
    }
  }
  return SQL_DONE;
}

/* A floating-point number is no version: 1.10 has already become 1.1. */
Text semver_sql_version(sqlite3_value *value, Text text) {
  return sqlite3_value_type(value) == SQLITE_FLOAT ? (Text){NULL, 0} : text;
}

Outcome semver_sql_scheme(Text name, SemverScheme *scheme) {
  if (name.bytes && strlen(name.bytes) == name.length &&
      semver_scheme_from_name(name.bytes, scheme)) {
    return SQL_DONE;
  }
  return semver_sql_error("%.80Q is no scheme or ecosystem whose order is known", name.bytes);
}

Outcome semver_sql_range_outcome(SemverQueryParseResult result, Text range, size_t offset) {
  if (result == SEMVER_QUERY_PARSE_SUCCESS) {
    return SQL_DONE;
  }
  if (result == SEMVER_QUERY_PARSE_OUT_OF_MEMORY) {
    return SQL_NO_MEMORY;
  }
  return semver_sql_error("invalid range %.80Q at byte %d: %s", range.bytes, (int)offset,
                          semver_query_parse_result_message(result));
}

Outcome semver_sql_refuse_float(sqlite3_value *range) {
  if (sqlite3_value_type(range) == SQLITE_FLOAT) {
    return semver_sql_error("a range must be text: as a number, 1.10 is 1.1");
  }
  return SQL_DONE;
}

/* Tells a `vers:` range of another scheme from one whose scheme is unknown. */
static Outcome foreign_range(HSemverSpec spec, SemverScheme scheme, Text range) {
  size_t offset = 0;
  SemverQueryParseResult result = semver_spec_parse_vers(spec, range.bytes, range.length, &offset);
  SemverScheme own;
  if (!semver_spec_get_scheme(spec, &own)) {
    result = result == SEMVER_QUERY_PARSE_SUCCESS ? SEMVER_QUERY_PARSE_UNSUPPORTED_SCHEME : result;
    return semver_sql_range_outcome(result, range, offset);
  }
  return semver_sql_error("%.80Q is a range of %s versions, not of %s versions", range.bytes,
                          semver_scheme_name(own), semver_scheme_name(scheme));
}

/* Reads a range as the users of the scheme or ecosystem `name` write it. The caller owns `*spec`,
 * which is NULL after a failure. */
Outcome semver_sql_spec(Text name, Text range, HSemverSpec *spec) {
  SemverScheme scheme;
  Outcome outcome = semver_sql_scheme(name, &scheme);
  *spec = NULL;
  if (outcome.code != SQLITE_OK) {
    return outcome;
  }
  *spec = semver_spec_create();
  if (!*spec) {
    return SQL_NO_MEMORY;
  }
  size_t offset = 0;
  SemverQueryParseResult result =
      semver_spec_parse_for(*spec, name.bytes, range.bytes, range.length, &offset);
  outcome = result == SEMVER_QUERY_PARSE_UNSUPPORTED_SCHEME
                ? foreign_range(*spec, scheme, range)
                : semver_sql_range_outcome(result, range, offset);
  if (outcome.code != SQLITE_OK) {
    semver_spec_dispose(*spec);
    *spec = NULL;
  }
  return outcome;
}
