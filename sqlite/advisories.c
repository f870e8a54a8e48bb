/* Whether a package is affected: version_verdict, version_findings and version_lowest_safe, and the
 * functions that fill and show the one set of records that each connection has. */

#include "extension.h"

typedef struct {
  HSemverAdvisories advisories;
  /* The functions that still point here. */
  int users;
} Records;

static void release(void *data) {
  Records *records = data;
  if (--records->users == 0) {
    semver_advisories_dispose(records->advisories);
    sqlite3_free(records);
  }
}

static Outcome add_json(HSemverAdvisories advisories, sqlite3_value *value) {
  Text json;
  Outcome outcome = semver_sql_texts(1, &value, &json);
  if (sqlite3_value_type(value) == SQLITE_NULL || outcome.code != SQLITE_OK) {
    semver_advisories_mark_incomplete(advisories);
    return outcome.code != SQLITE_OK ? outcome : semver_sql_error("the records are NULL");
  }
  size_t offset = 0;
  SemverQueryParseResult result =
      semver_advisories_add(advisories, json.bytes, json.length, &offset);
  if (result == SEMVER_QUERY_PARSE_SUCCESS) {
    return SQL_DONE;
  }
  if (result == SEMVER_QUERY_PARSE_OUT_OF_MEMORY) {
    return SQL_NO_MEMORY;
  }
  return semver_sql_error("invalid records at byte %lld: %s", (long long)offset,
                          semver_query_parse_result_message(result));
}

static void version_add_advisories(sqlite3_context *context, int count, sqlite3_value **values) {
  (void)count;
  const Records *records = sqlite3_user_data(context);
  if (!semver_sql_fails(context, add_json(records->advisories, values[0]))) {
    SemverAdvisoryCounts counts;
    semver_advisories_get_counts(records->advisories, &counts);
    sqlite3_result_int64(context, (sqlite3_int64)counts.records);
  }
}

/* Gives `tell` the one argument, which must be a name. */
static void tell_set(sqlite3_context *context, sqlite3_value *value, const char *what,
                     SemverQueryParseResult (*tell)(HSemverAdvisories, const char *)) {
  const Records *records = sqlite3_user_data(context);
  Text name;
  if (semver_sql_fails(context, semver_sql_texts(1, &value, &name))) {
    return;
  }
  bool is_whole = name.bytes && strlen(name.bytes) == name.length;
  SemverQueryParseResult result = tell(records->advisories, is_whole ? name.bytes : NULL);
  if (result == SEMVER_QUERY_PARSE_SUCCESS) {
    sqlite3_result_value(context, value);
  } else if (result == SEMVER_QUERY_PARSE_OUT_OF_MEMORY) {
    sqlite3_result_error_nomem(context);
  } else {
    semver_sql_fails(context, semver_sql_error("%.80Q is no %s", name.bytes, what));
  }
}

static void version_cover_ecosystem(sqlite3_context *context, int count, sqlite3_value **values) {
  (void)count;
  tell_set(context, values[0], "ecosystem", semver_advisories_cover);
}

static void version_ignore_advisory(sqlite3_context *context, int count, sqlite3_value **values) {
  (void)count;
  tell_set(context, values[0], "record's id", semver_advisories_ignore);
}

/* An ecosystem, a package and a version. */
typedef struct {
  const char *words[3];
} Question;

/* A lone argument is a package URL. What is no whole text is asked about as empty text, for which
 * the library has no verdict but "unknown". */
static Outcome read_question(int count, sqlite3_value **values, Question *question) {
  Text texts[3];
  Outcome outcome = semver_sql_texts(count, values, texts);
  *question = (Question){{"", "", ""}};
  for (int index = 0; outcome.code == SQLITE_OK && index < count; index++) {
    Text text = semver_sql_version(values[index], texts[index]);
    if (text.bytes && strlen(text.bytes) == text.length) {
      question->words[count == 1 ? 1 : index] = text.bytes;
    }
  }
  return outcome;
}

