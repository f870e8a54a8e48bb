// The ABI baseline: what programs built against earlier releases rely on. Lines are only ever
// added.
//
// It stops compiling if a signature, a value or a size changes, and linking if an export is gone.

#include <cstddef>
#include <type_traits>

#include "check.h"

#define VALUE(name, value) static_assert((name) == (value), #name)
#define TYPE(name, ...) static_assert(std::is_same_v<name, __VA_ARGS__>, #name)
#define ENUM(name) TYPE(std::underlying_type_t<name>, uint8_t)
#define FIELD(name, type, index)                 \
  TYPE(decltype(SemverKeyInterval::name), type); \
  VALUE(offsetof(SemverKeyInterval, name), (index) * sizeof(size_t))
#define EXPORT(name, ...)                      \
  TYPE(decltype(name), __VA_ARGS__);           \
  linked = reinterpret_cast<void (*)()>(name); \
  CHECK(linked != nullptr)

TYPE(BOOL, int);
TYPE(SemverFlags, uint32_t);
TYPE(HSemverVersion, SemverVersionObject *);
TYPE(HSemverVersions, SemverVersionsObject *);
TYPE(HSemverQuery, SemverQueryObject *);
TYPE(HSemverRange, SemverRangeObject *);
TYPE(HSemverBound, SemverBoundObject *);
TYPE(HSemverKeyIntervals, SemverKeyIntervalsObject *);

VALUE(sizeof(SemverKeyInterval), 6 * sizeof(size_t));
FIELD(from, const uint8_t *, 0);
FIELD(from_size, size_t, 1);
FIELD(to, const uint8_t *, 2);
FIELD(to_size, size_t, 3);
FIELD(min_label, const uint8_t *, 4);
FIELD(min_label_size, size_t, 5);

VALUE(SEMVER_MAX_NUMBER, 9007199254740991);
VALUE(SEMVER_UNSET_NUMBER, 0xDEADDEADDEADDEAD);
VALUE(SEMVER_MAX_VERSION_LENGTH, 1024);
VALUE(SEMVER_MAX_QUERY_LENGTH, 1048576);
VALUE(SEMVER_MAX_VERSIONS_COUNT, 50000000);
VALUE(SEMVER_ALLOW_V, 1);
VALUE(SEMVER_SIZED_ENUMS, 1);
VALUE(SEMVER_FIND, 32);
VALUE(SEMVER_SPLIT_COUNTERS, 64);
VALUE(SEMVER_KEEP_TEXT, 128);
VALUE(SEMVER_ALLOW_LONG, 256);
VALUE(SEMVER_ALLOW_LEADING_ZEROS, 2);
VALUE(SEMVER_ALLOW_PARTIAL, 4);
VALUE(SEMVER_LOOSE, 8);
VALUE(SEMVER_INCLUDE_PRERELEASE, 16);

