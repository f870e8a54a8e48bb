/* version_events(scheme, kind, version): an aggregate that makes the events of one OSV range into
 * `vers:` text. */

#include "extension.h"

typedef struct {
  SemverScheme scheme;
  /* Each owns its version. */
  SemverEvent *events;
  size_t count, capacity;
  bool has_introduced, has_failed;
} Group;

static Outcome read_kind(Text name, SemverEventKind *kind) {
  if (semver_event_kind_from_name(name.bytes, kind)) {
    return SQL_DONE;
  }
  return semver_sql_error("%.80Q is not introduced, fixed, last_affected or limit", name.bytes);
}

static Outcome push(Group *group, SemverEventKind kind, Text version) {
  if (group->count == group->capacity) {
    size_t capacity = 2 * group->capacity + 4;
    SemverEvent *events = sqlite3_realloc64(group->events, capacity * sizeof *events);
    if (!events) {
      return SQL_NO_MEMORY;
    }
    group->events = events;
    group->capacity = capacity;
  }
  char *copy = sqlite3_mprintf("%s", version.bytes);
  if (!copy) {
    return SQL_NO_MEMORY;
  }
  group->events[group->count++] = (SemverEvent){kind, copy};
  group->has_introduced = group->has_introduced || kind == SEMVER_EVENT_INTRODUCED;
  return SQL_DONE;
}

static Outcome add(Group *group, sqlite3_value **values) {
  Text texts[3];
  SemverScheme scheme = SEMVER_SCHEME_SEMVER;
  SemverEventKind kind = SEMVER_EVENT_INTRODUCED;
  Outcome outcome;
  if ((outcome = semver_sql_texts(3, values, texts)).code != SQLITE_OK ||
      (outcome = semver_sql_scheme(texts[0], &scheme)).code != SQLITE_OK ||
      (outcome = read_kind(texts[1], &kind)).code != SQLITE_OK) {
    return outcome;
  }
  if (group->count > 0 && scheme != group->scheme) {
    return semver_sql_error("one range cannot have both %s and %s versions",
                            semver_scheme_name(group->scheme), semver_scheme_name(scheme));
  }
  group->scheme = scheme;
  /* Other aggregates pass over NULL, but a range that lost an event would be wrong. */
  Text version = semver_sql_version(values[2], texts[2]);
  if (!version.bytes || strlen(version.bytes) != version.length) {
    return semver_sql_error("the version of an event must be text");
  }
  return push(group, kind, version);
}

static void step(sqlite3_context *context, int count, sqlite3_value **values) {
  (void)count;
  Group *group = sqlite3_aggregate_context(context, sizeof *group);
  if (semver_sql_fails(context, group ? add(group, values) : SQL_NO_MEMORY) && group) {
    group->has_failed = true;
  }
}

static Outcome write_vers(const Group *group, char **text) {
  if (!group->has_introduced) {
    return semver_sql_error("a range has no introduced event");
  }
  HSemverSpec spec = semver_spec_create();
  size_t index = 0;
  SemverQueryParseResult result =
      spec ? semver_spec_parse_events(spec, group->scheme, group->events, group->count, &index)
           : SEMVER_QUERY_PARSE_OUT_OF_MEMORY;
  if (result == SEMVER_QUERY_PARSE_SUCCESS) {
    result = semver_spec_try_to_vers(spec, text);
  }
  semver_spec_dispose(spec);
  if (result == SEMVER_QUERY_PARSE_OUT_OF_MEMORY) {
    return SQL_NO_MEMORY;
  }
  if (result != SEMVER_QUERY_PARSE_SUCCESS) {
    return semver_sql_error("invalid %s version %.80Q in an event: %s",
                            semver_scheme_name(group->scheme), group->events[index].version,
                            semver_query_parse_result_message(result));
  }
  return *text ? SQL_DONE : semver_sql_error("the range is too long for vers");
}

static void finish(sqlite3_context *context) {
  Group *group = sqlite3_aggregate_context(context, 0);
  if (!group) {
    return;
  }
  char *text = NULL;
  if (!group->has_failed && !semver_sql_fails(context, write_vers(group, &text))) {
    sqlite3_result_text(context, text, -1, SQLITE_TRANSIENT);
  }
  semver_free_string(text);
  for (size_t index = 0; index < group->count; index++) {
    sqlite3_free((void *)group->events[index].version);
  }
  sqlite3_free(group->events);
}

int semver_sql_add_events(sqlite3 *db) {
  return sqlite3_create_function(db, "version_events", 3, PURE, NULL, NULL, step, finish);
}
