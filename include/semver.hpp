// libsemver for C++17: a header-only layer over semver.h, whose comments give the exact rules.
//
// Version, Versions and Query own their object. The types that end in Ref borrow theirs, cannot
// free it, and are const as a pointer is: an edit through one changes its owner.
//
// `parse` throws ParseError, `try_parse` gives an empty optional, and a setter returns an Error.
// Lack of memory throws std::bad_alloc. Without exceptions, whatever would throw aborts.

#ifndef LIBSEMVER_SEMVER_HPP
#define LIBSEMVER_SEMVER_HPP

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <memory>
#include <new>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "semver.h"

namespace semver {

enum class Flags : SemverFlags {
  none = 0,
  allow_v = SEMVER_ALLOW_V,
  allow_leading_zeros = SEMVER_ALLOW_LEADING_ZEROS,
  allow_partial = SEMVER_ALLOW_PARTIAL,
  loose = SEMVER_LOOSE,
  include_prerelease = SEMVER_INCLUDE_PRERELEASE,
};

constexpr Flags operator|(Flags lhs, Flags rhs) noexcept {
  return Flags(SemverFlags(lhs) | SemverFlags(rhs));
}

enum class Dialect : std::uint8_t {
  svql = SEMVER_DIALECT_SVQL,
  npm = SEMVER_DIALECT_NPM,
  cargo = SEMVER_DIALECT_CARGO,
  dotnet = SEMVER_DIALECT_DOTNET,
  comma_list = SEMVER_DIALECT_COMMA_LIST,
};

enum class Order : std::uint8_t {
  as_given = SEMVER_ORDER_AS_GIVEN,
  descending = SEMVER_ORDER_DESC,
  ascending = SEMVER_ORDER_ASC,
};

enum class Release : std::uint8_t {
  major = SEMVER_RELEASE_MAJOR,
  minor = SEMVER_RELEASE_MINOR,
  patch = SEMVER_RELEASE_PATCH,
  premajor = SEMVER_RELEASE_PREMAJOR,
  preminor = SEMVER_RELEASE_PREMINOR,
  prepatch = SEMVER_RELEASE_PREPATCH,
  prerelease = SEMVER_RELEASE_PRERELEASE,
  stable = SEMVER_RELEASE_STABLE,
};

enum class PrereleaseBase : std::uint8_t {
  zero = SEMVER_PRERELEASE_BASE_ZERO,
  one = SEMVER_PRERELEASE_BASE_ONE,
  omitted = SEMVER_PRERELEASE_BASE_OMITTED,
};

enum class Position : std::uint8_t {
  none = SEMVER_POSITION_NONE,
  inside = SEMVER_POSITION_INSIDE,
  below = SEMVER_POSITION_BELOW,
  between = SEMVER_POSITION_BETWEEN,
  above = SEMVER_POSITION_ABOVE,
};

enum class Reason : std::uint8_t {
  invalid_argument = SEMVER_REASON_INVALID_ARGUMENT,
  within_bounds = SEMVER_REASON_WITHIN_BOUNDS,
  admitted_by_label = SEMVER_REASON_ADMITTED_BY_LABEL,
  admitted_by_bound = SEMVER_REASON_ADMITTED_BY_BOUND,
  below_lower_bound = SEMVER_REASON_BELOW_LOWER_BOUND,
  above_upper_bound = SEMVER_REASON_ABOVE_UPPER_BOUND,
  prerelease_not_admitted = SEMVER_REASON_PRERELEASE_NOT_ADMITTED,
  label_below_minimum = SEMVER_REASON_LABEL_BELOW_MINIMUM,
  empty_range = SEMVER_REASON_EMPTY_RANGE,
};

// A SEMVER_PARSE_ or SEMVER_QUERY_PARSE_ code. Like std::error_code, it is true for a failure.
struct Error {
  std::uint8_t code = SEMVER_PARSE_SUCCESS;
  std::size_t offset = 0;

  explicit operator bool() const noexcept { return code > SEMVER_PARSE_TRAILING_WHITESPACE; }
  const char *message() const noexcept {
    return semver_query_parse_result_message(SemverQueryParseResult(code));
  }
};

class ParseError : public std::invalid_argument {
 public:
  explicit ParseError(Error error)
      : std::invalid_argument(error.message() +
                              (" (at byte " + std::to_string(error.offset) + ")")),
        error_(error) {}