TYPE(HSemverSpec, SemverSpecObject *);
VALUE(SEMVER_TERMINATED, SIZE_MAX);
ENUM(SemverScheme);
VALUE(SEMVER_SCHEME_SEMVER, 0);
VALUE(SEMVER_SCHEME_GENERIC, 1);
VALUE(SEMVER_SCHEME_PYPI, 2);
VALUE(SEMVER_SCHEME_MAVEN, 3);
VALUE(SEMVER_SCHEME_GEM, 4);
VALUE(SEMVER_SCHEME_COMPOSER, 5);
VALUE(SEMVER_SCHEME_NUGET, 6);
VALUE(SEMVER_SCHEME_DEB, 7);
VALUE(SEMVER_SCHEME_RPM, 8);
VALUE(SEMVER_SCHEME_APK, 9);
VALUE(SEMVER_SCHEME_ALPM, 10);
VALUE(SEMVER_SCHEME_PUB, 11);
VALUE(SEMVER_SCHEME_BITNAMI, 12);
VALUE(SEMVER_QUERY_PARSE_INVALID_JSON, 77);
VALUE(SEMVER_QUERY_PARSE_NOT_A_RECORD, 78);
VALUE(SEMVER_CONFLICT_NONE, 0);
VALUE(SEMVER_CONFLICT_FIRST_IS_EMPTY, 1);
VALUE(SEMVER_CONFLICT_SECOND_IS_EMPTY, 2);
VALUE(SEMVER_CONFLICT_FIRST_IS_BELOW, 3);
VALUE(SEMVER_CONFLICT_FIRST_IS_ABOVE, 4);
VALUE(SEMVER_CONFLICT_GAPS, 5);
VALUE(SEMVER_CONFLICT_PRERELEASES, 6);
VALUE(SEMVER_STABLE_ONLY, 1024);
VALUE(SEMVER_SAME_PRECISION, 512);
VALUE(SEMVER_CHANNEL_STABLE, 0);
VALUE(SEMVER_CHANNEL_RC, 1);
VALUE(SEMVER_CHANNEL_BETA, 2);
VALUE(SEMVER_CHANNEL_ALPHA, 3);
VALUE(SEMVER_CHANNEL_NIGHTLY, 4);
VALUE(SEMVER_MAX_RECORD_LENGTH, 268435456);
VALUE(SEMVER_MAX_RECORDS_LENGTH, 17179869184);
VALUE(SEMVER_MAX_RECORD_NESTING, 128);
VALUE(SEMVER_VERDICT_NOT_AFFECTED, 0);
VALUE(SEMVER_VERDICT_AFFECTED, 1);
VALUE(SEMVER_VERDICT_UNKNOWN, 2);
VALUE(SEMVER_CAUSE_NONE, 0);
VALUE(SEMVER_CAUSE_ECOSYSTEM, 1);
VALUE(SEMVER_CAUSE_PACKAGE, 2);
VALUE(SEMVER_CAUSE_VERSION, 3);
VALUE(SEMVER_CAUSE_RECORD, 4);
VALUE(SEMVER_CAUSE_EPOCH, 5);
VALUE(SEMVER_CAUSE_UNSTATED, 6);
VALUE(SEMVER_CAUSE_NOT_LOADED, 7);
ENUM(SemverConflict);
ENUM(SemverChannel);
ENUM(SemverVerdict);
ENUM(SemverCause);
TYPE(HSemverAdvisories, SemverAdvisoriesObject *);
VALUE(offsetof(SemverUpdates, patch), 0 * sizeof(size_t));
VALUE(offsetof(SemverUpdates, minor), 1 * sizeof(size_t));
VALUE(offsetof(SemverUpdates, major), 2 * sizeof(size_t));
VALUE(offsetof(SemverUpdates, other_flavour), 3 * sizeof(size_t));
VALUE(offsetof(SemverUpdates, less_stable), 4 * sizeof(size_t));
VALUE(offsetof(SemverUpdates, invalid), 5 * sizeof(size_t));
VALUE(offsetof(SemverFinding, id), 0 * sizeof(size_t));
VALUE(offsetof(SemverFinding, fixed), 1 * sizeof(size_t));
VALUE(offsetof(SemverFinding, verdict), 2 * sizeof(size_t));
VALUE(offsetof(SemverAdvisoryCounts, records), 0 * sizeof(size_t));
VALUE(offsetof(SemverAdvisoryCounts, withdrawn), 1 * sizeof(size_t));
VALUE(offsetof(SemverAdvisoryCounts, entries_without_package), 2 * sizeof(size_t));
VALUE(offsetof(SemverAdvisoryCounts, promises_more_pages), 3 * sizeof(size_t));
VALUE(offsetof(SemverFinding, cause), 2 * sizeof(size_t) + 1);
VALUE(sizeof(SemverUpdates), 6 * sizeof(size_t));
VALUE(sizeof(SemverFinding), 3 * sizeof(size_t));
VALUE(sizeof(SemverAdvisoryCounts), 4 * sizeof(size_t));
VALUE(SEMVER_PARSE_UNEXPECTED_CHARACTER, 74);
VALUE(SEMVER_PARSE_INCOMPLETE_VERSION, 75);
VALUE(SEMVER_PARSE_NUMBER_TOO_LARGE, 76);
VALUE(SEMVER_QUERY_PARSE_UNEXPECTED_CHARACTER, 74);
VALUE(SEMVER_QUERY_PARSE_INCOMPLETE_VERSION, 75);
VALUE(SEMVER_QUERY_PARSE_NUMBER_TOO_LARGE, 76);

ENUM(SemverRelease);
VALUE(SEMVER_RELEASE_NONE, 0);
VALUE(SEMVER_RELEASE_MAJOR, 1);
VALUE(SEMVER_RELEASE_MINOR, 2);
VALUE(SEMVER_RELEASE_PATCH, 3);
VALUE(SEMVER_RELEASE_PREMAJOR, 4);
VALUE(SEMVER_RELEASE_PREMINOR, 5);
VALUE(SEMVER_RELEASE_PREPATCH, 6);
VALUE(SEMVER_RELEASE_PRERELEASE, 7);
VALUE(SEMVER_RELEASE_STABLE, 8);

ENUM(SemverReason);
VALUE(SEMVER_REASON_INVALID_ARGUMENT, 0);
VALUE(SEMVER_REASON_WITHIN_BOUNDS, 1);
VALUE(SEMVER_REASON_ADMITTED_BY_LABEL, 2);
VALUE(SEMVER_REASON_ADMITTED_BY_BOUND, 3);
VALUE(SEMVER_REASON_BELOW_LOWER_BOUND, 4);
VALUE(SEMVER_REASON_ABOVE_UPPER_BOUND, 5);
VALUE(SEMVER_REASON_PRERELEASE_NOT_ADMITTED, 6);
VALUE(SEMVER_REASON_LABEL_BELOW_MINIMUM, 7);
VALUE(SEMVER_REASON_EMPTY_RANGE, 8);

