/*
 * libsemver: versions, and the version ranges of package tools and advisories.
 *
 * Versions, arrays and queries are SemVer 2.0.0's alone. For Debian's, Python's and other versions,
 * see the functions at the end that start with semver_scheme_ and semver_spec_.
 *
 * Each function says who owns its result and what NULL does. Any number of threads may read and
 * match the same objects at once. Changing an object needs sole use of it and of what owns it.
 * Changing an array or one of its elements also needs all the views of that array to be idle.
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

/* As a length, in the functions of schemes and specs: the text ends at its terminator. */
#define SEMVER_TERMINATED SIZE_MAX

/* The version of this header. */
#define SEMVER_LIBRARY_VERSION_MAJOR 1
#define SEMVER_LIBRARY_VERSION_MINOR 2
#define SEMVER_LIBRARY_VERSION_PATCH 0
#define SEMVER_LIBRARY_VERSION "1.2.0"

/**
 * The largest major, minor or patch number: 2^53 - 1.
 */
#define SEMVER_MAX_NUMBER 9007199254740991

/**
 * What a major, minor or patch number reads when it is unset or faulty.
 */
#define SEMVER_UNSET_NUMBER 16045725885737590445ull

/**
 * The most bytes in a version or a label, without the terminator.
 */
#define SEMVER_MAX_VERSION_LENGTH 1024

/**
 * The most bytes in a query, without the terminator.
 */
#define SEMVER_MAX_QUERY_LENGTH 1048576

/**
 * The most entries in an array.
 */
#define SEMVER_MAX_VERSIONS_COUNT 50000000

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
 * The outcome of reading a query. A code that `SemverParseResult` also has, has the same value.
 */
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
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverQueryParseResult SemverQueryParseResult;
#else
typedef uint8_t SemverQueryParseResult;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * The order of an array. Sorting is stable, and invalid entries come last in both directions.
 */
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
 * A syntax for queries.
 */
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
  /**
   * Only for types in SemVer's order. `semver_spec_parse_vers` reads all.
   */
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
 * One ecosystem's way to write and order versions.
 */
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
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverScheme SemverScheme;
#else
typedef uint8_t SemverScheme;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * What an event of an OSV range does.
 */
enum SemverEventKind
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /**
   * Starts an affected interval at its version. `0` is the very first version.
   */
  SEMVER_EVENT_INTRODUCED = 0,
  /**
   * Ends an interval just before its version.
   */
  SEMVER_EVENT_FIXED = 1,
  /**
   * Ends an interval just after its version.
   */
  SEMVER_EVENT_LAST_AFFECTED = 2,
  /**
   * If there are limits, an affected version is below one of them. `*` is above every version.
   */
  SEMVER_EVENT_LIMIT = 3,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverEventKind SemverEventKind;
#else
typedef uint8_t SemverEventKind;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Where a new pre-release counter starts: `rc.0`, `rc.1`, or `rc` with no counter.
 */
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
 * A kind of release. The examples increment `1.2.3`.
 */
enum SemverRelease
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /**
   * No difference. It is not a valid argument.
   */
  SEMVER_RELEASE_NONE = 0,
  /**
   * `2.0.0`
   */
  SEMVER_RELEASE_MAJOR = 1,
  /**
   * `1.3.0`
   */
  SEMVER_RELEASE_MINOR = 2,
  /**
   * `1.2.4`
   */
  SEMVER_RELEASE_PATCH = 3,
  /**
   * `2.0.0-0`
   */
  SEMVER_RELEASE_PREMAJOR = 4,
  /**
   * `1.3.0-0`
   */
  SEMVER_RELEASE_PREMINOR = 5,
  /**
   * `1.2.4-0`
   */
  SEMVER_RELEASE_PREPATCH = 6,
  /**
   * `1.2.4-0`, and from there `1.2.4-1`.
   */
  SEMVER_RELEASE_PRERELEASE = 7,
  /**
   * Drops a pre-release label.
   */
  SEMVER_RELEASE_STABLE = 8,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverRelease SemverRelease;
#else
typedef uint8_t SemverRelease;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

/**
 * Where a version stands against all the versions that a query matches.
 */
enum SemverPosition
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /**
   * The query matches nothing, or an argument is NULL or invalid.
   */
  SEMVER_POSITION_NONE = 0,
  /**
   * It matches.
   */
  SEMVER_POSITION_INSIDE = 1,
  /**
   * It is lower than every match.
   */
  SEMVER_POSITION_BELOW = 2,
  /**
   * It does not match, but a lower and a higher version do.
   */
  SEMVER_POSITION_BETWEEN = 3,
  /**
   * It is higher than every match.
   */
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
 * Why a version does or does not match.
 */
enum SemverReason
#if SEMVER_SIZED_ENUMS
  : uint8_t
#endif // SEMVER_SIZED_ENUMS
 {
  /**
   * No match: an argument is NULL or the version is invalid.
   */
  SEMVER_REASON_INVALID_ARGUMENT = 0,
  /**
   * Match: a stable version within the bounds.
   */
  SEMVER_REASON_WITHIN_BOUNDS = 1,
  /**
   * Match: a pre-release within the bounds, at or above the minimum label.
   */
  SEMVER_REASON_ADMITTED_BY_LABEL = 2,
  /**
   * Match: a pre-release within the bounds, with the numbers of a pre-release bound.
   */
  SEMVER_REASON_ADMITTED_BY_BOUND = 3,
  /**
   * No match: it fails the lower bound.
   */
  SEMVER_REASON_BELOW_LOWER_BOUND = 4,
  /**
   * No match: it fails the upper bound.
   */
  SEMVER_REASON_ABOVE_UPPER_BOUND = 5,
  /**
   * No match: a pre-release within the bounds of a range with no minimum label.
   */
  SEMVER_REASON_PRERELEASE_NOT_ADMITTED = 6,
  /**
   * No match: a pre-release within the bounds, below the minimum label.
   */
  SEMVER_REASON_LABEL_BELOW_MINIMUM = 7,
  /**
   * No match: every range is none.
   */
  SEMVER_REASON_EMPTY_RANGE = 8,
};
#ifndef __cplusplus
#if SEMVER_SIZED_ENUMS
typedef enum SemverReason SemverReason;
#else
typedef uint8_t SemverReason;
#endif // SEMVER_SIZED_ENUMS
#endif // __cplusplus