  Error error() const noexcept { return error_; }

 private:
  Error error_;
};

using Bytes = std::vector<std::uint8_t>;

struct KeyInterval {
  Bytes from;
  Bytes to;
  Bytes min_label;
};

struct Explanation {
  Reason reason;
  std::size_t range_index;
  std::string sentence;
};

namespace detail {

template <class Exception>
[[noreturn]] void fail([[maybe_unused]] const Exception &exception) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  throw exception;
#else
  std::abort();
#endif
}

inline void require(Error error) {
  if (error.code == SEMVER_PARSE_OUT_OF_MEMORY) {
    fail(std::bad_alloc());
  } else if (error) {
    fail(ParseError(error));
  }
}

template <class Handle>
Handle made(Handle handle) {
  if (!handle) {
    fail(std::bad_alloc());
  }
  return handle;
}

// The result of a `try_parse`.
template <class Value>
std::optional<Value> reported(Value value, Error outcome, Error *error) noexcept {
  if (error) {
    *error = outcome;
  }
  return outcome ? std::nullopt : std::optional(std::move(value));
}

struct Dispose {
  void operator()(HSemverVersion handle) const noexcept { semver_version_dispose(handle); }
  void operator()(HSemverVersions handle) const noexcept { semver_versions_dispose(handle); }
  void operator()(HSemverQuery handle) const noexcept { semver_query_dispose(handle); }
  void operator()(HSemverKeyIntervals handle) const noexcept {
    semver_key_intervals_dispose(handle);
  }
  void operator()(char *text) const noexcept { semver_free_string(text); }
};

template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Dispose>;

// A terminated copy in which a NUL is still a bad character, and does not cut the label short.
inline std::string label(std::string_view text) {
  std::string copy(text);
  for (char &character : copy) {
    character = character == '\0' ? '?' : character;
  }
  return copy;
}

// Calls a function in the manner of snprintf twice: to measure, and to write.
template <class Format, class... Arguments>
std::string formatted(Format format, Arguments... arguments) {
  std::string text(format(arguments..., nullptr, 0), '\0');
  format(arguments..., text.data(), text.size() + 1);
  return text;
}

template <class Write>
Bytes key(Write write, HSemverVersion version) {
  Bytes bytes(write(version, nullptr, 0));
  write(version, bytes.data(), bytes.size());
  return bytes;
}

// Steps through the items behind a handle, giving each by value.
template <class Sequence, class Item>
class Iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = Item;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = Item;

  Iterator() = default;
  Iterator(Sequence sequence, std::size_t index) noexcept : sequence_(sequence), index_(index) {}

  Item operator*() const noexcept { return Item::at(sequence_, index_); }
  Iterator &operator++() noexcept { return *this = Iterator(sequence_, index_ + 1); }
  Iterator operator++(int) noexcept { return Iterator(sequence_, index_++); }
  bool operator==(const Iterator &other) const noexcept { return index_ == other.index_; }
  bool operator!=(const Iterator &other) const noexcept { return index_ != other.index_; }

 private:
  Sequence sequence_ = nullptr;
  std::size_t index_ = 0;
};

// What Version and VersionRef share. The `get_` keeps clear of the macros `major` and `minor`.
template <class Self>
class VersionMethods {
 public:
  std::uint64_t get_major() const noexcept { return semver_get_version_major(self()); }
  std::uint64_t get_minor() const noexcept { return semver_get_version_minor(self()); }
  std::uint64_t get_patch() const noexcept { return semver_get_version_patch(self()); }
  // These two live until the version is changed or ends.
  std::string_view prerelease() const noexcept { return semver_get_version_prerelease(self()); }
  std::string_view build() const noexcept { return semver_get_version_build(self()); }
  bool is_prerelease() const noexcept { return is_valid() && !prerelease().empty(); }
  Error error() const noexcept { return {semver_get_version_parse_result(self())}; }
  bool is_valid() const noexcept { return !error(); }
  std::string to_string() const { return formatted(semver_version_format, self()); }
  Bytes sort_key() const { return key(semver_version_sort_key, self()); }
  Bytes label_key() const { return key(semver_version_label_key, self()); }

