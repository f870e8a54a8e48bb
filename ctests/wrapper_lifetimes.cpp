// The C++ header on temporaries, on const objects and in C++20. AddressSanitizer runs it too.

#include <algorithm>
#include <map>
#include <semver.hpp>
#include <type_traits>

#ifdef __cpp_lib_ranges
#include <ranges>
#endif

#include "check.h"

using namespace semver;

namespace {

const char *const LABEL = "a-label-too-long-to-be-stored-inline";

Versions releases() { return Versions::parse("1.0.0 1.5.0+b 2.0.0", " "); }
Version labelled() { return Version(1, 0, 0, LABEL, LABEL); }

template <class Ref, class = void>
constexpr bool can_edit = false;
template <class Ref>
constexpr bool can_edit<Ref, std::void_t<decltype(std::declval<Ref>().set_build(""))>> = true;

static_assert(can_edit<VersionRef> && !can_edit<ConstVersionRef> && !can_edit<const Version &>);
static_assert(!std::is_convertible_v<ConstVersionRef, VersionRef>);
static_assert(!can_edit<decltype(*std::declval<Versions &>().cbegin())>);
static_assert(!can_edit<decltype(std::declval<Query &>().const_ranges()[0].lower().juncture())>);

#ifdef SEMVER_STRICT_CONST
constexpr bool const_can_edit = false;
#else
constexpr bool const_can_edit = true;
#endif
static_assert(can_edit<decltype(std::declval<const Versions &>()[0])> == const_can_edit);
static_assert(can_edit<decltype(*std::declval<const Versions &>().begin())> == const_can_edit);
static_assert(can_edit<decltype(*std::declval<const Versions &>().max_satisfying(Query()))> ==
              const_can_edit);
static_assert(can_edit<decltype(std::declval<const Query &>().ranges()[0].upper().juncture())> ==
              const_can_edit);
static_assert(std::is_convertible_v<const Version &, VersionRef> == const_can_edit);

void temporaries_give_copies() {
  const Query query = Query::parse("^1");
  auto best = releases().max_satisfying(query);
  auto worst = releases().min_satisfying(query);
  auto first = releases()[0];
  auto last_match = releases().matching(query).back();
  auto label = labelled().prerelease();
  auto build = releases()[1].build();
  auto range = Query::parse(std::string("^1 @") + LABEL).ranges()[0];
  auto juncture = Query::parse("^1").ranges()[0].upper().juncture();
  std::string listed;
  for (auto version : releases().matching(query)) {
    listed += version.to_string();
  }
  for (auto each : Query::parse("1 || 3").ranges()) {
    listed += each.lower().juncture().to_string();
  }
  CHECK(best == Version(1, 5, 0) && worst == first && last_match == best);
  CHECK(label == LABEL && build == "b" && range.min_prerelease() == LABEL);
  CHECK(juncture.to_string() == "2.0.0-0" && listed == "1.0.01.5.0+b1.0.03.0.0");
}

void a_temporary_still_passes_for_references() {
  auto count = [](const std::vector<VersionRef> &all) { return all.size(); };
  auto text = [](std::optional<VersionRef> best) { return best->to_string(); };
  auto major_of = [](VersionRef version) { return version.get_major(); };
  CHECK(count(releases().matching(Query())) == 3 && major_of(releases()[2]) == 2);
  CHECK(text(releases().max_satisfying(Query())) == "2.0.0");
}

// After std::move the owner lives on, and so must the references into it.
void a_moved_owner_still_lends() {
  Versions list = releases();
  const Query query = Query::parse("^1");
  std::optional<VersionRef> best = std::move(list).max_satisfying(query);
  std::optional<VersionRef> worst = std::move(list).min_satisfying(query);
  std::vector<VersionRef> all = std::move(list).matching(query);
  VersionRef last = std::move(list)[2];
  std::optional<Version> kept = labelled();
  std::string_view label = std::move(kept).value().prerelease();
  std::string_view build = std::move(list)[1].build();
  Query ranged = Query::parse(std::string("^1 @") + LABEL);
  VersionRef end = std::move(ranged).ranges()[0].upper().juncture();
  std::string_view minimum = std::move(ranged).ranges()[0].min_prerelease();
  CHECK(best == all[1] && worst == all[0] && last.get_major() == 2 && end.get_major() == 2);
  CHECK(list.original_index(*best) == 1u && label == LABEL && build == "b" && minimum == LABEL);
}

void what_a_temporary_gave_is_a_value() {
  Versions list = releases();
  Version first = std::move(list)[0];
  CHECK(!first.increment(Release::major) && first == list[2] && list[0].get_major() == 1);
  auto label = [] { return labelled().prerelease(); };
  auto size_of = [](std::string_view text) { return text.size(); };
  auto changed = label();
  changed += "!";
  std::string copy = label();
  CHECK(size_of(label()) == copy.size() && size_of(std::move(changed)) == copy.size() + 1);
  CHECK(releases().max_satisfying(Query::parse("9")).value_or(first) == first);
  first = list[1];
  CHECK(first.build() == "b" && first.handle() != list[1].handle());
}

static_assert(!std::is_assignable_v<VersionRef, Version> &&
              !std::is_assignable_v<VersionRef, VersionRef> &&
              !std::is_assignable_v<RangeRef, RangeRef> &&
              !std::is_assignable_v<BoundRef, BoundRef> &&
              std::is_assignable_v<VersionRef &, VersionRef>);

// More overloads of `compare`, or an implicit constructor of Version, would break these.
void names_and_conditionals_stay_unambiguous() {
  Versions list = releases();
  Version fallback;
  auto order = &compare;
  CHECK(order(list.empty() ? fallback : list[0], list[1]) < 0);
}

void versions_fit_containers() {
  std::map<std::string, Version> installed;
  installed["zlib"] = Version("1.3.1");
  CHECK(installed["zlib"] > installed["new"] && installed["new"] == Version(0, 0, 0));
  CHECK(Version("v1.2", Flags::loose) == Version(1, 2, 0));
  const Versions all = releases();
  CHECK(all.cbegin()[2] == all[2] && all.end() - all.begin() == 3);
}

void tags_lead_back_to_their_text() {
  Place place;
  CHECK(Version::find("app-v1.2.zip", Flags::none, &place) == Version(1, 2, 0));
  CHECK(place.start == 5 && place.end == 8 && !Version::find("nightly"));
  auto tags = Versions::from_strings({"r-2.1", "junk", "r-1.0"}, Order::ascending,
                                     Flags::find | Flags::keep_text);
  CHECK(tags.original_text(*tags.max_satisfying(Query())) == "r-2.1");
  CHECK(tags.original_index(tags[0]) == 2u && !tags.original_index(Version()));
  CHECK(Versions::from_strings(std::vector<std::string>{"1.0.0", ""}).size() == 2);
}

void advisories_are_subtracted() {
  Query affected = Query::from_events({{EventKind::introduced, "0"}, {EventKind::fixed, "1.4.2"}});
  CHECK((Query::parse("~> 1.2", Dialect::terraform) - affected)->to_dialect(Dialect::npm) ==
        "^1.4.2");
  CHECK(!(affected - Query()));
  Error error;
  CHECK(!Query::try_from_events({{EventKind::introduced, "0"}, {EventKind::fixed, "x"}},
                                Flags::none, &error));
  CHECK(error && error.offset == 1);
}

void cpp20_sees_a_range_and_an_order() {
#ifdef __cpp_lib_ranges
  static_assert(std::ranges::random_access_range<Versions> &&
                std::ranges::random_access_range<const Versions> &&
                std::ranges::sized_range<Versions> && std::ranges::random_access_range<RangesRef>);
  static_assert(std::three_way_comparable<Version> && std::totally_ordered<VersionRef> &&
                std::regular<Version>);
  const Versions all = releases();
  CHECK((all[0] <=> Version("1.0.0+x")) == 0 && (all[2] <=> all[1]) > 0);
  CHECK(std::ranges::max(all) == all[2] && (all | std::views::reverse)[0] == all[2]);
#endif
#ifdef __cpp_lib_format
  CHECK(std::format("{:>7} {} {}", Version("1.2.3"), releases()[1], Query::parse("1.0.0")) ==
        "  1.2.3 1.5.0+b 1.0.0");
#elif defined(NEEDS_FORMAT)
#error "this standard library has no std::format"
#endif
}

}  // namespace

int main() {
  temporaries_give_copies();
  a_temporary_still_passes_for_references();
  a_moved_owner_still_lends();
  what_a_temporary_gave_is_a_value();
  names_and_conditionals_stay_unambiguous();
  versions_fit_containers();
  tags_lead_back_to_their_text();
  advisories_are_subtracted();
  cpp20_sees_a_range_and_an_order();
  return finish();
}