typedef struct SemverBoundObject SemverBoundObject;

typedef struct SemverKeyIntervalsObject SemverKeyIntervalsObject;

typedef struct SemverQueryObject SemverQueryObject;

typedef struct SemverRangeObject SemverRangeObject;

/**
 * It holds nothing until a parse succeeds, and after one fails.
 */
typedef struct SemverSpecObject SemverSpecObject;

typedef struct SemverVersionObject SemverVersionObject;

/**
 * After an edit, the first reader to search refreshes the index under the array's lock. Until
 * then, other readers take that lock too.
 */
typedef struct SemverVersionsObject SemverVersionsObject;

/**
 * A version. It is the caller's if a function made it new, and borrowed otherwise.
 */
typedef struct SemverVersionObject *HSemverVersion;

/**
 * Options for parsing, combined with `|`. 0 is strict.
 */
typedef uint32_t SemverFlags;

/**
 * An array of versions, or a view of some of an array's elements.
 */
typedef struct SemverVersionsObject *HSemverVersions;

/**
 * A query: ranges joined by `||`.
 */
typedef struct SemverQueryObject *HSemverQuery;

/**
 * One entry of an OSV range's `events`.
 */
typedef struct SemverEvent {
  SemverEventKind kind;
  const char *version;
} SemverEvent;

/**
 * A range of a query. It ends when it is erased, or its query is parsed again or disposed.
 */
typedef struct SemverRangeObject *HSemverRange;

/**
 * The lower or upper bound of a range. It lives as long as the range.
 */
typedef struct SemverBoundObject *HSemverBound;

/**
 * The key intervals of a query or a spec.
 */
typedef struct SemverKeyIntervalsObject *HSemverKeyIntervals;

/**
 * The versions with `from <= sort key < to` and `label key >= min_label`, compared as bytes.
 */
typedef struct SemverKeyInterval {
  const uint8_t *from;
  size_t from_size;
  const uint8_t *to;
  size_t to_size;
  const uint8_t *min_label;
  size_t min_label_size;
} SemverKeyInterval;

/**
 * A set of versions of one scheme.
 */
typedef struct SemverSpecObject *HSemverSpec;



/**
 * Accepts `v1.2.3` and `V1.2.3`.
 */
#define SEMVER_ALLOW_V 1

/**
 * Reads `01.2.3-rc.01` as `1.2.3-rc.1`.
 */
#define SEMVER_ALLOW_LEADING_ZEROS 2

/**
 * Reads the version `1.2` as `1.2.0`.
 */
#define SEMVER_ALLOW_PARTIAL 4

/**
 * The three above, `=1.2.3` and `1.2.3beta`. In a query, the dialect's loose mode.
 */
#define SEMVER_LOOSE 8

/**
 * Every pre-release within a query's bounds matches. A version ignores it.
 */
#define SEMVER_INCLUDE_PRERELEASE 16

/**
 * Takes a version from inside other text, as `semver_version_find` does. A query ignores it.
 */
#define SEMVER_FIND 32

/**
 * Cuts each identifier of a label or of build metadata into its runs of letters and of digits, so
 * that `rc9` is `rc.9`, below `rc10`. It applies to a query's labels too.
 */
#define SEMVER_SPLIT_COUNTERS 64

/**
 * Each element of a new array remembers its entry, for `semver_versions_original_text`.
 */
#define SEMVER_KEEP_TEXT 128

/**
 * A query may be longer than `SEMVER_MAX_QUERY_LENGTH`: for a query string that you stored.
 */
#define SEMVER_ALLOW_LONG 256

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Returns a new version whose three numbers are unset, so it is invalid until they are set or
 * parsed. The caller owns it and frees it with `semver_version_dispose`. NULL if memory runs out.
 */
SEMVER_API HSemverVersion semver_version_create(void);

/**
 * Returns a new version with the given parts; a NULL or empty label means none. A faulty part is
 * marked, which makes the version invalid: see `semver_get_version_parse_result`. The caller owns
 * it and frees it with `semver_version_dispose`. NULL only if memory runs out.
 */
SEMVER_API
HSemverVersion semver_version_create_defined(uint64_t major,
                                             uint64_t minor,
                                             uint64_t patch,
                                             const char *prerelease,
                                             const char *build);

/**
 * Returns a copy of `version`, valid or not. The caller owns it and frees it with
 * `semver_version_dispose`. NULL for NULL or lack of memory.
 */
SEMVER_API HSemverVersion semver_version_clone(HSemverVersion version);

/**
 * Frees a version that the caller owns. Does nothing for NULL, an array's element or a juncture.
 */
SEMVER_API void semver_version_dispose(HSemverVersion version);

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
 * Returns why `version` is invalid, or `SUCCESS`. Unset numbers give `EMPTY_VERSION_STRING`, and
 * NULL gives `INVALID_ARGUMENT`.
 */
SEMVER_API SemverParseResult semver_get_version_parse_result(HSemverVersion version);

/**
 * Returns the version as text, with `?` for a faulty part. The caller frees it with
 * `semver_free_string`. NULL for NULL or lack of memory.
 */
SEMVER_API char *semver_get_version_string(HSemverVersion version);

/**
 * Writes the text of `semver_get_version_string` into `buffer` as `snprintf` does: cut to fit,
 * and terminated unless `capacity` is 0. Returns the whole text's length without the terminator.
 * A NULL `buffer` only measures; a NULL `version` gives the empty text.
 */
SEMVER_API size_t semver_version_format(HSemverVersion version, char *buffer, size_t capacity);

/**
 * Returns -1, 0 or 1 as `lhs` is lower than, equal to or higher than `rhs` by SemVer precedence,
 * which ignores build metadata. NULL and invalid versions are equal to each other and lower than
 * every valid one.
 */
SEMVER_API int semver_compare(HSemverVersion lhs, HSemverVersion rhs);