  // After a failure the version is invalid. The other edits change nothing when they fail.
  [[nodiscard]] Error assign(std::string_view text, Flags flags = Flags::none) noexcept {
    Error error;
    error.code = semver_version_parse_with(self(), text.data(), text.size(), SemverFlags(flags),
                                           &error.offset);
    return error;
  }
  [[nodiscard]] Error set_numbers(std::uint64_t major, std::uint64_t minor,
                                  std::uint64_t patch) noexcept {
    return {semver_set_version_core_triplet(self(), major, minor, patch)};
  }
  [[nodiscard]] Error set_prerelease(std::string_view text) {
    return {semver_set_version_prerelease(self(), label(text).c_str())};
  }
  [[nodiscard]] Error set_build(std::string_view text) {
    return {semver_set_version_build(self(), label(text).c_str())};
  }
  [[nodiscard]] Error increment(Release release, std::string_view identifier = {},
                                PrereleaseBase base = PrereleaseBase::zero) {
    return {semver_version_increment(self(), SemverRelease(release), label(identifier).c_str(),
                                     SemverPrereleaseBase(base))};
  }
  [[nodiscard]] Error truncate(Release release) noexcept {
    return {semver_version_truncate(self(), SemverRelease(release))};
  }

 private:
  HSemverVersion self() const noexcept { return static_cast<const Self *>(this)->handle(); }
};

}  // namespace detail

// An array's element, a bound's juncture, or a Version that something else owns.
class VersionRef : public detail::VersionMethods<VersionRef> {
 public:
  explicit VersionRef(HSemverVersion handle) noexcept : handle_(handle) {}

  HSemverVersion handle() const noexcept { return handle_; }

 private:
  friend class Versions;
  friend class detail::Iterator<HSemverVersions, VersionRef>;

  static VersionRef at(HSemverVersions versions, std::size_t index) noexcept {
    return VersionRef(semver_versions_get_version_at_index(versions, index));
  }

  HSemverVersion handle_;
};

class Version : public detail::VersionMethods<Version> {
 public:
  // Throws ParseError for a bad part.
  Version(std::uint64_t major, std::uint64_t minor, std::uint64_t patch,
          std::string_view prerelease = {}, std::string_view build = {})
      : handle_(detail::made(semver_version_create_defined(major, minor, patch,
                                                           detail::label(prerelease).c_str(),
                                                           detail::label(build).c_str()))) {
    detail::require(error());
  }
  explicit Version(VersionRef other)
      : handle_(other.handle() ? detail::made(semver_version_clone(other.handle())) : nullptr) {}
  Version(const Version &other) : Version(VersionRef(other.handle())) {}
  Version(Version &&) noexcept = default;
  Version &operator=(const Version &other) { return *this = Version(other); }
  Version &operator=(Version &&) noexcept = default;

  // Takes over a version that the caller owns.
  static Version adopt(HSemverVersion handle) noexcept {
    return Version(detail::Owned<HSemverVersion>(handle));
  }

  static std::optional<Version> try_parse(std::string_view text, Flags flags = Flags::none,
                                          Error *error = nullptr) noexcept {
    Version version = adopt(semver_version_create());
    Error outcome =
        version.handle() ? version.assign(text, flags) : Error{SEMVER_PARSE_OUT_OF_MEMORY};
    return detail::reported(std::move(version), outcome, error);
  }

  static Version parse(std::string_view text, Flags flags = Flags::none) {
    Error error;
    std::optional<Version> version = try_parse(text, flags, &error);
    detail::require(error);
    return *std::move(version);
  }

  // The first version inside other text.
  static std::optional<Version> coerce(std::string_view text, bool keep_prerelease = false) {
    Version version = adopt(detail::made(semver_version_create()));
    Error outcome{
        semver_version_coerce(version.handle(), text.data(), text.size(), keep_prerelease)};
    return detail::reported(std::move(version), outcome, nullptr);
  }

