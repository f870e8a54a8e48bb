// What a C++ programmer expects of the header: ranges, flags, exceptions, moves and printing.

#include <algorithm>
#include <semver.hpp>
#include <sstream>

#ifdef __cpp_lib_ranges
#include <ranges>
#endif

#include "check.h"

using namespace semver;

// A program's own operator still wins.
std::ostream &operator<<(std::ostream &out, Order) { return out << "own"; }

namespace {

static_assert(!std::is_assignable_v<VersionRef &, Version> &&
              !std::is_assignable_v<ConstVersionRef &, const Version> &&
              std::is_assignable_v<VersionRef &, Version &>);
static_assert(!std::is_convertible_v<const char *, Query> &&
              !std::is_constructible_v<Query, std::nullptr_t>);

template <class Call>
bool is_refused(Call call) {
  try {
    call();
  } catch (const ParseError &) {
    return true;
  }
  return false;
}

// It makes each item on the fly, and cannot be walked as const, copied or walked twice.
template <class Item>
struct Feed {
  explicit Feed(std::function<Item(int)> make_item) : make(make_item) {}
  Feed(const Feed &) = delete;

  struct Iterator {
    Feed *feed;
    Item operator*() const { return feed->make(feed->next); }
    void operator++() { feed->next += 2; }
    bool operator!=(std::nullptr_t) const { return feed->next <= 5; }
  };
  Iterator begin() { return {this}; }
  std::nullptr_t end() { return nullptr; }