/**
 * Like `semver_compare`, NULL included, but breaks ties by build metadata: none comes first, and
 * the rest is ordered like pre-release labels.
 */
SEMVER_API int semver_compare_with_build(HSemverVersion lhs, HSemverVersion rhs);

/**
 * Parses strict SemVer 2.0.0 into `version`. Whitespace around it gives a hint and a valid
 * version. After a failure the version is invalid: the parts before the fault keep their values
 * and the rest are marked. NULL text is empty; a NULL version gives `INVALID_ARGUMENT`.
 */
SEMVER_API SemverParseResult semver_version_parse(HSemverVersion version, const char *version_str);

/**
 * Like `semver_version_parse`, for `length` bytes that need no terminator, with the leniencies in
 * `flags`. `error_offset`, unless NULL, gets the byte offset of the fault, or 0. Unknown flags,
 * and NULL text with a length, fail with `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_version_parse_with(HSemverVersion version,
                                            const char *text,
                                            size_t length,
                                            SemverFlags flags,
                                            size_t *error_offset);

/**
 * Finds the version in `length` bytes of a tag, a file name or a banner, such as 8.21.0 in
 * `curl-8_21_0`, and stores it in `version`. It gives `NO_VERSION_FOUND` rather than a guess. Text
 * that is valid under `flags` is that version. `start` and `end`, unless NULL, get the offsets that
 * frame it without its `v`. After a failure they get 0, and the version is invalid. A NULL
 * version, unknown flags, or NULL text with a length give `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_version_find(HSemverVersion version,
                                      const char *text,
                                      size_t length,
                                      SemverFlags flags,
                                      size_t *start,
                                      size_t *end);

/**
 * Takes the first number in `length` bytes of other text as the start of a version, as node-semver
 * does, and stores that in `version`. For tags, `semver_version_find` is the better rule. With
 * `keep_prerelease`, a label and build metadata after the numbers are kept. After a failure, such
 * as `NO_VERSION_FOUND`, the version is invalid. A NULL version, or NULL text with a length, gives
 * `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_version_coerce(HSemverVersion version,
                                        const char *text,
                                        size_t length,
                                        bool keep_prerelease);

/**
 * Sets the major number. On failure nothing changes; a NULL version gives `INVALID_ARGUMENT`.
 */
SEMVER_API SemverParseResult semver_set_version_major(HSemverVersion version, uint64_t major);

/**
 * Sets the minor number. On failure nothing changes; a NULL version gives `INVALID_ARGUMENT`.
 */
SEMVER_API SemverParseResult semver_set_version_minor(HSemverVersion version, uint64_t minor);

/**
 * Sets the patch number. On failure nothing changes; a NULL version gives `INVALID_ARGUMENT`.
 */
SEMVER_API SemverParseResult semver_set_version_patch(HSemverVersion version, uint64_t patch);

/**
 * Copies the pre-release label into `version`; NULL or "" clears it. On failure nothing changes;
 * a NULL version gives `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_set_version_prerelease(HSemverVersion version,
                                                const char *prerelease);

/**
 * Copies the build metadata into `version`; NULL or "" clears it. On failure nothing changes; a
 * NULL version gives `INVALID_ARGUMENT`.
 */
SEMVER_API SemverParseResult semver_set_version_build(HSemverVersion version, const char *build);

/**
 * Sets the three numbers and keeps the labels. On failure nothing changes; a NULL version gives
 * `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_set_version_core_triplet(HSemverVersion version,
                                                  uint64_t major,
                                                  uint64_t minor,
                                                  uint64_t patch);

/**
 * Sets all five parts, copying the labels; a NULL or empty label means none. On failure nothing
 * changes; a NULL version gives `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_set_version_values(HSemverVersion version,
                                            uint64_t major,
                                            uint64_t minor,
                                            uint64_t patch,
                                            const char *prerelease,
                                            const char *build);

/**
 * Sets the numbers and the pre-release label, which may be NULL, and clears the build metadata.
 * On failure nothing changes; a NULL version gives `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_set_juncture(HSemverVersion juncture,
                                      uint64_t major,
                                      uint64_t minor,
                                      uint64_t patch,
                                      const char *prerelease);

/**
 * Changes `version` to the next release of the given kind, as node-semver's `inc` does, and drops
 * its build metadata. `identifier`, which may be NULL, and `base` shape a new label such as
 * `rc.0`.
 *
 * On failure nothing changes. Overflow gives a `TOO_LARGE` code or `TOO_LONG`, and a bad
 * identifier its `PRERELEASE` code. `INVALID_ARGUMENT` is for a NULL or invalid version, an
 * unknown enum value, `SEMVER_RELEASE_STABLE` on a stable version, and an omitted counter with no
 * new identifier.
 */
SEMVER_API
SemverParseResult semver_version_increment(HSemverVersion version,
                                           SemverRelease release,
                                           const char *identifier,
                                           SemverPrereleaseBase base);

/**
 * Drops everything in `version` that is finer than `release`: `1.2.3-rc+b` becomes `1.2.0` for
 * `MINOR`, and `1.2.3-rc` for any `PRE` kind. A NULL or invalid version or an unknown kind gives
 * `INVALID_ARGUMENT`, and nothing changes.
 */
SEMVER_API SemverParseResult semver_version_truncate(HSemverVersion version, SemverRelease release);

/**
 * Returns the kind of release that leads from the lower of two versions to the higher, as
 * node-semver's `diff` does. `SEMVER_RELEASE_NONE` if they are equal, or either is NULL or
 * invalid.
 */
SEMVER_API SemverRelease semver_version_diff(HSemverVersion lhs, HSemverVersion rhs);

/**
 * Returns what `semver_version_parse` would for `version_str`, without allocating. NULL is empty.
 */
SEMVER_API SemverParseResult semver_check_version_string(const char *version_str);

/**
 * Returns and reports what `semver_version_parse_with` would, NULL included, without allocating.
 */
SEMVER_API
SemverParseResult semver_check_version_string_with(const char *text,
                                                   size_t length,
                                                   SemverFlags flags,
                                                   size_t *error_offset);