  // NULL once the version has been moved from, which makes it invalid.
  HSemverVersion handle() const noexcept { return handle_.get(); }
  operator VersionRef() const noexcept { return VersionRef(handle()); }

 private:
  explicit Version(detail::Owned<HSemverVersion> handle) noexcept : handle_(std::move(handle)) {}

  detail::Owned<HSemverVersion> handle_;
};

// SemVer precedence, which ignores build metadata.
inline int compare(VersionRef lhs, VersionRef rhs) noexcept {
  return semver_compare(lhs.handle(), rhs.handle());
}
inline bool operator==(VersionRef lhs, VersionRef rhs) noexcept { return compare(lhs, rhs) == 0; }
inline bool operator!=(VersionRef lhs, VersionRef rhs) noexcept { return compare(lhs, rhs) != 0; }
inline bool operator<(VersionRef lhs, VersionRef rhs) noexcept { return compare(lhs, rhs) < 0; }
inline bool operator<=(VersionRef lhs, VersionRef rhs) noexcept { return compare(lhs, rhs) <= 0; }
inline bool operator>(VersionRef lhs, VersionRef rhs) noexcept { return compare(lhs, rhs) > 0; }
inline bool operator>=(VersionRef lhs, VersionRef rhs) noexcept { return compare(lhs, rhs) >= 0; }

inline int compare_with_build(VersionRef lhs, VersionRef rhs) noexcept {
  return semver_compare_with_build(lhs.handle(), rhs.handle());
}

inline std::optional<Release> diff(VersionRef lhs, VersionRef rhs) noexcept {
  SemverRelease release = semver_version_diff(lhs.handle(), rhs.handle());
  return release == SEMVER_RELEASE_NONE ? std::nullopt : std::optional(Release(release));
}

inline std::ostream &operator<<(std::ostream &out, VersionRef version) {
  return out << version.to_string();
}

class BoundRef {
 public:
  explicit BoundRef(HSemverBound handle) noexcept : handle_(handle) {}

  VersionRef juncture() const noexcept { return VersionRef(semver_bound_get_juncture(handle_)); }
  bool is_inclusive() const noexcept { return semver_bound_get_is_inclusive(handle_) != 0; }
  void set(VersionRef juncture, bool inclusive) noexcept {
    semver_bound_set_juncture(handle_, juncture.handle());
    semver_bound_set_is_inclusive(handle_, inclusive);
  }
  HSemverBound handle() const noexcept { return handle_; }

 private:
  HSemverBound handle_;
};

class RangeRef {
 public:
  explicit RangeRef(HSemverRange handle) noexcept : handle_(handle) {}

  BoundRef lower() const noexcept { return BoundRef(semver_range_get_lower_bound(handle_)); }
  BoundRef upper() const noexcept { return BoundRef(semver_range_get_upper_bound(handle_)); }
  std::string_view min_prerelease() const noexcept {
    return semver_range_get_min_prerelease(handle_);
  }
  [[nodiscard]] Error set_min_prerelease(std::string_view text) {
    return {semver_range_set_min_prerelease(handle_, detail::label(text).c_str())};
  }
  HSemverRange handle() const noexcept { return handle_; }

 private:
  friend class RangesRef;
  friend class detail::Iterator<HSemverQuery, RangeRef>;

  static RangeRef at(HSemverQuery query, std::size_t index) noexcept {
    return RangeRef(semver_query_get_range_at_index(query, index));
  }

  HSemverRange handle_;
};

// The ranges of a query.
class RangesRef {
 public:
  using iterator = detail::Iterator<HSemverQuery, RangeRef>;

  explicit RangesRef(HSemverQuery query) noexcept : query_(query) {}

  std::size_t size() const noexcept { return semver_query_get_range_count(query_); }
  bool empty() const noexcept { return size() == 0; }
  RangeRef operator[](std::size_t index) const noexcept { return RangeRef::at(query_, index); }
  iterator begin() const noexcept { return {query_, 0}; }
  iterator end() const noexcept { return {query_, size()}; }

 private:
  HSemverQuery query_;
};