  std::function<Item(int)> make;
  int next = 1;
};

void any_range_will_do() {
  auto text = [](int number) { return std::to_string(number) + ".0.0"; };
  auto texts = [&] { return Feed<std::string>(text); };
  auto spec = [&](int number) { return Spec::parse(Scheme::pypi, "==" + text(number)); };
  auto version = [&](int number) { return SchemeVersion(Scheme::pypi, text(number)); };
  const Query odd("1.0.0 || 3.0.0 || 5.0.0");
  CHECK(Query::union_of(Feed<Query>([&](int number) { return Query(text(number)); })) == odd);
  Spec all = Spec::union_of(Feed<Spec>(spec));
  CHECK(all == (spec(1) | spec(3) | spec(5)) &&
        all.matching(Feed<SchemeVersion>(version)).size() == 3);
  CHECK(all.max_satisfying(texts()) == 2u && all.min_satisfying(texts()) == 0u);
  CHECK(Versions::from_strings(texts()).size() == 3 &&
        sorted_indexes(Scheme::deb, texts()).valid.size() == 3);
  CHECK(Updater(version(1)).best(texts()) == 2u &&
        updates(version(1), texts(), Channel::stable).major == 2u);
#ifdef __cpp_lib_ranges
  auto kept = std::views::iota(1, 6) | std::views::filter([](int number) { return number % 2; }) |
              std::views::transform(text);
  CHECK(Query::union_of(kept | std::views::transform(
                                   [](const std::string &one) { return Query(one); })) == odd);
  CHECK(Versions::from_strings(kept).size() == 3 && all.max_satisfying(kept) == 2u);
#endif
}

void a_clone_is_whole_and_its_own() {
  auto list = Versions::parse("v2.0.0 junk v1.0.0 v3.0.0", " ", Order::descending,
                              Flags::allow_v | Flags::keep_text);
  CHECK(!list[0].increment(Release::major));
  list.push_back(Version("1.5.0"));
  Versions copy = list.clone();
  CHECK(std::equal(list.begin(), list.end(), copy.begin(), copy.end()));
  for (std::size_t index = 0; index < list.size(); index++) {
    CHECK(copy.original_text(copy[index]) == list.original_text(list[index]));
    CHECK(copy.original_index(copy[index]) == list.original_index(list[index]));
  }
  CHECK(!list[1].assign("9.0.0") && copy.highest(Query()) == Version("4.0.0"));
  list = Versions();
  std::copy(copy.begin(), copy.begin() + 2, std::back_inserter(list));
  CHECK(copy.original_text(copy[3]) == "junk" && copy.values().size() == 4 && list.size() == 2);
  CHECK(!copy.highest(Query("7")) && copy.values(Query("7")).empty());
}

void flags_are_heeded_or_refused() {
  for (const char *text :
       {"^1.2", "^1.2 @rc", "3 || ^1.2 || <1", ">1.4.9 <1.5.0", "<1.5.0-a", "2"}) {
    for (const char *version : {"1.5.0-beta", "1.2.0-rc.1", "2.0.0-rc", "1.5.0"}) {
      CHECK(Query(text).matches(version, Flags::include_prerelease) ==
            Spec(Query(text)).contains(version));
    }
  }
  CHECK(Query("^1.2").matches("1.5.0-rc.1", Flags::include_prerelease) &&
        !Query("^1.2").matches("1.5.0-rc.1"));
  CHECK(Query("1.2", Dialect::cargo).matches("1.3.0") && Query("v1", Flags::allow_v) == Query("1"));
  const Spec any(Query::all());
  CHECK(any.max_satisfying({"app-1.0.0", "app-2.0.0"}, Flags::find) == 1u);
  CHECK(any.max_satisfying({"1.0.0-rc9", "1.0.0-rc10"}, Flags::split_counters) == 1u);
  CHECK(any.explain("app-1.0.0", Flags::find).reason == Reason::within_bounds);

  CHECK(is_refused([] { Versions::parse("1.0.0", " ", Order::as_given, Flags::stable_only); }));
  CHECK(is_refused([] { Versions::from_strings({"1.0.0"}, Order(9)); }));
  CHECK(is_refused([] { Version::find("v1.0.0", Flags::same_precision); }));
  CHECK(is_refused([] { Version::find_after("a 1.0.0", "a", Flags::stable_only); }));
  CHECK(is_refused([] { Query("1", Flags::stable_only); }) &&
        is_refused([] { Spec().key_intervals(); }));
  CHECK(is_refused([] { Versions().push_back(Versions()[0]); }));
  CHECK(Spec::parse_vers("vers:none/*").to_query().is_empty());
}

template <class Value>
Value &moved_from(Value &value) {
  Value taken = std::move(value);
  return value;
}

void what_was_moved_from_is_filled_again() {
  Version version;
  CHECK(!moved_from(version).assign("1.2.3") && version == Version(1, 2, 3));
  CHECK(!moved_from(version).set_numbers(1, 2, 4) && version == Version(1, 2, 4));
  Versions list;
  CHECK(moved_from(list).values(Query()).empty() && list.clone().empty());
  list.push_back(version);
  CHECK(list.highest(Query()) == version);
  moved_from(list).sort();
  Query query;
  CHECK(is_refused([&] { moved_from(query).intersects(Query()); }) &&
        is_refused([&] { Query::union_of({query}); }));
  query.add_range();
  CHECK(query.ranges().size() == 1);
  Advisories set;
  moved_from(set).cover("npm");
  moved_from(set).add(
      R"({"id":"A","affected":[{"package":{"ecosystem":"npm","name":"a"},"versions":["1.0.0"]}]})");
  CHECK(set.judge("npm", "a", "1.0.0").verdict == Verdict::affected);
  Updater updater(Scheme::semver, "1.0.0");
  moved_from(updater).set_current(Scheme::pypi, "1.0");
  CHECK(updater.judge("1.1") == Offer::minor);
}

void names_are_printed() {
  Error error;
  Version::try_parse("1.02.3", Flags::none, &error);
  std::ostringstream text;
  text << Dialect::comma_list << ' ' << EventKind::limit << ' ' << PrereleaseBase::omitted << ' '
       << Position::above << ' ' << Reason::empty_range << ' ' << ConflictKind::prereleases << ' '
       << Verdict::unknown << ' ' << error;
  CHECK(text.str() ==
        "comma-list limit omitted above empty_range prereleases unknown "
        "the minor number has a leading zero (at byte 2)");
  text.str("");
  text << Order::ascending;
  CHECK(text.str() == "own");
#ifdef __cpp_lib_format
  CHECK(std::format("{:>4} {} {} {}", Dialect::npm, Scheme::deb, Release::minor,
                    Version("1.0.0-rc").prerelease()) == " npm deb minor rc");
  Conflict conflict = *Query("1").conflict(Query("2"));
  CHECK(std::format("{}", conflict) == conflict.sentence &&
        std::format("{}", error) == ParseError(error).what());
#endif
}

}  // namespace

int main() {
  any_range_will_do();
  a_clone_is_whole_and_its_own();
  flags_are_heeded_or_refused();
  what_was_moved_from_is_filled_again();
  names_are_printed();
  return finish();
}