/**
 * Compares two versions given as text, without allocating. On `SUCCESS`, `order` gets -1, 0 or 1
 * as from `semver_compare`. Otherwise it gets 0, and the result is the first fault, in `lhs`
 * before `rhs`. Whitespace gives no hint here. NULL text is empty, and `order` may be NULL.
 */
SEMVER_API
SemverParseResult semver_compare_strings(const char *lhs,
                                         const char *rhs,
                                         SemverFlags flags,
                                         int *order);

/**
 * Tests a version against a query, both given as text and read with `flags`. On `SUCCESS`,
 * `matches` gets the answer. Otherwise it gets false, and the result is the first fault, in the
 * query before the version. NULL text is empty, and `matches` may be NULL.
 */
SEMVER_API
SemverQueryParseResult semver_match_strings(const char *query_str,
                                            const char *version_str,
                                            SemverDialect dialect,
                                            SemverFlags flags,
                                            int *matches);

/**
 * Steps through the identifiers of a pre-release label or of build metadata. Point `*cursor` at
 * the label; each call gives the next identifier and moves the cursor, and returns false at the
 * end or for a NULL cursor or label. The identifier points into the label and is not terminated.
 * `identifier`, `length` and `is_numeric` may each be NULL.
 */
SEMVER_API
int semver_label_next_identifier(const char **cursor,
                                 const char **identifier,
                                 size_t *length,
                                 int *is_numeric);

/**
 * Returns a plain sentence for a result code. The text is static and never NULL.
 */
SEMVER_API const char *semver_parse_result_message(SemverParseResult result);

/**
 * Returns a plain sentence for a query's result code. The text is static and never NULL.
 */
SEMVER_API const char *semver_query_parse_result_message(SemverQueryParseResult result);

/**
 * Frees text that this library returned as `char *`. Does nothing for NULL.
 */
SEMVER_API void semver_free_string(char *text);

/**
 * Returns an array of `count` versions with unset numbers. The caller owns the array and frees it
 * with `semver_versions_dispose`. NULL past `SEMVER_MAX_VERSIONS_COUNT` or if memory runs out.
 */
SEMVER_API HSemverVersions semver_versions_create(size_t count);

/**
 * Splits `versions_str` at each `separator`, parses the entries strictly and puts them in
 * `order`. A leading UTF-8 byte-order mark is skipped, entries are trimmed and blank ones are
 * dropped. An invalid entry stays as an invalid version.
 *
 * A NULL or empty `separator` means that each entry ends in a NUL. Such a list must end with an
 * empty entry, that is, with two NULs in a row.
 *
 * The caller owns the array and frees it with `semver_versions_dispose`. NULL for NULL text, an
 * unknown order, more than `SEMVER_MAX_VERSIONS_COUNT` entries or lack of memory.
 */
SEMVER_API
HSemverVersions semver_versions_from_string(const char *versions_str,
                                            const char *separator,
                                            SemverOrder order);

/**
 * Like `semver_versions_from_string`, for `length` bytes that need no terminator, with the
 * leniencies in `flags`. A list of NUL-ended entries ends at an empty entry or at `length`. The
 * caller owns the array. NULL also for unknown flags; NULL text with no length is an empty list.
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
 * caller owns the array. NULL for NULL `texts` with a count, an unknown order or flag, more than
 * `SEMVER_MAX_VERSIONS_COUNT` strings or lack of memory.
 */
SEMVER_API
HSemverVersions semver_versions_from_strings(const char *const *texts,
                                             size_t count,
                                             SemverOrder order,
                                             SemverFlags flags);

/**
 * Returns the place of `element` among the entries as they were given, whatever has been sorted
 * or matched since. Dropped blank entries do not count, and an appended element follows the rest.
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
 * Frees an array with its elements and its remaining views, or frees one view and leaves the
 * others usable. Does nothing for NULL.
 */
SEMVER_API void semver_versions_dispose(HSemverVersions versions);

/**
 * Returns the number of elements; 0 for NULL.
 */
SEMVER_API size_t semver_versions_count(HSemverVersions versions);

/**
 * Returns the element at `index`, or NULL if there is none or `versions` is NULL. It is borrowed,
 * lives as long as the array that owns it, through appends and sorts, and may be edited while
 * that array and all its views are idle.
 */
SEMVER_API
HSemverVersion semver_versions_get_version_at_index(HSemverVersions versions,
                                                    size_t index);

/**
 * Appends a copy of `version` and returns the new element, which is borrowed. Existing handles
 * and views stay valid, but the views must be idle meanwhile. NULL, with nothing changed, for a NULL
 * argument, a view, a full array or lack of memory.
 */
SEMVER_API
HSemverVersion semver_versions_append(HSemverVersions versions,
                                      HSemverVersion version);

/**
 * Sorts an array or a view. Element handles keep their versions, and other views keep their
 * order, but an array's views must not be in use meanwhile. NULL or an unknown order gives
 * `INVALID_ARGUMENT`; on failure nothing changes.
 */
SEMVER_API SemverParseResult semver_versions_sort(HSemverVersions versions, SemverOrder order);

/**
 * Like `semver_versions_sort`, NULL included, in the order of `semver_compare_with_build`.
 */
SEMVER_API
SemverParseResult semver_versions_sort_with_build(HSemverVersions versions,
                                                  SemverOrder order);

/**
 * Returns a new query with no ranges, which matches every stable version. The caller owns it and
 * frees it with `semver_query_dispose`. NULL if memory runs out.
 */
SEMVER_API HSemverQuery semver_query_create(void);

/**
 * Returns a copy of `query`. A range with an invalid juncture is copied as none, and a juncture
 * without its build metadata. The caller owns it and frees it with `semver_query_dispose`. NULL
 * for NULL or lack of memory.
 */
SEMVER_API HSemverQuery semver_query_clone(HSemverQuery query);

/**
 * Frees a query with its ranges, bounds and junctures. Does nothing for NULL.
 */
SEMVER_API void semver_query_dispose(HSemverQuery query);