ENUM(SemverPosition);
VALUE(SEMVER_POSITION_NONE, 0);
VALUE(SEMVER_POSITION_INSIDE, 1);
VALUE(SEMVER_POSITION_BELOW, 2);
VALUE(SEMVER_POSITION_BETWEEN, 3);
VALUE(SEMVER_POSITION_ABOVE, 4);

ENUM(SemverParseResult);
VALUE(SEMVER_PARSE_SUCCESS, 0);
VALUE(SEMVER_PARSE_LEADING_WHITESPACE, 1);
VALUE(SEMVER_PARSE_TRAILING_WHITESPACE, 2);
VALUE(SEMVER_PARSE_EMPTY_VERSION_STRING, 3);
VALUE(SEMVER_PARSE_TOO_FEW_PARTS, 4);
VALUE(SEMVER_PARSE_TOO_MANY_PARTS, 5);
VALUE(SEMVER_PARSE_MAJOR_EMPTY, 6);
VALUE(SEMVER_PARSE_MINOR_EMPTY, 7);
VALUE(SEMVER_PARSE_PATCH_EMPTY, 8);
VALUE(SEMVER_PARSE_MAJOR_NOT_NUMERIC, 9);
VALUE(SEMVER_PARSE_MINOR_NOT_NUMERIC, 10);
VALUE(SEMVER_PARSE_PATCH_NOT_NUMERIC, 11);
VALUE(SEMVER_PARSE_MAJOR_LEADING_ZERO, 12);
VALUE(SEMVER_PARSE_MINOR_LEADING_ZERO, 13);
VALUE(SEMVER_PARSE_PATCH_LEADING_ZERO, 14);
VALUE(SEMVER_PARSE_MAJOR_WILDCARD, 15);
VALUE(SEMVER_PARSE_MINOR_WILDCARD, 16);
VALUE(SEMVER_PARSE_PATCH_WILDCARD, 17);
VALUE(SEMVER_PARSE_MAJOR_TOO_LARGE, 18);
VALUE(SEMVER_PARSE_MINOR_TOO_LARGE, 19);
VALUE(SEMVER_PARSE_PATCH_TOO_LARGE, 20);
VALUE(SEMVER_PARSE_PRERELEASE_EMPTY_IDENTIFIER, 21);
VALUE(SEMVER_PARSE_PRERELEASE_UNSUPPORTED_CHARACTER, 22);
VALUE(SEMVER_PARSE_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER, 23);
VALUE(SEMVER_PARSE_BUILD_EMPTY_IDENTIFIER, 24);
VALUE(SEMVER_PARSE_BUILD_UNSUPPORTED_CHARACTER, 25);
VALUE(SEMVER_PARSE_INVALID_ARGUMENT, 64);
VALUE(SEMVER_PARSE_TOO_LONG, 65);
VALUE(SEMVER_PARSE_OUT_OF_MEMORY, 66);
VALUE(SEMVER_PARSE_NO_VERSION_FOUND, 69);

