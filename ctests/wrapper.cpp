// The C++ header.

#ifdef _WIN32
#include <windows.h>
#endif
#ifdef __linux__
#include <sys/sysmacros.h>
#endif

#include <algorithm>
#include <semver.hpp>
#include <set>
#include <sstream>
#include <type_traits>
#include <unordered_set>

#include "check.h"

using namespace semver;

static_assert(std::is_nothrow_move_constructible_v<Version> &&
              std::is_nothrow_move_assignable_v<Query>);
static_assert(std::is_trivially_destructible_v<VersionRef> &&
              std::is_trivially_destructible_v<RangeRef>);
static_assert(!std::is_copy_constructible_v<Versions> &&
              std::is_nothrow_move_constructible_v<Versions>);

namespace {

template <class Sequence>
std::string listed(const Sequence &sequence) {
  std::ostringstream text;
  for (const auto &item : sequence) {
    text << item << ' ';
  }
  return text.str();
}

void versions_are_values() {
  Version version = Version::parse(std::string_view("1.2.3-rc.1+b and more", 12));
  CHECK(version.get_major() == 1 && version.get_minor() == 2 && version.get_patch() == 3);
  CHECK(version.prerelease() == "rc.1" && version.build() == "b" && version.is_prerelease());
  Version copy = version;
  CHECK(!copy.set_prerelease("") && !copy.set_build(std::string_view("c.d", 1)) &&
        !copy.set_numbers(1, 2, 4));
  CHECK(copy.set_build("a..b").code == SEMVER_PARSE_BUILD_EMPTY_IDENTIFIER);
  CHECK(copy.set_build(std::string_view("a\0b", 3)).code ==
        SEMVER_PARSE_BUILD_UNSUPPORTED_CHARACTER);
  CHECK(copy.to_string() == "1.2.4+c" && version.to_string() == "1.2.3-rc.1+b");
  CHECK(version < copy && version <= copy && copy > version && copy >= version && copy != version);
  Version moved = std::move(copy);
  copy = moved;
  CHECK(copy == moved && copy.handle() != moved.handle() &&
        compare_with_build(Version(1, 2, 4), copy) < 0);
  CHECK(!moved.increment(Release::preminor, "rc", PrereleaseBase::one) &&
        moved.to_string() == "1.3.0-rc.1");
  CHECK(diff(copy, moved) == Release::preminor && !diff(copy, copy));
  CHECK(!moved.truncate(Release::major) && moved == Version(1, 0, 0));
  CHECK(Version::coerce("nginx/1.25.3")->to_string() == "1.25.3" && !Version::coerce("nginx"));
  CHECK(version.sort_key() < copy.sort_key() && copy.label_key() == Bytes{3});
  CHECK((
      std::unordered_set<Version>{copy, Version::parse("v1.2.4", Flags::allow_v), version}.size() ==
      2));
  CHECK(listed(std::set<Version>{copy, version}) == "1.2.3-rc.1+b 1.2.4+c ");
}

void faults_come_with_or_without_exceptions() {
  Error error;
  CHECK(!Version::try_parse("1.02.3", Flags::none, &error));
  CHECK(error && error.code == SEMVER_PARSE_MINOR_LEADING_ZERO && error.offset == 2);
  CHECK(Version::try_parse(" v1.02", Flags::allow_v | Flags::loose, &error) && !error);
  CHECK(!Query::try_parse("latest", Dialect::npm, Flags::none, &error));
  CHECK_TEXT(error.message(), "this is a tag, a path or a URL, not a version range");
#ifdef __cpp_exceptions
  auto thrown_by = [](auto call) -> std::string {
    try {
      call();
      return "nothing";
    } catch (const ParseError &thrown) {
      return std::to_string(thrown.error().offset) + ": " + thrown.what();
    }
  };
  CHECK(thrown_by([] { return Query::parse(">=1."); }) ==
        "4: the minor number is missing (at byte 4)");
  CHECK(thrown_by([] { return Version::parse(""); }) == "0: the version is empty (at byte 0)");
  CHECK(thrown_by([] { return Version(1, 2, 3, "a."); }).find("empty identifier") !=
        std::string::npos);
#endif
}

void arrays_iterate_and_search() {
  Versions versions = Versions::parse("2.0.0, oops, 1.5.0, 1.0.0", ",", Order::ascending);
  CHECK(listed(versions) == "1.0.0 1.5.0 2.0.0 ?.?.? " && !versions[3].is_valid());
  CHECK(versions[3].error().code == SEMVER_PARSE_MAJOR_NOT_NUMERIC);
  CHECK(!versions[3].assign("1.7.0"));
  VersionRef added = versions.push_back(Version(0, 1, 0));
  const Query query = Query::parse("1.x");
  CHECK(listed(versions.matching(query)) == "1.0.0 1.5.0 1.7.0 ");
  CHECK(versions.max_satisfying(query) == Version(1, 7, 0) &&
        versions.min_satisfying(query) == versions[0]);
  CHECK(!versions.max_satisfying(Query::parse("9")));
  Versions moved = std::move(versions);
  moved.sort(Order::descending);
  CHECK(moved.size() == 5 && moved[4].handle() == added.handle() && Versions().empty());
  CHECK(std::count_if(moved.begin(), moved.end(), [&](VersionRef v) { return query.matches(v); }) ==
        3);
}

void queries_show_and_edit_their_ranges() {
  Query query = Query::parse("^1.2 @rc || 3.0.0");
  std::string lowers;
  for (RangeRef range : query.ranges()) {
    lowers +=
        range.lower().juncture().to_string() + "@" + std::string(range.min_prerelease()) + " ";
  }
  CHECK(lowers == "1.2.0@rc 3.0.0@ " && !query.ranges()[0].upper().is_inclusive());
  const Query before = query;
  RangeRef added = query.add_range();
  added.lower().set(Version(5, 0, 0), false);
  CHECK(!added.set_min_prerelease("beta"));
  query.erase_range(0);
  CHECK(query.to_string() == "3.0.0 || >5.0.0 @beta" && before.ranges().size() == 2);
}

void queries_are_sets() {
  const Query wanted = Query::parse("1.2", Dialect::cargo);
  const Query advisory = Query::parse("<1.4.2 || 3.x", Dialect::npm);
  CHECK(listed(std::vector<Query>{wanted & advisory}) == ">=1.2.0 <=1.4.1 ");
  CHECK((wanted | advisory).to_dialect(Dialect::npm) == "<2.0.0 || ^3.0.0");
  CHECK(!advisory.to_dialect(Dialect::cargo) && wanted.intersects(advisory));
  CHECK(!wanted.is_subset(advisory) && wanted.counterexample(advisory) == Version(1, 4, 2));
  CHECK(wanted.simplify().is_equivalent(wanted) && !wanted.is_empty());
  CHECK(wanted.lowest_version() == Version(1, 2, 0) &&
        advisory.position(Version(2, 0, 0)) == Position::between);
  Explanation why = wanted.explain(Version(1, 0, 0));
  CHECK(why.reason == Reason::below_lower_bound && why.range_index == 0);
  CHECK(why.sentence == "1.0.0 is too low for the bound `>=1.2.0` of `>=1.2.0 <2.0.0-0`");
  CHECK(wanted.key_intervals().size() == 1 &&
        wanted.key_intervals()[0].from == Version(1, 2, 0).sort_key());
}

}  // namespace

int main() {
  versions_are_values();
  faults_come_with_or_without_exceptions();
  arrays_iterate_and_search();
  queries_show_and_edit_their_ranges();
  queries_are_sets();
  return finish();
}