/**
 * Parses SVQL into `query`, which ends the handles of its old ranges. Returns the first fault;
 * each faulty range becomes none and the sound ones stay. NULL text is empty, which matches every
 * stable version. A NULL query gives `INVALID_ARGUMENT`.
 */
SEMVER_API SemverQueryParseResult semver_query_parse(HSemverQuery query, const char *query_str);

/**
 * Like `semver_query_parse`, for `length` bytes of `dialect` that need no terminator. Outside
 * SVQL, a failure leaves a query that matches nothing. So do an unknown dialect or flag and NULL
 * text with a length, which give `INVALID_ARGUMENT`. `error_offset`, unless NULL, gets the byte
 * offset of the fault, or 0.
 */
SEMVER_API
SemverQueryParseResult semver_query_parse_with(HSemverQuery query,
                                               const char *text,
                                               size_t length,
                                               SemverDialect dialect,
                                               SemverFlags flags,
                                               size_t *error_offset);

/**
 * Makes `query` match the versions that the `count` events of an OSV range, in any order, say are
 * affected, pre-releases too. `flags` say how their versions are read. A failure leaves a query
 * that matches nothing. A NULL query or version, NULL events with a count, and an unknown kind or
 * flag give `INVALID_ARGUMENT`. `error_index`, unless NULL, gets the faulty event's index, or 0.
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
 * Returns the query as SVQL with every bound spelled out; parsing it gives a query that matches
 * the same versions, with `SEMVER_ALLOW_LONG` if it is past the limit. The caller frees it with
 * `semver_free_string`. NULL for NULL or lack of memory.
 */
SEMVER_API char *semver_get_query_string(HSemverQuery query);

/**
 * Writes the text of `semver_get_query_string` into `buffer`, as `semver_version_format` does. A
 * NULL `buffer` only measures; a NULL `query` gives the empty text.
 */
SEMVER_API size_t semver_query_format(HSemverQuery query, char *buffer, size_t capacity);

/**
 * Returns short text that, parsed in `dialect` with no flags, matches exactly the same versions.
 * The caller frees it with `semver_free_string`. NULL if the dialect has no such text within
 * `SEMVER_MAX_QUERY_LENGTH`, and for a NULL query, an unknown dialect or lack of memory.
 */
SEMVER_API char *semver_query_to_dialect(HSemverQuery query, SemverDialect dialect);

/**
 * Like `semver_query_to_dialect`, but tells a failure from "cannot be said". On `SUCCESS`, `result`
 * gets the caller's text, or NULL if there is none. Otherwise it gets NULL, and the code is
 * `OUT_OF_MEMORY`, or `INVALID_ARGUMENT` for a NULL argument or an unknown dialect.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_to_dialect(HSemverQuery query,
                                                   SemverDialect dialect,
                                                   char **result);

/**
 * Looks up a dialect by its name, such as "npm" or "comma-list", in any letter case. Returns false,
 * and leaves `dialect` as it was, for NULL and for an unknown name. `dialect` may be NULL.
 */
SEMVER_API int semver_dialect_from_name(const char *name, SemverDialect *dialect);

/**
 * Returns the number of ranges; 0 for NULL.
 */
SEMVER_API size_t semver_query_get_range_count(HSemverQuery query);

/**
 * Returns the range at `index`; NULL if there is none, `query` is NULL or memory runs out. It is
 * borrowed, and stays valid while other ranges are added or erased.
 */
SEMVER_API HSemverRange semver_query_get_range_at_index(HSemverQuery query, size_t index);

/**
 * Appends a range of all stable versions and returns it, borrowed. NULL, with nothing changed,
 * for NULL or lack of memory.
 */
SEMVER_API HSemverRange semver_query_add_range(HSemverQuery query);

/**
 * Erases the range at `index`, which ends its handles. A query left with no ranges matches every
 * stable version. Does nothing for NULL or an index out of range.
 */
SEMVER_API void semver_query_erase_range_at_index(HSemverQuery query, size_t index);

/**
 * Returns the lower bound, borrowed for the life of the range. NULL for NULL.
 */
SEMVER_API HSemverBound semver_range_get_lower_bound(HSemverRange range);

/**
 * Returns the upper bound, borrowed for the life of the range. NULL for NULL.
 */
SEMVER_API HSemverBound semver_range_get_upper_bound(HSemverRange range);

/**
 * Returns the label after `@`: "" if there is none, "?" for NULL. The text is borrowed, and lives
 * until the range is changed or ends.
 */
SEMVER_API const char *semver_range_get_min_prerelease(HSemverRange range);

/**
 * Copies the minimum pre-release label into `range`; NULL or "" clears it. On failure nothing
 * changes; a NULL range gives `INVALID_ARGUMENT`.
 */
SEMVER_API
SemverParseResult semver_range_set_min_prerelease(HSemverRange range,
                                                  const char *prerelease);

/**
 * Sets the bounds to MIN and MAX and clears the minimum label. Does nothing for NULL.
 */
SEMVER_API void semver_range_set_to_all(HSemverRange range);

/**
 * Sets the range to `>0.0.0-0 <0.0.0-0` and clears the minimum label. Does nothing for NULL.
 */
SEMVER_API void semver_range_set_to_none(HSemverRange range);

/**
 * Returns whether the bound includes its juncture (`>=` or `<=`). False for NULL.
 */
SEMVER_API int semver_bound_get_is_inclusive(HSemverBound bound);

/**
 * Sets whether the bound includes its juncture. Does nothing for NULL.
 */
SEMVER_API void semver_bound_set_is_inclusive(HSemverBound bound, bool inclusive);

/**
 * Returns the version that the bound stands at, borrowed for the life of the range. Editing it
 * moves the bound at once; while it is invalid the range matches nothing. NULL for NULL.
 */
SEMVER_API HSemverVersion semver_bound_get_juncture(HSemverBound bound);

/**
 * Copies `juncture` into the bound; the caller keeps its own. Does nothing if either is NULL or
 * memory runs out.
 */
SEMVER_API void semver_bound_set_juncture(HSemverBound bound, HSemverVersion juncture);

/**
 * Sets the bound to `0.0.0-0`, inclusive. Does nothing for NULL.
 */