static SemverVerdict judge(sqlite3_context *context, Question question, SemverFinding *findings,
                           size_t capacity, size_t *count) {
  const Records *records = sqlite3_user_data(context);
  return semver_advisories_judge(records->advisories, question.words[0], question.words[1],
                                 question.words[2], findings, capacity, count);
}

static const char *verdict_name(SemverVerdict verdict) {
  static const char *const NAMES[] = {"not-affected", "affected", "unknown"};
  return NAMES[verdict];
}

static void version_verdict(sqlite3_context *context, int count, sqlite3_value **values) {
  Question question;
  if (!semver_sql_fails(context, read_question(count, values, &question))) {
    SemverVerdict verdict = judge(context, question, NULL, 0, NULL);
    sqlite3_result_text(context, verdict_name(verdict), -1, SQLITE_STATIC);
  }
}

static void version_lowest_safe(sqlite3_context *context, int count, sqlite3_value **values) {
  const Records *records = sqlite3_user_data(context);
  Question question;
  if (!semver_sql_fails(context, read_question(count, values, &question))) {
    const char *version = semver_advisories_lowest_safe(records->advisories, question.words[0],
                                                        question.words[1], question.words[2]);
    sqlite3_result_text(context, version, -1, SQLITE_TRANSIENT);
  }
}

/* Appends `"name":"text"`, or `"name":null`. */
static void append_member(sqlite3_str *json, const char *name, const char *text) {
  sqlite3_str_appendf(json, text ? "\"%s\":\"" : "\"%s\":null", name);
  if (!text) {
    return;
  }
  for (; *text; text++) {
    unsigned char byte = (unsigned char)*text;
    if (byte < ' ' || byte == '"' || byte == '\\') {
      sqlite3_str_appendf(json, "\\u%04x", byte);
    } else {
      sqlite3_str_appendchar(json, 1, *text);
    }
  }
  sqlite3_str_appendchar(json, 1, '"');
}

static void append_finding(sqlite3_str *json, const SemverFinding *finding) {
  bool is_unknown = finding->verdict == SEMVER_VERDICT_UNKNOWN;
  const char *const members[][2] = {
      {"verdict", verdict_name(finding->verdict)},
      {"id", finding->id},
      {"fixed", finding->fixed},
      {"cause", is_unknown ? semver_cause_name(finding->cause) : NULL},
      {"message", is_unknown ? semver_cause_message(finding->cause) : NULL},
  };
  for (size_t index = 0; index < sizeof members / sizeof *members; index++) {
    sqlite3_str_appendchar(json, 1, index == 0 ? '{' : ',');
    append_member(json, members[index][0], members[index][1]);
  }
  sqlite3_str_appendchar(json, 1, '}');
}

/* Frees `json`. */
static void give_json(sqlite3_context *context, sqlite3_str *json) {
  int code = sqlite3_str_errcode(json);
  char *text = sqlite3_str_finish(json);
  if (code == SQLITE_OK && text) {
    sqlite3_result_text(context, text, -1, sqlite3_free);
    return;
  }
  sqlite3_free(text);
  if (code == SQLITE_TOOBIG) {
    sqlite3_result_error_toobig(context);
  } else {
    sqlite3_result_error_nomem(context);
  }
}

static void give_findings(sqlite3_context *context, const SemverFinding *findings, size_t count) {
  sqlite3_str *json = sqlite3_str_new(sqlite3_context_db_handle(context));
  sqlite3_str_appendchar(json, 1, '[');
  for (size_t index = 0; index < count; index++) {
    sqlite3_str_appendall(json, index == 0 ? "" : ",");
    append_finding(json, &findings[index]);
  }
  sqlite3_str_appendchar(json, 1, ']');
  give_json(context, json);
}

