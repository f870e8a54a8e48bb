// libsemver for C++17: a header-only layer over semver.h, whose comments give the exact rules.
//
// The sections follow those of semver.h, as far as a class can be cut apart:
//
//   1. Options, results and errors    5. Arrays of versions
//   2. What the classes share         6. Schemes and specs
//   3. Versions                       7. Updates
//   4. Ranges, bounds and queries     8. Advisories
//                                     9. Names for streams
//
// Version, Versions and Query own their object. The types that end in Ref borrow theirs, and live
// as long as their owner, as a string_view does. An edit through one changes its owner, and those
// that start with Const cannot edit. What a temporary owner gives out is a value, which keeps the
// owner's object alive.
//
// A const owner gives out the same Ref types as any other, since programs rely on that. Define
// SEMVER_STRICT_CONST, for the whole program, and it gives out only the Const ones.
//
// `parse` throws ParseError, `try_parse` gives an empty optional, and a setter returns an Error.
// Lack of memory throws std::bad_alloc. Without exceptions, whatever would throw aborts.

#ifndef LIBSEMVER_SEMVER_HPP
#define LIBSEMVER_SEMVER_HPP

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <new>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#if __has_include(<version>)
#include <version>
#endif
#ifdef __cpp_lib_three_way_comparison
#include <compare>
#endif
#ifdef __cpp_lib_format
#include <format>
#include <sstream>
#endif

#include "semver.h"

// GCC takes a std::optional<VersionRef> that was made from a temporary's result for uninitialised.
// Only Clang knows `lifetimebound`, by which it warns of a reference that outlives its owner.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wattributes"
#elif defined(_MSC_VER) && !defined(__clang__)
#pragma warning(push)
#pragma warning(disable : 5030)
#endif