SEMVER_API void semver_bound_set_to_min(HSemverBound bound);

/**
 * Sets the bound to `SEMVER_MAX_NUMBER` three times, inclusive. Does nothing for NULL.
 */
SEMVER_API void semver_bound_set_to_max(HSemverBound bound);

/**
 * Returns whether `version` satisfies `query`. False if either is NULL or the version is invalid.
 */
SEMVER_API int semver_query_matches_version(HSemverQuery query, HSemverVersion version);

/**
 * Returns a view of the elements that match, in the array's order. A view is read, matched and
 * sorted like an array, and does not depend on the query. The array that owns the elements frees
 * it; it may be disposed earlier. NULL if either argument is NULL or memory runs out.
 */
SEMVER_API
HSemverVersions semver_query_match_versions(HSemverQuery query,
                                            HSemverVersions versions);

/**
 * Returns the highest element that matches, the first among equals. It is borrowed from the
 * array. NULL if none matches or either argument is NULL.
 */
SEMVER_API HSemverVersion semver_query_max_satisfying(HSemverQuery query, HSemverVersions versions);

/**
 * Returns the lowest element that matches, the first among equals. It is borrowed from the array.
 * NULL if none matches or either argument is NULL.
 */
SEMVER_API HSemverVersion semver_query_min_satisfying(HSemverQuery query, HSemverVersions versions);

/**
 * Returns why `version` does or does not match. `range_index`, unless NULL, gets the index of the
 * first range that matches, or else of the closest one; 0 if there is none. A NULL argument or an
 * invalid version gives `SEMVER_REASON_INVALID_ARGUMENT`.
 */
SEMVER_API
SemverReason semver_query_explain(HSemverQuery query,
                                  HSemverVersion version,
                                  size_t *range_index);

/**
 * Writes the reason of `semver_query_explain` into `buffer` as a sentence, as
 * `semver_version_format` writes text. A NULL `buffer` only measures. A NULL argument or an
 * invalid version gives a sentence that says so.
 */
SEMVER_API
size_t semver_query_format_explanation(HSemverQuery query,
                                       HSemverVersion version,
                                       char *buffer,
                                       size_t capacity);

/**
 * Returns a new, simplified query of the versions that both match. The caller owns it and frees
 * it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
 */
SEMVER_API HSemverQuery semver_query_intersection(HSemverQuery lhs, HSemverQuery rhs);

/**
 * Returns a new, simplified query of the versions that either matches. The caller owns it and
 * frees it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
 */
SEMVER_API HSemverQuery semver_query_union(HSemverQuery lhs, HSemverQuery rhs);

/**
 * Returns a new, simplified query of the versions that `lhs` matches and `rhs` does not. The
 * caller owns it and frees it with `semver_query_dispose`. NULL if no query says that exactly,
 * which takes an `@label` in `lhs`, and for a NULL argument or lack of memory.
 */
SEMVER_API HSemverQuery semver_query_difference(HSemverQuery lhs, HSemverQuery rhs);

/**
 * Returns a new query of the same versions, with its ranges merged. The caller owns it and frees
 * it with `semver_query_dispose`. NULL for a NULL argument or lack of memory.
 */
SEMVER_API HSemverQuery semver_query_simplify(HSemverQuery query);

/**
 * Returns whether some version matches both queries. False for a NULL argument or lack of memory.
 */
SEMVER_API int semver_query_intersects(HSemverQuery lhs, HSemverQuery rhs);

/**
 * Returns whether `superset` matches every version that `subset` does. False for a NULL argument
 * or lack of memory.
 */
SEMVER_API int semver_query_is_subset(HSemverQuery subset, HSemverQuery superset);

/**
 * Returns whether both queries match the same versions. False for a NULL argument or lack of
 * memory.
 */
SEMVER_API int semver_query_is_equivalent(HSemverQuery lhs, HSemverQuery rhs);

/**
 * Like `semver_query_intersects`, but tells a failure from a no. On `SUCCESS`, `answer` gets the
 * answer. Otherwise it gets false, and the result is `OUT_OF_MEMORY`, or `INVALID_ARGUMENT` for a
 * NULL query. `answer` may be NULL.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_intersects(HSemverQuery lhs,
                                                   HSemverQuery rhs,
                                                   int *answer);

/**
 * `semver_query_is_subset`, answered as by `semver_query_try_intersects`, NULL included.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_is_subset(HSemverQuery subset,
                                                  HSemverQuery superset,
                                                  int *answer);

/**
 * `semver_query_is_equivalent`, answered as by `semver_query_try_intersects`, NULL included.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_is_equivalent(HSemverQuery lhs,
                                                      HSemverQuery rhs,
                                                      int *answer);

/**
 * Returns whether no version at all matches, as with `>1.2.3 <1.2.4`. False for NULL. It needs no
 * memory.
 */
SEMVER_API int semver_query_is_empty(HSemverQuery query);

/**
 * Returns a new version, the lowest that `subset` matches and `superset` does not. The caller
 * owns it and frees it with `semver_version_dispose`. NULL if there is none, and for a NULL
 * argument or lack of memory.
 */
SEMVER_API HSemverVersion semver_query_counterexample(HSemverQuery subset, HSemverQuery superset);

/**
 * Returns a new version, the lowest that the query can match. The caller owns it and frees it
 * with `semver_version_dispose`. NULL if it matches none, and for NULL or lack of memory.
 */
SEMVER_API HSemverVersion semver_query_lowest_version(HSemverQuery query);

/**
 * Like `semver_query_counterexample`, but tells a failure from "none". On `SUCCESS`, `result` gets
 * the caller's new version, or NULL if there is none. Otherwise it gets NULL, and the code is
 * `OUT_OF_MEMORY`, or `INVALID_ARGUMENT` for a NULL argument.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_counterexample(HSemverQuery subset,
                                                       HSemverQuery superset,
                                                       HSemverVersion *result);

/**
 * `semver_query_lowest_version`, answered as by `semver_query_try_counterexample`, NULL included.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_lowest_version(HSemverQuery query,
                                                       HSemverVersion *result);

/**
 * `semver_query_difference`, answered as by `semver_query_try_counterexample`, NULL included.
 */