ENUM(SemverQueryParseResult);
VALUE(SEMVER_QUERY_PARSE_SUCCESS, 0);
VALUE(SEMVER_QUERY_PARSE_LEADING_WHITESPACE, 1);
VALUE(SEMVER_QUERY_PARSE_TRAILING_WHITESPACE, 2);
VALUE(SEMVER_QUERY_PARSE_EMPTY_VERSION_STRING, 3);
VALUE(SEMVER_QUERY_PARSE_TOO_FEW_PARTS, 4);
VALUE(SEMVER_QUERY_PARSE_TOO_MANY_PARTS, 5);
VALUE(SEMVER_QUERY_PARSE_MAJOR_EMPTY, 6);
VALUE(SEMVER_QUERY_PARSE_MINOR_EMPTY, 7);
VALUE(SEMVER_QUERY_PARSE_PATCH_EMPTY, 8);
VALUE(SEMVER_QUERY_PARSE_MAJOR_NOT_NUMERIC, 9);
VALUE(SEMVER_QUERY_PARSE_MINOR_NOT_NUMERIC, 10);
VALUE(SEMVER_QUERY_PARSE_PATCH_NOT_NUMERIC, 11);
VALUE(SEMVER_QUERY_PARSE_MAJOR_LEADING_ZERO, 12);
VALUE(SEMVER_QUERY_PARSE_MINOR_LEADING_ZERO, 13);
VALUE(SEMVER_QUERY_PARSE_PATCH_LEADING_ZERO, 14);
VALUE(SEMVER_QUERY_PARSE_MAJOR_WILDCARD, 15);
VALUE(SEMVER_QUERY_PARSE_MINOR_WILDCARD, 16);
VALUE(SEMVER_QUERY_PARSE_PATCH_WILDCARD, 17);
VALUE(SEMVER_QUERY_PARSE_MAJOR_TOO_LARGE, 18);
VALUE(SEMVER_QUERY_PARSE_MINOR_TOO_LARGE, 19);
VALUE(SEMVER_QUERY_PARSE_PATCH_TOO_LARGE, 20);
VALUE(SEMVER_QUERY_PARSE_PRERELEASE_EMPTY_IDENTIFIER, 21);
VALUE(SEMVER_QUERY_PARSE_PRERELEASE_UNSUPPORTED_CHARACTER, 22);
VALUE(SEMVER_QUERY_PARSE_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER, 23);
VALUE(SEMVER_QUERY_PARSE_BUILD_EMPTY_IDENTIFIER, 24);
VALUE(SEMVER_QUERY_PARSE_BUILD_UNSUPPORTED_CHARACTER, 25);
VALUE(SEMVER_QUERY_PARSE_MIN_PRERELEASE_EMPTY_IDENTIFIER, 26);
VALUE(SEMVER_QUERY_PARSE_MIN_PRERELEASE_UNSUPPORTED_CHARACTER, 27);
VALUE(SEMVER_QUERY_PARSE_MIN_PRERELEASE_LEADING_ZERO_ON_NUMERIC_IDENTIFIER, 28);
VALUE(SEMVER_QUERY_PARSE_INVALID_ARGUMENT, 64);
VALUE(SEMVER_QUERY_PARSE_TOO_LONG, 65);
VALUE(SEMVER_QUERY_PARSE_OUT_OF_MEMORY, 66);
VALUE(SEMVER_QUERY_PARSE_UNEXPECTED_TOKEN, 67);
VALUE(SEMVER_QUERY_PARSE_NOT_A_RANGE, 68);
VALUE(SEMVER_QUERY_PARSE_NO_VERSION_FOUND, 69);

ENUM(SemverOrder);
VALUE(SEMVER_ORDER_AS_GIVEN, 0);
VALUE(SEMVER_ORDER_DESC, 1);
VALUE(SEMVER_ORDER_ASC, 2);

ENUM(SemverDialect);
VALUE(SEMVER_DIALECT_SVQL, 0);
VALUE(SEMVER_DIALECT_NPM, 1);
VALUE(SEMVER_DIALECT_CARGO, 2);
VALUE(SEMVER_DIALECT_DOTNET, 3);
VALUE(SEMVER_DIALECT_COMMA_LIST, 4);
VALUE(SEMVER_DIALECT_HELM, 5);
VALUE(SEMVER_DIALECT_TERRAFORM, 6);
VALUE(SEMVER_DIALECT_NUGET, 7);
VALUE(SEMVER_DIALECT_CONAN, 8);
VALUE(SEMVER_DIALECT_VERS, 9);
VALUE(SEMVER_DIALECT_TERRAFORM_PROVIDER, 10);

ENUM(SemverEventKind);
VALUE(SEMVER_EVENT_INTRODUCED, 0);
VALUE(SEMVER_EVENT_FIXED, 1);
VALUE(SEMVER_EVENT_LAST_AFFECTED, 2);
VALUE(SEMVER_EVENT_LIMIT, 3);
VALUE(offsetof(SemverEvent, kind), 0);
VALUE(offsetof(SemverEvent, version), sizeof(void *));

VALUE(SEMVER_QUERY_PARSE_FOREIGN_ORDER, 70);
VALUE(SEMVER_QUERY_PARSE_UNSUPPORTED_SCHEME, 71);
VALUE(SEMVER_QUERY_PARSE_BOUNDS_OUT_OF_ORDER, 72);
VALUE(SEMVER_QUERY_PARSE_INEXACT_PATTERN, 73);

ENUM(SemverPrereleaseBase);
VALUE(SEMVER_PRERELEASE_BASE_ZERO, 0);
VALUE(SEMVER_PRERELEASE_BASE_ONE, 1);
VALUE(SEMVER_PRERELEASE_BASE_OMITTED, 2);

static void (*volatile linked)();