class Query {
 public:
  // It has no ranges, and matches every stable version.
  Query() : handle_(detail::made(semver_query_create())) {}
  Query(const Query &other)
      : handle_(other.handle() ? detail::made(semver_query_clone(other.handle())) : nullptr) {}
  Query(Query &&) noexcept = default;
  Query &operator=(const Query &other) { return *this = Query(other); }
  Query &operator=(Query &&) noexcept = default;

  // Takes over a query that the caller owns.
  static Query adopt(HSemverQuery handle) noexcept { return Query(handle); }

  static std::optional<Query> try_parse(std::string_view text, Dialect dialect = Dialect::svql,
                                        Flags flags = Flags::none,
                                        Error *error = nullptr) noexcept {
    Query query(semver_query_create());
    Error outcome{SEMVER_PARSE_OUT_OF_MEMORY};
    if (query.handle()) {
      outcome.code =
          semver_query_parse_with(query.handle(), text.data(), text.size(), SemverDialect(dialect),
                                  SemverFlags(flags), &outcome.offset);
    }
    return detail::reported(std::move(query), outcome, error);
  }

  static Query parse(std::string_view text, Dialect dialect = Dialect::svql,
                     Flags flags = Flags::none) {
    Error error;
    std::optional<Query> query = try_parse(text, dialect, flags, &error);
    detail::require(error);
    return *std::move(query);
  }

  bool matches(VersionRef version) const noexcept {
    return semver_query_matches_version(handle(), version.handle()) != 0;
  }
  Position position(VersionRef version) const noexcept {
    return Position(semver_query_position(handle(), version.handle()));
  }
  Explanation explain(VersionRef version) const {
    std::size_t index = 0;
    Reason reason = Reason(semver_query_explain(handle(), version.handle(), &index));
    return {reason, index,
            detail::formatted(semver_query_format_explanation, handle(), version.handle())};
  }

  // Not for a temporary query, which would end before a loop over its ranges began.
  RangesRef ranges() const & noexcept { return RangesRef(handle()); }
  RangesRef ranges() const && = delete;
  RangeRef add_range() { return RangeRef(detail::made(semver_query_add_range(handle()))); }
  void erase_range(std::size_t index) noexcept {
    semver_query_erase_range_at_index(handle(), index);
  }

  Query operator&(const Query &other) const {
    return Query(detail::made(semver_query_intersection(handle(), other.handle())));
  }
  Query operator|(const Query &other) const {
    return Query(detail::made(semver_query_union(handle(), other.handle())));
  }
  Query simplify() const { return Query(detail::made(semver_query_simplify(handle()))); }
  bool intersects(const Query &other) const noexcept {
    return semver_query_intersects(handle(), other.handle()) != 0;
  }
  bool is_subset(const Query &superset) const noexcept {
    return semver_query_is_subset(handle(), superset.handle()) != 0;
  }
  bool is_equivalent(const Query &other) const noexcept {
    return semver_query_is_equivalent(handle(), other.handle()) != 0;
  }
  bool is_empty() const noexcept { return semver_query_is_empty(handle()) != 0; }
  std::optional<Version> lowest_version() const noexcept {
    return found(semver_query_lowest_version(handle()));
  }
  std::optional<Version> counterexample(const Query &superset) const noexcept {
    return found(semver_query_counterexample(handle(), superset.handle()));
  }

  std::string to_string() const { return detail::formatted(semver_query_format, handle()); }
  std::optional<std::string> to_dialect(Dialect dialect) const {
    detail::Owned<char *> text(semver_query_to_dialect(handle(), SemverDialect(dialect)));
    return text ? std::optional<std::string>(text.get()) : std::nullopt;
  }
  std::vector<KeyInterval> key_intervals() const {
    detail::Owned<HSemverKeyIntervals> owned(detail::made(semver_query_key_intervals(handle())));
    std::vector<KeyInterval> copies;
    while (const SemverKeyInterval *next =
               semver_key_intervals_get_at_index(owned.get(), copies.size())) {
      copies.push_back({Bytes(next->from, next->from + next->from_size),
                        Bytes(next->to, next->to + next->to_size),
                        Bytes(next->min_label, next->min_label + next->min_label_size)});
    }
    return copies;
  }

  // NULL once the query has been moved from. It may then only be assigned to or destroyed.
  HSemverQuery handle() const noexcept { return handle_.get(); }

