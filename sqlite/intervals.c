/* version_intervals(scheme, range): a table of the keys with lower <= key < upper. */

#include "extension.h"

/* The two arguments are hidden columns. SQLite takes rows with one key for one row, as under OR, so
 * the key holds the arguments, and `rowid` only counts the rows of one range. */
enum { LOWER, UPPER, SCHEME, RANGE, ROWID };
static const char DECLARATION[] =
    "CREATE TABLE x(lower BLOB, upper BLOB, scheme HIDDEN, \"range\" HIDDEN, rowid INTEGER HIDDEN, "
    "PRIMARY KEY (scheme, \"range\", rowid)) WITHOUT ROWID";

typedef struct {
  sqlite3_vtab_cursor base;
  sqlite3_value *arguments[2];
  HSemverKeyIntervals intervals;
  size_t index;
} Cursor;

static int connect_table(sqlite3 *db, void *data, int count, const char *const *words,
                         sqlite3_vtab **table, char **error) {
  (void)data, (void)count, (void)words, (void)error;
  int code = sqlite3_declare_vtab(db, DECLARATION);
  if (code != SQLITE_OK) {
    return code;
  }
  sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
  *table = sqlite3_malloc(sizeof **table);
  if (!*table) {
    return SQLITE_NOMEM;
  }
  memset(*table, 0, sizeof **table);
  return SQLITE_OK;
}

static int disconnect_table(sqlite3_vtab *table) {
  sqlite3_free(table);
  return SQLITE_OK;
}

static int report(sqlite3_vtab *table, Outcome outcome) {
  sqlite3_free(table->zErrMsg);
  table->zErrMsg = outcome.message;
  return outcome.code;
}

/* The only plan that works has both arguments. SQLite also asks about each side of an OR and of a
 * RIGHT JOIN without them, so their lack is an error only if that plan is run. */
static int plan(sqlite3_vtab *table, sqlite3_index_info *info) {
  (void)table;
  int usable[2] = {-1, -1};
  bool is_given[2] = {false, false};
  for (int index = 0; index < info->nConstraint; index++) {
    const struct sqlite3_index_constraint *each = &info->aConstraint[index];
    int argument = each->iColumn - SCHEME;
    if (argument >= 0 && argument < 2 && each->op == SQLITE_INDEX_CONSTRAINT_EQ) {
      is_given[argument] = true;
      if (each->usable && usable[argument] < 0) {
        usable[argument] = index;
      }
    }
  }
  if (!is_given[0] || !is_given[1]) {
    info->estimatedCost = 1e50;
    return SQLITE_OK;
  }
  if (usable[0] < 0 || usable[1] < 0) {
    return SQLITE_CONSTRAINT;
  }
  for (int argument = 0; argument < 2; argument++) {
    info->aConstraintUsage[usable[argument]].argvIndex = argument + 1;
    info->aConstraintUsage[usable[argument]].omit = 1;
  }
  info->estimatedCost = 2;
  info->estimatedRows = 2;
  return SQLITE_OK;
}

static int open_cursor(sqlite3_vtab *table, sqlite3_vtab_cursor **base) {
  (void)table;
  Cursor *cursor = sqlite3_malloc(sizeof *cursor);
  if (!cursor) {
    return SQLITE_NOMEM;
  }
  memset(cursor, 0, sizeof *cursor);
  *base = &cursor->base;
  return SQLITE_OK;
}

static void clear(Cursor *cursor) {
  sqlite3_value_free(cursor->arguments[0]);
  sqlite3_value_free(cursor->arguments[1]);
  semver_key_intervals_dispose(cursor->intervals);
  *cursor = (Cursor){cursor->base, {NULL, NULL}, NULL, 0};
}

static int close_cursor(sqlite3_vtab_cursor *base) {
  clear((Cursor *)base);
  sqlite3_free(base);
  return SQLITE_OK;
}

static bool is_same(Text text, sqlite3_value *value) {
  const unsigned char *bytes = value ? sqlite3_value_text(value) : NULL;
  return bytes && text.bytes && (size_t)sqlite3_value_bytes(value) == text.length &&
         memcmp(bytes, text.bytes, text.length) == 0;
}

static Outcome load(Cursor *cursor, sqlite3_value **values) {
  Text texts[2];
  Outcome outcome = semver_sql_texts(2, values, texts);
  cursor->index = 0;
  /* As the inner table of a join it is asked again for each row. */
  if (outcome.code != SQLITE_OK ||
      (is_same(texts[0], cursor->arguments[0]) && is_same(texts[1], cursor->arguments[1]))) {
    return outcome;
  }
  clear(cursor);
  if (!texts[0].bytes || !texts[1].bytes) {
    return SQL_DONE;
  }
  HSemverSpec spec;
  if ((outcome = semver_sql_refuse_float(values[1])).code != SQLITE_OK ||
      (outcome = semver_sql_spec(texts[0], texts[1], &spec)).code != SQLITE_OK) {
    return outcome;
  }
  cursor->intervals = semver_spec_key_intervals(spec);
  semver_spec_dispose(spec);
  cursor->arguments[0] = sqlite3_value_dup(values[0]);
  cursor->arguments[1] = sqlite3_value_dup(values[1]);
  return cursor->intervals && cursor->arguments[0] && cursor->arguments[1] ? SQL_DONE
                                                                           : SQL_NO_MEMORY;
}

static int start(sqlite3_vtab_cursor *base, int plan_number, const char *plan_text, int count,
                 sqlite3_value **values) {
  (void)plan_number, (void)plan_text;
  if (count != 2) {
    return report(base->pVtab, semver_sql_error("version_intervals takes a scheme and a range"));
  }
  return report(base->pVtab, load((Cursor *)base, values));
}

static int advance(sqlite3_vtab_cursor *base) {
  ((Cursor *)base)->index++;
  return SQLITE_OK;
}

static int is_at_end(sqlite3_vtab_cursor *base) {
  const Cursor *cursor = (Cursor *)base;
  return cursor->index >= semver_key_intervals_count(cursor->intervals);
}

static int read_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
  const Cursor *cursor = (Cursor *)base;
  const SemverKeyInterval *keys =
      semver_key_intervals_get_at_index(cursor->intervals, cursor->index);
  if (column == LOWER) {
    sqlite3_result_blob(context, keys->from, (int)keys->from_size, SQLITE_TRANSIENT);
  } else if (column == UPPER) {
    sqlite3_result_blob(context, keys->to, (int)keys->to_size, SQLITE_TRANSIENT);
  } else if (column == ROWID) {
    sqlite3_result_int64(context, (sqlite3_int64)cursor->index + 1);
  } else {
    sqlite3_result_value(context, cursor->arguments[column - SCHEME]);
  }
  return SQLITE_OK;
}

int semver_sql_add_intervals(sqlite3 *db) {
  static const sqlite3_module MODULE = {
      .xConnect = connect_table,
      .xBestIndex = plan,
      .xDisconnect = disconnect_table,
      .xOpen = open_cursor,
      .xClose = close_cursor,
      .xFilter = start,
      .xNext = advance,
      .xEof = is_at_end,
      .xColumn = read_column,
  };
  return sqlite3_create_module(db, "version_intervals", &MODULE, NULL);
}
