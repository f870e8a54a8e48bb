/*
 * libsemver: versions, and the version ranges of package tools and advisories.
 *
 * The first four sections are the classic API, and all that most programs need.
 *
 *    1. Versions
 *    2. Arrays of versions
 *    3. Queries and matching
 *    4. Ranges and bounds
 *    5. Lenient reading, finding and error messages
 *    6. More on versions and arrays
 *    7. Dialects, and more on matching
 *    8. Set operations on queries
 *    9. Sort keys
 *   10. Schemes
 *   11. Specs
 *   12. Updates
 *   13. Advisories
 *
 * What holds for every function, unless its comment says otherwise:
 *
 * - A NULL handle, an unknown enum value and an unknown flag are safe, and change nothing. The
 *   result is INVALID_ARGUMENT if it is a code, and otherwise NULL, 0 or false.
 * - NULL text is empty. With a length other than 0 it is an invalid argument, as is a NULL array
 *   with a count.
 * - A pointer that gets an answer may be NULL, and a NULL buffer only measures. One that gets the
 *   only result, a new object, may not.
 * - Lack of memory gives OUT_OF_MEMORY if the result is a code, and otherwise NULL or false.
 * - Any number of threads may read and match the same objects at once. Changing an object needs
 *   sole use of it and of what owns it. Changing an array or one of its elements also needs all
 *   the views of that array to be idle.
 *
 * Generated from src/ffi. To refresh it: SEMVER_UPDATE_HEADER=1 cargo test --test header
 */

#ifndef LIBSEMVER_SEMVER_H
#define LIBSEMVER_SEMVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Define SEMVER_STATIC when linking the static library on Windows. */
#ifndef SEMVER_API
#if defined(_WIN32) && !defined(SEMVER_STATIC)
#define SEMVER_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define SEMVER_API __attribute__((visibility("default")))
#else
#define SEMVER_API
#endif
#endif

/*
 * Nothing here depends on this name. It is left to Windows, Objective-C, X11 or ODBC if one of
 * their headers came first. Define SEMVER_NO_BOOL if one with another type for it comes later.
 */
#if !defined(SEMVER_NO_BOOL) && !defined(BOOL) && !defined(_WINDEF_) && !defined(_MINWINDEF_) && \
    !defined(_OBJC_OBJC_H_) && !defined(__objc_INCLUDE_GNU) && !defined(XMD_H) && \
    !defined(__SQLTYPES_H) && !defined(_SQLTYPES_H) && !defined(__SQLTYPES)
typedef int BOOL;
#endif

/* Whether an enum can be given one byte. MSVC may announce C23 without that syntax. */
#if defined(__cplusplus) || (defined(__STDC_VERSION__) && __STDC_VERSION__ >= 202311L && \
                             (!defined(_MSC_VER) || defined(__clang__)))
#define SEMVER_SIZED_ENUMS 1
#else
#define SEMVER_SIZED_ENUMS 0
#endif

/* As the length of any text: it ends at its terminator. */
#define SEMVER_TERMINATED SIZE_MAX

/* The version of this header. */
#define SEMVER_LIBRARY_VERSION_MAJOR 1
#define SEMVER_LIBRARY_VERSION_MINOR 4
#define SEMVER_LIBRARY_VERSION_PATCH 0
#define SEMVER_LIBRARY_VERSION "1.4.0"