 private:
  explicit Query(HSemverQuery handle) noexcept : handle_(handle) {}

  static std::optional<Version> found(HSemverVersion handle) noexcept {
    return handle ? std::optional(Version::adopt(handle)) : std::nullopt;
  }

  detail::Owned<HSemverQuery> handle_;
};

inline std::ostream &operator<<(std::ostream &out, const Query &query) {
  return out << query.to_string();
}

// An array. A reference to an element lives as long as the array, through moves, appends and sorts.
class Versions {
 public:
  using iterator = detail::Iterator<HSemverVersions, VersionRef>;

  Versions() : handle_(detail::made(semver_versions_create(0))) {}

  // Takes over an array that the caller owns, which must not be a view.
  static Versions adopt(HSemverVersions handle) noexcept { return Versions(handle); }

  // An entry that is no version stays as an invalid element, so this is empty only if the list is
  // too long, memory runs out or an enum value is unknown. An empty separator means NUL.
  static std::optional<Versions> try_parse(std::string_view text, const std::string &separator,
                                           Order order = Order::as_given,
                                           Flags flags = Flags::none) noexcept {
    HSemverVersions handle = semver_versions_from_buffer(
        text.data(), text.size(), separator.c_str(), SemverOrder(order), SemverFlags(flags));
    return handle ? std::optional(Versions(handle)) : std::nullopt;
  }

  // Throws std::bad_alloc where `try_parse` is empty.
  static Versions parse(std::string_view text, const std::string &separator,
                        Order order = Order::as_given, Flags flags = Flags::none) {
    return *detail::made(try_parse(text, separator, order, flags));
  }

  std::size_t size() const noexcept { return semver_versions_count(handle()); }
  bool empty() const noexcept { return size() == 0; }
  VersionRef operator[](std::size_t index) const noexcept {
    return VersionRef::at(handle(), index);
  }
  iterator begin() const noexcept { return {handle(), 0}; }
  iterator end() const noexcept { return {handle(), size()}; }

  VersionRef push_back(VersionRef version) {
    return VersionRef(detail::made(semver_versions_append(handle(), version.handle())));
  }
  void sort(Order order = Order::ascending) {
    detail::require({semver_versions_sort(handle(), SemverOrder(order))});
  }
  void sort_with_build(Order order = Order::ascending) {
    detail::require({semver_versions_sort_with_build(handle(), SemverOrder(order))});
  }

  std::vector<VersionRef> matching(const Query &query) const {
    Versions view(detail::made(semver_query_match_versions(query.handle(), handle())));
    std::vector<VersionRef> matches;
    matches.reserve(view.size());
    matches.assign(view.begin(), view.end());
    return matches;
  }
  std::optional<VersionRef> max_satisfying(const Query &query) const noexcept {
    return found(semver_query_max_satisfying(query.handle(), handle()));
  }
  std::optional<VersionRef> min_satisfying(const Query &query) const noexcept {
    return found(semver_query_min_satisfying(query.handle(), handle()));
  }

  // NULL once the array has been moved from, which makes it empty.
  HSemverVersions handle() const noexcept { return handle_.get(); }

 private:
  explicit Versions(HSemverVersions handle) noexcept : handle_(handle) {}

  static std::optional<VersionRef> found(HSemverVersion handle) noexcept {
    return handle ? std::optional(VersionRef(handle)) : std::nullopt;
  }

  detail::Owned<HSemverVersions> handle_;
};

}  // namespace semver

namespace std {

// Equal versions hash alike: build metadata is left out, and all invalid ones are equal.
template <>
struct hash<semver::VersionRef> {
  size_t operator()(semver::VersionRef version) const noexcept {
    if (!version.is_valid()) {
      return 0;
    }
    size_t mixed = hash<string_view>()(version.prerelease());
    for (uint64_t number : {version.get_major(), version.get_minor(), version.get_patch()}) {
      mixed = (mixed ^ hash<uint64_t>()(number)) * 0x01000193u;
    }
    return mixed;
  }
};

template <>
struct hash<semver::Version> : hash<semver::VersionRef> {};

}  // namespace std

#endif  // LIBSEMVER_SEMVER_HPP