SEMVER_API
SemverQueryParseResult semver_query_try_difference(HSemverQuery lhs,
                                                   HSemverQuery rhs,
                                                   HSemverQuery *result);

/**
 * Returns where `version` stands against all the versions that `query` matches.
 * `SEMVER_POSITION_NONE` if it matches none, and for a NULL argument or an invalid version. It
 * needs no memory.
 */
SEMVER_API SemverPosition semver_query_position(HSemverQuery query, HSemverVersion version);

/**
 * Writes bytes whose `memcmp` order is SemVer precedence, as many as fit in `capacity`, and
 * returns the size of the whole key. No key is the start of another, and the format never
 * changes. A NULL `out` only measures; a NULL or invalid version gives 0.
 */
SEMVER_API size_t semver_version_sort_key(HSemverVersion version, uint8_t *out, size_t capacity);

/**
 * Like `semver_version_sort_key`, NULL included, for the end of that key, which orders by label
 * alone with stable versions highest. Store it to apply an interval's `min_label`.
 */
SEMVER_API size_t semver_version_label_key(HSemverVersion version, uint8_t *out, size_t capacity);

/**
 * Returns disjoint intervals of sort keys, lowest first, that hold exactly the matching versions.
 * The caller owns them and frees them with `semver_key_intervals_dispose`; they do not depend on
 * the query. NULL for NULL or lack of memory.
 */
SEMVER_API HSemverKeyIntervals semver_query_key_intervals(HSemverQuery query);

/**
 * Returns the number of intervals; 0 for NULL.
 */
SEMVER_API size_t semver_key_intervals_count(HSemverKeyIntervals intervals);

/**
 * Returns the interval at `index`, borrowed with its bytes until `intervals` is disposed. NULL if
 * there is none or `intervals` is NULL.
 */
SEMVER_API
const struct SemverKeyInterval *semver_key_intervals_get_at_index(HSemverKeyIntervals intervals,
                                                                  size_t index);

/**
 * Frees the intervals. Does nothing for NULL.
 */
SEMVER_API void semver_key_intervals_dispose(HSemverKeyIntervals intervals);

/**
 * Returns the version of the loaded library, such as "1.0.0". The text is static and never NULL.
 * `SEMVER_LIBRARY_VERSION` is that of the header.
 */
SEMVER_API const char *semver_library_version(void);

/**
 * Looks up a scheme by its name or by that of an ecosystem, such as "deb" or "Debian:12", in any
 * letter case. Returns false, and leaves `scheme` as it was, for NULL and for an unknown name, whose
 * versions you must not take for SemVer's. `scheme` may be NULL.
 */
SEMVER_API
int semver_scheme_from_name(const char *name,
                            SemverScheme *scheme);

/**
 * Returns the scheme's name, such as "deb". The text is static. NULL for an unknown value.
 */
SEMVER_API const char *semver_scheme_name(SemverScheme scheme);

/**
 * Returns `SUCCESS` if `length` bytes of `text` are a version of `scheme`, or else the fault.
 * `error_offset`, unless NULL, gets its byte offset, or 0.
 *
 * In all functions of schemes and specs, a length may be `SEMVER_TERMINATED`, and whitespace around
 * a version is skipped with no hint. An unknown scheme, or NULL text with a length other than 0,
 * gives `INVALID_ARGUMENT`. None that reads only one or two versions allocates.
 */
SEMVER_API
SemverParseResult semver_scheme_check(SemverScheme scheme,
                                      const char *text,
                                      size_t length,
                                      size_t *error_offset);

/**
 * Compares two versions of `scheme`. On `SUCCESS`, `order` gets -1, 0 or 1 as `lhs` is lower than,
 * equal to or higher than `rhs`. Otherwise it gets 0, and the result is the first fault, in `lhs`
 * before `rhs`. `order` may be NULL.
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
 * size of the whole key, or 0 after a fault; if that is above `capacity`, call again with more room.
 * Equal versions have equal keys, no key is the start of another or starts with 0xff, and the format
 * never changes. A NULL `out` only measures, and `size` may be NULL.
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
 * Debian. After a fault it gets false. `result` may be NULL.
 */
SEMVER_API
SemverParseResult semver_scheme_is_prerelease(SemverScheme scheme,
                                              const char *text,
                                              size_t length,
                                              int *result);

/**
 * Fills `indexes`, which has room for `count`, with the places of the terminated `texts` in `order`.
 * The sort is stable. Invalid and NULL texts come last, and `valid_count`, unless NULL, gets how
 * many come before them. NULL `texts` or `indexes` with a count, or an unknown order, gives
 * `INVALID_ARGUMENT`, and more than `SEMVER_MAX_VERSIONS_COUNT` gives `TOO_LONG`. After a failure
 * `indexes` is as it was, and `valid_count` gets 0.
 */
SEMVER_API
SemverParseResult semver_scheme_sort(SemverScheme scheme,
                                     const char *const *texts,
                                     size_t count,
                                     SemverOrder order,
                                     size_t *indexes,
                                     size_t *valid_count);

/**
 * Returns a new spec. The caller owns it and frees it with `semver_spec_dispose`. NULL if memory
 * runs out.
 *
 * Until a parse succeeds, and after one fails, a spec is unset. Every question to an unset or NULL
 * spec gives `INVALID_ARGUMENT`, or NULL or false where there is no result code.
 */
SEMVER_API HSemverSpec semver_spec_create(void);

/**
 * Returns a copy of `spec`, set or not, which the caller owns. NULL for NULL or lack of memory.
 */
SEMVER_API HSemverSpec semver_spec_clone(HSemverSpec spec);

/**
 * Frees a spec. Does nothing for NULL.
 */
SEMVER_API void semver_spec_dispose(HSemverSpec spec);