namespace semver {
#ifdef SEMVER_STRICT_CONST
// Return types differ, so the two kinds of code must not share inline functions.
inline namespace strict_const {
#endif

// =================================================================================================
// 1. Options, results and errors
//
// C's constants as scoped enums, which mean what they do there.

enum class Flags : SemverFlags {
  none = 0,
  allow_v = SEMVER_ALLOW_V,
  allow_leading_zeros = SEMVER_ALLOW_LEADING_ZEROS,
  allow_partial = SEMVER_ALLOW_PARTIAL,
  loose = SEMVER_LOOSE,
  include_prerelease = SEMVER_INCLUDE_PRERELEASE,
  find = SEMVER_FIND,
  split_counters = SEMVER_SPLIT_COUNTERS,
  keep_text = SEMVER_KEEP_TEXT,
  allow_long = SEMVER_ALLOW_LONG,
  same_precision = SEMVER_SAME_PRECISION,
  stable_only = SEMVER_STABLE_ONLY,
};

constexpr Flags operator|(Flags lhs, Flags rhs) noexcept {
  return Flags(SemverFlags(lhs) | SemverFlags(rhs));
}
constexpr Flags operator&(Flags lhs, Flags rhs) noexcept {
  return Flags(SemverFlags(lhs) & SemverFlags(rhs));
}
constexpr Flags operator~(Flags flags) noexcept { return Flags(~SemverFlags(flags)); }
constexpr Flags &operator|=(Flags &lhs, Flags rhs) noexcept { return lhs = lhs | rhs; }
constexpr Flags &operator&=(Flags &lhs, Flags rhs) noexcept { return lhs = lhs & rhs; }

enum class Dialect : std::uint8_t {
  svql = SEMVER_DIALECT_SVQL,
  npm = SEMVER_DIALECT_NPM,
  cargo = SEMVER_DIALECT_CARGO,
  dotnet = SEMVER_DIALECT_DOTNET,
  comma_list = SEMVER_DIALECT_COMMA_LIST,
  helm = SEMVER_DIALECT_HELM,
  terraform = SEMVER_DIALECT_TERRAFORM,
  nuget = SEMVER_DIALECT_NUGET,
  conan = SEMVER_DIALECT_CONAN,
  vers = SEMVER_DIALECT_VERS,
  terraform_provider = SEMVER_DIALECT_TERRAFORM_PROVIDER,
};

enum class Scheme : std::uint8_t {
  semver = SEMVER_SCHEME_SEMVER,
  generic = SEMVER_SCHEME_GENERIC,
  pypi = SEMVER_SCHEME_PYPI,
  maven = SEMVER_SCHEME_MAVEN,
  gem = SEMVER_SCHEME_GEM,
  composer = SEMVER_SCHEME_COMPOSER,
  nuget = SEMVER_SCHEME_NUGET,
  deb = SEMVER_SCHEME_DEB,
  rpm = SEMVER_SCHEME_RPM,
  apk = SEMVER_SCHEME_APK,
  alpm = SEMVER_SCHEME_ALPM,
  pub = SEMVER_SCHEME_PUB,
  bitnami = SEMVER_SCHEME_BITNAMI,
};

enum class EventKind : std::uint8_t {
  introduced = SEMVER_EVENT_INTRODUCED,
  fixed = SEMVER_EVENT_FIXED,
  last_affected = SEMVER_EVENT_LAST_AFFECTED,
  limit = SEMVER_EVENT_LIMIT,
};

// One entry of an OSV range's `events`.
struct Event {
  EventKind kind;
  std::string version;
};

// Where a version stands in the text that it was found in, without its `v`.
struct Place {
  std::size_t start = 0;
  std::size_t end = 0;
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

enum class ConflictKind : std::uint8_t {
  first_is_empty = SEMVER_CONFLICT_FIRST_IS_EMPTY,
  second_is_empty = SEMVER_CONFLICT_SECOND_IS_EMPTY,
  first_is_below = SEMVER_CONFLICT_FIRST_IS_BELOW,
  first_is_above = SEMVER_CONFLICT_FIRST_IS_ABOVE,
  gaps = SEMVER_CONFLICT_GAPS,
  prereleases = SEMVER_CONFLICT_PRERELEASES,
};

// Why two queries or two specs share no version.
struct Conflict {
  ConflictKind kind;
  std::string sentence;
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

// =================================================================================================
// 2. What the classes share
//
// No program needs the names in `detail`.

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

// Throws ParseError for an argument that C would refuse, which must not pass for lack of memory.
inline void require_argument(bool is_valid) {
  if (!is_valid) {
    fail(ParseError({SEMVER_PARSE_INVALID_ARGUMENT}));
  }
}

// The handle of an object that has been neither moved from nor left unset.
template <class Handle>
Handle live(Handle handle) {
  require_argument(handle != nullptr);
  return handle;
}

// Throws ParseError for flags that a version or an array does not take.
inline void require_version_flags(Flags flags) {
  require_argument(semver_compare_strings("0.0.0", "0.0.0", SemverFlags(flags), nullptr) !=
                   SEMVER_PARSE_INVALID_ARGUMENT);
}

// For a call whose other failures are answers.
inline void require_memory(std::uint8_t code) {
  if (code == SEMVER_PARSE_OUT_OF_MEMORY) {
    fail(std::bad_alloc());
  }
}

// Calls a `try_` function of the C API, which gives its answer through its last parameter.
template <class Answer, class Ask, class... Arguments>
Answer asked(Ask ask, Arguments... arguments) {
  Answer answer{};
  require_memory(ask(arguments..., &answer));
  return answer;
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
  void operator()(HSemverSpec handle) const noexcept { semver_spec_dispose(handle); }
  void operator()(HSemverAdvisories handle) const noexcept { semver_advisories_dispose(handle); }
  void operator()(HSemverUpdater handle) const noexcept { semver_updater_dispose(handle); }
  void operator()(char *text) const noexcept { semver_free_string(text); }
};

template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Dispose>;

// Keeps an object alive after its owner has ended.
using Share = std::shared_ptr<void>;

// Owns a handle, or borrows one from an object that it has a share in.
//
// An rvalue may end with its statement or, after std::move, live on. What it gives out must be
// sound either way, and so takes a share. Until one is taken, this costs no allocation.
template <class Handle>
class Owner {
 public:
  explicit Owner(Handle handle, Share lender = nullptr) noexcept
      : handle_(handle), is_borrowed_(lender != nullptr), lender_(std::move(lender)) {}
  Owner(Owner &&other) noexcept : Owner(nullptr) { swap(other); }
  Owner &operator=(Owner &&other) noexcept {
    Owner(std::move(other)).swap(*this);
    return *this;
  }
  ~Owner() {
    Owned<Handle> owned(is_borrowed_ ? nullptr : handle_);
    if (std::unique_ptr<Heir> heir{heir_.load()}) {
      **heir = std::move(owned);
    }
  }

  Handle get() const noexcept { return handle_; }
  bool is_borrowed() const noexcept { return is_borrowed_; }
  // Takes a handle in place of none, or of the borrowed one, which stays alive.
  void own(Handle copy) noexcept {
    handle_ = copy;
    is_borrowed_ = false;
  }

  Share share() const {
    if (is_borrowed_) {
      return lender_;
    }
    Heir *heir = heir_.load();
    if (!heir) {
      auto first = std::make_unique<Heir>(std::make_shared<Owned<Handle>>());
      heir = heir_.compare_exchange_strong(heir, first.get()) ? first.release() : heir;
    }
    return *heir;
  }

 private:
  // Empty until the owner ends and leaves it the handle.
  using Heir = std::shared_ptr<Owned<Handle>>;

  void swap(Owner &other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(is_borrowed_, other.is_borrowed_);
    lender_.swap(other.lender_);
    Heir *ours = heir_.load(std::memory_order_relaxed);
    heir_.store(other.heir_.load(std::memory_order_relaxed), std::memory_order_relaxed);
    other.heir_.store(ours, std::memory_order_relaxed);
  }

  Handle handle_;
  bool is_borrowed_;
  Share lender_;
  mutable std::atomic<Heir *> heir_{nullptr};
};

// A terminated copy. A NUL would cut it short, and becomes another byte that no version may hold.
inline std::string label(std::string_view text) {
  std::string copy(text);
  for (char &character : copy) {
    character = character == '\0' ? '\x01' : character;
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

using std::begin;

template <class Range, class = void>
inline constexpr bool can_walk = false;
template <class Range>
inline constexpr bool can_walk<Range, std::void_t<decltype(begin(std::declval<Range &>()))>> = true;

// Walks a range once. An item may be made on the fly, and so lives only while it is visited.
template <class Range, class Visit>
void for_each_in(const Range &range, Visit visit) {
  auto walk = [&](auto &&items) {
    for (auto &&item : items) {
      visit(item);
    }
  };
  if constexpr (can_walk<const Range>) {
    walk(range);
  } else if constexpr (std::is_copy_constructible_v<Range>) {
    // A view such as a filter changes as it is walked.
    walk(Range(range));
  } else {
    walk(const_cast<Range &>(range));
  }
}

// Copies of the queries or specs in a range, and their handles.
template <class Value>
struct Copies {
  template <class Range>
  explicit Copies(const Range &range) {
    for_each_in(range, [&](const Value &value) {
      handles.push_back(live(values.emplace_back(value).handle()));
    });
  }

  std::vector<Value> values;
  std::vector<decltype(std::declval<Value>().handle())> handles;
};

// An item of a range of texts, which may also be a version.
template <class Text>
std::string text_of(const Text &text) {
  if constexpr (std::is_convertible_v<const Text &, std::string_view>) {
    return label(text);
  } else {
    return text.to_string();
  }
}

// Texts as C takes them.
class Strings {
 public:
  // `copy` makes a string of each item of `texts`.
  template <class Texts, class Copy>
  Strings(const Texts &texts, Copy copy) {
    for_each_in(texts, [&](const auto &text) { copies_.push_back(copy(text)); });
    for (const std::string &text : copies_) {
      pointers_.push_back(text.c_str());
    }
  }
  Strings(const Strings &) = delete;

  const char *const *data() const noexcept { return pointers_.data(); }
  std::size_t size() const noexcept { return pointers_.size(); }

 private:
  std::vector<std::string> copies_;
  std::vector<const char *> pointers_;
};

// Gives `parse` the events as C takes them, and their count.
template <class Parse>
std::uint8_t with_events(const std::vector<Event> &events, Parse parse) {
  std::vector<std::string> versions;
  std::vector<SemverEvent> given;
  versions.reserve(events.size());
  for (const Event &event : events) {
    given.push_back(
        {SemverEventKind(event.kind), versions.emplace_back(label(event.version)).c_str()});
  }
  return parse(given.data(), given.size());
}

inline std::vector<KeyInterval> copied(HSemverKeyIntervals intervals) {
  Owned<HSemverKeyIntervals> owned(made(intervals));
  std::vector<KeyInterval> copies;
  while (const SemverKeyInterval *next =
             semver_key_intervals_get_at_index(intervals, copies.size())) {
    copies.push_back({Bytes(next->from, next->from + next->from_size),
                      Bytes(next->to, next->to + next->to_size),
                      Bytes(next->min_label, next->min_label + next->min_label_size)});
  }
  return copies;
}

template <class Ask, class Handle>
std::optional<Conflict> conflict(Ask ask, Handle first, Handle second) {
  SemverConflict kind{};
  char *text = nullptr;
  require({ask(first, second, &kind, &text)});
  Owned<char *> sentence(text);
  return sentence ? std::optional(Conflict{ConflictKind(kind), text}) : std::nullopt;
}

inline std::optional<std::string> taken_text(char *text) {
  Owned<char *> owned(text);
  return owned ? std::optional<std::string>(text) : std::nullopt;
}

inline std::optional<std::size_t> optional_index(std::size_t index) noexcept {
  return index == SIZE_MAX ? std::nullopt : std::optional(index);
}

// What a const owner gives out.
#ifdef SEMVER_STRICT_CONST
template <class Ref, class ConstRef>
using OfConst = ConstRef;
#else
template <class Ref, class ConstRef>
using OfConst = Ref;
#endif

inline HSemverVersion item_at(HSemverVersions versions, std::size_t index) noexcept {
  return semver_versions_get_version_at_index(versions, index);
}

// A range's handle is made when it is first asked for.
inline HSemverRange item_at(HSemverQuery query, std::size_t index) {
  bool is_there = index < semver_query_get_range_count(query);
  return is_there ? made(semver_query_get_range_at_index(query, index)) : nullptr;
}

// Steps through the items behind a handle. Like that of std::vector<bool>, it gives each by value.
template <class Sequence, class Item>
class Iterator {
 public:
  using iterator_category = std::random_access_iterator_tag;
  using iterator_concept = std::random_access_iterator_tag;
  using value_type = Item;
  using difference_type = std::ptrdiff_t;
  using reference = Item;
  struct pointer {
    Item item;
    Item *operator->() noexcept { return &item; }
  };

  Iterator() = default;
  Iterator(Sequence sequence, std::size_t index) noexcept : sequence_(sequence), index_(index) {}

  Item operator*() const { return Item(item_at(sequence_, index_)); }
  pointer operator->() const { return {**this}; }
  Item operator[](difference_type count) const { return *(*this + count); }

  Iterator &operator+=(difference_type count) noexcept {
    return *this = Iterator(sequence_, index_ + static_cast<std::size_t>(count));
  }
  Iterator &operator-=(difference_type count) noexcept { return *this += -count; }
  Iterator &operator++() noexcept { return *this += 1; }
  Iterator &operator--() noexcept { return *this -= 1; }
  Iterator operator++(int) noexcept { return Iterator(sequence_, index_++); }
  Iterator operator--(int) noexcept { return Iterator(sequence_, index_--); }
  friend Iterator operator+(Iterator from, difference_type count) noexcept { return from += count; }
  friend Iterator operator+(difference_type count, Iterator from) noexcept { return from += count; }
  friend Iterator operator-(Iterator from, difference_type count) noexcept { return from -= count; }
  difference_type operator-(const Iterator &other) const noexcept {
    return static_cast<difference_type>(index_ - other.index_);
  }

  bool operator==(const Iterator &other) const noexcept { return index_ == other.index_; }
  bool operator!=(const Iterator &other) const noexcept { return index_ != other.index_; }
  bool operator<(const Iterator &other) const noexcept { return index_ < other.index_; }
  bool operator<=(const Iterator &other) const noexcept { return index_ <= other.index_; }
  bool operator>(const Iterator &other) const noexcept { return index_ > other.index_; }
  bool operator>=(const Iterator &other) const noexcept { return index_ >= other.index_; }

 private:
  Sequence sequence_ = nullptr;
  std::size_t index_ = 0;
};

// What every kind of version can do. The `get_` keeps clear of the macros `major` and `minor`.
template <class Self>
class VersionReaders {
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

 private:
  HSemverVersion self() const noexcept { return static_cast<const Self *>(this)->handle(); }
};

// What Version and VersionRef can do besides.
template <class Self>
class VersionEditors {
 public:
  // After a failure the version is invalid. The other edits change nothing when they fail.
  [[nodiscard]] Error assign(std::string_view text, Flags flags = Flags::none) noexcept {
    Error error;
    error.code = edit(semver_version_parse_with, text.data(), text.size(), SemverFlags(flags),
                      &error.offset);
    return error;
  }
  [[nodiscard]] Error set_numbers(std::uint64_t major, std::uint64_t minor,
                                  std::uint64_t patch) noexcept {
    return {edit(semver_set_version_core_triplet, major, minor, patch)};
  }
  [[nodiscard]] Error set_prerelease(std::string_view text) {
    return {edit(semver_set_version_prerelease, label(text).c_str())};
  }
  [[nodiscard]] Error set_build(std::string_view text) {
    return {edit(semver_set_version_build, label(text).c_str())};
  }
  [[nodiscard]] Error increment(Release release, std::string_view identifier = {},
                                PrereleaseBase base = PrereleaseBase::zero) {
    return {edit(semver_version_increment, SemverRelease(release), label(identifier).c_str(),
                 SemverPrereleaseBase(base))};
  }
  [[nodiscard]] Error truncate(Release release) noexcept {
    return {edit(semver_version_truncate, SemverRelease(release))};
  }

 private:
  template <class Edit, class... Arguments>
  std::uint8_t edit(Edit call, Arguments... arguments) noexcept {
    Self &self = *static_cast<Self *>(this);
    return self.prepare_edit() ? call(self.handle(), arguments...) : SEMVER_PARSE_OUT_OF_MEMORY;
  }
};

// A Ref that is an rvalue cannot be assigned to: `list[0] = version` would only repoint a
// temporary.
#define SEMVER_ASSIGN_LVALUES_ONLY(Ref) \
  Ref(const Ref &) noexcept = default;  \
  Ref &operator=(const Ref &) & noexcept = default

}  // namespace detail

// =================================================================================================
// 3. Versions
//
//   semver::Version version("1.4.0-rc.1");
//   bool is_older = version < semver::Version(1, 4, 0);

class Version;

// The label of a temporary. It is a string, and a view made straight from it lives as long as the
// label's owner does.
class LabelCopy : public std::string {
 public:
  template <class Handle>
  LabelCopy(const char *(*read)(Handle), Handle handle, detail::Share share)
      : std::string(read(handle)) {
    if (share) {
      original_ = [read, handle, share] { return std::string_view(read(handle)); };
    }
  }

  using std::string::operator=;
  operator std::string_view() const & noexcept { return {data(), size()}; }
  operator std::string_view() const && noexcept {
    std::string_view own = *this;
    return original_ && original_() == own ? original_() : own;
  }

 private:
  std::function<std::string_view()> original_;
};

// An array's element, a bound's juncture, or a Version that something else owns.
class ConstVersionRef : public detail::VersionReaders<ConstVersionRef> {
 public:
  explicit ConstVersionRef(HSemverVersion handle) noexcept : handle_(handle) {}
  SEMVER_ASSIGN_LVALUES_ONLY(ConstVersionRef);
  // It would point at a temporary. To keep a version, use a Version.
  void operator=(const Version &&) = delete;

  HSemverVersion handle() const noexcept { return handle_; }

 private:
  HSemverVersion handle_;
};

class VersionRef : public ConstVersionRef, public detail::VersionEditors<VersionRef> {
 public:
  explicit VersionRef(HSemverVersion handle) noexcept : ConstVersionRef(handle) {}
  SEMVER_ASSIGN_LVALUES_ONLY(VersionRef);
  // It would point at a temporary. To change the version that this refers to, use `assign`.
  void operator=(const Version &&) = delete;

 private:
  friend VersionEditors;
  bool prepare_edit() const noexcept { return true; }
};

class Version : public detail::VersionReaders<Version>, public detail::VersionEditors<Version> {
 public:
  // 0.0.0
  Version() : Version(0, 0, 0) {}
  // These two throw ParseError.
  explicit Version(std::string_view text, Flags flags = Flags::none)
      : Version(parse(text, flags)) {}
  Version(std::uint64_t major, std::uint64_t minor, std::uint64_t patch,
          std::string_view prerelease = {}, std::string_view build = {})
      : handle_(detail::made(semver_version_create_defined(major, minor, patch,
                                                           detail::label(prerelease).c_str(),
                                                           detail::label(build).c_str()))) {
    detail::require(error());
  }
  // A literal 0 would be taken for a null pointer to text.
  explicit Version(std::nullptr_t, Flags = Flags::none) = delete;
  Version(std::uint64_t, std::uint64_t, std::uint64_t, std::nullptr_t,
          std::string_view = {}) = delete;
  explicit Version(ConstVersionRef other)
      : handle_(other.handle() ? detail::made(semver_version_clone(other.handle())) : nullptr) {}
  Version(const Version &other) : Version(ConstVersionRef(other.handle())) {}
  Version(Version &&) noexcept = default;
  Version &operator=(const Version &other) { return *this = Version(other); }
  Version &operator=(Version &&) noexcept = default;
  Version &operator=(ConstVersionRef other) { return *this = Version(other); }

  // Takes over a version that the caller owns.
  static Version adopt(HSemverVersion handle) noexcept {
    return Version(detail::Owner<HSemverVersion>(handle));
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

  // The version in a tag, a file name or a banner; empty rather than a guess.
  static std::optional<Version> find(std::string_view text, Flags flags = Flags::none,
                                     Place *place = nullptr) {
    detail::require_version_flags(flags);
    return found(place, semver_version_find, text.data(), text.size(), SemverFlags(flags));
  }

  // The version that starts at the first number after `word`.
  static std::optional<Version> find_after(std::string_view text, std::string_view word,
                                           Flags flags = Flags::none, Place *place = nullptr) {
    detail::require_version_flags(flags);
    return found(place, semver_version_find_after, text.data(), text.size(),
                 detail::label(word).c_str(), SemverFlags(flags));
  }

  // The version that starts at the first number in some text, as npm has it.
  static std::optional<Version> coerce(std::string_view text, bool keep_prerelease = false) {
    Version version = adopt(detail::made(semver_version_create()));
    Error outcome{
        semver_version_coerce(version.handle(), text.data(), text.size(), keep_prerelease)};
    detail::require_memory(outcome.code);
    return detail::reported(std::move(version), outcome, nullptr);
  }

  // NULL once the version has been moved from, which makes it invalid until it is filled again.
  HSemverVersion handle() const noexcept { return handle_.get(); }
#ifdef SEMVER_STRICT_CONST
  operator VersionRef() noexcept { return VersionRef(handle()); }
  operator ConstVersionRef() const noexcept { return ConstVersionRef(handle()); }
#else
  operator VersionRef() const noexcept { return VersionRef(handle()); }
#endif

  std::string_view prerelease() const & noexcept [[clang::lifetimebound]] {
    return VersionReaders::prerelease();
  }
  std::string_view build() const & noexcept [[clang::lifetimebound]] {
    return VersionReaders::build();
  }
  LabelCopy prerelease() const && {
    return {semver_get_version_prerelease, handle(), handle_.share()};
  }
  LabelCopy build() const && { return {semver_get_version_build, handle(), handle_.share()}; }

 private:
  friend VersionEditors;
  friend class Versions;
  friend class BoundCopy;

  explicit Version(detail::Owner<HSemverVersion> handle) noexcept : handle_(std::move(handle)) {}

  template <class Find, class... Arguments>
  static std::optional<Version> found(Place *place, Find call, Arguments... arguments) {
    Version version = adopt(detail::made(semver_version_create()));
    Error outcome{call(version.handle(), arguments..., place ? &place->start : nullptr,
                       place ? &place->end : nullptr)};
    detail::require_memory(outcome.code);
    return detail::reported(std::move(version), outcome, nullptr);
  }

  // A value that stands for a part of `lender` until it is edited.
  static Version borrow(HSemverVersion handle, detail::Share lender) noexcept {
    return Version(detail::Owner<HSemverVersion>(handle, std::move(lender)));
  }

  bool prepare_edit() noexcept {
    if (handle_.is_borrowed() || !handle()) {
      HSemverVersion own = handle() ? semver_version_clone(handle()) : semver_version_create();
      if (!own) {
        return false;
      }
      handle_.own(own);
    }
    return true;
  }

  detail::Owner<HSemverVersion> handle_;
};

// SemVer precedence, which ignores build metadata.
inline int compare(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return semver_compare(lhs.handle(), rhs.handle());
}
inline bool operator==(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return compare(lhs, rhs) == 0;
}
inline bool operator!=(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return compare(lhs, rhs) != 0;
}
inline bool operator<(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return compare(lhs, rhs) < 0;
}
inline bool operator<=(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return compare(lhs, rhs) <= 0;
}
inline bool operator>(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return compare(lhs, rhs) > 0;
}
inline bool operator>=(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return compare(lhs, rhs) >= 0;
}

#ifdef __cpp_lib_three_way_comparison
// Weak, since equal versions can differ in build metadata.
inline std::weak_ordering operator<=>(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return compare(lhs, rhs) <=> 0;
}
#endif

inline int compare_with_build(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  return semver_compare_with_build(lhs.handle(), rhs.handle());
}

inline std::optional<Release> diff(ConstVersionRef lhs, ConstVersionRef rhs) noexcept {
  SemverRelease release = semver_version_diff(lhs.handle(), rhs.handle());
  return release == SEMVER_RELEASE_NONE ? std::nullopt : std::optional(Release(release));
}

inline std::ostream &operator<<(std::ostream &out, ConstVersionRef version) {
  return out << version.to_string();
}

// =================================================================================================
// 4. Ranges, bounds and queries
//
//   semver::Query wanted = semver::Query::parse("^1.2 @beta");
//   wanted &= semver::Query::parse("<1.9");
//   bool fits = wanted.matches("1.4.0-rc.1");

class ConstBoundRef {
 public:
  explicit ConstBoundRef(HSemverBound handle) noexcept : handle_(handle) {}
  SEMVER_ASSIGN_LVALUES_ONLY(ConstBoundRef);

  ConstVersionRef juncture() const noexcept {
    return ConstVersionRef(semver_bound_get_juncture(handle_));
  }
  bool is_inclusive() const noexcept { return semver_bound_get_is_inclusive(handle_) != 0; }
  HSemverBound handle() const noexcept { return handle_; }

 private:
  HSemverBound handle_;
};

class BoundRef : public ConstBoundRef {
 public:
  explicit BoundRef(HSemverBound handle) noexcept : ConstBoundRef(handle) {}
  SEMVER_ASSIGN_LVALUES_ONLY(BoundRef);

  VersionRef juncture() const noexcept { return VersionRef(semver_bound_get_juncture(handle())); }
  void set(ConstVersionRef juncture, bool inclusive) {
    semver_bound_set_juncture(handle(), juncture.handle());
    // These setters change nothing if memory runs out, and have no way to say so.
    detail::made(!handle() || !juncture.handle() ||
                 compare_with_build(this->juncture(), juncture) == 0);
    semver_bound_set_is_inclusive(handle(), inclusive);
    detail::made(!handle() || is_inclusive() == inclusive);
  }
};

class ConstRangeRef {
 public:
  explicit ConstRangeRef(HSemverRange handle) noexcept : handle_(handle) {}
  SEMVER_ASSIGN_LVALUES_ONLY(ConstRangeRef);

  ConstBoundRef lower() const noexcept {
    return ConstBoundRef(semver_range_get_lower_bound(handle_));
  }
  ConstBoundRef upper() const noexcept {
    return ConstBoundRef(semver_range_get_upper_bound(handle_));
  }
  std::string_view min_prerelease() const noexcept {
    return semver_range_get_min_prerelease(handle_);
  }
  HSemverRange handle() const noexcept { return handle_; }

 private:
  HSemverRange handle_;
};

class RangeRef : public ConstRangeRef {
 public:
  explicit RangeRef(HSemverRange handle) noexcept : ConstRangeRef(handle) {}
  SEMVER_ASSIGN_LVALUES_ONLY(RangeRef);

  BoundRef lower() const noexcept { return BoundRef(semver_range_get_lower_bound(handle())); }
  BoundRef upper() const noexcept { return BoundRef(semver_range_get_upper_bound(handle())); }
  [[nodiscard]] Error set_min_prerelease(std::string_view text) {
    return {semver_range_set_min_prerelease(handle(), detail::label(text).c_str())};
  }
};

#undef SEMVER_ASSIGN_LVALUES_ONLY

// A copy of a bound. With a share in its query, what it gives out lives as long as that does.
class BoundCopy {
 public:
  explicit BoundCopy(ConstBoundRef bound, detail::Share query = nullptr)
      : juncture_(bound.juncture()),
        is_inclusive_(bound.is_inclusive()),
        original_(bound.juncture()),
        query_(std::move(query)) {}

  Version juncture() const {
    return query_ ? Version::borrow(original_.handle(), query_) : juncture_;
  }
  bool is_inclusive() const noexcept { return is_inclusive_; }

 private:
  Version juncture_;
  bool is_inclusive_;
  ConstVersionRef original_;
  detail::Share query_;
};

// A copy of a range, likewise.
class RangeCopy {
 public:
  explicit RangeCopy(ConstRangeRef range, const detail::Share &query = nullptr)
      : lower_(range.lower(), query),
        upper_(range.upper(), query),
        min_prerelease_(semver_range_get_min_prerelease, range.handle(), query) {}

  BoundCopy lower() const { return lower_; }
  BoundCopy upper() const { return upper_; }
  LabelCopy min_prerelease() const { return min_prerelease_; }

 private:
  BoundCopy lower_;
  BoundCopy upper_;
  LabelCopy min_prerelease_;
};

namespace detail {

template <class Ref>
class Ranges {
 public:
  using iterator = Iterator<HSemverQuery, Ref>;

  explicit Ranges(HSemverQuery query) noexcept : query_(query) {}

  std::size_t size() const noexcept { return semver_query_get_range_count(query_); }
  bool empty() const noexcept { return size() == 0; }
  Ref operator[](std::size_t index) const { return Ref(item_at(query_, index)); }
  iterator begin() const noexcept { return {query_, 0}; }
  iterator end() const noexcept { return {query_, size()}; }
  auto rbegin() const noexcept { return std::make_reverse_iterator(end()); }
  auto rend() const noexcept { return std::make_reverse_iterator(begin()); }
  Ref front() const { return (*this)[0]; }
  Ref back() const { return (*this)[size() - 1]; }

 private:
  HSemverQuery query_;
};

}  // namespace detail

// The ranges of a query.
class RangesRef : public detail::Ranges<RangeRef> {
  using Ranges::Ranges;
};

class ConstRangesRef : public detail::Ranges<ConstRangeRef> {
  using Ranges::Ranges;
};

// The dialect of this name, such as "npm".
inline std::optional<Dialect> dialect_from_name(std::string_view name) {
  SemverDialect dialect{};
  bool is_known = semver_dialect_from_name(detail::label(name).c_str(), &dialect) != 0;
  return is_known ? std::optional(Dialect(dialect)) : std::nullopt;
}

class Query {
 public:
  // It has no ranges, and matches every stable version. So it is not the identity of `&`, which
  // would lose the pre-releases, nor of `|`. Start those from `all()` and `none()`.
  Query() : handle_(detail::made(semver_query_create())) {}
  // These two throw ParseError.
  explicit Query(std::string_view text, Dialect dialect = Dialect::svql, Flags flags = Flags::none)
      : Query(parse(text, dialect, flags)) {}
  Query(std::string_view text, Flags flags) : Query(text, Dialect::svql, flags) {}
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

  // Every version, pre-releases too.
  static Query all() { return parse("* @0"); }
  static Query none() { return parse("<0.0.0-0"); }

  // The union of a range of queries, which is far faster than `|` on each in turn.
  template <class Queries = std::vector<Query>>
  static Query union_of(const Queries &queries) {
    detail::Copies<Query> given(queries);
    return Query(detail::made(semver_query_union_of(given.handles.data(), given.handles.size())));
  }

  // The versions that an OSV range in SemVer's order says are affected; for any other, see Spec. An
  // Error's offset is the event's index.
  static std::optional<Query> try_from_events(const std::vector<Event> &events,
                                              Flags flags = Flags::none, Error *error = nullptr) {
    Query query;
    Error outcome;
    outcome.code = detail::with_events(events, [&](const SemverEvent *given, std::size_t count) {
      return semver_query_parse_events(query.handle(), given, count, SemverFlags(flags),
                                       &outcome.offset);
    });
    return detail::reported(std::move(query), outcome, error);
  }

  static Query from_events(const std::vector<Event> &events, Flags flags = Flags::none) {
    Error error;
    std::optional<Query> query = try_from_events(events, flags, &error);
    detail::require(error);
    return *std::move(query);
  }

  bool matches(ConstVersionRef version) const noexcept {
    return semver_query_matches_version(handle(), version.handle()) != 0;
  }
  // Throws ParseError if the text is no version. With Flags::include_prerelease each pre-release
  // within the bounds matches, and those stay as they were parsed.
  bool matches(std::string_view text, Flags flags = Flags::none) const {
    Version version(text, flags);
    if (matches(version)) {
      return true;
    }
    bool takes_any = (flags & Flags::include_prerelease) != Flags::none;
    return takes_any && version.is_prerelease() && is_within_bounds(version);
  }
  bool matches(std::nullptr_t) const = delete;
  Position position(ConstVersionRef version) const noexcept {
    return Position(semver_query_position(handle(), version.handle()));
  }
  Explanation explain(ConstVersionRef version) const {
    std::size_t index = 0;
    Reason reason = Reason(semver_query_explain(handle(), version.handle(), &index));
    return {reason, index,
            detail::formatted(semver_query_format_explanation, handle(), version.handle())};
  }

  RangesRef ranges() & noexcept [[clang::lifetimebound]] { return RangesRef(handle()); }
  detail::OfConst<RangesRef, ConstRangesRef> ranges() const & noexcept [[clang::lifetimebound]] {
    return detail::OfConst<RangesRef, ConstRangesRef>(handle());
  }
  std::vector<RangeCopy> ranges() const && {
    std::vector<RangeCopy> copies;
    for (ConstRangeRef range : const_ranges()) {
      copies.emplace_back(range, handle_.share());
    }
    return copies;
  }
  ConstRangesRef const_ranges() const & noexcept [[clang::lifetimebound]] {
    return ConstRangesRef(handle());
  }
  std::vector<RangeCopy> const_ranges() const && { return std::move(*this).ranges(); }
  RangeRef add_range() [[clang::lifetimebound]] {
    if (!handle()) {
      *this = Query();
    }
    return RangeRef(detail::made(semver_query_add_range(handle())));
  }
  void erase_range(std::size_t index) noexcept {
    semver_query_erase_range_at_index(handle(), index);
  }

  Query operator&(const Query &other) const {
    return Query(detail::made(semver_query_intersection(live(), other.live())));
  }
  Query operator|(const Query &other) const {
    return Query(detail::made(semver_query_union(live(), other.live())));
  }
  Query &operator&=(const Query &other) { return *this = *this & other; }
  Query &operator|=(const Query &other) { return *this = *this | other; }
  // Whether they match the same versions, however they are written.
  bool operator==(const Query &other) const { return is_equivalent(other); }
  bool operator!=(const Query &other) const { return !is_equivalent(other); }
  // Empty if they share a version.
  std::optional<Conflict> conflict(const Query &other) const {
    return detail::conflict(semver_query_conflict, live(), other.live());
  }
  // Empty if no query says it exactly, which takes an `@label` in this one.
  std::optional<Query> difference(const Query &other) const {
    auto rest = detail::asked<HSemverQuery>(semver_query_try_difference, live(), other.live());
    return rest ? std::optional(adopt(rest)) : std::nullopt;
  }
  std::optional<Query> operator-(const Query &other) const { return difference(other); }
  Query simplify() const { return Query(detail::made(semver_query_simplify(live()))); }
  bool intersects(const Query &other) const {
    return detail::asked<int>(semver_query_try_intersects, live(), other.live()) != 0;
  }
  bool is_subset(const Query &superset) const {
    return detail::asked<int>(semver_query_try_is_subset, live(), superset.live()) != 0;
  }
  bool is_equivalent(const Query &other) const {
    return detail::asked<int>(semver_query_try_is_equivalent, live(), other.live()) != 0;
  }
  bool is_empty() const noexcept { return semver_query_is_empty(handle()) != 0; }
  std::optional<Version> lowest_version() const {
    return found(detail::asked<HSemverVersion>(semver_query_try_lowest_version, live()));
  }
  std::optional<Version> counterexample(const Query &superset) const {
    return found(
        detail::asked<HSemverVersion>(semver_query_try_counterexample, live(), superset.live()));
  }

  std::string to_string() const { return detail::formatted(semver_query_format, handle()); }
  std::optional<std::string> to_dialect(Dialect dialect) const {
    return detail::taken_text(
        detail::asked<char *>(semver_query_try_to_dialect, live(), SemverDialect(dialect)));
  }
  std::vector<KeyInterval> key_intervals() const {
    return detail::copied(semver_query_key_intervals(live()));
  }

  // NULL once the query has been moved from. Assigning to it, or adding a range, fills it again.
  HSemverQuery handle() const noexcept { return handle_.get(); }

 private:
  explicit Query(HSemverQuery handle) noexcept : handle_(handle) {}

  HSemverQuery live() const { return detail::live(handle()); }

  // For a version that does not match. The reason is that of the range which comes closest.
  bool is_within_bounds(ConstVersionRef version) const noexcept {
    Reason reason = Reason(semver_query_explain(handle(), version.handle(), nullptr));
    return reason == Reason::prerelease_not_admitted || reason == Reason::label_below_minimum;
  }

  static std::optional<Version> found(HSemverVersion handle) noexcept {
    return handle ? std::optional(Version::adopt(handle)) : std::nullopt;
  }

  detail::Owner<HSemverQuery> handle_;
};

inline std::ostream &operator<<(std::ostream &out, const Query &query) {
  return out << query.to_string();
}

// =================================================================================================
// 5. Arrays of versions
//
//   auto releases = semver::Versions::parse("1.2.0,2.0.0", ",");
//   std::optional<semver::Version> best = releases.highest(semver::Query("^1"));

// The matches in a temporary array.
class VersionCopies : public std::vector<Version> {
 public:
  using vector::vector;

  operator std::vector<VersionRef>() const {
    std::vector<VersionRef> references;
    for (const Version &version : *this) {
      references.emplace_back(version.handle());
    }
    return references;
  }
};

// An array. A reference to an element lives as long as the array, through moves, appends and sorts.
class Versions {
  using ReadRef = detail::OfConst<VersionRef, ConstVersionRef>;

 public:
  // As its iterators have it. `values` gives Versions that own their object.
  using value_type = VersionRef;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using iterator = detail::Iterator<HSemverVersions, VersionRef>;
  using const_iterator = detail::Iterator<HSemverVersions, ConstVersionRef>;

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

  // Throws ParseError for a flag or an order that it does not take, and for a list that is too
  // long.
  static Versions parse(std::string_view text, const std::string &separator,
                        Order order = Order::as_given, Flags flags = Flags::none) {
    std::optional<Versions> list = try_parse(text, separator, order, flags);
    if (!list) {
      fail(order, flags, entry_count(text, separator));
    }
    return *std::move(list);
  }

  // One element for each of `texts`, which is a range of anything that converts to a string_view.
  template <class Texts = std::vector<std::string_view>>
  static Versions from_strings(const Texts &texts, Order order = Order::as_given,
                               Flags flags = Flags::none) {
    detail::Strings given(texts, [](const auto &text) { return detail::text_of(text); });
    HSemverVersions handle = semver_versions_from_strings(given.data(), given.size(),
                                                          SemverOrder(order), SemverFlags(flags));
    if (!handle) {
      fail(order, flags, given.size());
    }
    return Versions(handle);
  }

  // A copy with the same order, invalid elements and original texts.
  Versions clone() const {
    return handle() ? Versions(detail::made(semver_versions_clone(handle()))) : Versions();
  }

  // These give values, which last whatever becomes of the array.
  std::optional<Version> highest(const Query &query) const {
    return copy_of(semver_query_max_satisfying(query.handle(), handle()));
  }
  std::optional<Version> lowest(const Query &query) const {
    return copy_of(semver_query_min_satisfying(query.handle(), handle()));
  }
  // The valid elements, in the array's order.
  std::vector<Version> values() const {
    std::vector<Version> copies;
    for (ConstVersionRef element : *this) {
      if (element.is_valid()) {
        copies.emplace_back(element);
      }
    }
    return copies;
  }
  std::vector<Version> values(const Query &query) const {
    std::vector<ConstVersionRef> elements = matches<ConstVersionRef>(query);
    return std::vector<Version>(elements.begin(), elements.end());
  }

  std::size_t size() const noexcept { return semver_versions_count(handle()); }
  bool empty() const noexcept { return size() == 0; }
  VersionRef operator[](std::size_t index) & noexcept [[clang::lifetimebound]] {
    return VersionRef(detail::item_at(handle(), index));
  }
  ReadRef operator[](std::size_t index) const & noexcept [[clang::lifetimebound]] {
    return ReadRef(detail::item_at(handle(), index));
  }
  Version operator[](std::size_t index) const && {
    return item<Version>(detail::item_at(handle(), index));
  }
  iterator begin() noexcept [[clang::lifetimebound]] { return {handle(), 0}; }
  iterator end() noexcept [[clang::lifetimebound]] { return {handle(), size()}; }
  detail::Iterator<HSemverVersions, ReadRef> begin() const noexcept [[clang::lifetimebound]] {
    return {handle(), 0};
  }
  detail::Iterator<HSemverVersions, ReadRef> end() const noexcept [[clang::lifetimebound]] {
    return {handle(), size()};
  }
  const_iterator cbegin() const noexcept [[clang::lifetimebound]] { return {handle(), 0}; }
  const_iterator cend() const noexcept [[clang::lifetimebound]] { return {handle(), size()}; }
  auto rbegin() noexcept [[clang::lifetimebound]] { return std::make_reverse_iterator(end()); }
  auto rend() noexcept [[clang::lifetimebound]] { return std::make_reverse_iterator(begin()); }
  auto rbegin() const noexcept [[clang::lifetimebound]] {
    return std::make_reverse_iterator(end());
  }
  auto rend() const noexcept [[clang::lifetimebound]] {
    return std::make_reverse_iterator(begin());
  }
  auto crbegin() const noexcept [[clang::lifetimebound]] {
    return std::make_reverse_iterator(cend());
  }
  auto crend() const noexcept [[clang::lifetimebound]] {
    return std::make_reverse_iterator(cbegin());
  }
  // Of an empty array, these give an invalid version.
  VersionRef front() & noexcept [[clang::lifetimebound]] { return (*this)[0]; }
  ReadRef front() const & noexcept [[clang::lifetimebound]] { return (*this)[0]; }
  Version front() const && { return std::move(*this)[0]; }
  VersionRef back() & noexcept [[clang::lifetimebound]] { return (*this)[size() - 1]; }
  ReadRef back() const & noexcept [[clang::lifetimebound]] { return (*this)[size() - 1]; }
  Version back() const && { return std::move(*this)[size() - 1]; }

  // An element's place as it was given; empty for a version that is not one of them.
  std::optional<std::size_t> original_index(ConstVersionRef element) const noexcept {
    return detail::optional_index(semver_versions_original_index(handle(), element.handle()));
  }
  // Empty without Flags::keep_text, or after an edit.
  std::optional<std::string> original_text(ConstVersionRef element) const {
    const char *text = semver_versions_original_text(handle(), element.handle());
    return text ? std::optional<std::string>(text) : std::nullopt;
  }

  VersionRef push_back(ConstVersionRef version) [[clang::lifetimebound]] {
    HSemverVersion added = semver_versions_append(filled(), detail::live(version.handle()));
    if (!added) {
      fail(Order::as_given, Flags::none, size() + 1);
    }
    return VersionRef(added);
  }
  void sort(Order order = Order::ascending) {
    detail::require({semver_versions_sort(filled(), SemverOrder(order))});
  }
  void sort_with_build(Order order = Order::ascending) {
    detail::require({semver_versions_sort_with_build(filled(), SemverOrder(order))});
  }

  std::vector<VersionRef> matching(const Query &query) &[[clang::lifetimebound]] {
    return matches<VersionRef>(query);
  }
  std::vector<ReadRef> matching(const Query &query) const &[[clang::lifetimebound]] {
    return matches<ReadRef>(query);
  }
  VersionCopies matching(const Query &query) const && {
    return matches<Version, VersionCopies>(query);
  }

  std::optional<VersionRef> max_satisfying(const Query &query) & noexcept [[clang::lifetimebound]] {
    return found<VersionRef>(semver_query_max_satisfying(query.handle(), handle()));
  }
  std::optional<ReadRef> max_satisfying(const Query &query) const & noexcept
      [[clang::lifetimebound]] {
    return found<ReadRef>(semver_query_max_satisfying(query.handle(), handle()));
  }
  std::optional<Version> max_satisfying(const Query &query) const && {
    return found<Version>(semver_query_max_satisfying(query.handle(), handle()));
  }

  std::optional<VersionRef> min_satisfying(const Query &query) & noexcept [[clang::lifetimebound]] {
    return found<VersionRef>(semver_query_min_satisfying(query.handle(), handle()));
  }
  std::optional<ReadRef> min_satisfying(const Query &query) const & noexcept
      [[clang::lifetimebound]] {
    return found<ReadRef>(semver_query_min_satisfying(query.handle(), handle()));
  }
  std::optional<Version> min_satisfying(const Query &query) const && {
    return found<Version>(semver_query_min_satisfying(query.handle(), handle()));
  }

  // NULL once the array has been moved from, which makes it empty.
  HSemverVersions handle() const noexcept { return handle_.get(); }

 private:
  explicit Versions(HSemverVersions handle) noexcept : handle_(handle) {}

  // C only says that it made no array of `count` elements. This says why.
  [[noreturn]] static void fail(Order order, Flags flags, std::size_t count) {
    detail::require_version_flags(flags);
    detail::require_argument(order <= Order::ascending);
    if (count > SEMVER_MAX_VERSIONS_COUNT) {
      detail::fail(ParseError({SEMVER_PARSE_TOO_LONG}));
    }
    detail::fail(std::bad_alloc());
  }

  // Blank ones count too.
  static std::size_t entry_count(std::string_view text, const std::string &separator) noexcept {
    std::string_view mark(separator.c_str(), separator.empty() ? 1 : separator.size());
    std::size_t count = 1;
    for (std::size_t at = text.find(mark); at != text.npos;
         at = text.find(mark, at + mark.size())) {
      count++;
    }
    return count;
  }

  static std::optional<Version> copy_of(HSemverVersion element) {
    return element ? std::optional(Version(ConstVersionRef(element))) : std::nullopt;
  }

  // Its handle, which is made anew if the array has been moved from.
  HSemverVersions filled() {
    if (!handle()) {
      *this = Versions();
    }
    return handle();
  }

  template <class Item, class List = std::vector<Item>>
  List matches(const Query &query) const {
    List list;
    if (!handle()) {
      return list;
    }
    Versions view(
        detail::made(semver_query_match_versions(detail::live(query.handle()), handle())));
    list.reserve(view.size());
    for (VersionRef element : view) {
      list.push_back(item<Item>(element.handle()));
    }
    return list;
  }
  template <class Item>
  std::optional<Item> found(HSemverVersion element) const {
    return element ? std::optional<Item>(item<Item>(element)) : std::nullopt;
  }
  template <class Item>
  Item item(HSemverVersion element) const {
    if constexpr (std::is_same_v<Item, Version>) {
      return Version::borrow(element, handle_.share());
    } else {
      return Item(element);
    }
  }

  detail::Owner<HSemverVersions> handle_;
};

// =================================================================================================
// 6. Schemes and specs
//
//   auto wanted = semver::Spec::parse(semver::Scheme::pypi, "~=1.4");
//   bool fits = wanted.contains("1.5.post1");

// The scheme of this name or ecosystem, such as "deb" or "Debian:12".
inline std::optional<Scheme> scheme_from_name(std::string_view name) {
  SemverScheme scheme{};
  bool is_known = semver_scheme_from_name(detail::label(name).c_str(), &scheme) != 0;
  return is_known ? std::optional(Scheme(scheme)) : std::nullopt;
}

// Empty for an unknown value.
inline std::string_view scheme_name(Scheme scheme) noexcept {
  const char *name = semver_scheme_name(SemverScheme(scheme));
  return name ? name : "";
}

inline std::ostream &operator<<(std::ostream &out, Scheme scheme) {
  return out << scheme_name(scheme);
}

// How stable a version is. A greater channel is less stable.
enum class Channel : std::uint8_t {
  stable = SEMVER_CHANNEL_STABLE,
  rc = SEMVER_CHANNEL_RC,
  beta = SEMVER_CHANNEL_BETA,
  alpha = SEMVER_CHANNEL_ALPHA,
  nightly = SEMVER_CHANNEL_NIGHTLY,
};

// A valid version of one scheme. It compares and hashes by its key, and prints as it was written.
// Versions of different schemes are never equal, and are ordered by scheme.
class SchemeVersion {
 public:
  // SemVer's 0.0.0.
  SchemeVersion() : SchemeVersion(Scheme::semver, "0.0.0") {}
  SchemeVersion(Scheme, std::nullptr_t) = delete;
  // Throws ParseError.
  SchemeVersion(Scheme scheme, std::string_view text) : scheme_(scheme) {
    detail::require(check(scheme, text));
    const char *spaces = " \t\n\v\f\r";
    text_ =
        text.substr(0, text.find_last_not_of(spaces) + 1).substr(text.find_first_not_of(spaces));
    std::size_t size = 0;
    semver_scheme_key(SemverScheme(scheme), text.data(), text.size(), nullptr, 0, &size);
    key_.resize(size);
    semver_scheme_key(SemverScheme(scheme), text.data(), text.size(), key_.data(), size, nullptr);
  }

  static Error check(Scheme scheme, std::string_view text) noexcept {
    Error error;
    error.code = semver_scheme_check(SemverScheme(scheme), text.data(), text.size(), &error.offset);
    return error;
  }

  static SchemeVersion parse(Scheme scheme, std::string_view text) { return {scheme, text}; }

  static std::optional<SchemeVersion> try_parse(Scheme scheme, std::string_view text,
                                                Error *error = nullptr) {
    Error outcome = check(scheme, text);
    if (error) {
      *error = outcome;
    }
    return outcome ? std::nullopt : std::optional(SchemeVersion(scheme, text));
  }

  Scheme scheme() const noexcept { return scheme_; }
  std::string to_string() const { return text_; }
  Bytes key() const { return key_; }
  bool is_prerelease() const noexcept {
    int answer = 0;
    ask(semver_scheme_is_prerelease, &answer);
    return answer != 0;
  }

  // These two throw ParseError for a number that does not fit.
  std::uint64_t epoch() const {
    std::uint64_t epoch = 0;
    detail::require({ask(semver_scheme_numbers, &epoch, nullptr, 0u, nullptr)});
    return epoch;
  }
  std::vector<std::uint64_t> numbers() const {
    std::size_t count = 0;
    ask(semver_scheme_numbers, nullptr, nullptr, 0u, &count);
    std::vector<std::uint64_t> numbers(count);
    detail::require({ask(semver_scheme_numbers, nullptr, numbers.data(), count, nullptr)});
    return numbers;
  }
  // What it was built for, such as "esp32"; empty if it says nothing of that.
  std::string flavour() const {
    Place place;
    ask(semver_scheme_flavour, &place.start, &place.end);
    return text_.substr(place.start, place.end - place.start);
  }
  Channel channel() const noexcept {
    SemverChannel channel{};
    ask(semver_scheme_channel, &channel);
    return Channel(channel);
  }
  // Major, minor or patch; empty if they are equal without their flavours. Throws ParseError for a
  // version of another scheme.
  std::optional<Release> step_to(const SchemeVersion &other) const {
    other.require_scheme(scheme_);
    SemverRelease step{};
    ask(semver_scheme_step, other.text_.data(), other.text_.size(), &step);
    return step == SEMVER_RELEASE_NONE ? std::nullopt : std::optional(Release(step));
  }
  // Throws ParseError unless it is of this scheme.
  void require_scheme(Scheme scheme) const { detail::require_argument(scheme == scheme_); }

  bool operator==(const SchemeVersion &other) const noexcept {
    return scheme_ == other.scheme_ && key_ == other.key_;
  }
  bool operator!=(const SchemeVersion &other) const noexcept { return !(*this == other); }
  bool operator<(const SchemeVersion &other) const noexcept {
    return scheme_ == other.scheme_ ? key_ < other.key_ : scheme_ < other.scheme_;
  }
  bool operator<=(const SchemeVersion &other) const noexcept { return !(other < *this); }
  bool operator>(const SchemeVersion &other) const noexcept { return other < *this; }
  bool operator>=(const SchemeVersion &other) const noexcept { return !(*this < other); }
#ifdef __cpp_lib_three_way_comparison
  std::weak_ordering operator<=>(const SchemeVersion &other) const noexcept {
    return int(other < *this) <=> int(*this < other);
  }
#endif

 private:
  friend struct std::hash<SchemeVersion>;

  template <class Ask, class... Arguments>
  std::uint8_t ask(Ask call, Arguments... arguments) const noexcept {
    return call(SemverScheme(scheme_), text_.data(), text_.size(), arguments...);
  }

  Scheme scheme_;
  std::string text_;
  Bytes key_;
};

inline std::ostream &operator<<(std::ostream &out, const SchemeVersion &version) {
  return out << version.to_string();
}

namespace detail {

// The version in `text`, as the flags that a spec's C functions leave to their caller would have
// it.
inline std::string as_read(std::optional<Scheme> scheme, std::string text, Flags flags) {
  Place place;
  if (scheme && (flags & Flags::find) != Flags::none &&
      !Error{semver_scheme_find(SemverScheme(*scheme), text.data(), text.size(), nullptr,
                                &place.start, &place.end)}) {
    text = text.substr(place.start, place.end - place.start);
  }
  // The other schemes read counters as numbers anyway.
  if (scheme == Scheme::semver && (flags & Flags::split_counters) != Flags::none) {
    Flags lenient = Flags::allow_v | Flags::allow_leading_zeros | Flags::allow_partial;
    Error error;
    std::optional<Version> split =
        Version::try_parse(text, lenient | Flags::split_counters, &error);
    require_memory(error.code);
    return split ? split->to_string() : text;
  }
  return text;
}

// Copies of texts, or of SchemeVersions that must be of `scheme` if there is one.
template <class Texts>
Strings strings_in(std::optional<Scheme> scheme, const Texts &texts, Flags flags = Flags::none) {
  return Strings(texts, [&](const auto &text) {
    if constexpr (std::is_same_v<decltype(text), const SchemeVersion &>) {
      text.require_scheme(scheme.value_or(text.scheme()));
    }
    return as_read(scheme, text_of(text), flags);
  });
}

}  // namespace detail

// Places in a list of texts: those of the valid ones in order, and those of the others.
struct SortedIndexes {
  std::vector<std::size_t> valid;
  std::vector<std::size_t> invalid;
};

// Here and below, `texts` is a range of SchemeVersions or of anything that converts to a
// string_view.
template <class Texts = std::vector<std::string_view>>
SortedIndexes sorted_indexes(Scheme scheme, const Texts &texts, Order order = Order::ascending) {
  detail::Strings given = detail::strings_in(scheme, texts);
  std::vector<std::size_t> all(given.size());
  std::size_t valid_count = 0;
  detail::require({semver_scheme_sort(SemverScheme(scheme), given.data(), given.size(),
                                      SemverOrder(order), all.data(), &valid_count)});
  auto middle = all.begin() + static_cast<std::ptrdiff_t>(valid_count);
  return {{all.begin(), middle}, {middle, all.end()}};
}

// A set of versions of one scheme. An invalid version, or a spec of another scheme, throws
// ParseError: no failure reads as "no".
class Spec {
 public:
  // It is unset, so every question throws until another is assigned to it.
  Spec() noexcept = default;
  // The `semver` spec of the query's bounds, which holds every pre-release within them.
  explicit Spec(const Query &query)
      : Spec(detail::made(semver_query_to_spec(detail::live(query.handle())))) {}
  Spec(const Spec &other)
      : Spec(other.handle() ? detail::made(semver_spec_clone(other.handle())) : nullptr) {}
  Spec(Spec &&) noexcept = default;
  Spec &operator=(const Spec &other) { return *this = Spec(other); }
  Spec &operator=(Spec &&) noexcept = default;

  // Takes over a spec that the caller owns.
  static Spec adopt(HSemverSpec handle) noexcept { return Spec(handle); }

  // The scheme's own syntax, such as PEP 440's `~=1.4`.
  static std::optional<Spec> try_parse(Scheme scheme, std::string_view text,
                                       Error *error = nullptr) {
    return read(error, semver_spec_parse, SemverScheme(scheme), text.data(), text.size());
  }
  // As the users of an ecosystem write it, so that Cargo's `1.2` holds 1.3.0; or `vers:`.
  static std::optional<Spec> try_parse_for(std::string_view ecosystem, std::string_view text,
                                           Error *error = nullptr) {
    return read(error, semver_spec_parse_for, detail::label(ecosystem).c_str(), text.data(),
                text.size());
  }
  // GitHub's `>= 1.0, < 1.4.2`.
  static std::optional<Spec> try_parse_comparators(Scheme scheme, std::string_view text,
                                                   Error *error = nullptr) {
    return read(error, semver_spec_parse_comparators, SemverScheme(scheme), text.data(),
                text.size());
  }
  static std::optional<Spec> try_parse_vers(std::string_view text, Error *error = nullptr) {
    return read(error, semver_spec_parse_vers, text.data(), text.size());
  }
  // An Error's offset is the event's index.
  static std::optional<Spec> try_from_events(Scheme scheme, const std::vector<Event> &events,
                                             Error *error = nullptr) {
    return read(error, [&](HSemverSpec spec, std::size_t *index) {
      return detail::with_events(events, [&](const SemverEvent *given, std::size_t count) {
        return semver_spec_parse_events(spec, SemverScheme(scheme), given, count, index);
      });
    });
  }

  static Spec parse(Scheme scheme, std::string_view text) {
    return required(try_parse, scheme, text);
  }
  static Spec parse_for(std::string_view ecosystem, std::string_view text) {
    return required(try_parse_for, ecosystem, text);
  }
  static Spec parse_comparators(Scheme scheme, std::string_view text) {
    return required(try_parse_comparators, scheme, text);
  }
  static Spec parse_vers(std::string_view text) { return required(try_parse_vers, text); }
  static Spec from_events(Scheme scheme, const std::vector<Event> &events) {
    return required(try_from_events, scheme, events);
  }

  // The union of a range of specs, which is far faster than `|` on each in turn.
  template <class Specs = std::vector<Spec>>
  static Spec union_of(const Specs &specs) {
    detail::Copies<Spec> given(specs);
    std::optional<Scheme> shared;
    for (const Spec &spec : given.values) {
      spec.require_scheme(shared);
      shared = shared ? shared : spec.scheme();
    }
    return Spec(detail::made(semver_spec_union_of(given.handles.data(), given.handles.size())));
  }

  // Empty for the `vers:` types `all` and `none`.
  std::optional<Scheme> scheme() const noexcept {
    SemverScheme scheme{};
    return semver_spec_get_scheme(handle(), &scheme) ? std::optional(Scheme(scheme)) : std::nullopt;
  }
  bool admits_prereleases() const noexcept { return semver_spec_admits_prereleases(handle()) != 0; }

  bool contains(std::string_view version) const {
    if (std::optional<Scheme> own = scheme()) {
      detail::require(SchemeVersion::check(*own, version));
    }
    return decide(semver_spec_contains, version.data(), version.size());
  }
  bool contains(const SchemeVersion &version) const {
    require_scheme(version.scheme());
    return contains(version.to_string());
  }

  // The place of the highest of `texts` that a package manager would choose. Invalid ones are
  // passed over.
  template <class Texts = std::vector<std::string_view>>
  std::optional<std::size_t> max_satisfying(const Texts &texts, Flags flags = Flags::none) const {
    return choose(semver_spec_max_satisfying, detail::strings_in(scheme(), texts, flags), flags);
  }
  template <class Texts = std::vector<std::string_view>>
  std::optional<std::size_t> min_satisfying(const Texts &texts, Flags flags = Flags::none) const {
    return choose(semver_spec_min_satisfying, detail::strings_in(scheme(), texts, flags), flags);
  }
  // The places of all that it could choose.
  template <class Texts = std::vector<std::string_view>>
  std::vector<std::size_t> matching(const Texts &texts, Flags flags = Flags::none) const {
    detail::Strings given = detail::strings_in(scheme(), texts, flags);
    std::vector<std::size_t> places(given.size());
    std::size_t count = 0;
    detail::require({semver_spec_match_texts(handle(), given.data(), given.size(),
                                             SemverFlags(flags), places.data(), &count, nullptr)});
    places.resize(count);
    return places;
  }
  // Why it could or could not choose `version`. The `range_index` is 0.
  Explanation explain(std::string_view text, Flags flags = Flags::none) const {
    std::string version = detail::as_read(scheme(), std::string(text), flags);
    SemverReason reason{};
    detail::require({semver_spec_explain(handle(), version.data(), version.size(),
                                         SemverFlags(flags), &reason)});
    return {Reason(reason), 0,
            detail::formatted(semver_spec_format_explanation, handle(), version.data(),
                              version.size(), SemverFlags(flags))};
  }

  Spec operator&(const Spec &other) const { return combine(semver_spec_intersection, other); }
  Spec operator|(const Spec &other) const { return combine(semver_spec_union, other); }
  Spec operator-(const Spec &other) const { return combine(semver_spec_difference, other); }
  Spec &operator&=(const Spec &other) { return *this = *this & other; }
  Spec &operator|=(const Spec &other) { return *this = *this | other; }
  Spec &operator-=(const Spec &other) { return *this = *this - other; }
  bool operator==(const Spec &other) const { return is_equivalent(other); }
  bool operator!=(const Spec &other) const { return !is_equivalent(other); }
  // Empty if they share a version.
  std::optional<Conflict> conflict(const Spec &other) const {
    return detail::conflict(semver_spec_conflict, handle(), other.handle());
  }
  bool intersects(const Spec &other) const {
    return decide(semver_spec_intersects, other.handle());
  }
  bool is_subset(const Spec &superset) const {
    return decide(semver_spec_is_subset, superset.handle());
  }
  bool is_equivalent(const Spec &other) const {
    return decide(semver_spec_is_equivalent, other.handle());
  }
  bool is_empty() const { return decide(semver_spec_is_empty); }

  // Empty if a bound is no version.
  std::optional<std::string> to_vers() const {
    return detail::taken_text(detail::asked<char *>(semver_spec_try_to_vers, handle()));
  }
  // In the scheme's own syntax; empty if that cannot say it.
  std::optional<std::string> to_text() const {
    return detail::taken_text(detail::asked<char *>(semver_spec_to_text, handle()));
  }
  // The first of those two that there is, or else "?", which reads back as no range.
  std::string to_string() const {
    std::optional<std::string> text = to_text();
    return text ? *text : to_vers().value_or("?");
  }
  // Throws ParseError unless its scheme is `semver`.
  Query to_query() const {
    require_scheme(Scheme::semver);
    return Query::adopt(detail::made(semver_spec_to_query(handle())));
  }
  std::vector<KeyInterval> key_intervals() const {
    return detail::copied(semver_spec_key_intervals(detail::live(handle())));
  }

  // NULL once the spec has been moved from.
  HSemverSpec handle() const noexcept { return handle_.get(); }

 private:
  explicit Spec(HSemverSpec handle) noexcept : handle_(handle) {}

  template <class Parse, class... Arguments>
  static std::optional<Spec> read(Error *error, Parse call, Arguments... arguments) {
    Spec spec(detail::made(semver_spec_create()));
    Error outcome;
    outcome.code = call(spec.handle(), arguments..., &outcome.offset);
    detail::require_memory(outcome.code);
    return detail::reported(std::move(spec), outcome, error);
  }

  template <class Read, class... Arguments>
  static Spec required(Read call, const Arguments &...arguments) {
    Error error;
    std::optional<Spec> spec = call(arguments..., &error);
    detail::require(error);
    return *std::move(spec);
  }

  template <class Ask, class... Arguments>
  bool decide(Ask ask, Arguments... arguments) const {
    int answer = 0;
    detail::require({ask(handle(), arguments..., &answer)});
    return answer != 0;
  }

  template <class Choose>
  std::optional<std::size_t> choose(Choose call, const detail::Strings &given, Flags flags) const {
    std::size_t index = 0;
    detail::require(
        {call(handle(), given.data(), given.size(), SemverFlags(flags), &index, nullptr)});
    return detail::optional_index(index);
  }

  void require_scheme(std::optional<Scheme> other) const {
    detail::require_argument(handle() && (!scheme() || !other || scheme() == other));
  }

  Spec combine(HSemverSpec (*operation)(HSemverSpec, HSemverSpec), const Spec &other) const {
    require_scheme(other.scheme());
    other.require_scheme(scheme());
    return Spec(detail::made(operation(handle(), other.handle())));
  }

  detail::Owned<HSemverSpec> handle_;
};

inline std::ostream &operator<<(std::ostream &out, const Spec &spec) {
  return out << spec.to_string();
}

inline std::ostream &operator<<(std::ostream &out, const Conflict &conflict) {
  return out << conflict.sentence;
}

inline std::ostream &operator<<(std::ostream &out, Release release) {
  const char *names[] = {"none",     "major",    "minor",      "patch", "premajor",
                         "preminor", "prepatch", "prerelease", "stable"};
  return out << names[release <= Release::stable ? std::size_t(release) : 0];
}

inline std::ostream &operator<<(std::ostream &out, const Explanation &explanation) {
  return out << explanation.sentence;
}

// =================================================================================================
// 7. Updates
//
//   semver::Updater updater(semver::Scheme::semver, "1.2.3+esp32");
//   bool takes_it = semver::is_update(updater.judge("1.2.4+esp32"));

inline std::optional<Channel> channel_from_name(std::string_view name) {
  SemverChannel channel{};
  bool is_known = semver_channel_from_name(detail::label(name).c_str(), &channel) != 0;
  return is_known ? std::optional(Channel(channel)) : std::nullopt;
}

inline std::ostream &operator<<(std::ostream &out, Channel channel) {
  const char *name = semver_channel_name(SemverChannel(channel));
  return out << (name ? name : "");
}

// An update of some size, or why a version is none.
enum class Offer : std::uint8_t {
  invalid = SEMVER_OFFER_INVALID,
  not_newer = SEMVER_OFFER_NOT_NEWER,
  patch = SEMVER_OFFER_PATCH,
  minor = SEMVER_OFFER_MINOR,
  major = SEMVER_OFFER_MAJOR,
  other_flavour = SEMVER_OFFER_OTHER_FLAVOUR,
  less_stable = SEMVER_OFFER_LESS_STABLE,
  outside = SEMVER_OFFER_OUTSIDE,
  other_precision = SEMVER_OFFER_OTHER_PRECISION,
  stray = SEMVER_OFFER_STRAY,
};

constexpr bool is_update(Offer offer) noexcept {
  return offer == Offer::patch || offer == Offer::minor || offer == Offer::major;
}

// A sentence that is fit to show to a user.
inline std::ostream &operator<<(std::ostream &out, Offer offer) {
  return out << semver_offer_message(SemverOffer(offer));
}

// Judges one offer at a time. Each setter throws ParseError. It can be moved, but not copied.
class Updater {
 public:
  // It calls every offer invalid until it has a current version.
  Updater() noexcept = default;
  Updater(Scheme scheme, std::string_view current, Flags flags = Flags::none) {
    set_current(scheme, current, flags);
  }
  explicit Updater(const SchemeVersion &current, Flags flags = Flags::none)
      : Updater(current.scheme(), current.to_string(), flags) {}

  void set_current(Scheme scheme, std::string_view text, Flags flags = Flags::none) {
    set(semver_updater_set_current, SemverScheme(scheme), text.data(), text.size(),
        SemverFlags(flags));
    scheme_ = scheme;
  }
  void set_channel(Channel least_stable) {
    set(semver_updater_set_channel, SemverChannel(least_stable));
  }
  // In the pattern, `*` stands for any text. With none, it keeps the current version's flavour.
  void set_flavour(std::optional<std::string_view> pattern) {
    set(semver_updater_set_flavour, pattern ? detail::label(*pattern).c_str() : nullptr);
  }
  void set_within(const Spec &within) {
    set(semver_updater_set_within, detail::live(within.handle()));
  }
  void set_within(std::nullopt_t) { set(semver_updater_set_within, nullptr); }

  Offer judge(std::string_view text) const noexcept {
    return Offer(semver_updater_judge(handle(), text.data(), text.size()));
  }
  // The place of the highest update of any size.
  template <class Texts = std::vector<std::string_view>>
  std::optional<std::size_t> best(const Texts &texts) const {
    detail::Strings given = detail::strings_in(scheme_, texts);
    return detail::optional_index(semver_updater_best(handle(), given.data(), given.size()));
  }
  // The place of the highest text that gets this offer.
  template <class Texts = std::vector<std::string_view>>
  std::optional<std::size_t> highest(const Texts &texts, Offer offer) const {
    detail::Strings given = detail::strings_in(scheme_, texts);
    return detail::optional_index(
        semver_updater_highest(handle(), given.data(), given.size(), SemverOffer(offer)));
  }

  // NULL until something is set, and once the updater has been moved from.
  HSemverUpdater handle() const noexcept { return handle_.get(); }

 private:
  template <class Set, class... Arguments>
  void set(Set call, Arguments... arguments) {
    if (!handle_) {
      handle_.reset(detail::made(semver_updater_create()));
    }
    detail::require({call(handle(), arguments...)});
  }

  detail::Owned<HSemverUpdater> handle_;
  std::optional<Scheme> scheme_;
};

// As SemverUpdates.
struct Updates {
  std::optional<std::size_t> patch, minor, major;
  std::size_t other_flavour, less_stable, invalid;
};

// The updates from `current` among `texts`. `within` may be null.
template <class Texts = std::vector<std::string_view>>
Updates updates(const SchemeVersion &current, const Texts &texts, Channel least_stable,
                const Spec *within = nullptr, Flags flags = Flags::none) {
  detail::require_argument(!within || within->handle());
  detail::Strings given = detail::strings_in(current.scheme(), texts);
  SemverUpdates found{};
  detail::require(
      {semver_scheme_updates(SemverScheme(current.scheme()), current.to_string().c_str(),
                             given.data(), given.size(), SemverChannel(least_stable),
                             within ? within->handle() : nullptr, SemverFlags(flags), &found)});
  return {detail::optional_index(found.patch),
          detail::optional_index(found.minor),
          detail::optional_index(found.major),
          found.other_flavour,
          found.less_stable,
          found.invalid};
}

// =================================================================================================
// 8. Advisories
//
//   semver::Advisories advisories;
//   advisories.add(R"({"vulns": []})");
//   bool is_safe = advisories.judge("PyPI", "jinja2", "2.10").verdict ==
//   semver::Verdict::not_affected;

enum class Verdict : std::uint8_t {
  not_affected = SEMVER_VERDICT_NOT_AFFECTED,
  affected = SEMVER_VERDICT_AFFECTED,
  unknown = SEMVER_VERDICT_UNKNOWN,
};

enum class Cause : std::uint8_t {
  none = SEMVER_CAUSE_NONE,
  ecosystem = SEMVER_CAUSE_ECOSYSTEM,
  package = SEMVER_CAUSE_PACKAGE,
  version = SEMVER_CAUSE_VERSION,
  record = SEMVER_CAUSE_RECORD,
  epoch = SEMVER_CAUSE_EPOCH,
  unstated = SEMVER_CAUSE_UNSTATED,
  not_loaded = SEMVER_CAUSE_NOT_LOADED,
};

// A sentence.
inline std::ostream &operator<<(std::ostream &out, Cause cause) {
  return out << semver_cause_message(SemverCause(cause));
}

// As SemverFinding, with copies of its strings. One that it lacks is empty.
struct Finding {
  std::string id;
  std::string fixed;
  Verdict verdict;
  Cause cause;
};

struct Judgement {
  Verdict verdict;
  std::vector<Finding> findings;
};

// Unless `cause` is none, a version outside the spec need not be safe.
struct AffectedVersions {
  Spec spec;
  Cause cause;
};

// As SemverLoadedRecords. An empty `ecosystem` stands for the records that name no package.
struct LoadedRecords {
  std::string ecosystem;
  std::size_t records;
};

// A set of OSV and CVE records. It can be moved, but not copied.
class Advisories {
 public:
  Advisories() : handle_(detail::made(semver_advisories_create())) {}

  // The last two name the package for entries that have none. After a failure the set never again
  // says "not affected".
  [[nodiscard]] Error try_add(std::string_view json, const std::string &ecosystem = {},
                              const std::string &package = {}) noexcept {
    if (!fill()) {
      return {SEMVER_PARSE_OUT_OF_MEMORY};
    }
    Error error;
    error.code = semver_advisories_add_for(handle(), json.data(), json.size(), ecosystem.c_str(),
                                           package.c_str(), &error.offset);
    return error;
  }
  // Throws ParseError.
  void add(std::string_view json, const std::string &ecosystem = {},
           const std::string &package = {}) {
    detail::require(try_add(json, ecosystem, package));
  }
  void mark_incomplete() noexcept { semver_advisories_mark_incomplete(fill()); }
  SemverAdvisoryCounts counts() const noexcept {
    SemverAdvisoryCounts counts{};
    semver_advisories_get_counts(handle(), &counts);
    return counts;
  }

  std::vector<LoadedRecords> loaded() const {
    std::vector<SemverLoadedRecords> given(semver_advisories_get_loaded(handle(), nullptr, 0));
    semver_advisories_get_loaded(handle(), given.data(), given.size());
    std::vector<LoadedRecords> copies;
    for (const SemverLoadedRecords &each : given) {
      copies.push_back({each.ecosystem ? each.ecosystem : "", each.records});
    }
    return copies;
  }
  // Vouches that the records of this ecosystem are all there. Throws ParseError for an empty name.
  void cover(std::string_view ecosystem) {
    detail::require(
        {semver_advisories_cover(detail::made(fill()), or_null(std::string(ecosystem)))});
  }
  // The records with this id give no finding. Throws ParseError for an empty id.
  void ignore(std::string_view id) {
    detail::require({semver_advisories_ignore(detail::made(fill()), or_null(std::string(id)))});
  }

  Judgement judge(std::string_view ecosystem, std::string_view package,
                  std::string_view version) const {
    return collect(semver_advisories_judge, or_null(std::string(ecosystem)),
                   or_null(std::string(package)), or_null(std::string(version)));
  }
  Judgement judge_purl(std::string_view purl) const {
    return collect(semver_advisories_judge_purl, or_null(std::string(purl)));
  }
  // The lowest fix above the version that is itself not affected.
  std::optional<std::string> lowest_safe(std::string_view ecosystem, std::string_view package,
                                         std::string_view version) const {
    const char *text =
        semver_advisories_lowest_safe(handle(), or_null(std::string(ecosystem)),
                                      or_null(std::string(package)), or_null(std::string(version)));
    return text ? std::optional<std::string>(text) : std::nullopt;
  }
  AffectedVersions affected_versions(std::string_view ecosystem, std::string_view package) const {
    SemverCause cause{};
    HSemverSpec spec = semver_advisories_affected_versions(
        handle(), or_null(std::string(ecosystem)), or_null(std::string(package)), &cause);
    return {Spec::adopt(spec), Cause(cause)};
  }

  // NULL once the set has been moved from, which makes every verdict unknown.
  HSemverAdvisories handle() const noexcept { return handle_.get(); }

 private:
  // Its handle, which is made anew if the set has been moved from. NULL without memory, and what
  // could then not be added leaves the later set incomplete.
  HSemverAdvisories fill() noexcept {
    if (!handle_) {
      handle_.reset(semver_advisories_create());
      if (std::exchange(has_failed_to_fill_, !handle_)) {
        semver_advisories_mark_incomplete(handle());
      }
    }
    return handle();
  }

  // Text with a NUL inside names nothing, and C answers "unknown" for a null pointer.
  static const char *or_null(const std::string &text) noexcept {
    return text.find('\0') == std::string::npos ? text.c_str() : nullptr;
  }

  template <class Judge, class... Texts>
  Judgement collect(Judge call, Texts... texts) const {
    std::size_t count = 0;
    Judgement judgement{Verdict(call(handle(), texts..., nullptr, 0, &count)), {}};
    std::vector<SemverFinding> findings(count);
    if (count > 0) {
      call(handle(), texts..., findings.data(), count, nullptr);
    }
    for (const SemverFinding &found : findings) {
      judgement.findings.push_back({found.id ? found.id : "", found.fixed ? found.fixed : "",
                                    Verdict(found.verdict), Cause(found.cause)});
    }
    return judgement;
  }

  detail::Owned<HSemverAdvisories> handle_;
  bool has_failed_to_fill_ = false;
};

// =================================================================================================
// 9. Names for streams
//
//   std::cout << semver::Verdict::not_affected;

namespace detail {

template <class Enum>
const char *name_at(Enum value, std::initializer_list<const char *> names) noexcept {
  return std::size_t(value) < names.size() ? names.begin()[std::size_t(value)] : "";
}

inline const char *name_of(Dialect dialect) noexcept {
  const char *name = semver_dialect_name(SemverDialect(dialect));
  return name ? name : "";
}
inline const char *name_of(EventKind kind) noexcept {
  return name_at(kind, {"introduced", "fixed", "last_affected", "limit"});
}
inline const char *name_of(Order order) noexcept {
  return name_at(order, {"as_given", "descending", "ascending"});
}
inline const char *name_of(PrereleaseBase base) noexcept {
  return name_at(base, {"zero", "one", "omitted"});
}
inline const char *name_of(Position position) noexcept {
  return name_at(position, {"none", "inside", "below", "between", "above"});
}
inline const char *name_of(Reason reason) noexcept {
  return name_at(reason, {"invalid_argument", "within_bounds", "admitted_by_label",
                          "admitted_by_bound", "below_lower_bound", "above_upper_bound",
                          "prerelease_not_admitted", "label_below_minimum", "empty_range"});
}
inline const char *name_of(ConflictKind kind) noexcept {
  return name_at(kind, {"none", "first_is_empty", "second_is_empty", "first_is_below",
                        "first_is_above", "gaps", "prereleases"});
}
inline const char *name_of(Verdict verdict) noexcept {
  return name_at(verdict, {"not affected", "affected", "unknown"});
}
inline std::string name_of(const Error &error) {
  return error ? ParseError(error).what() : error.message();
}

template <class Value, class... Kinds>
inline constexpr bool is_one_of = (std::is_same_v<Value, Kinds> || ...);

template <class Value>
inline constexpr bool has_name = is_one_of<Value, Dialect, EventKind, Order, PrereleaseBase,
                                           Position, Reason, ConflictKind, Verdict, Error>;

}  // namespace detail

// A template, so that a program's own operator for one of these still wins.
template <class Value, std::enable_if_t<detail::has_name<Value>, int> = 0>
std::ostream &operator<<(std::ostream &out, const Value &value) {
  return out << detail::name_of(value);
}

#ifdef SEMVER_STRICT_CONST
}  // namespace strict_const
#endif
}  // namespace semver

namespace std {

// Equal versions hash alike: build metadata is left out, and all invalid ones are equal.
template <>
struct hash<semver::ConstVersionRef> {
  size_t operator()(semver::ConstVersionRef version) const noexcept {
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
struct hash<semver::VersionRef> : hash<semver::ConstVersionRef> {};

template <>
struct hash<semver::Version> : hash<semver::ConstVersionRef> {};

template <>
struct hash<semver::SchemeVersion> {
  size_t operator()(const semver::SchemeVersion &version) const noexcept {
    return hash<string_view>()(
        {reinterpret_cast<const char *>(version.key_.data()), version.key_.size()});
  }
};

#ifdef __cpp_lib_format
// Versions and queries take the options of a string, such as a width.
template <class Value>
  requires is_same_v<Value, semver::Version> || is_same_v<Value, semver::VersionRef> ||
           is_same_v<Value, semver::ConstVersionRef> || is_same_v<Value, semver::Query> ||
           is_same_v<Value, semver::SchemeVersion> || is_same_v<Value, semver::Spec>
struct formatter<Value, char> : formatter<string_view> {
  template <class Context>
  auto format(const Value &value, Context &context) const {
    return formatter<string_view>::format(value.to_string(), context);
  }
};

// So does whatever else streams.
template <class Value>
  requires semver::detail::has_name<Value> ||
           semver::detail::is_one_of<Value, semver::Scheme, semver::Channel, semver::Release,
                                     semver::Offer, semver::Cause, semver::Conflict,
                                     semver::Explanation>
struct formatter<Value, char> : formatter<string_view> {
  template <class Context>
  auto format(const Value &value, Context &context) const {
    ostringstream text;
    semver::operator<<(text, value);
    return formatter<string_view>::format(text.str(), context);
  }
};

template <>
struct formatter<semver::LabelCopy, char> : formatter<string_view> {};
#endif

}  // namespace std

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#elif defined(_MSC_VER) && !defined(__clang__)
#pragma warning(pop)
#endif

#endif  // LIBSEMVER_SEMVER_HPP