#ifdef __cplusplus
extern "C" {
#endif

/* ================================================================================================
 * 1. Versions
 *
 * A version is SemVer 2.0.0's, behind a handle. This section and the next three are the classic API.
 *
 *   HSemverVersion version = semver_version_create();
 *   if (semver_version_parse(version, "1.4.0-rc.1") == SEMVER_PARSE_SUCCESS) {
 *     puts(semver_get_version_prerelease(version));
 *   }
 *   semver_version_dispose(version);
 */

typedef struct SemverVersionObject SemverVersionObject;

/** A version. It is the caller's if a function made it new, and borrowed otherwise. */
typedef struct SemverVersionObject *HSemverVersion;

/**
 * Returns a new version whose three numbers are unset, so it is invalid until they are set or
 * parsed. The caller owns it and frees it with `semver_version_dispose`.
 */
SEMVER_API HSemverVersion semver_version_create(void);

/**
 * Returns a new version with the given parts; a NULL or empty label means none. A faulty part is
 * marked, which makes the version invalid: see `semver_get_version_parse_result`. The caller owns
 * it and frees it with `semver_version_dispose`.
 */
SEMVER_API
HSemverVersion semver_version_create_defined(uint64_t major,
                                             uint64_t minor,
                                             uint64_t patch,
                                             const char *prerelease,
                                             const char *build);

/** Frees a version that the caller owns. Does nothing for an array's element or a juncture. */
SEMVER_API void semver_version_dispose(HSemverVersion version);

/** The largest major, minor or patch number: 2^53 - 1. */
#define SEMVER_MAX_NUMBER 9007199254740991

/** What a major, minor or patch number reads when it is unset or faulty. */
#define SEMVER_UNSET_NUMBER 16045725885737590445ull

/** The most bytes in a version or a label, without the terminator. */
#define SEMVER_MAX_VERSION_LENGTH 1024

/**
 * Returns the major number, or `SEMVER_UNSET_NUMBER` if it is unset or faulty or `version` is
 * NULL.
 */
SEMVER_API uint64_t semver_get_version_major(HSemverVersion version);

/**
 * Returns the minor number, or `SEMVER_UNSET_NUMBER` if it is unset or faulty or `version` is
 * NULL.
 */
SEMVER_API uint64_t semver_get_version_minor(HSemverVersion version);

/**
 * Returns the patch number, or `SEMVER_UNSET_NUMBER` if it is unset or faulty or `version` is
 * NULL.
 */
SEMVER_API uint64_t semver_get_version_patch(HSemverVersion version);

/**
 * Returns the pre-release label: "" if there is none, "?" if it is faulty or `version` is NULL.
 * The text is borrowed, and lives until the version is changed or disposed.
 */
SEMVER_API const char *semver_get_version_prerelease(HSemverVersion version);

/**
 * Returns the build metadata: "" if there is none, "?" if it is faulty or `version` is NULL. The
 * text is borrowed, and lives until the version is changed or disposed.
 */
SEMVER_API const char *semver_get_version_build(HSemverVersion version);

/**
 * Returns the version as text, with `?` for a faulty part. The caller frees it with
 * `semver_free_string`.
 */
SEMVER_API char *semver_get_version_string(HSemverVersion version);

/** Frees text that this library returned as `char *`. */
SEMVER_API void semver_free_string(char *text);

/**
 * The outcome of reading or changing a version. `SUCCESS` and the two whitespace hints mean that
 * the version is valid; every other code is a failure. Compare codes by name.
 */
enum SemverParseResult
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_PARSE_SUCCESS = 0,
  SEMVER_PARSE_LEADING_WHITESPACE = 1,
  SEMVER_PARSE_TRAILING_WHITESPACE = 2,
  SEMVER_PARSE_EMPTY_VERSION_STRING = 3,
  SEMVER_PARSE_TOO_FEW_PARTS = 4,
  SEMVER_PARSE_TOO_MANY_PARTS = 5,
  SEMVER_PARSE_MAJOR_EMPTY = 6,
  SEMVER_PARSE_MINOR_EMPTY = 7,
  SEMVER_PARSE_PATCH_EMPTY = 8,
  SEMVER_PARSE_MAJOR_NOT_NUMERIC = 9,
  SEMVER_PARSE_MINOR_NOT_NUMERIC = 10,
  SEMVER_PARSE_PATCH_NOT_NUMERIC = 11,
  SEMVER_PARSE_MAJOR_LEADING_ZERO = 12,
  SEMVER_PARSE_MINOR_LEADING_ZERO = 13,
  SEMVER_PARSE_PATCH_LEADING_ZERO = 14,
  SEMVER_PARSE_MAJOR_WILDCARD = 15,
  SEMVER_PARSE_MINOR_WILDCARD = 16,
  SEMVER_PARSE_PATCH_WILDCARD = 17,
  SEMVER_PARSE_MAJOR_TOO_LARGE = 18,
  SEMVER_PARSE_MINOR_TOO_LARGE = 19,
  SEMVER_PARSE_PATCH_TOO_LARGE = 20,
  SEMVER_PARSE_PRERELEASE_EMPTY_IDENTIFIER = 21,
  SEMVER_PARSE_PRERELEASE_UNSUPPORTED_CHARACTER = 22,
  SEMVER_PARSE_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER = 23,
  SEMVER_PARSE_BUILD_EMPTY_IDENTIFIER = 24,
  SEMVER_PARSE_BUILD_UNSUPPORTED_CHARACTER = 25,
  SEMVER_PARSE_INVALID_ARGUMENT = 64,
  SEMVER_PARSE_TOO_LONG = 65,
  SEMVER_PARSE_OUT_OF_MEMORY = 66,
  SEMVER_PARSE_NO_VERSION_FOUND = 69,
  SEMVER_PARSE_UNEXPECTED_CHARACTER = 74,
  SEMVER_PARSE_INCOMPLETE_VERSION = 75,
  SEMVER_PARSE_NUMBER_TOO_LARGE = 76,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverParseResult SemverParseResult;
#else
typedef uint8_t SemverParseResult;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Parses strict SemVer 2.0.0 into `version`. Whitespace around it gives a hint and a valid
 * version. After a failure the version is invalid: the parts before the fault keep their values
 * and the rest are marked.
 */
SEMVER_API SemverParseResult semver_version_parse(HSemverVersion version, const char *version_str);

/** Returns what `semver_version_parse` would for `version_str`, without allocating. */
SEMVER_API SemverParseResult semver_check_version_string(const char *version_str);

/** Sets the major number. On failure nothing changes. */
SEMVER_API SemverParseResult semver_set_version_major(HSemverVersion version, uint64_t major);

/** Sets the minor number. On failure nothing changes. */
SEMVER_API SemverParseResult semver_set_version_minor(HSemverVersion version, uint64_t minor);

/** Sets the patch number. On failure nothing changes. */
SEMVER_API SemverParseResult semver_set_version_patch(HSemverVersion version, uint64_t patch);

/** Copies the pre-release label into `version`; NULL or "" clears it. On failure nothing changes. */
SEMVER_API
SemverParseResult semver_set_version_prerelease(HSemverVersion version,
                                                const char *prerelease);

/** Copies the build metadata into `version`; NULL or "" clears it. On failure nothing changes. */
SEMVER_API SemverParseResult semver_set_version_build(HSemverVersion version, const char *build);

/** Sets the three numbers and keeps the labels. On failure nothing changes. */
SEMVER_API
SemverParseResult semver_set_version_core_triplet(HSemverVersion version,
                                                  uint64_t major,
                                                  uint64_t minor,
                                                  uint64_t patch);

/**
 * Sets all five parts, copying the labels; a NULL or empty label means none. On failure nothing
 * changes.
 */
SEMVER_API
SemverParseResult semver_set_version_values(HSemverVersion version,
                                            uint64_t major,
                                            uint64_t minor,
                                            uint64_t patch,
                                            const char *prerelease,
                                            const char *build);

/**
 * Sets the numbers and the pre-release label, which may be NULL, and clears the build metadata. On
 * failure nothing changes.
 */
SEMVER_API
SemverParseResult semver_set_juncture(HSemverVersion juncture,
                                      uint64_t major,
                                      uint64_t minor,
                                      uint64_t patch,
                                      const char *prerelease);

/**
 * Returns -1, 0 or 1 as `lhs` is lower than, equal to or higher than `rhs` by SemVer precedence,
 * which ignores build metadata. NULL and invalid versions are equal to each other and lower than
 * every valid one.
 *
 * Another library, h2non/semver.c, has a function of this name. So this header makes the name a
 * macro for `semver_version_compare`, and the function stays for programs that are already built.
 */
SEMVER_API int semver_compare(HSemverVersion lhs, HSemverVersion rhs);

/** `semver_compare`, under a name that no other library has. */
SEMVER_API int semver_version_compare(HSemverVersion lhs, HSemverVersion rhs);

#define semver_compare semver_version_compare

static inline int semver_version_is_equal(HSemverVersion lhs, HSemverVersion rhs) {
  return semver_compare(lhs, rhs) == 0;
}

static inline int semver_version_is_greater(HSemverVersion lhs, HSemverVersion rhs) {
  return semver_compare(lhs, rhs) > 0;
}

static inline int semver_version_is_less(HSemverVersion lhs, HSemverVersion rhs) {
  return semver_compare(lhs, rhs) < 0;
}

static inline int semver_version_is_greater_or_equal(HSemverVersion lhs, HSemverVersion rhs) {
  return semver_compare(lhs, rhs) >= 0;
}

static inline int semver_version_is_less_or_equal(HSemverVersion lhs, HSemverVersion rhs) {
  return semver_compare(lhs, rhs) <= 0;
}

/* ================================================================================================
 * 2. Arrays of versions
 *
 * An array owns its elements. An entry that is no version stays in it as an invalid one.
 *
 *   HSemverVersions list = semver_versions_from_string("2.0.0,1.9.0", ",", SEMVER_ORDER_ASC);
 *   HSemverVersion lowest = semver_versions_get_version_at_index(list, 0);
 *   printf("%d\n", (int)semver_get_version_major(lowest));
 *   semver_versions_dispose(list);
 */

/** The most entries in an array. */
#define SEMVER_MAX_VERSIONS_COUNT 50000000

typedef struct SemverVersionsObject SemverVersionsObject;

/** An array of versions, or a view of some of an array's elements. */
typedef struct SemverVersionsObject *HSemverVersions;

/**
 * Returns an array of `count` versions with unset numbers. The caller owns the array and frees it
 * with `semver_versions_dispose`. NULL past `SEMVER_MAX_VERSIONS_COUNT`.
 */
SEMVER_API HSemverVersions semver_versions_create(size_t count);

/** The order of an array. Sorting is stable, and invalid entries come last in both directions. */
enum SemverOrder
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_ORDER_AS_GIVEN = 0,
  SEMVER_ORDER_DESC = 1,
  SEMVER_ORDER_ASC = 2,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverOrder SemverOrder;
#else
typedef uint8_t SemverOrder;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Splits `versions_str` at each `separator`, parses the entries strictly and puts them in `order`.
 * A leading UTF-8 byte-order mark is skipped, entries are trimmed and blank ones are dropped. An
 * invalid entry stays as an invalid version.
 *
 * A NULL or empty `separator` means that each entry ends in a NUL. Such a list must end with an
 * empty entry, that is, with two NULs in a row.
 *
 * The caller owns the array and frees it with `semver_versions_dispose`. NULL text gives NULL,
 * and so do more than `SEMVER_MAX_VERSIONS_COUNT` entries.
 */
SEMVER_API
HSemverVersions semver_versions_from_string(const char *versions_str,
                                            const char *separator,
                                            SemverOrder order);

/**
 * Frees an array with its elements and its remaining views, or frees one view and leaves the
 * others usable.
 */
SEMVER_API void semver_versions_dispose(HSemverVersions versions);

/** Returns the number of elements. */
SEMVER_API size_t semver_versions_count(HSemverVersions versions);

/**
 * Returns the element at `index`, or NULL if there is none. It is borrowed, lives as long as the
 * array that owns it, through appends and sorts, and may be edited while that array and all its
 * views are idle.
 */
SEMVER_API
HSemverVersion semver_versions_get_version_at_index(HSemverVersions versions,
                                                    size_t index);

/* ================================================================================================
 * 3. Queries and matching
 *
 * A query is a set of versions, written in SVQL: ranges such as "^1.2 @beta", joined by "||".
 *
 *   HSemverQuery query = semver_query_create();
 *   HSemverVersion version = semver_version_create_defined(1, 4, 0, "rc.1", NULL);
 *   if (semver_query_parse(query, "^1.2 @beta") == SEMVER_QUERY_PARSE_SUCCESS) {
 *     puts(semver_query_matches_version(query, version) ? "yes" : "no");
 *   }
 *   semver_version_dispose(version);
 *   semver_query_dispose(query);
 */

/** The most bytes in a query, without the terminator. */
#define SEMVER_MAX_QUERY_LENGTH 1048576

typedef struct SemverQueryObject SemverQueryObject;

/** A query: ranges joined by `||`. */
typedef struct SemverQueryObject *HSemverQuery;

/**
 * Returns a new query with no ranges, which matches every stable version. The caller owns it and
 * frees it with `semver_query_dispose`.
 */
SEMVER_API HSemverQuery semver_query_create(void);

/** Frees a query with its ranges, bounds and junctures. */
SEMVER_API void semver_query_dispose(HSemverQuery query);

/** The outcome of reading a query. A code that `SemverParseResult` also has, has the same value. */
enum SemverQueryParseResult
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_QUERY_PARSE_SUCCESS = 0,
  SEMVER_QUERY_PARSE_LEADING_WHITESPACE = 1,
  SEMVER_QUERY_PARSE_TRAILING_WHITESPACE = 2,
  SEMVER_QUERY_PARSE_EMPTY_VERSION_STRING = 3,
  SEMVER_QUERY_PARSE_TOO_FEW_PARTS = 4,
  SEMVER_QUERY_PARSE_TOO_MANY_PARTS = 5,
  SEMVER_QUERY_PARSE_MAJOR_EMPTY = 6,
  SEMVER_QUERY_PARSE_MINOR_EMPTY = 7,
  SEMVER_QUERY_PARSE_PATCH_EMPTY = 8,
  SEMVER_QUERY_PARSE_MAJOR_NOT_NUMERIC = 9,
  SEMVER_QUERY_PARSE_MINOR_NOT_NUMERIC = 10,
  SEMVER_QUERY_PARSE_PATCH_NOT_NUMERIC = 11,
  SEMVER_QUERY_PARSE_MAJOR_LEADING_ZERO = 12,
  SEMVER_QUERY_PARSE_MINOR_LEADING_ZERO = 13,
  SEMVER_QUERY_PARSE_PATCH_LEADING_ZERO = 14,
  SEMVER_QUERY_PARSE_MAJOR_WILDCARD = 15,
  SEMVER_QUERY_PARSE_MINOR_WILDCARD = 16,
  SEMVER_QUERY_PARSE_PATCH_WILDCARD = 17,
  SEMVER_QUERY_PARSE_MAJOR_TOO_LARGE = 18,
  SEMVER_QUERY_PARSE_MINOR_TOO_LARGE = 19,
  SEMVER_QUERY_PARSE_PATCH_TOO_LARGE = 20,
  SEMVER_QUERY_PARSE_PRERELEASE_EMPTY_IDENTIFIER = 21,
  SEMVER_QUERY_PARSE_PRERELEASE_UNSUPPORTED_CHARACTER = 22,
  SEMVER_QUERY_PARSE_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER = 23,
  SEMVER_QUERY_PARSE_BUILD_EMPTY_IDENTIFIER = 24,
  SEMVER_QUERY_PARSE_BUILD_UNSUPPORTED_CHARACTER = 25,
  SEMVER_QUERY_PARSE_MIN_PRERELEASE_EMPTY_IDENTIFIER = 26,
  SEMVER_QUERY_PARSE_MIN_PRERELEASE_UNSUPPORTED_CHARACTER = 27,
  SEMVER_QUERY_PARSE_MIN_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER = 28,
  SEMVER_QUERY_PARSE_INVALID_ARGUMENT = 64,
  SEMVER_QUERY_PARSE_TOO_LONG = 65,
  SEMVER_QUERY_PARSE_OUT_OF_MEMORY = 66,
  SEMVER_QUERY_PARSE_UNEXPECTED_TOKEN = 67,
  SEMVER_QUERY_PARSE_NOT_A_RANGE = 68,
  SEMVER_QUERY_PARSE_NO_VERSION_FOUND = 69,
  SEMVER_QUERY_PARSE_FOREIGN_ORDER = 70,
  SEMVER_QUERY_PARSE_UNSUPPORTED_SCHEME = 71,
  SEMVER_QUERY_PARSE_BOUNDS_OUT_OF_ORDER = 72,
  SEMVER_QUERY_PARSE_INEXACT_PATTERN = 73,
  SEMVER_QUERY_PARSE_UNEXPECTED_CHARACTER = 74,
  SEMVER_QUERY_PARSE_INCOMPLETE_VERSION = 75,
  SEMVER_QUERY_PARSE_NUMBER_TOO_LARGE = 76,
  SEMVER_QUERY_PARSE_INVALID_JSON = 77,
  SEMVER_QUERY_PARSE_NOT_A_RECORD = 78,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverQueryParseResult SemverQueryParseResult;
#else
typedef uint8_t SemverQueryParseResult;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Parses SVQL into `query`, which ends the handles of its old ranges. Returns the first fault;
 * each faulty range becomes none and the sound ones stay. Empty text matches every stable
 * version.
 */
SEMVER_API SemverQueryParseResult semver_query_parse(HSemverQuery query, const char *query_str);

/**
 * Returns the query as SVQL with every bound spelled out; parsing it gives a query that matches
 * the same versions, with `SEMVER_ALLOW_LONG` if it is past the limit. The caller frees it with
 * `semver_free_string`.
 */
SEMVER_API char *semver_get_query_string(HSemverQuery query);

/** Returns whether `version` satisfies `query`. False if the version is invalid. */
SEMVER_API int semver_query_matches_version(HSemverQuery query, HSemverVersion version);

/**
 * Returns a view of the elements that match, in the array's order. A view is read, matched and
 * sorted like an array, and does not depend on the query. The array that owns the elements frees
 * it; it may be disposed earlier.
 */
SEMVER_API
HSemverVersions semver_query_match_versions(HSemverQuery query,
                                            HSemverVersions versions);

/* ================================================================================================
 * 4. Ranges and bounds
 *
 * Each range of a query has two bounds and a minimum label. An edit takes effect at once.
 *
 *   HSemverQuery query = semver_query_create();
 *   HSemverRange range = semver_query_add_range(query);
 *   semver_set_juncture(semver_bound_get_juncture(semver_range_get_lower_bound(range)), 2, 0, 0, "");
 *   semver_range_set_min_prerelease(range, "rc");
 *   semver_query_dispose(query);
 */

/** Returns the number of ranges. */
SEMVER_API size_t semver_query_get_range_count(HSemverQuery query);

typedef struct SemverRangeObject SemverRangeObject;

/** A range of a query. It ends when it is erased, or its query is parsed again or disposed. */
typedef struct SemverRangeObject *HSemverRange;

/**
 * Returns the range at `index`, or NULL if there is none. It is borrowed, and stays valid while
 * other ranges are added or erased.
 */
SEMVER_API HSemverRange semver_query_get_range_at_index(HSemverQuery query, size_t index);

/** Appends a range of all stable versions and returns it, borrowed. On failure nothing changes. */
SEMVER_API HSemverRange semver_query_add_range(HSemverQuery query);

/**
 * Erases the range at `index`, which ends its handles. A query left with no ranges matches every
 * stable version. Does nothing for an index out of range.
 */
SEMVER_API void semver_query_erase_range_at_index(HSemverQuery query, size_t index);

typedef struct SemverBoundObject SemverBoundObject;

/** The lower or upper bound of a range. It lives as long as the range. */
typedef struct SemverBoundObject *HSemverBound;

/** Returns the lower bound, borrowed for the life of the range. */
SEMVER_API HSemverBound semver_range_get_lower_bound(HSemverRange range);

/** Returns the upper bound, borrowed for the life of the range. */
SEMVER_API HSemverBound semver_range_get_upper_bound(HSemverRange range);

/**
 * Returns the label after `@`: "" if there is none, "?" for NULL. The text is borrowed, and lives
 * until the range is changed or ends.
 */
SEMVER_API const char *semver_range_get_min_prerelease(HSemverRange range);

/**
 * Copies the minimum pre-release label into `range`; NULL or "" clears it. On failure nothing
 * changes.
 */
SEMVER_API
SemverParseResult semver_range_set_min_prerelease(HSemverRange range,
                                                  const char *prerelease);

/** Sets the bounds to MIN and MAX and clears the minimum label. */
SEMVER_API void semver_range_set_to_all(HSemverRange range);

/** Sets the range to `>0.0.0-0 <0.0.0-0` and clears the minimum label. */
SEMVER_API void semver_range_set_to_none(HSemverRange range);

/** Returns whether the bound includes its juncture (`>=` or `<=`). */
SEMVER_API int semver_bound_get_is_inclusive(HSemverBound bound);

/** Sets whether the bound includes its juncture. */
SEMVER_API void semver_bound_set_is_inclusive(HSemverBound bound, bool inclusive);

/**
 * Returns the version that the bound stands at, borrowed for the life of the range. Editing it
 * moves the bound at once; while it is invalid the range matches nothing.
 */
SEMVER_API HSemverVersion semver_bound_get_juncture(HSemverBound bound);

/** Copies `juncture` into the bound; the caller keeps its own. Does nothing if memory runs out. */
SEMVER_API void semver_bound_set_juncture(HSemverBound bound, HSemverVersion juncture);

/** Sets the bound to `0.0.0-0`, inclusive. */
SEMVER_API void semver_bound_set_to_min(HSemverBound bound);

/** Sets the bound to `SEMVER_MAX_NUMBER` three times, inclusive. */
SEMVER_API void semver_bound_set_to_max(HSemverBound bound);

/* ================================================================================================
 * 5. Lenient reading, finding and error messages
 *
 * Flags accept more than strict SemVer. Finding takes a version out of a tag, a file name or a banner.
 *
 *   HSemverVersion version = semver_version_create();
 *   SemverParseResult result =
 *       semver_version_parse_with(version, "curl-8_21_0", SEMVER_TERMINATED, SEMVER_FIND, NULL);
 *   puts(semver_parse_result_message(result));
 *   semver_version_dispose(version);
 */

/** Options for parsing, combined with `|`. 0 is strict. */
typedef uint32_t SemverFlags;

/** Accepts `v1.2.3` and `V1.2.3`. */
#define SEMVER_ALLOW_V 1

/** Reads `01.2.3-rc.01` as `1.2.3-rc.1`. */
#define SEMVER_ALLOW_LEADING_ZEROS 2

/** Reads the version `1.2` as `1.2.0`. */
#define SEMVER_ALLOW_PARTIAL 4

/** A query may be longer than `SEMVER_MAX_QUERY_LENGTH`: for a query string that you stored. */
#define SEMVER_ALLOW_LONG 256

/** The three above, `=1.2.3` and `1.2.3beta`. In a query, the dialect's loose mode. */
#define SEMVER_LOOSE 8

/** Every pre-release within a query's bounds matches. A version ignores it. */
#define SEMVER_INCLUDE_PRERELEASE 16

/** Takes a version from inside other text, as `semver_version_find` does. A query ignores it. */
#define SEMVER_FIND 32

/**
 * Cuts each identifier of a label or of build metadata into its runs of letters and of digits, so
 * that `rc9` is `rc.9`, below `rc10`. It applies to a query's labels too.
 */
#define SEMVER_SPLIT_COUNTERS 64

/** Each element of a new array remembers its entry, for `semver_versions_original_text`. */
#define SEMVER_KEEP_TEXT 128

/**
 * Like `semver_version_parse`, for `length` bytes that need no terminator, with the leniencies in
 * `flags`. `error_offset` gets the byte offset of the fault, or 0.
 */
SEMVER_API
SemverParseResult semver_version_parse_with(HSemverVersion version,
                                            const char *text,
                                            size_t length,
                                            SemverFlags flags,
                                            size_t *error_offset);

/** Returns and reports what `semver_version_parse_with` would, without allocating. */
SEMVER_API
SemverParseResult semver_check_version_string_with(const char *text,
                                                   size_t length,
                                                   SemverFlags flags,
                                                   size_t *error_offset);

/**
 * Finds the version in `length` bytes of a tag, a file name or a banner, such as 8.21.0 in
 * `curl-8_21_0`, and stores it in `version`. It gives `NO_VERSION_FOUND` rather than a guess. Text
 * that is valid under `flags` is that version. `start` and `end` get the offsets that frame it
 * without its `v`. After a failure they get 0, and the version is invalid.
 */
SEMVER_API
SemverParseResult semver_version_find(HSemverVersion version,
                                      const char *text,
                                      size_t length,
                                      SemverFlags flags,
                                      size_t *start,
                                      size_t *end);

/**
 * Like `semver_version_find`, for the version that starts at the first number after `word`. It is
 * for a banner with several, such as 4.5.0 after "GL" in "GL 4.5 Vendor 470.82.01".
 */
SEMVER_API
SemverParseResult semver_version_find_after(HSemverVersion version,
                                            const char *text,
                                            size_t length,
                                            const char *word,
                                            SemverFlags flags,
                                            size_t *start,
                                            size_t *end);

/**
 * Takes the first number in `length` bytes of other text as the start of a version, as node-semver
 * does, and stores that in `version`. For tags, `semver_version_find` is the better rule. With
 * `keep_prerelease`, a label and build metadata after the numbers are kept. After a failure, such
 * as `NO_VERSION_FOUND`, the version is invalid.
 */
SEMVER_API
SemverParseResult semver_version_coerce(HSemverVersion version,
                                        const char *text,
                                        size_t length,
                                        bool keep_prerelease);

/** Returns why `version` is invalid, or `SUCCESS`. Unset numbers give `EMPTY_VERSION_STRING`. */
SEMVER_API SemverParseResult semver_get_version_parse_result(HSemverVersion version);

/** Returns a plain sentence for a result code. The text is static and never NULL. */
SEMVER_API const char *semver_parse_result_message(SemverParseResult result);

/** Returns a plain sentence for a query's result code. The text is static and never NULL. */
SEMVER_API const char *semver_query_parse_result_message(SemverQueryParseResult result);

/* ================================================================================================
 * 6. More on versions and arrays
 *
 * Copying, printing without allocation, the next release, and arrays that grow and sort.
 *
 *   char text[32];
 *   HSemverVersion version = semver_version_create_defined(1, 2, 3, NULL, NULL);
 *   semver_version_increment(version, SEMVER_RELEASE_MINOR, NULL, SEMVER_PRERELEASE_BASE_ZERO);
 *   semver_version_format(version, text, sizeof text);
 *   semver_version_dispose(version);
 */

/**
 * Returns a copy of `version`, valid or not. The caller owns it and frees it with
 * `semver_version_dispose`.
 */
SEMVER_API HSemverVersion semver_version_clone(HSemverVersion version);

/**
 * Writes the text of `semver_get_version_string` into `buffer` as `snprintf` does: cut to fit, and
 * terminated unless `capacity` is 0. Returns the whole text's length without the terminator. A
 * NULL `version` gives the empty text.
 */
SEMVER_API size_t semver_version_format(HSemverVersion version, char *buffer, size_t capacity);

/**
 * Like `semver_compare`, but breaks ties by build metadata: none comes first, and the rest is
 * ordered like pre-release labels.
 */
SEMVER_API int semver_compare_with_build(HSemverVersion lhs, HSemverVersion rhs);

/**
 * Compares two versions given as text, without allocating. On `SUCCESS`, `order` gets -1, 0 or 1
 * as from `semver_compare`. Otherwise it gets 0, and the result is the first fault, in `lhs`
 * before `rhs`. Whitespace gives no hint here.
 */
SEMVER_API
SemverParseResult semver_compare_strings(const char *lhs,
                                         const char *rhs,
                                         SemverFlags flags,
                                         int *order);

/**
 * Steps through the identifiers of a pre-release label or of build metadata. Point `*cursor` at
 * the label; each call gives the next identifier and moves the cursor, and returns false at the
 * end or for a NULL cursor or label. The identifier points into the label and is not terminated.
 */
SEMVER_API
int semver_label_next_identifier(const char **cursor,
                                 const char **identifier,
                                 size_t *length,
                                 int *is_numeric);

/** A kind of release. The examples increment `1.2.3`. */
enum SemverRelease
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /** No difference. It is not a valid argument. */
  SEMVER_RELEASE_NONE = 0,
  /** `2.0.0` */
  SEMVER_RELEASE_MAJOR = 1,
  /** `1.3.0` */
  SEMVER_RELEASE_MINOR = 2,
  /** `1.2.4` */
  SEMVER_RELEASE_PATCH = 3,
  /** `2.0.0-0` */
  SEMVER_RELEASE_PREMAJOR = 4,
  /** `1.3.0-0` */
  SEMVER_RELEASE_PREMINOR = 5,
  /** `1.2.4-0` */
  SEMVER_RELEASE_PREPATCH = 6,
  /** `1.2.4-0`, and from there `1.2.4-1`. */
  SEMVER_RELEASE_PRERELEASE = 7,
  /** Drops a pre-release label. */
  SEMVER_RELEASE_STABLE = 8,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverRelease SemverRelease;
#else
typedef uint8_t SemverRelease;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/** Where a new pre-release counter starts: `rc.0`, `rc.1`, or `rc` with no counter. */
enum SemverPrereleaseBase
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_PRERELEASE_BASE_ZERO = 0,
  SEMVER_PRERELEASE_BASE_ONE = 1,
  SEMVER_PRERELEASE_BASE_OMITTED = 2,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverPrereleaseBase SemverPrereleaseBase;
#else
typedef uint8_t SemverPrereleaseBase;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Changes `version` to the next release of the given kind, as node-semver's `inc` does, and drops
 * its build metadata. `identifier`, which may be NULL, and `base` shape a new label such as
 * `rc.0`.
 *
 * On failure nothing changes. Overflow gives a `TOO_LARGE` code or `TOO_LONG`, and a bad
 * identifier its `PRERELEASE` code. `INVALID_ARGUMENT` is for an invalid version,
 * `SEMVER_RELEASE_STABLE` on a stable version, and an omitted counter with no new identifier.
 */
SEMVER_API
SemverParseResult semver_version_increment(HSemverVersion version,
                                           SemverRelease release,
                                           const char *identifier,
                                           SemverPrereleaseBase base);

/**
 * Drops everything in `version` that is finer than `release`: `1.2.3-rc+b` becomes `1.2.0` for
 * `MINOR`, and `1.2.3-rc` for any `PRE` kind. An invalid version gives `INVALID_ARGUMENT`, and
 * nothing changes.
 */
SEMVER_API SemverParseResult semver_version_truncate(HSemverVersion version, SemverRelease release);

/**
 * Returns the kind of release that leads from the lower of two versions to the higher, as
 * node-semver's `diff` does. `SEMVER_RELEASE_NONE` if they are equal, or either is invalid.
 */
SEMVER_API SemverRelease semver_version_diff(HSemverVersion lhs, HSemverVersion rhs);

/**
 * Like `semver_versions_from_string`, for `length` bytes that need no terminator, with the
 * leniencies in `flags`. A list of NUL-ended entries ends at an empty entry or at `length`. The
 * caller owns the array. Here NULL text with no length is an empty list.
 */
SEMVER_API
HSemverVersions semver_versions_from_buffer(const char *text,
                                            size_t length,
                                            const char *separator,
                                            SemverOrder order,
                                            SemverFlags flags);

/**
 * Returns an array with one element for each of `count` strings, read with `flags` and put in
 * `order`. A blank or NULL string gives an invalid element, so that every index stays true. The
 * caller owns the array. More than `SEMVER_MAX_VERSIONS_COUNT` strings give NULL.
 */
SEMVER_API
HSemverVersions semver_versions_from_strings(const char *const *texts,
                                             size_t count,
                                             SemverOrder order,
                                             SemverFlags flags);

/**
 * Returns a copy of an array, with its order, its invalid elements, and each element's original
 * index and text. The caller owns it. A view gives NULL.
 */
SEMVER_API HSemverVersions semver_versions_clone(HSemverVersions versions);

/**
 * Returns the place of `element` among the entries as they were given, whatever has been sorted or
 * matched since. Dropped blank entries do not count, and an appended element follows the rest.
 * `versions` is its array or any view of that. `SIZE_MAX` for any other version, and for NULL.
 */
SEMVER_API size_t semver_versions_original_index(HSemverVersions versions, HSemverVersion element);

/**
 * Returns the text that `element` was read from: a list's trimmed entry, or a whole string, with
 * "" for a NULL one. It is borrowed, and lives as long as the array. NULL without
 * `SEMVER_KEEP_TEXT`, for an element that was appended or has been edited, and where
 * `semver_versions_original_index` gives `SIZE_MAX`.
 */
SEMVER_API
const char *semver_versions_original_text(HSemverVersions versions,
                                          HSemverVersion element);

/**
 * Appends a copy of `version` and returns the new element, which is borrowed. Existing handles
 * and views stay valid, but the views must be idle meanwhile. A view or a full array gives NULL.
 * On failure nothing changes.
 */
SEMVER_API HSemverVersion semver_versions_append(HSemverVersions versions, HSemverVersion version);

/**
 * Sorts an array or a view. Element handles keep their versions, and other views keep their
 * order, but an array's views must not be in use meanwhile. On failure nothing changes.
 */
SEMVER_API SemverParseResult semver_versions_sort(HSemverVersions versions, SemverOrder order);

/** Like `semver_versions_sort`, in the order of `semver_compare_with_build`. */
SEMVER_API
SemverParseResult semver_versions_sort_with_build(HSemverVersions versions,
                                                  SemverOrder order);

/**
 * Returns the version of the loaded library, such as "1.0.0". The text is static and never NULL.
 * `SEMVER_LIBRARY_VERSION` is that of the header.
 */
SEMVER_API const char *semver_library_version(void);

/* ================================================================================================
 * 7. Dialects, and more on matching
 *
 * A dialect is another tool's syntax for a query. Every function works on a query of any dialect.
 *
 *   int is_match = 0;
 *   semver_match_strings("1.2", "1.9.0", SEMVER_DIALECT_CARGO, 0, &is_match);
 */

/** A syntax for queries. */
enum SemverDialect
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_DIALECT_SVQL = 0,
  SEMVER_DIALECT_NPM = 1,
  SEMVER_DIALECT_CARGO = 2,
  SEMVER_DIALECT_DOTNET = 3,
  SEMVER_DIALECT_COMMA_LIST = 4,
  SEMVER_DIALECT_HELM = 5,
  SEMVER_DIALECT_TERRAFORM = 6,
  SEMVER_DIALECT_NUGET = 7,
  SEMVER_DIALECT_CONAN = 8,
  /** Only for types in SemVer's order. `semver_spec_parse_vers` reads all. */
  SEMVER_DIALECT_VERS = 9,
  SEMVER_DIALECT_TERRAFORM_PROVIDER = 10,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverDialect SemverDialect;
#else
typedef uint8_t SemverDialect;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Like `semver_query_parse`, for `length` bytes of `dialect` that need no terminator. Outside
 * SVQL, a failure leaves a query that matches nothing. So do an unknown dialect or flag and NULL
 * text with a length, which give `INVALID_ARGUMENT`. `error_offset` gets the byte offset of the
 * fault, or 0.
 */
SEMVER_API
SemverQueryParseResult semver_query_parse_with(HSemverQuery query,
                                               const char *text,
                                               size_t length,
                                               SemverDialect dialect,
                                               SemverFlags flags,
                                               size_t *error_offset);

/**
 * Looks up a dialect by its name, such as "npm" or "comma-list", in any letter case. Returns
 * false, and leaves `dialect` as it was, for an unknown name.
 */
SEMVER_API int semver_dialect_from_name(const char *name, SemverDialect *dialect);

/** Returns the dialect's name, such as "npm". The text is static. NULL for an unknown value. */
SEMVER_API const char *semver_dialect_name(SemverDialect dialect);

/** What an event of an OSV range does. */
enum SemverEventKind
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /** Starts an affected interval at its version. `0` is the very first version. */
  SEMVER_EVENT_INTRODUCED = 0,
  /** Ends an interval just before its version. */
  SEMVER_EVENT_FIXED = 1,
  /** Ends an interval just after its version. */
  SEMVER_EVENT_LAST_AFFECTED = 2,
  /** If there are limits, an affected version is below one of them. `*` is above every version. */
  SEMVER_EVENT_LIMIT = 3,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverEventKind SemverEventKind;
#else
typedef uint8_t SemverEventKind;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/** One entry of an OSV range's `events`. */
typedef struct SemverEvent {
  SemverEventKind kind;
  const char *version;
} SemverEvent;

/**
 * Makes `query` match the versions that the `count` events of an OSV range, in any order, say are
 * affected, pre-releases too. `flags` say how their versions are read. A failure leaves a query
 * that matches nothing. That includes a bad argument, such as an event with a NULL version.
 * `error_index` gets the faulty event's index, or 0.
 *
 * This is for ecosystems in SemVer's order alone. It would take Debian's `5.3.1-4+deb9u1` and
 * `5.3.1-4+deb9u5` for one version, and miss what is affected: use `semver_spec_parse_events` for
 * those. With `SEMVER_FIND`, an event that would lose any of its text gives `FOREIGN_ORDER`.
 */
SEMVER_API
SemverQueryParseResult semver_query_parse_events(HSemverQuery query,
                                                 const struct SemverEvent *events,
                                                 size_t count,
                                                 SemverFlags flags,
                                                 size_t *error_index);

/**
 * Looks up a kind of event by OSV's name for it, such as "last_affected". Returns false, and leaves
 * `kind` as it was, for an unknown name.
 */
SEMVER_API int semver_event_kind_from_name(const char *name, SemverEventKind *kind);

/**
 * Tests a version against a query, both given as text and read with `flags`. On `SUCCESS`,
 * `matches` gets the answer. Otherwise it gets false, and the result is the first fault, in the
 * query before the version.
 */
SEMVER_API
SemverQueryParseResult semver_match_strings(const char *query_str,
                                            const char *version_str,
                                            SemverDialect dialect,
                                            SemverFlags flags,
                                            int *matches);

/**
 * Returns a copy of `query`. A range with an invalid juncture is copied as none, and a juncture
 * without its build metadata. The caller owns it and frees it with `semver_query_dispose`.
 */
SEMVER_API HSemverQuery semver_query_clone(HSemverQuery query);

/**
 * Writes the text of `semver_get_query_string` into `buffer`, as `semver_version_format` does. A
 * NULL `query` gives the empty text.
 */
SEMVER_API size_t semver_query_format(HSemverQuery query, char *buffer, size_t capacity);

/**
 * Returns short text that, parsed in `dialect` with no flags, matches exactly the same versions.
 * The caller frees it with `semver_free_string`. NULL if the dialect has no such text within
 * `SEMVER_MAX_QUERY_LENGTH`.
 */
SEMVER_API char *semver_query_to_dialect(HSemverQuery query, SemverDialect dialect);

/**
 * Like `semver_query_to_dialect`, but tells a failure from "cannot be said". On `SUCCESS`,
 * `result` gets the caller's text, or NULL if there is none. Otherwise it gets NULL.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_to_dialect(HSemverQuery query,
                                                   SemverDialect dialect,
                                                   char **result);

/**
 * Returns the highest element that matches, the first among equals. It is borrowed from the array.
 * NULL if none matches.
 */
SEMVER_API HSemverVersion semver_query_max_satisfying(HSemverQuery query, HSemverVersions versions);

/**
 * Returns the lowest element that matches, the first among equals. It is borrowed from the array.
 * NULL if none matches.
 */
SEMVER_API HSemverVersion semver_query_min_satisfying(HSemverQuery query, HSemverVersions versions);

/** Why a version does or does not match. */
enum SemverReason
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /** No match: an argument is NULL or the version is invalid. */
  SEMVER_REASON_INVALID_ARGUMENT = 0,
  /** Match: a stable version within the bounds. */
  SEMVER_REASON_WITHIN_BOUNDS = 1,
  /** Match: a pre-release within the bounds, at or above the minimum label. */
  SEMVER_REASON_ADMITTED_BY_LABEL = 2,
  /** Match: a pre-release within the bounds, with the numbers of a pre-release bound. */
  SEMVER_REASON_ADMITTED_BY_BOUND = 3,
  /** No match: it fails the lower bound. */
  SEMVER_REASON_BELOW_LOWER_BOUND = 4,
  /** No match: it fails the upper bound. */
  SEMVER_REASON_ABOVE_UPPER_BOUND = 5,
  /** No match: a pre-release within the bounds of a range with no minimum label. */
  SEMVER_REASON_PRERELEASE_NOT_ADMITTED = 6,
  /** No match: a pre-release within the bounds, below the minimum label. */
  SEMVER_REASON_LABEL_BELOW_MINIMUM = 7,
  /** No match: every range is none. */
  SEMVER_REASON_EMPTY_RANGE = 8,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverReason SemverReason;
#else
typedef uint8_t SemverReason;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Returns why `version` does or does not match. `range_index` gets the index of the first range
 * that matches, or else of the closest one; 0 if there is none. An invalid version gives
 * `SEMVER_REASON_INVALID_ARGUMENT`.
 */
SEMVER_API
SemverReason semver_query_explain(HSemverQuery query,
                                  HSemverVersion version,
                                  size_t *range_index);

/**
 * Writes the reason of `semver_query_explain` into `buffer` as a sentence, as
 * `semver_version_format` writes text. A NULL argument or an invalid version gives a sentence that
 * says so.
 */
SEMVER_API
size_t semver_query_format_explanation(HSemverQuery query,
                                       HSemverVersion version,
                                       char *buffer,
                                       size_t capacity);

/* ================================================================================================
 * 8. Set operations on queries
 *
 * These are exact, pre-releases included. A `try_` form tells a lack of memory from a "no".
 *
 *   HSemverQuery host = semver_query_create(), plug_in = semver_query_create();
 *   semver_query_parse(host, "^1.2");
 *   semver_query_parse(plug_in, ">=2.1");
 *   char *why = NULL;
 *   semver_query_conflict(host, plug_in, NULL, &why);
 *   puts(why ? why : "they fit");
 *   semver_free_string(why);
 *   semver_query_dispose(plug_in);
 *   semver_query_dispose(host);
 */

/**
 * Returns a new, simplified query of the versions that both match. The caller owns it and frees it
 * with `semver_query_dispose`.
 */
SEMVER_API HSemverQuery semver_query_intersection(HSemverQuery lhs, HSemverQuery rhs);

/** Returns whether some version matches both queries. */
SEMVER_API int semver_query_intersects(HSemverQuery lhs, HSemverQuery rhs);

/**
 * Returns a new, simplified query of the versions that either matches. The caller owns it and
 * frees it with `semver_query_dispose`.
 */
SEMVER_API HSemverQuery semver_query_union(HSemverQuery lhs, HSemverQuery rhs);

/**
 * Like `semver_query_union`, for `count` queries at once, which is far faster than one by one.
 * With none it matches nothing.
 */
SEMVER_API HSemverQuery semver_query_union_of(const HSemverQuery *queries, size_t count);

/**
 * Returns a new, simplified query of the versions that `lhs` matches and `rhs` does not. The
 * caller owns it and frees it with `semver_query_dispose`. NULL if no query says that exactly,
 * which takes an `@label` in `lhs`.
 */
SEMVER_API HSemverQuery semver_query_difference(HSemverQuery lhs, HSemverQuery rhs);

/**
 * Returns a new query of the same versions, with its ranges merged. The caller owns it and frees
 * it with `semver_query_dispose`.
 */
SEMVER_API HSemverQuery semver_query_simplify(HSemverQuery query);

/** Returns whether `superset` matches every version that `subset` does. */
SEMVER_API int semver_query_is_subset(HSemverQuery subset, HSemverQuery superset);

/** Returns whether both queries match the same versions. */
SEMVER_API int semver_query_is_equivalent(HSemverQuery lhs, HSemverQuery rhs);

/** Returns whether no version at all matches, as with `>1.2.3 <1.2.4`. It needs no memory. */
SEMVER_API int semver_query_is_empty(HSemverQuery query);

/**
 * Returns a new version, the lowest that `subset` matches and `superset` does not. The caller owns
 * it and frees it with `semver_version_dispose`. NULL if there is none.
 */
SEMVER_API HSemverVersion semver_query_counterexample(HSemverQuery subset, HSemverQuery superset);

/**
 * Returns a new version, the lowest that the query can match. The caller owns it and frees it with
 * `semver_version_dispose`. NULL if it matches none.
 */
SEMVER_API HSemverVersion semver_query_lowest_version(HSemverQuery query);

/** Where a version stands against all the versions that a query matches. */
enum SemverPosition
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /** The query matches nothing, or an argument is NULL or invalid. */
  SEMVER_POSITION_NONE = 0,
  /** It matches. */
  SEMVER_POSITION_INSIDE = 1,
  /** It is lower than every match. */
  SEMVER_POSITION_BELOW = 2,
  /** It does not match, but a lower and a higher version do. */
  SEMVER_POSITION_BETWEEN = 3,
  /** It is higher than every match. */
  SEMVER_POSITION_ABOVE = 4,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverPosition SemverPosition;
#else
typedef uint8_t SemverPosition;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Returns where `version` stands against all the versions that `query` matches.
 * `SEMVER_POSITION_NONE` if it matches none or the version is invalid. It needs no memory.
 */
SEMVER_API SemverPosition semver_query_position(HSemverQuery query, HSemverVersion version);

/** Why two ranges share no version. */
enum SemverConflict
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /** They do share one. */
  SEMVER_CONFLICT_NONE = 0,
  /** The first holds no version at all. */
  SEMVER_CONFLICT_FIRST_IS_EMPTY = 1,
  /** The second holds no version at all. */
  SEMVER_CONFLICT_SECOND_IS_EMPTY = 2,
  /** The first ends before the second starts. */
  SEMVER_CONFLICT_FIRST_IS_BELOW = 3,
  /** The first starts after the second ends. */
  SEMVER_CONFLICT_FIRST_IS_ABOVE = 4,
  /** Each has versions only in the gaps of the other. */
  SEMVER_CONFLICT_GAPS = 5,
  /** The bounds of two queries share only pre-releases, which they do not both admit. */
  SEMVER_CONFLICT_PRERELEASES = 6,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverConflict SemverConflict;
#else
typedef uint8_t SemverConflict;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Says why two queries share no version. On `SUCCESS`, `conflict` gets the reason, and `sentence`
 * gets text such as "the first needs a version below 2.0.0, and the second needs 2.1.0 or higher",
 * which the caller frees with `semver_free_string`. If they do share one, and after a failure,
 * these get `SEMVER_CONFLICT_NONE` and NULL.
 */
SEMVER_API
SemverQueryParseResult semver_query_conflict(HSemverQuery first,
                                             HSemverQuery second,
                                             SemverConflict *conflict,
                                             char **sentence);

/**
 * Like `semver_query_intersects`, but tells a failure from a no. On `SUCCESS`, `answer` gets the
 * answer. Otherwise it gets false.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_intersects(HSemverQuery lhs,
                                                   HSemverQuery rhs,
                                                   int *answer);

/** `semver_query_is_subset`, answered as by `semver_query_try_intersects`. */
SEMVER_API
SemverQueryParseResult semver_query_try_is_subset(HSemverQuery subset,
                                                  HSemverQuery superset,
                                                  int *answer);

/** `semver_query_is_equivalent`, answered as by `semver_query_try_intersects`. */
SEMVER_API
SemverQueryParseResult semver_query_try_is_equivalent(HSemverQuery lhs,
                                                      HSemverQuery rhs,
                                                      int *answer);

/**
 * Like `semver_query_counterexample`, but tells a failure from "none". On `SUCCESS`, `result`
 * gets the caller's new version, or NULL if there is none. Otherwise it gets NULL.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_counterexample(HSemverQuery subset,
                                                       HSemverQuery superset,
                                                       HSemverVersion *result);

/** `semver_query_lowest_version`, answered as by `semver_query_try_counterexample`. */
SEMVER_API
SemverQueryParseResult semver_query_try_lowest_version(HSemverQuery query,
                                                       HSemverVersion *result);

/** `semver_query_difference`, answered as by `semver_query_try_counterexample`. */
SEMVER_API
SemverQueryParseResult semver_query_try_difference(HSemverQuery lhs,
                                                   HSemverQuery rhs,
                                                   HSemverQuery *result);

/* ================================================================================================
 * 9. Sort keys
 *
 * A key is bytes that order as its version does, for a database's index.
 *
 *   uint8_t key[64];
 *   HSemverVersion version = semver_version_create_defined(1, 2, 3, NULL, NULL);
 *   printf("%d\n", (int)semver_version_sort_key(version, key, sizeof key));
 *   semver_version_dispose(version);
 */

/**
 * Writes bytes whose `memcmp` order is SemVer precedence, as many as fit in `capacity`, and
 * returns the size of the whole key. No key is the start of another, and the format never changes.
 * An invalid version gives 0.
 */
SEMVER_API size_t semver_version_sort_key(HSemverVersion version, uint8_t *out, size_t capacity);

/**
 * Like `semver_version_sort_key`, for the end of that key, which orders by label alone with stable
 * versions highest. Store it to apply an interval's `min_label`.
 */
SEMVER_API size_t semver_version_label_key(HSemverVersion version, uint8_t *out, size_t capacity);

typedef struct SemverKeyIntervalsObject SemverKeyIntervalsObject;

/** The key intervals of a query or a spec. */
typedef struct SemverKeyIntervalsObject *HSemverKeyIntervals;

/**
 * Returns disjoint intervals of sort keys, lowest first, that hold exactly the matching versions.
 * The caller owns them and frees them with `semver_key_intervals_dispose`; they do not depend on
 * the query.
 */
SEMVER_API HSemverKeyIntervals semver_query_key_intervals(HSemverQuery query);

/** Returns the number of intervals. */
SEMVER_API size_t semver_key_intervals_count(HSemverKeyIntervals intervals);

/** The versions with `from <= sort key < to` and `label key >= min_label`, compared as bytes. */
typedef struct SemverKeyInterval {
  const uint8_t *from;
  size_t from_size;
  const uint8_t *to;
  size_t to_size;
  const uint8_t *min_label;
  size_t min_label_size;
} SemverKeyInterval;

/**
 * Returns the interval at `index`, borrowed with its bytes until `intervals` is disposed. NULL if
 * there is none.
 */
SEMVER_API
const struct SemverKeyInterval *semver_key_intervals_get_at_index(HSemverKeyIntervals intervals,
                                                                  size_t index);

/** Frees the intervals. */
SEMVER_API void semver_key_intervals_dispose(HSemverKeyIntervals intervals);

/* ================================================================================================
 * 10. Schemes
 *
 * A scheme is one ecosystem's way to write and order versions, such as Debian's. These functions take
 * text and need no handle. Whitespace around a version is skipped, and only sorting allocates.
 *
 *   int order = 0;
 *   semver_scheme_compare(SEMVER_SCHEME_DEB, "1:2.3", SEMVER_TERMINATED, "9.9", SEMVER_TERMINATED,
 *                         &order);
 */

/** One ecosystem's way to write and order versions. */
enum SemverScheme
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_SCHEME_SEMVER = 0,
  SEMVER_SCHEME_GENERIC = 1,
  SEMVER_SCHEME_PYPI = 2,
  SEMVER_SCHEME_MAVEN = 3,
  SEMVER_SCHEME_GEM = 4,
  SEMVER_SCHEME_COMPOSER = 5,
  SEMVER_SCHEME_NUGET = 6,
  SEMVER_SCHEME_DEB = 7,
  SEMVER_SCHEME_RPM = 8,
  SEMVER_SCHEME_APK = 9,
  SEMVER_SCHEME_ALPM = 10,
  SEMVER_SCHEME_PUB = 11,
  SEMVER_SCHEME_BITNAMI = 12,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverScheme SemverScheme;
#else
typedef uint8_t SemverScheme;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Looks up a scheme by its name or by that of an ecosystem, such as "deb" or "Debian:12", in any
 * letter case. Returns false, and leaves `scheme` as it was, for an unknown name, whose versions
 * you must not take for SemVer's.
 */
SEMVER_API int semver_scheme_from_name(const char *name, SemverScheme *scheme);

/** Returns the scheme's name, such as "deb". The text is static. */
SEMVER_API const char *semver_scheme_name(SemverScheme scheme);

/**
 * Returns `SUCCESS` if `length` bytes of `text` are a version of `scheme`, or else the fault.
 * `error_offset` gets its byte offset, or 0.
 */
SEMVER_API
SemverParseResult semver_scheme_check(SemverScheme scheme,
                                      const char *text,
                                      size_t length,
                                      size_t *error_offset);

/**
 * Compares two versions of `scheme`. On `SUCCESS`, `order` gets -1, 0 or 1 as `lhs` is lower than,
 * equal to or higher than `rhs`. Otherwise it gets 0, and the result is the first fault, in `lhs`
 * before `rhs`.
 */
SEMVER_API
SemverParseResult semver_scheme_compare(SemverScheme scheme,
                                        const char *lhs,
                                        size_t lhs_length,
                                        const char *rhs,
                                        size_t rhs_length,
                                        int *order);

/**
 * Writes bytes whose `memcmp` order is the scheme's, as many as fit in `capacity`. `size` gets the
 * size of the whole key, or 0 after a fault; if that is above `capacity`, call again with more
 * room. Equal versions have equal keys, no key is the start of another or starts with 0xff, and
 * the format never changes.
 */
SEMVER_API
SemverParseResult semver_scheme_key(SemverScheme scheme,
                                    const char *text,
                                    size_t length,
                                    uint8_t *out,
                                    size_t capacity,
                                    size_t *size);

/**
 * On `SUCCESS`, `result` gets whether the version comes before a release, as `1.0~rc1` does in
 * Debian. After a fault it gets false.
 */
SEMVER_API
SemverParseResult semver_scheme_is_prerelease(SemverScheme scheme,
                                              const char *text,
                                              size_t length,
                                              int *result);

/**
 * Fills `indexes`, which has room for `count`, with the places of the terminated `texts` in
 * `order`. The sort is stable. Invalid and NULL texts come last, and `valid_count` gets how many
 * come before them. `indexes` may be NULL only if there are no texts. More than
 * `SEMVER_MAX_VERSIONS_COUNT` texts give `TOO_LONG`. After a failure `indexes` is as it was, and
 * `valid_count` gets 0.
 */
SEMVER_API
SemverParseResult semver_scheme_sort(SemverScheme scheme,
                                     const char *const *texts,
                                     size_t count,
                                     SemverOrder order,
                                     size_t *indexes,
                                     size_t *valid_count);

/**
 * Finds a version of `scheme` in a tag, a file name or a banner: the one that starts where
 * `semver_version_find` sees one or, unless `word` is NULL, at the first number after that word.
 * It runs to the end of its word. `start` and `end` get the offsets that frame it, or 0.
 */
SEMVER_API
SemverParseResult semver_scheme_find(SemverScheme scheme,
                                     const char *text,
                                     size_t length,
                                     const char *word,
                                     size_t *start,
                                     size_t *end);

/* ================================================================================================
 * 11. Specs
 *
 * A spec is a set of versions of one scheme. An invalid version is an error, never a "no".
 *
 *   HSemverSpec spec = semver_spec_create();
 *   int is_within = 0;
 *   semver_spec_parse(spec, SEMVER_SCHEME_PYPI, "~=1.4", SEMVER_TERMINATED, NULL);
 *   if (semver_spec_contains(spec, "1.5", SEMVER_TERMINATED, &is_within) != SEMVER_PARSE_SUCCESS) {
 *     puts("cannot tell");
 *   }
 *   semver_spec_dispose(spec);
 */

typedef struct SemverSpecObject SemverSpecObject;

/** A set of versions of one scheme. */
typedef struct SemverSpecObject *HSemverSpec;

/**
 * Returns a new spec. The caller owns it and frees it with `semver_spec_dispose`.
 *
 * Until a parse succeeds, and after one fails, a spec is unset. Every question to an unset spec
 * gives `INVALID_ARGUMENT`, or NULL or false where there is no result code.
 */
SEMVER_API HSemverSpec semver_spec_create(void);

/** Returns a copy of `spec`, set or not, which the caller owns. */
SEMVER_API HSemverSpec semver_spec_clone(HSemverSpec spec);

/** Frees a spec. */
SEMVER_API void semver_spec_dispose(HSemverSpec spec);

/**
 * Parses a range in the scheme's own syntax, such as PEP 440's "~=1.4" or Maven's "[1,2)", of up
 * to `SEMVER_MAX_QUERY_LENGTH` bytes. A failure leaves the spec unset. `error_offset` gets the
 * byte offset of the fault, or 0.
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse(HSemverSpec spec,
                                         SemverScheme scheme,
                                         const char *text,
                                         size_t length,
                                         size_t *error_offset);

/**
 * Like `semver_spec_parse`, for a range as the users of `ecosystem` write it: in its scheme's own
 * syntax, or as `vers:`. For "npm", "cargo" and "crates.io", that tool's reading wins where it
 * differs on stable versions, so Cargo's "1.2" holds 1.3.0. An unknown name, and a `vers:` range
 * of another scheme, give `UNSUPPORTED_SCHEME`.
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse_for(HSemverSpec spec,
                                             const char *ecosystem,
                                             const char *text,
                                             size_t length,
                                             size_t *error_offset);

/**
 * Like `semver_spec_parse`, for comparators in the plain order, as GitHub's advisories have them:
 * ">= 1.0, < 1.4.2".
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse_comparators(HSemverSpec spec,
                                                     SemverScheme scheme,
                                                     const char *text,
                                                     size_t length,
                                                     size_t *error_offset);

/**
 * Like `semver_spec_parse`, for a `vers:` range, whose type names the scheme. An unknown type
 * gives `UNSUPPORTED_SCHEME`.
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse_vers(HSemverSpec spec,
                                              const char *text,
                                              size_t length,
                                              size_t *error_offset);

/**
 * Makes `spec` the versions that the `count` events of an OSV range, in any order, say are
 * affected. A failure leaves it unset. An event with a NULL version gives `INVALID_ARGUMENT`.
 * `error_index` gets the faulty event's index, or 0.
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse_events(HSemverSpec spec,
                                                SemverScheme scheme,
                                                const struct SemverEvent *events,
                                                size_t count,
                                                size_t *error_index);

/**
 * Returns whether the spec has a scheme, and gives it in `scheme`. The `vers:` types `all` and
 * `none` have none.
 */
SEMVER_API int semver_spec_get_scheme(HSemverSpec spec, SemverScheme *scheme);

/**
 * On `SUCCESS`, `result` gets whether `version` is within the spec by order alone, pre-releases
 * too. An invalid version gives its fault, which a scanner must report as "cannot tell": `result`
 * then gets false. It needs no memory.
 */
SEMVER_API
SemverParseResult semver_spec_contains(HSemverSpec spec,
                                       const char *version,
                                       size_t length,
                                       int *result);

/**
 * Returns false if its package manager would pass over pre-releases: for a spec in pypi's, gem's,
 * composer's or nuget's own syntax that names none. An intersection or a union of such specs
 * admits them if one of those names one, and a difference follows its left side.
 */
SEMVER_API int semver_spec_admits_prereleases(HSemverSpec spec);

/** Returns a new spec of the versions in both, which the caller owns. NULL if their schemes differ. */
SEMVER_API HSemverSpec semver_spec_intersection(HSemverSpec lhs, HSemverSpec rhs);

/** Like `semver_spec_intersection`, for the versions in either. */
SEMVER_API HSemverSpec semver_spec_union(HSemverSpec lhs, HSemverSpec rhs);

/**
 * Like `semver_spec_union`, for `count` specs at once, which is far faster than one by one. With
 * none it holds nothing and has no scheme.
 */
SEMVER_API HSemverSpec semver_spec_union_of(const HSemverSpec *specs, size_t count);

/** Like `semver_spec_intersection`, for the versions in `lhs` and not in `rhs`. */
SEMVER_API HSemverSpec semver_spec_difference(HSemverSpec lhs, HSemverSpec rhs);

/**
 * On `SUCCESS`, `result` gets whether the specs share a version. A gap between two bounds counts
 * as occupied, even if no version lies in it. Specs of different schemes give `INVALID_ARGUMENT`,
 * and `result` then gets false. It needs no memory.
 */
SEMVER_API
SemverQueryParseResult semver_spec_intersects(HSemverSpec lhs,
                                              HSemverSpec rhs,
                                              int *result);

/** Whether `superset` holds all of `subset`, answered as by `semver_spec_intersects`. */
SEMVER_API
SemverQueryParseResult semver_spec_is_subset(HSemverSpec subset,
                                             HSemverSpec superset,
                                             int *result);

/** Whether both hold the same versions, answered as by `semver_spec_intersects`. */
SEMVER_API
SemverQueryParseResult semver_spec_is_equivalent(HSemverSpec lhs,
                                                 HSemverSpec rhs,
                                                 int *result);

/** Whether the spec holds no version, answered as by `semver_spec_intersects`. */
SEMVER_API SemverQueryParseResult semver_spec_is_empty(HSemverSpec spec, int *result);

/** Like `semver_query_conflict`, for two specs. Specs of different schemes give `INVALID_ARGUMENT`. */
SEMVER_API
SemverQueryParseResult semver_spec_conflict(HSemverSpec first,
                                            HSemverSpec second,
                                            SemverConflict *conflict,
                                            char **sentence);

/**
 * Returns a new query that matches exactly what the spec contains, which the caller owns. NULL if
 * its scheme is not `semver`.
 */
SEMVER_API HSemverQuery semver_spec_to_query(HSemverSpec spec);

/**
 * On `SUCCESS`, `text` gets the same versions in the scheme's own syntax, which the caller frees
 * with `semver_free_string`. It gets NULL if that syntax cannot say them exactly, as PEP 440
 * cannot say "or", and after a failure.
 */
SEMVER_API SemverQueryParseResult semver_spec_to_text(HSemverSpec spec, char **text);

/**
 * Returns disjoint intervals of `semver_scheme_key`'s keys, lowest first, that hold exactly the
 * spec's versions. Each `min_label` is empty. The caller owns them and frees them with
 * `semver_key_intervals_dispose`.
 */
SEMVER_API HSemverKeyIntervals semver_spec_key_intervals(HSemverSpec spec);

/**
 * Returns the same versions as a `vers:` range, which the caller frees with `semver_free_string`.
 * NULL if no such text of up to `SEMVER_MAX_QUERY_LENGTH` says it exactly, as when a bound is no
 * version.
 */
SEMVER_API char *semver_spec_to_vers(HSemverSpec spec);

/** `semver_spec_to_vers`, answered as by `semver_query_try_to_dialect`. */
SEMVER_API SemverQueryParseResult semver_spec_try_to_vers(HSemverSpec spec, char **result);

/**
 * Chooses among `count` terminated `texts` as a package manager does. `index` gets the place of
 * the highest that the spec contains, the first among equals, or `SIZE_MAX`. A pre-release counts
 * only if the spec admits them or `flags` has `SEMVER_INCLUDE_PRERELEASE`, and never with
 * `SEMVER_STABLE_ONLY`. Invalid and NULL texts are passed over, and `invalid_count` gets their
 * number. A spec with no scheme has no order, and gives `INVALID_ARGUMENT`. It needs no memory.
 */
SEMVER_API
SemverParseResult semver_spec_max_satisfying(HSemverSpec spec,
                                             const char *const *texts,
                                             size_t count,
                                             SemverFlags flags,
                                             size_t *index,
                                             size_t *invalid_count);

/** Like `semver_spec_max_satisfying`, for the lowest. */
SEMVER_API
SemverParseResult semver_spec_min_satisfying(HSemverSpec spec,
                                             const char *const *texts,
                                             size_t count,
                                             SemverFlags flags,
                                             size_t *index,
                                             size_t *invalid_count);

/**
 * Like `semver_spec_max_satisfying`, for all that it could choose. `indexes`, which has room for
 * `count`, gets their places in the order given, and `match_count` their number.
 */
SEMVER_API
SemverParseResult semver_spec_match_texts(HSemverSpec spec,
                                          const char *const *texts,
                                          size_t count,
                                          SemverFlags flags,
                                          size_t *indexes,
                                          size_t *match_count,
                                          size_t *invalid_count);

/**
 * On `SUCCESS`, `reason` gets why `semver_spec_max_satisfying` could or could not choose `version`
 * with these `flags`. An invalid version gives its fault, and `SEMVER_REASON_INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_spec_explain(HSemverSpec spec,
                                      const char *version,
                                      size_t length,
                                      SemverFlags flags,
                                      SemverReason *reason);

/**
 * Writes that reason as a sentence, as `semver_version_format` writes. After a failure it is
 * empty.
 */
SEMVER_API
size_t semver_spec_format_explanation(HSemverSpec spec,
                                      const char *version,
                                      size_t length,
                                      SemverFlags flags,
                                      char *buffer,
                                      size_t capacity);

/** Only for choosing by a spec, and for updates: no pre-release is chosen. */
#define SEMVER_STABLE_ONLY 1024

/**
 * Returns a new `semver` spec of the query's bounds, which the caller owns. It holds every
 * pre-release within them, which the query may not.
 */
SEMVER_API HSemverSpec semver_query_to_spec(HSemverQuery query);

/* ================================================================================================
 * 12. Updates
 *
 * Which of these versions do I take? Never another flavour, and never a less stable one than was asked
 * for. Every offer gets a reason, and only an updater's setters allocate.
 *
 *   HSemverUpdater updater = semver_updater_create();
 *   semver_updater_set_current(updater, SEMVER_SCHEME_SEMVER, "1.2.3+esp32", SEMVER_TERMINATED, 0);
 *   puts(semver_offer_message(semver_updater_judge(updater, "1.2.4+esp8266", SEMVER_TERMINATED)));
 *   semver_updater_dispose(updater);
 */

typedef struct SemverUpdaterObject SemverUpdaterObject;

/** What an updater knows: the current version, and which updates are wanted. */
typedef struct SemverUpdaterObject *HSemverUpdater;

/**
 * Returns a new updater, which calls every offer invalid until it has a current version. The caller
 * owns it and frees it with `semver_updater_dispose`.
 */
SEMVER_API HSemverUpdater semver_updater_create(void);

/** Frees an updater. */
SEMVER_API void semver_updater_dispose(HSemverUpdater updater);

/**
 * Sets the version that is in use, and copies it. `flags` may have `SEMVER_SAME_PRECISION`,
 * `SEMVER_STABLE_ONLY`, `SEMVER_FIND`, and in the `semver` scheme `SEMVER_SPLIT_COUNTERS`. Any
 * other gives `INVALID_ARGUMENT`, and so does a scheme that the updater's pattern or range does not
 * fit. After a failure the updater has no current version.
 */
SEMVER_API
SemverParseResult semver_updater_set_current(HSemverUpdater updater,
                                             SemverScheme scheme,
                                             const char *text,
                                             size_t length,
                                             SemverFlags flags);

/** How stable a version is. A greater channel is less stable. */
enum SemverChannel
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_CHANNEL_STABLE = 0,
  SEMVER_CHANNEL_RC = 1,
  SEMVER_CHANNEL_BETA = 2,
  SEMVER_CHANNEL_ALPHA = 3,
  /** Also a pre-release that names no channel. */
  SEMVER_CHANNEL_NIGHTLY = 4,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverChannel SemverChannel;
#else
typedef uint8_t SemverChannel;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Takes versions on `least_stable` and on more stable channels. Without this call an updater takes
 * stable versions, and pre-releases of the current version's own numbers that are no less stable
 * than it.
 */
SEMVER_API
SemverParseResult semver_updater_set_channel(HSemverUpdater updater,
                                             SemverChannel least_stable);

/**
 * Says which flavours to take, in place of the current version's. In `pattern`, which is copied, `*`
 * stands for any text and letters have any case. NULL goes back to the default. A pattern in a
 * scheme without flavours gives `INVALID_ARGUMENT`. On failure nothing changes.
 */
SEMVER_API
SemverParseResult semver_updater_set_flavour(HSemverUpdater updater,
                                             const char *pattern);

/**
 * Takes only versions that `within`, which is copied, contains without their flavour. NULL is no
 * limit. An unset spec, or one of another scheme, gives `INVALID_ARGUMENT`. On failure nothing
 * changes.
 */
SEMVER_API SemverParseResult semver_updater_set_within(HSemverUpdater updater, HSemverSpec within);

/** An update of some size, or why a version is none. */
enum SemverOffer
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /** The scheme cannot read it, or the updater has no current version. */
  SEMVER_OFFER_INVALID = 0,
  SEMVER_OFFER_NOT_NEWER = 1,
  /** An update with the same epoch and first two numbers. */
  SEMVER_OFFER_PATCH = 2,
  /** An update with another second number. */
  SEMVER_OFFER_MINOR = 3,
  /** An update with another epoch or first number. */
  SEMVER_OFFER_MAJOR = 4,
  /** It is newer, but for another board, base image or product. */
  SEMVER_OFFER_OTHER_FLAVOUR = 5,
  SEMVER_OFFER_LESS_STABLE = 6,
  /** It is newer, but outside the range of `semver_updater_set_within`. */
  SEMVER_OFFER_OUTSIDE = 7,
  /** It is newer, but `SEMVER_SAME_PRECISION` rules it out. */
  SEMVER_OFFER_OTHER_PRECISION = 8,
  /** It sorts higher, but is a date or a commit among releases. */
  SEMVER_OFFER_STRAY = 9,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverOffer SemverOffer;
#else
typedef uint8_t SemverOffer;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Returns whether `text` is an update, or else why not. It allocates nothing, and any number of
 * threads may judge at once.
 */
SEMVER_API
SemverOffer semver_updater_judge(HSemverUpdater updater,
                                 const char *text,
                                 size_t length);

/**
 * Returns the place of the highest update of any size among `count` terminated `texts`, or
 * `SIZE_MAX`.
 */
SEMVER_API
size_t semver_updater_best(HSemverUpdater updater,
                           const char *const *texts,
                           size_t count);

/**
 * Returns the place of the highest of `count` terminated `texts` that gets this offer, or
 * `SIZE_MAX`. Of invalid ones that is the first.
 */
SEMVER_API
size_t semver_updater_highest(HSemverUpdater updater,
                              const char *const *texts,
                              size_t count,
                              SemverOffer offer);

/** Returns a sentence for an offer, fit to show to a user. The text is static and never NULL. */
SEMVER_API const char *semver_offer_message(SemverOffer offer);

/**
 * Only for updates: one has as many numbers as the current version, so 3.12 leads to 3.13 and not
 * to 3.13.1.
 */
#define SEMVER_SAME_PRECISION 512

/** The updates from one version. The first three are places in the list of texts, or `SIZE_MAX`. */
typedef struct SemverUpdates {
  /** The highest with the same epoch and first two numbers. */
  size_t patch;
  /** The highest with another second number. */
  size_t minor;
  /** The highest with another epoch or first number. */
  size_t major;
  /** How many newer versions have another flavour, or are strays. */
  size_t other_flavour;
  /** How many newer versions have the same flavour, and are on a less stable channel. */
  size_t less_stable;
  /** How many texts are NULL or no version. */
  size_t invalid;
} SemverUpdates;

/**
 * The short form of an updater: finds the updates from `current` among `count` terminated `texts`,
 * on `least_stable` or a more stable channel, and in `within` unless that is NULL. It heeds the
 * flags of `semver_updater_set_current`, and ignores the others.
 *
 * An invalid `current` gives its fault, and an unset spec or one of another scheme gives
 * `INVALID_ARGUMENT`. After a failure `updates` has no place and no count.
 */
SEMVER_API
SemverParseResult semver_scheme_updates(SemverScheme scheme,
                                        const char *current,
                                        const char *const *texts,
                                        size_t count,
                                        SemverChannel least_stable,
                                        HSemverSpec within,
                                        SemverFlags flags,
                                        struct SemverUpdates *updates);

/**
 * On `SUCCESS`, `channel` gets the least stable one that a word after the version's numbers names.
 * After a failure it gets `SEMVER_CHANNEL_NIGHTLY`, so that no fault passes for a release.
 */
SEMVER_API
SemverParseResult semver_scheme_channel(SemverScheme scheme,
                                        const char *text,
                                        size_t length,
                                        SemverChannel *channel);

/**
 * Gives a version's epoch, which is 0 if it has none, and as many of the numbers that it starts
 * with as fit in `capacity`. Any room that is left gets zeros, and `count` gets how many numbers
 * there are. One that is wanted and does not fit in 64 bits gives `NUMBER_TOO_LARGE`.
 */
SEMVER_API
SemverParseResult semver_scheme_numbers(SemverScheme scheme,
                                        const char *text,
                                        size_t length,
                                        uint64_t *epoch,
                                        uint64_t *numbers,
                                        size_t capacity,
                                        size_t *count);

/**
 * Finds what a version was built for, such as "esp32" in "1.2.3+esp32". `start` and `end` get the
 * offsets that frame it, which are both 0 if it has no flavour. Its letter case does not count.
 */
SEMVER_API
SemverParseResult semver_scheme_flavour(SemverScheme scheme,
                                        const char *text,
                                        size_t length,
                                        size_t *start,
                                        size_t *end);

/**
 * On `SUCCESS`, `step` gets `SEMVER_RELEASE_MAJOR`, `_MINOR` or `_PATCH` for the step between two
 * versions, in either direction, or `SEMVER_RELEASE_NONE` if they are equal without their
 * flavours, and neither is a later or more stable build of the other's flavour.
 */
SEMVER_API
SemverParseResult semver_scheme_step(SemverScheme scheme,
                                     const char *lhs,
                                     size_t lhs_length,
                                     const char *rhs,
                                     size_t rhs_length,
                                     SemverRelease *step);

/** Returns the channel's name, such as "beta". The text is static. */
SEMVER_API const char *semver_channel_name(SemverChannel channel);

/**
 * Looks up a channel by its name, in any letter case. For an unknown name it returns false, and
 * leaves `channel` as it was.
 */
SEMVER_API int semver_channel_from_name(const char *name, SemverChannel *channel);

/* ================================================================================================
 * 13. Advisories
 *
 * Is this package affected? Load OSV or CVE records, and then ask from any number of threads.
 *
 *   HSemverAdvisories advisories = semver_advisories_create();
 *   semver_advisories_add(advisories, "{\"vulns\": []}", SEMVER_TERMINATED, NULL);
 *   if (semver_advisories_judge(advisories, "PyPI", "jinja2", "2.10", NULL, 0, NULL) !=
 *       SEMVER_VERDICT_NOT_AFFECTED) {
 *     puts("affected, or it cannot be told");
 *   }
 *   semver_advisories_dispose(advisories);
 */

/** The most bytes of JSON in one record. */
#define SEMVER_MAX_RECORD_LENGTH 268435456

/** The most bytes of JSON that are added at once. */
#define SEMVER_MAX_RECORDS_LENGTH 17179869184

/** The most arrays and objects that may stand within each other in that JSON. */
#define SEMVER_MAX_RECORD_NESTING 128

typedef struct SemverAdvisoriesObject SemverAdvisoriesObject;

/** A set of OSV and CVE records. */
typedef struct SemverAdvisoriesObject *HSemverAdvisories;

/**
 * Returns a new set with no records. The caller owns it and frees it with
 * `semver_advisories_dispose`.
 */
SEMVER_API HSemverAdvisories semver_advisories_create(void);

/** Frees a set, and the strings of its findings. */
SEMVER_API void semver_advisories_dispose(HSemverAdvisories advisories);

/**
 * Adds an OSV or CVE record, an array of records, an answer of the OSV API, or any number of those
 * in a row. It keeps no pointer into `json`. Empty text gives `INVALID_JSON`, and other JSON gives
 * `NOT_A_RECORD`. After any failure the set keeps all that could be read, but never again says
 * "not affected".
 */
SEMVER_API
SemverQueryParseResult semver_advisories_add(HSemverAdvisories advisories,
                                             const char *json,
                                             size_t length,
                                             size_t *error_offset);

/**
 * Like `semver_advisories_add`, and names the package for OSV entries that have none, as curl's
 * do.
 */
SEMVER_API
SemverQueryParseResult semver_advisories_add_for(HSemverAdvisories advisories,
                                                 const char *json,
                                                 size_t length,
                                                 const char *ecosystem,
                                                 const char *package,
                                                 size_t *error_offset);

/**
 * Notes that some records could not be had, such as a file that would not open. The set then
 * never again says "not affected".
 */
SEMVER_API void semver_advisories_mark_incomplete(HSemverAdvisories advisories);

/**
 * Vouches that the records of an ecosystem, with or without a release, are all there. The set then
 * says "not affected" in it, even if it has no record for it or names it only in passing. A NULL
 * or empty name gives `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverQueryParseResult semver_advisories_cover(HSemverAdvisories advisories,
                                               const char *ecosystem);

/**
 * Makes the records with exactly this id give no finding, whether they are added before or after.
 * A NULL or empty id gives `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverQueryParseResult semver_advisories_ignore(HSemverAdvisories advisories,
                                                const char *id);

/** How many records a set has for one ecosystem and release. */
typedef struct SemverLoadedRecords {
  /**
   * Such as "Debian:12". NULL stands for the records that name no package. It lives as long as
   * the set is unchanged.
   */
  const char *ecosystem;
  size_t records;
} SemverLoadedRecords;

/**
 * Returns for how many ecosystems and releases the set has records, and stores the counts of as
 * many as fit in `capacity`. "Not affected" speaks only for these records, so show them beside it.
 */
SEMVER_API
size_t semver_advisories_get_loaded(HSemverAdvisories advisories,
                                    struct SemverLoadedRecords *loaded,
                                    size_t capacity);

/** What a set has read. */
typedef struct SemverAdvisoryCounts {
  /** All records, each as often as it was added. */
  size_t records;
  /** Those that were passed over as withdrawn or rejected. */
  size_t withdrawn;
  /** The entries that were passed over since they name no package. */
  size_t entries_without_package;
  /**
   * Whether an answer of the OSV API had a `next_page_token`, and its page has not been added.
   * Until it is, the set does not say "not affected".
   */
  int promises_more_pages;
} SemverAdvisoryCounts;

/** Gives what the set has read. */
SEMVER_API
void semver_advisories_get_counts(HSemverAdvisories advisories,
                                  struct SemverAdvisoryCounts *counts);

/** Whether a package is affected. Take only the first for safe. */
enum SemverVerdict
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_VERDICT_NOT_AFFECTED = 0,
  SEMVER_VERDICT_AFFECTED = 1,
  SEMVER_VERDICT_UNKNOWN = 2,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverVerdict SemverVerdict;
#else
typedef uint8_t SemverVerdict;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/** Why a verdict is unknown. */
enum SemverCause
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  SEMVER_CAUSE_NONE = 0,
  /** The set does not cover this ecosystem and release, or the release is needed and missing. */
  SEMVER_CAUSE_ECOSYSTEM = 1,
  /** The name cannot be one that records use, such as a binary Debian package's. */
  SEMVER_CAUSE_PACKAGE = 2,
  /** The version cannot be read, or floats, as "1.+" does. */
  SEMVER_CAUSE_VERSION = 3,
  /** A part of the record cannot be read, or contradicts another. */
  SEMVER_CAUSE_RECORD = 4,
  /** The answer depends on an epoch that only the version or only the record has. */
  SEMVER_CAUSE_EPOCH = 5,
  /** The record does not say. */
  SEMVER_CAUSE_UNSTATED = 6,
  /** Some records could not be loaded, or a promised page of them has not been added. */
  SEMVER_CAUSE_NOT_LOADED = 7,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverCause SemverCause;
#else
typedef uint8_t SemverCause;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/** One record that affects a version or cannot tell. Its strings live as long as the set is unchanged. */
typedef struct SemverFinding {
  /** The record's. NULL if the cause lies in the question or in the whole set. */
  const char *id;
  /** The record's lowest fix above the version that it does not affect again, or NULL. */
  const char *fixed;
  SemverVerdict verdict;
  SemverCause cause;
} SemverFinding;

/**
 * Returns whether this version of a package is affected. `ecosystem` is OSV's name with any
 * release, such as "Debian:12", or "CVE" for a product. For most distributions, `package` and
 * `version` must be those of the SOURCE package, and for Go those of the module. If `ecosystem`
 * and `version` are empty, `package` may be a package URL.
 *
 * Each record that affects the version or cannot tell gives one finding. `findings` gets as many
 * as fit in `capacity`, and `count` gets the number of all. A NULL set or text gives "unknown". It
 * never fails for lack of memory.
 */
SEMVER_API
SemverVerdict semver_advisories_judge(HSemverAdvisories advisories,
                                      const char *ecosystem,
                                      const char *package,
                                      const char *version,
                                      struct SemverFinding *findings,
                                      size_t capacity,
                                      size_t *count);

/** Like `semver_advisories_judge`, for a package URL such as "pkg:npm/left-pad@1.3.0". */
SEMVER_API
SemverVerdict semver_advisories_judge_purl(HSemverAdvisories advisories,
                                           const char *purl,
                                           struct SemverFinding *findings,
                                           size_t capacity,
                                           size_t *count);

/**
 * Returns the version to upgrade to: the lowest fix above `version`, in any of the package's
 * records, that is itself not affected. NULL if there is none, or nothing gives grounds to call one
 * so. The text lives as long as the set is unchanged. The arguments are those of
 * `semver_advisories_judge`.
 */
SEMVER_API
const char *semver_advisories_lowest_safe(HSemverAdvisories advisories,
                                          const char *ecosystem,
                                          const char *package,
                                          const char *version);

/**
 * Returns a new spec, which the caller owns, of the versions of a package that records list or
 * that their ranges hold, by its ecosystem's order alone. `cause` gets why a version outside the
 * spec need not be safe, or `SEMVER_CAUSE_NONE`. With NULL for a result it gets
 * `SEMVER_CAUSE_NOT_LOADED`.
 */
SEMVER_API
HSemverSpec semver_advisories_affected_versions(HSemverAdvisories advisories,
                                                const char *ecosystem,
                                                const char *package,
                                                SemverCause *cause);

/** Returns a plain sentence for a cause. The text is static and never NULL. */
SEMVER_API const char *semver_cause_message(SemverCause cause);

/** Returns one word for a cause, such as "epoch". The text is static and never NULL. */
SEMVER_API const char *semver_cause_name(SemverCause cause);

#ifdef __cplusplus
}
#endif

#endif /* LIBSEMVER_SEMVER_H */