/**
 * Parses a range in the scheme's own syntax, such as PEP 440's "~=1.4" or Maven's "[1,2)", of up to
 * `SEMVER_MAX_QUERY_LENGTH` bytes. A failure leaves the spec unset, and a NULL spec gives
 * `INVALID_ARGUMENT`. `error_offset`, unless NULL, gets the byte offset of the fault, or 0.
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse(HSemverSpec spec,
                                         SemverScheme scheme,
                                         const char *text,
                                         size_t length,
                                         size_t *error_offset);

/**
 * Like `semver_spec_parse`, NULL included, for comparators in the plain order, as GitHub's
 * advisories have them: ">= 1.0, < 1.4.2".
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse_comparators(HSemverSpec spec,
                                                     SemverScheme scheme,
                                                     const char *text,
                                                     size_t length,
                                                     size_t *error_offset);

/**
 * Like `semver_spec_parse`, NULL included, for a `vers:` range, whose type names the scheme. An
 * unknown type gives `UNSUPPORTED_SCHEME`.
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse_vers(HSemverSpec spec,
                                              const char *text,
                                              size_t length,
                                              size_t *error_offset);

/**
 * Makes `spec` the versions that the `count` events of an OSV range, in any order, say are affected.
 * A failure leaves it unset. A NULL spec or version, NULL events with a count, and an unknown kind
 * give `INVALID_ARGUMENT`. `error_index`, unless NULL, gets the faulty event's index, or 0.
 */
SEMVER_API
SemverQueryParseResult semver_spec_parse_events(HSemverSpec spec,
                                                SemverScheme scheme,
                                                const struct SemverEvent *events,
                                                size_t count,
                                                size_t *error_index);

/**
 * Returns whether the spec has a scheme, and gives it in `scheme` unless that is NULL. The `vers:` types
 * `all` and `none` have none.
 */
SEMVER_API
int semver_spec_get_scheme(HSemverSpec spec,
                           SemverScheme *scheme);

/**
 * On `SUCCESS`, `result` gets whether `version` is within the spec by order alone, pre-releases too.
 * An invalid version gives its fault, which a scanner must report as "cannot tell": `result` then
 * gets false. `result` may be NULL. It needs no memory.
 */
SEMVER_API
SemverParseResult semver_spec_contains(HSemverSpec spec,
                                       const char *version,
                                       size_t length,
                                       int *result);

/**
 * Returns false if its package manager would pass over pre-releases: for a spec in pypi's, gem's,
 * composer's or nuget's own syntax that names none. False for NULL too.
 */
SEMVER_API int semver_spec_admits_prereleases(HSemverSpec spec);

/**
 * Chooses among `count` terminated `texts` as a package manager does. `index` gets the place of the
 * highest that the spec contains, the first among equals, or `SIZE_MAX`. A pre-release counts only if
 * the spec admits them or `flags` has `SEMVER_INCLUDE_PRERELEASE`. Invalid and NULL texts are passed
 * over, and `invalid_count` gets their number; either pointer may be NULL. A spec with no scheme has
 * no order, and gives `INVALID_ARGUMENT`. It needs no memory.
 */
SEMVER_API
SemverParseResult semver_spec_max_satisfying(HSemverSpec spec,
                                             const char *const *texts,
                                             size_t count,
                                             SemverFlags flags,
                                             size_t *index,
                                             size_t *invalid_count);

/**
 * Returns a new spec of the versions in both, which the caller owns. NULL if their schemes differ,
 * and for a NULL or unset spec or lack of memory.
 */
SEMVER_API HSemverSpec semver_spec_intersection(HSemverSpec lhs, HSemverSpec rhs);

/**
 * Like `semver_spec_intersection`, NULL included, for the versions in either.
 */
SEMVER_API HSemverSpec semver_spec_union(HSemverSpec lhs, HSemverSpec rhs);

/**
 * Like `semver_spec_intersection`, NULL included, for the versions in `lhs` and not in `rhs`.
 */
SEMVER_API HSemverSpec semver_spec_difference(HSemverSpec lhs, HSemverSpec rhs);

/**
 * On `SUCCESS`, `result` gets whether the specs share a version. A gap between two bounds counts as
 * occupied, even if no version lies in it. Specs of different schemes give `INVALID_ARGUMENT`, and
 * `result`, which may be NULL, then gets false. It needs no memory.
 */
SEMVER_API
SemverQueryParseResult semver_spec_intersects(HSemverSpec lhs,
                                              HSemverSpec rhs,
                                              int *result);

/**
 * Whether `superset` holds all of `subset`, answered as by `semver_spec_intersects`, NULL included.
 */
SEMVER_API
SemverQueryParseResult semver_spec_is_subset(HSemverSpec subset,
                                             HSemverSpec superset,
                                             int *result);

/**
 * Whether both hold the same versions, answered as by `semver_spec_intersects`, NULL included.
 */
SEMVER_API
SemverQueryParseResult semver_spec_is_equivalent(HSemverSpec lhs,
                                                 HSemverSpec rhs,
                                                 int *result);

/**
 * Whether the spec holds no version, answered as by `semver_spec_intersects`, NULL included.
 */
SEMVER_API SemverQueryParseResult semver_spec_is_empty(HSemverSpec spec, int *result);

/**
 * Returns disjoint intervals of `semver_scheme_key`'s keys, lowest first, that hold exactly the
 * spec's versions. Each `min_label` is empty. The caller owns them and frees them with
 * `semver_key_intervals_dispose`. NULL for a NULL or unset spec, or lack of memory.
 */
SEMVER_API HSemverKeyIntervals semver_spec_key_intervals(HSemverSpec spec);

/**
 * Returns the same versions as a `vers:` range, which the caller frees with `semver_free_string`.
 * NULL if no such text of up to `SEMVER_MAX_QUERY_LENGTH` says it exactly, as when a bound is no
 * version, and for a NULL or unset spec or lack of memory.
 */
SEMVER_API char *semver_spec_to_vers(HSemverSpec spec);

/**
 * `semver_spec_to_vers`, answered as by `semver_query_try_to_dialect`, NULL included.
 */
SEMVER_API SemverQueryParseResult semver_spec_try_to_vers(HSemverSpec spec, char **result);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

/* Comparisons over `semver_compare`, which also says what NULL does. */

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

#endif /* LIBSEMVER_SEMVER_H */
