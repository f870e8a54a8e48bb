/* Whether a version is in a range: version_in and semver_satisfies. SQLite keeps a parsed range for
 * as long as its argument stays the same. */

#include "extension.h"

typedef struct {
  /* The name of the ecosystem or the dialect that it was read for, which may change while the text
   * does not, and the scheme or the dialect that this stands for. */
  char *name;
  int syntax;
  HSemverSpec spec;
  HSemverQuery query;
  /* Reused for each row. */
  HSemverVersion version;
} Range;

static void dispose_range(void *data) {
  Range *range = data;
  semver_spec_dispose(range->spec);
  semver_query_dispose(range->query);
  semver_version_dispose(range->version);
  sqlite3_free(range->name);
  sqlite3_free(range);
}

typedef Outcome (*Parse)(Range *range, Text text);
typedef void (*Answer)(sqlite3_context *context, const Range *range, Text version);

/* Answers for the range in the argument `place`, and parses that only if it is new. */
static void ask(sqlite3_context *context, int place, const char *name, int syntax, Text text,
                Text version, Parse parse, Answer answer) {
  Range *range = sqlite3_get_auxdata(context, place);
  if (range && strcmp(range->name, name) == 0) {
    answer(context, range, version);
    return;
  }
  range = sqlite3_malloc(sizeof *range);
  if (!range) {
    sqlite3_result_error_nomem(context);
    return;
  }
  *range = (Range){sqlite3_mprintf("%s", name), syntax, NULL, NULL, NULL};
  if (semver_sql_fails(context, range->name ? parse(range, text) : SQL_NO_MEMORY)) {
    dispose_range(range);
    return;
  }
  answer(context, range, version);
  /* It comes last, since SQLite may dispose of the range at once. */
  sqlite3_set_auxdata(context, place, range, dispose_range);
}

static Outcome parse_spec(Range *range, Text text) {
  return semver_sql_spec((Text){range->name, strlen(range->name)}, text, &range->spec);
}

static void answer_spec(sqlite3_context *context, const Range *range, Text version) {
  BOOL is_within;
  /* `vers:all` has no scheme of its own to check the version by. */
  bool is_valid = semver_spec_get_scheme(range->spec, NULL) ||
                  semver_scheme_check((SemverScheme)range->syntax, version.bytes, version.length,
                                      NULL) == SEMVER_PARSE_SUCCESS;
  if (is_valid && semver_spec_contains(range->spec, version.bytes, version.length, &is_within) ==
                      SEMVER_PARSE_SUCCESS) {
    sqlite3_result_int(context, is_within);
  }
}

static void version_in(sqlite3_context *context, int count, sqlite3_value **values) {
  Text texts[3];
  SemverScheme scheme;
  if (!semver_sql_fails(context, semver_sql_texts(count, values, texts)) && texts[0].bytes &&
      !semver_sql_fails(context, semver_sql_scheme(texts[0], &scheme)) && texts[2].bytes &&
      !semver_sql_fails(context, semver_sql_refuse_float(values[2]))) {
    ask(context, 2, texts[0].bytes, scheme, texts[2], semver_sql_version(values[1], texts[1]),
        parse_spec, answer_spec);
  }
}

static Outcome parse_query(Range *range, Text text) {
  range->query = semver_query_create();
  range->version = semver_version_create();
  if (!range->query || !range->version) {
    return SQL_NO_MEMORY;
  }
  size_t offset = 0;
  SemverQueryParseResult result = semver_query_parse_with(range->query, text.bytes, text.length,
                                                          (SemverDialect)range->syntax, 0, &offset);
  return semver_sql_range_outcome(result, text, offset);
}

static void answer_query(sqlite3_context *context, const Range *range, Text version) {
  switch (semver_version_parse_with(range->version, version.bytes, version.length, 0, NULL)) {
    case SEMVER_PARSE_SUCCESS:
    case SEMVER_PARSE_LEADING_WHITESPACE:
    case SEMVER_PARSE_TRAILING_WHITESPACE:
      sqlite3_result_int(context, semver_query_matches_version(range->query, range->version));
      break;
    case SEMVER_PARSE_OUT_OF_MEMORY:
      sqlite3_result_error_nomem(context);
      break;
    default:
      break;
  }
}

static void semver_satisfies(sqlite3_context *context, int count, sqlite3_value **values) {
  Text texts[3];
  SemverDialect dialect = SEMVER_DIALECT_SVQL;
  if (semver_sql_fails(context, semver_sql_texts(count, values, texts)) || !texts[1].bytes ||
      (count == 3 && !texts[2].bytes) ||
      semver_sql_fails(context, semver_sql_refuse_float(values[1]))) {
    return;
  }
  if (count == 3 && (strlen(texts[2].bytes) != texts[2].length ||
                     !semver_dialect_from_name(texts[2].bytes, &dialect))) {
    semver_sql_fails(context, semver_sql_error("%.80Q is no dialect", texts[2].bytes));
    return;
  }
  ask(context, 1, count == 3 ? texts[2].bytes : "", dialect, texts[1], texts[0], parse_query,
      answer_query);
}

int semver_sql_add_matching(sqlite3 *db) {
  int code = sqlite3_create_function(db, "version_in", 3, PURE, NULL, version_in, NULL, NULL);
  for (int count = 2; code == SQLITE_OK && count <= 3; count++) {
    code = sqlite3_create_function(db, "semver_satisfies", count, PURE, NULL, semver_satisfies,
                                   NULL, NULL);
  }
  return code;
}