int main() {
  EXPORT(semver_version_create, HSemverVersion());
  EXPORT(semver_version_create_defined,
         HSemverVersion(uint64_t, uint64_t, uint64_t, const char *, const char *));
  EXPORT(semver_version_clone, HSemverVersion(HSemverVersion));
  EXPORT(semver_version_dispose, void(HSemverVersion));
  EXPORT(semver_get_version_major, uint64_t(HSemverVersion));
  EXPORT(semver_get_version_minor, uint64_t(HSemverVersion));
  EXPORT(semver_get_version_patch, uint64_t(HSemverVersion));
  EXPORT(semver_get_version_prerelease, const char *(HSemverVersion));
  EXPORT(semver_get_version_build, const char *(HSemverVersion));
  EXPORT(semver_get_version_parse_result, SemverParseResult(HSemverVersion));
  EXPORT(semver_get_version_string, char *(HSemverVersion));
  EXPORT(semver_version_format, size_t(HSemverVersion, char *, size_t));
  EXPORT(semver_compare, int(HSemverVersion, HSemverVersion));
  EXPORT(semver_compare_with_build, int(HSemverVersion, HSemverVersion));
  EXPORT(semver_version_parse, SemverParseResult(HSemverVersion, const char *));
  EXPORT(semver_version_parse_with,
         SemverParseResult(HSemverVersion, const char *, size_t, SemverFlags, size_t *));
  EXPORT(semver_version_coerce, SemverParseResult(HSemverVersion, const char *, size_t, bool));
  EXPORT(semver_set_version_major, SemverParseResult(HSemverVersion, uint64_t));
  EXPORT(semver_set_version_minor, SemverParseResult(HSemverVersion, uint64_t));
  EXPORT(semver_set_version_patch, SemverParseResult(HSemverVersion, uint64_t));
  EXPORT(semver_set_version_prerelease, SemverParseResult(HSemverVersion, const char *));
  EXPORT(semver_set_version_build, SemverParseResult(HSemverVersion, const char *));
  EXPORT(semver_set_version_core_triplet,
         SemverParseResult(HSemverVersion, uint64_t, uint64_t, uint64_t));
  EXPORT(semver_set_version_values, SemverParseResult(HSemverVersion, uint64_t, uint64_t, uint64_t,
                                                      const char *, const char *));
  EXPORT(semver_set_juncture,
         SemverParseResult(HSemverVersion, uint64_t, uint64_t, uint64_t, const char *));
  EXPORT(semver_version_increment,
         SemverParseResult(HSemverVersion, SemverRelease, const char *, SemverPrereleaseBase));
  EXPORT(semver_version_truncate, SemverParseResult(HSemverVersion, SemverRelease));
  EXPORT(semver_version_diff, SemverRelease(HSemverVersion, HSemverVersion));
  EXPORT(semver_check_version_string, SemverParseResult(const char *));
  EXPORT(semver_check_version_string_with,
         SemverParseResult(const char *, size_t, SemverFlags, size_t *));
  EXPORT(semver_compare_strings, SemverParseResult(const char *, const char *, SemverFlags, int *));
  EXPORT(semver_match_strings,
         SemverQueryParseResult(const char *, const char *, SemverDialect, SemverFlags, BOOL *));
  EXPORT(semver_label_next_identifier, BOOL(const char **, const char **, size_t *, BOOL *));
  EXPORT(semver_parse_result_message, const char *(SemverParseResult));
  EXPORT(semver_query_parse_result_message, const char *(SemverQueryParseResult));
  EXPORT(semver_free_string, void(char *));
  EXPORT(semver_versions_create, HSemverVersions(size_t));
  EXPORT(semver_versions_from_string, HSemverVersions(const char *, const char *, SemverOrder));
  EXPORT(semver_versions_from_buffer,
         HSemverVersions(const char *, size_t, const char *, SemverOrder, SemverFlags));
  EXPORT(semver_versions_dispose, void(HSemverVersions));
  EXPORT(semver_versions_count, size_t(HSemverVersions));
  EXPORT(semver_versions_get_version_at_index, HSemverVersion(HSemverVersions, size_t));
  EXPORT(semver_versions_append, HSemverVersion(HSemverVersions, HSemverVersion));
  EXPORT(semver_versions_sort, SemverParseResult(HSemverVersions, SemverOrder));
  EXPORT(semver_versions_sort_with_build, SemverParseResult(HSemverVersions, SemverOrder));
  EXPORT(semver_query_create, HSemverQuery());
  EXPORT(semver_query_clone, HSemverQuery(HSemverQuery));
  EXPORT(semver_query_dispose, void(HSemverQuery));
  EXPORT(semver_query_parse, SemverQueryParseResult(HSemverQuery, const char *));
  EXPORT(semver_query_parse_with, SemverQueryParseResult(HSemverQuery, const char *, size_t,
                                                         SemverDialect, SemverFlags, size_t *));
  EXPORT(semver_get_query_string, char *(HSemverQuery));
  EXPORT(semver_query_format, size_t(HSemverQuery, char *, size_t));
  EXPORT(semver_query_to_dialect, char *(HSemverQuery, SemverDialect));
  EXPORT(semver_query_get_range_count, size_t(HSemverQuery));
  EXPORT(semver_query_get_range_at_index, HSemverRange(HSemverQuery, size_t));
  EXPORT(semver_query_add_range, HSemverRange(HSemverQuery));
  EXPORT(semver_query_erase_range_at_index, void(HSemverQuery, size_t));
  EXPORT(semver_range_get_lower_bound, HSemverBound(HSemverRange));
  EXPORT(semver_range_get_upper_bound, HSemverBound(HSemverRange));
  EXPORT(semver_range_get_min_prerelease, const char *(HSemverRange));
  EXPORT(semver_range_set_min_prerelease, SemverParseResult(HSemverRange, const char *));
  EXPORT(semver_range_set_to_all, void(HSemverRange));
  EXPORT(semver_range_set_to_none, void(HSemverRange));
  EXPORT(semver_bound_get_is_inclusive, BOOL(HSemverBound));
  EXPORT(semver_bound_set_is_inclusive, void(HSemverBound, bool));
  EXPORT(semver_bound_get_juncture, HSemverVersion(HSemverBound));
  EXPORT(semver_bound_set_juncture, void(HSemverBound, HSemverVersion));
  EXPORT(semver_bound_set_to_min, void(HSemverBound));
  EXPORT(semver_bound_set_to_max, void(HSemverBound));
  EXPORT(semver_query_matches_version, BOOL(HSemverQuery, HSemverVersion));
  EXPORT(semver_query_match_versions, HSemverVersions(HSemverQuery, HSemverVersions));
  EXPORT(semver_query_max_satisfying, HSemverVersion(HSemverQuery, HSemverVersions));
  EXPORT(semver_query_min_satisfying, HSemverVersion(HSemverQuery, HSemverVersions));
  EXPORT(semver_query_explain, SemverReason(HSemverQuery, HSemverVersion, size_t *));
  EXPORT(semver_query_format_explanation, size_t(HSemverQuery, HSemverVersion, char *, size_t));
  EXPORT(semver_query_intersection, HSemverQuery(HSemverQuery, HSemverQuery));
  EXPORT(semver_query_union, HSemverQuery(HSemverQuery, HSemverQuery));
  EXPORT(semver_query_simplify, HSemverQuery(HSemverQuery));
  EXPORT(semver_query_intersects, BOOL(HSemverQuery, HSemverQuery));
  EXPORT(semver_query_is_subset, BOOL(HSemverQuery, HSemverQuery));
  EXPORT(semver_query_is_equivalent, BOOL(HSemverQuery, HSemverQuery));
  EXPORT(semver_query_is_empty, BOOL(HSemverQuery));
  EXPORT(semver_query_counterexample, HSemverVersion(HSemverQuery, HSemverQuery));
  EXPORT(semver_query_lowest_version, HSemverVersion(HSemverQuery));
  EXPORT(semver_query_position, SemverPosition(HSemverQuery, HSemverVersion));
  EXPORT(semver_version_sort_key, size_t(HSemverVersion, uint8_t *, size_t));
  EXPORT(semver_version_label_key, size_t(HSemverVersion, uint8_t *, size_t));
  EXPORT(semver_query_key_intervals, HSemverKeyIntervals(HSemverQuery));
  EXPORT(semver_key_intervals_count, size_t(HSemverKeyIntervals));
  EXPORT(semver_key_intervals_get_at_index, const SemverKeyInterval *(HSemverKeyIntervals, size_t));
  EXPORT(semver_key_intervals_dispose, void(HSemverKeyIntervals));
  EXPORT(semver_library_version, const char *());
  using Decide = SemverQueryParseResult(HSemverQuery, HSemverQuery, int *);
  EXPORT(semver_query_try_intersects, Decide);
  EXPORT(semver_query_try_is_subset, Decide);
  EXPORT(semver_query_try_is_equivalent, Decide);
  EXPORT(semver_version_find,
         SemverParseResult(HSemverVersion, const char *, size_t, SemverFlags, size_t *, size_t *));
  EXPORT(semver_versions_from_strings,
         HSemverVersions(const char *const *, size_t, SemverOrder, SemverFlags));
  EXPORT(semver_versions_original_index, size_t(HSemverVersions, HSemverVersion));
  EXPORT(semver_versions_original_text, const char *(HSemverVersions, HSemverVersion));
  EXPORT(semver_query_difference, HSemverQuery(HSemverQuery, HSemverQuery));
  EXPORT(semver_query_parse_events,
         SemverQueryParseResult(HSemverQuery, const SemverEvent *, size_t, SemverFlags, size_t *));
  EXPORT(semver_query_try_counterexample,
         SemverQueryParseResult(HSemverQuery, HSemverQuery, HSemverVersion *));
  EXPORT(semver_query_try_lowest_version, SemverQueryParseResult(HSemverQuery, HSemverVersion *));
  EXPORT(semver_query_try_difference,
         SemverQueryParseResult(HSemverQuery, HSemverQuery, HSemverQuery *));
  EXPORT(semver_query_try_to_dialect, SemverQueryParseResult(HSemverQuery, SemverDialect, char **));
  using Code = SemverParseResult;
  using QueryCode = SemverQueryParseResult;
  using Text = const char *;
  EXPORT(semver_dialect_name, const char *(SemverDialect));
  EXPORT(semver_versions_clone, HSemverVersions(HSemverVersions));
  EXPORT(semver_dialect_from_name, BOOL(Text, SemverDialect *));
  EXPORT(semver_scheme_from_name, BOOL(Text, SemverScheme *));
  EXPORT(semver_scheme_name, Text(SemverScheme));
  EXPORT(semver_scheme_check, Code(SemverScheme, Text, size_t, size_t *));
  EXPORT(semver_scheme_compare, Code(SemverScheme, Text, size_t, Text, size_t, int *));
  EXPORT(semver_scheme_key, Code(SemverScheme, Text, size_t, uint8_t *, size_t, size_t *));
  EXPORT(semver_scheme_is_prerelease, Code(SemverScheme, Text, size_t, BOOL *));
  EXPORT(semver_scheme_sort,
         Code(SemverScheme, const Text *, size_t, SemverOrder, size_t *, size_t *));
  EXPORT(semver_spec_create, HSemverSpec());
  EXPORT(semver_spec_clone, HSemverSpec(HSemverSpec));
  EXPORT(semver_spec_dispose, void(HSemverSpec));
  EXPORT(semver_spec_parse, QueryCode(HSemverSpec, SemverScheme, Text, size_t, size_t *));
  EXPORT(semver_spec_parse_comparators,
         QueryCode(HSemverSpec, SemverScheme, Text, size_t, size_t *));
  EXPORT(semver_spec_parse_vers, QueryCode(HSemverSpec, Text, size_t, size_t *));
  EXPORT(semver_spec_parse_events,
         QueryCode(HSemverSpec, SemverScheme, const SemverEvent *, size_t, size_t *));
  EXPORT(semver_spec_get_scheme, BOOL(HSemverSpec, SemverScheme *));
  EXPORT(semver_spec_contains, Code(HSemverSpec, Text, size_t, BOOL *));
  EXPORT(semver_spec_admits_prereleases, BOOL(HSemverSpec));
  EXPORT(semver_spec_max_satisfying,
         Code(HSemverSpec, const Text *, size_t, SemverFlags, size_t *, size_t *));
  EXPORT(semver_spec_intersection, HSemverSpec(HSemverSpec, HSemverSpec));
  EXPORT(semver_spec_union, HSemverSpec(HSemverSpec, HSemverSpec));
  EXPORT(semver_spec_difference, HSemverSpec(HSemverSpec, HSemverSpec));
  EXPORT(semver_spec_intersects, QueryCode(HSemverSpec, HSemverSpec, BOOL *));
  EXPORT(semver_spec_is_subset, QueryCode(HSemverSpec, HSemverSpec, BOOL *));
  EXPORT(semver_spec_is_equivalent, QueryCode(HSemverSpec, HSemverSpec, BOOL *));
  EXPORT(semver_spec_is_empty, QueryCode(HSemverSpec, BOOL *));
  EXPORT(semver_spec_key_intervals, HSemverKeyIntervals(HSemverSpec));
  EXPORT(semver_spec_to_vers, char *(HSemverSpec));
  EXPORT(semver_spec_try_to_vers, QueryCode(HSemverSpec, char **));
  EXPORT(semver_version_compare, int(HSemverVersion, HSemverVersion));
  EXPORT(semver_version_find_after,
         SemverParseResult(HSemverVersion, const char *, size_t, const char *, SemverFlags,
                           size_t *, size_t *));
  EXPORT(semver_query_union_of, HSemverQuery(const HSemverQuery *, size_t));
  EXPORT(semver_query_conflict,
         SemverQueryParseResult(HSemverQuery, HSemverQuery, SemverConflict *, char **));
  EXPORT(semver_scheme_find,
         SemverParseResult(SemverScheme, const char *, size_t, const char *, size_t *, size_t *));
  EXPORT(semver_spec_parse_for,
         SemverQueryParseResult(HSemverSpec, const char *, const char *, size_t, size_t *));
  EXPORT(semver_spec_union_of, HSemverSpec(const HSemverSpec *, size_t));
  EXPORT(semver_spec_conflict,
         SemverQueryParseResult(HSemverSpec, HSemverSpec, SemverConflict *, char **));
  EXPORT(semver_spec_to_query, HSemverQuery(HSemverSpec));
  EXPORT(semver_spec_to_text, SemverQueryParseResult(HSemverSpec, char **));
  EXPORT(semver_spec_min_satisfying, SemverParseResult(HSemverSpec, const char *const *, size_t,
                                                       SemverFlags, size_t *, size_t *));
  EXPORT(semver_spec_match_texts, SemverParseResult(HSemverSpec, const char *const *, size_t,
                                                    SemverFlags, size_t *, size_t *, size_t *));
  EXPORT(semver_spec_explain,
         SemverParseResult(HSemverSpec, const char *, size_t, SemverFlags, SemverReason *));
  EXPORT(semver_spec_format_explanation,
         size_t(HSemverSpec, const char *, size_t, SemverFlags, char *, size_t));
  EXPORT(semver_query_to_spec, HSemverSpec(HSemverQuery));
  EXPORT(semver_scheme_updates,
         SemverParseResult(SemverScheme, const char *, const char *const *, size_t, SemverChannel,
                           HSemverSpec, SemverFlags, SemverUpdates *));
  EXPORT(semver_scheme_channel,
         SemverParseResult(SemverScheme, const char *, size_t, SemverChannel *));
  EXPORT(semver_scheme_numbers, SemverParseResult(SemverScheme, const char *, size_t, uint64_t *,
                                                  uint64_t *, size_t, size_t *));
  EXPORT(semver_scheme_flavour,
         SemverParseResult(SemverScheme, const char *, size_t, size_t *, size_t *));
  EXPORT(semver_scheme_step, SemverParseResult(SemverScheme, const char *, size_t, const char *,
                                               size_t, SemverRelease *));
  EXPORT(semver_channel_name, const char *(SemverChannel));
  EXPORT(semver_channel_from_name, int(const char *, SemverChannel *));
  EXPORT(semver_advisories_create, HSemverAdvisories());
  EXPORT(semver_advisories_dispose, void(HSemverAdvisories));
  EXPORT(semver_advisories_add,
         SemverQueryParseResult(HSemverAdvisories, const char *, size_t, size_t *));
  EXPORT(semver_advisories_add_for, SemverQueryParseResult(HSemverAdvisories, const char *, size_t,
                                                           const char *, const char *, size_t *));
  EXPORT(semver_advisories_mark_incomplete, void(HSemverAdvisories));
  EXPORT(semver_advisories_get_counts, void(HSemverAdvisories, SemverAdvisoryCounts *));
  EXPORT(semver_advisories_judge, SemverVerdict(HSemverAdvisories, const char *, const char *,
                                                const char *, SemverFinding *, size_t, size_t *));
  EXPORT(semver_advisories_judge_purl,
         SemverVerdict(HSemverAdvisories, const char *, SemverFinding *, size_t, size_t *));
  EXPORT(semver_advisories_affected_versions,
         HSemverSpec(HSemverAdvisories, const char *, const char *, SemverCause *));
  EXPORT(semver_cause_message, const char *(SemverCause));
  EXPORT(semver_cause_name, const char *(SemverCause));
  EXPORT(semver_event_kind_from_name, BOOL(Text, SemverEventKind *));
  EXPORT(semver_advisories_cover, QueryCode(HSemverAdvisories, Text));
  EXPORT(semver_advisories_ignore, QueryCode(HSemverAdvisories, Text));
  EXPORT(semver_advisories_lowest_safe, Text(HSemverAdvisories, Text, Text, Text));
  EXPORT(semver_advisories_get_loaded, size_t(HSemverAdvisories, SemverLoadedRecords *, size_t));
  VALUE(sizeof(SemverLoadedRecords), 2 * sizeof(size_t));
  TYPE(HSemverUpdater, SemverUpdaterObject *);
  ENUM(SemverOffer);
  VALUE(SEMVER_OFFER_INVALID, 0);
  VALUE(SEMVER_OFFER_NOT_NEWER, 1);
  VALUE(SEMVER_OFFER_PATCH, 2);
  VALUE(SEMVER_OFFER_MINOR, 3);
  VALUE(SEMVER_OFFER_MAJOR, 4);
  VALUE(SEMVER_OFFER_OTHER_FLAVOUR, 5);
  VALUE(SEMVER_OFFER_LESS_STABLE, 6);
  VALUE(SEMVER_OFFER_OUTSIDE, 7);
  VALUE(SEMVER_OFFER_OTHER_PRECISION, 8);
  VALUE(SEMVER_OFFER_STRAY, 9);
  EXPORT(semver_updater_create, HSemverUpdater());
  EXPORT(semver_updater_dispose, void(HSemverUpdater));
  EXPORT(semver_updater_set_current, Code(HSemverUpdater, SemverScheme, Text, size_t, SemverFlags));
  EXPORT(semver_updater_set_channel, Code(HSemverUpdater, SemverChannel));
  EXPORT(semver_updater_set_flavour, Code(HSemverUpdater, Text));
  EXPORT(semver_updater_set_within, Code(HSemverUpdater, HSemverSpec));
  EXPORT(semver_updater_judge, SemverOffer(HSemverUpdater, Text, size_t));
  EXPORT(semver_updater_best, size_t(HSemverUpdater, const Text *, size_t));
  EXPORT(semver_updater_highest, size_t(HSemverUpdater, const Text *, size_t, SemverOffer));
  EXPORT(semver_offer_message, Text(SemverOffer));
#undef semver_compare
  EXPORT(semver_compare, int(HSemverVersion, HSemverVersion));
  return finish();
}