static void version_findings(sqlite3_context *context, int count, sqlite3_value **values) {
  Question question;
  if (semver_sql_fails(context, read_question(count, values, &question))) {
    return;
  }
  enum { USUAL_ROOM = 32 };
  SemverFinding few[USUAL_ROOM];
  size_t finding_count;
  judge(context, question, few, USUAL_ROOM, &finding_count);
  if (finding_count <= USUAL_ROOM) {
    give_findings(context, few, finding_count);
    return;
  }
  SemverFinding *many = sqlite3_malloc64(finding_count * sizeof *many);
  if (!many) {
    sqlite3_result_error_nomem(context);
    return;
  }
  judge(context, question, many, finding_count, &finding_count);
  give_findings(context, many, finding_count);
  sqlite3_free(many);
}

static void version_loaded_advisories(sqlite3_context *context, int count, sqlite3_value **values) {
  (void)count, (void)values;
  const Records *records = sqlite3_user_data(context);
  size_t row_count = semver_advisories_get_loaded(records->advisories, NULL, 0);
  SemverLoadedRecords *rows = sqlite3_malloc64((row_count + 1) * sizeof *rows);
  if (!rows) {
    sqlite3_result_error_nomem(context);
    return;
  }
  semver_advisories_get_loaded(records->advisories, rows, row_count);
  sqlite3_str *json = sqlite3_str_new(sqlite3_context_db_handle(context));
  sqlite3_str_appendchar(json, 1, '[');
  for (size_t index = 0; index < row_count; index++) {
    sqlite3_str_appendall(json, index == 0 ? "{" : ",{");
    append_member(json, "ecosystem", rows[index].ecosystem);
    sqlite3_str_appendf(json, ",\"records\":%lld}", (long long)rows[index].records);
  }
  sqlite3_str_appendchar(json, 1, ']');
  sqlite3_free(rows);
  give_json(context, json);
}

int semver_sql_add_advisories(sqlite3 *db) {
  /* Their answers change as records are added, and a schema must not add any. */
  static const struct {
    const char *name;
    int argument_count, flags;
    void (*call)(sqlite3_context *, int, sqlite3_value **);
  } FUNCTIONS[] = {
      {"version_add_advisories", 1, SQLITE_DIRECTONLY, version_add_advisories},
      {"version_cover_ecosystem", 1, SQLITE_DIRECTONLY, version_cover_ecosystem},
      {"version_ignore_advisory", 1, SQLITE_DIRECTONLY, version_ignore_advisory},
      {"version_loaded_advisories", 0, SQLITE_INNOCUOUS, version_loaded_advisories},
      {"version_lowest_safe", 1, SQLITE_INNOCUOUS, version_lowest_safe},
      {"version_lowest_safe", 3, SQLITE_INNOCUOUS, version_lowest_safe},
      {"version_verdict", 1, SQLITE_INNOCUOUS, version_verdict},
      {"version_verdict", 3, SQLITE_INNOCUOUS, version_verdict},
      {"version_findings", 1, SQLITE_INNOCUOUS, version_findings},
      {"version_findings", 3, SQLITE_INNOCUOUS, version_findings},
  };
  Records *records = sqlite3_malloc(sizeof *records);
  if (!records) {
    return SQLITE_NOMEM;
  }
  *records = (Records){semver_advisories_create(), 1};
  int code = records->advisories ? SQLITE_OK : SQLITE_NOMEM;
  for (size_t index = 0; code == SQLITE_OK && index < sizeof FUNCTIONS / sizeof *FUNCTIONS;
       index++) {
    /* SQLite calls `release` even if it fails to add the function. */
    records->users++;
    code = sqlite3_create_function_v2(db, FUNCTIONS[index].name, FUNCTIONS[index].argument_count,
                                      SQLITE_UTF8 | FUNCTIONS[index].flags, records,
                                      FUNCTIONS[index].call, NULL, NULL, release);
  }
  release(records);
  return code;
}
