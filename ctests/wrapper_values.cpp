// Ordinary forms that use only values, each crossed with each type and call that gives one.
// AddressSanitizer runs it as C++17 and C++20, with GCC and Clang.

// Clang warns of a deprecated call within libstdc++ 12's own stable_sort.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#endif

#include <algorithm>
#include <any>
#include <functional>
#include <map>
#include <semver.hpp>
#include <sstream>
#include <tuple>

#ifdef __cpp_lib_ranges
#include <ranges>
#endif

#include "check.h"

using namespace semver;

namespace {

// Too long to be stored inline, so that each version owns memory that can be freed.
const std::string LABEL = "a-label-too-long-to-be-stored-inline";
const std::string LOW = "1.1.0-" + LABEL, HIGH = "1.5.0-" + LABEL;
const char *const RECORD = R"({"id":"A","affected":[{"package":{"ecosystem":"npm","name":"a"},
  "ranges":[{"type":"SEMVER","events":[{"introduced":"0"},{"fixed":"2.0.0"}]}]}]})";

Query wanted() { return Query("^1 @" + LABEL); }
Versions releases() { return Versions::parse(HIGH + " junk " + LOW + " 2.0.0", " "); }
Advisories records() {
  Advisories set;
  set.add(RECORD);
  return set;
}

// Each reads all that its value owns.
template <class Value>
auto shown(const Value &value) -> decltype(std::declval<std::ostream &>() << value, std::string()) {
  std::ostringstream text;
  text << value;
  return text.str();
}
std::string shown(const Versions &list) { return shown(list.highest(wanted()).value()); }
std::string shown(const std::vector<Version> &all) {
  return shown(all.front()) + shown(all.size());
}
std::string shown(const BoundCopy &bound) { return shown(bound.juncture()); }
std::string shown(const RangeCopy &range) {
  return shown(range.min_prerelease()) + shown(range.lower());
}
std::string shown(const std::vector<RangeCopy> &all) { return shown(all.front()); }
std::string shown(const Updater &updater) { return shown(updater.judge("1.0.1")); }
std::string shown(const Judgement &judgement) { return judgement.findings.at(0).fixed; }
std::string shown(const Advisories &set) { return shown(set.judge("npm", "a", "1.0.0")); }
template <class Value>
std::string shown(const std::optional<Value> &value) {
  return shown(value.value());
}

// Checks that what `make` gives still shows as `expected` after each way to pass it around.
template <class Make>
void travels(Make make, const std::string &expected) {
  using Value = decltype(make());
  auto is_whole = [&](const Value &value) { return shown(value) == expected; };

  Value made = make();
  Value moved = std::move(made);
  made = make();
  std::swap(made, moved);
  CHECK(is_whole(made) && is_whole(moved));
  CHECK(is_whole([](Value passed) { return passed; }(make())));

  std::optional<Value> maybe(std::in_place, make());
  auto [unpacked, number] = std::make_tuple(*std::move(maybe), 1);
  maybe.reset();
  CHECK(is_whole(unpacked) && number == 1);

  auto captured = [value = make()] { return shown(value); };
  auto passed_on = std::move(captured);
  CHECK(passed_on() == expected);

  std::map<int, Value> by_key;
  by_key.emplace(1, make());
  by_key.insert_or_assign(1, make());
  CHECK(is_whole(by_key.extract(1).mapped()));

  std::vector<Value> all;
  std::generate_n(std::back_inserter(all), 5, make);
  std::rotate(all.begin(), all.begin() + 2, all.end());
  std::stable_sort(all.begin(), all.end(), [](const Value &, const Value &) { return false; });
  all.erase(
      std::remove_if(all.begin(), all.end(), [&](const Value &value) { return &value == &all[1]; }),
      all.end());
  all.insert(all.begin(), make());
  CHECK(all.size() == 5 && std::all_of(all.begin(), all.end(), is_whole));

  if constexpr (std::is_copy_constructible_v<Value>) {
    Value copy = all.back();
    made = all.front();
    std::any boxed = all[2];
    std::function<bool()> holder = [value = all[3], is_whole] { return is_whole(value); };
    Value chosen = std::optional<Value>().value_or(make());
    Value first = std::min(make(), make(), [](const Value &, const Value &) { return false; });
    all.clear();
    CHECK(is_whole(copy) && is_whole(made) && is_whole(std::any_cast<Value>(boxed)) && holder());
    CHECK(is_whole(chosen) && is_whole(first));
  }
#ifdef __cpp_lib_ranges
  auto on_the_fly = std::views::iota(0, 3) | std::views::transform([&](int) { return make(); });
  for (auto &&value : on_the_fly | std::views::filter(is_whole) | std::views::reverse) {
    CHECK(is_whole(value));
  }
  if constexpr (std::is_copy_constructible_v<Value>) {
    Value highest =
        std::ranges::max(on_the_fly, {}, [](const Value &value) { return shown(value); });
    CHECK(is_whole(highest));
  }
#endif
}

// The call's owner is a named object, which ends before the value is used.
template <class Call>
auto from_named(Call call) {
  return [call] {
    Versions list = releases();
    return call(list);
  };
}

void owners_travel() {
  travels([] { return Version(HIGH); }, HIGH);
  travels([] { return wanted(); }, wanted().to_string());
  travels([] { return releases(); }, HIGH);
  travels([] { return SchemeVersion(Scheme::deb, HIGH); }, HIGH);
  travels([] { return Spec::parse(Scheme::pypi, "==1.4"); }, "==1.4");
  travels([] { return Updater(Scheme::semver, "1.0.0"); }, shown(Offer::patch));
  travels([] { return records(); }, "2.0.0");
}

void answers_travel() {
  travels(from_named([](Versions &list) { return list.highest(wanted()); }), HIGH);
  travels(from_named([](Versions &list) { return list.lowest(wanted()); }), LOW);
  travels(from_named([](Versions &list) { return list.values(); }), HIGH + "3");
  travels(from_named([](Versions &list) { return list.values(wanted()); }), HIGH + "2");
  travels(from_named([](Versions &list) { return list.clone(); }), HIGH);
  travels(from_named([](Versions &list) { return Version(list[2]); }), LOW);
  travels(from_named([](Versions &list) { return std::move(list)[2]; }), LOW);
  travels([] { return Version::find("v" + HIGH); }, HIGH);
  travels([] { return wanted().lowest_version(); }, "1.0.0");
  travels([] { return wanted() - Query::none(); }, wanted().simplify().to_string());
  travels([] { return wanted().conflict(Query("3")); }, wanted().conflict(Query("3"))->sentence);
  travels([] { return records().judge_purl("pkg:npm/a@1.0.0"); }, "2.0.0");
  travels([] { return records().lowest_safe("npm", "a", "1.0.0"); }, "2.0.0");
}

void what_a_temporary_gave_travels() {
  travels([] { return releases().front(); }, HIGH);
  travels([] { return releases().max_satisfying(wanted()); }, HIGH);
  travels([] { return releases().min_satisfying(wanted()); }, LOW);
  travels([] { return releases().matching(wanted()); }, HIGH + "2");
  travels([] { return Version(HIGH).prerelease(); }, LABEL);
  travels([] { return releases()[0].prerelease(); }, LABEL);
  travels([] { return wanted().ranges(); }, LABEL + "1.0.0");
  travels([] { return wanted().ranges()[0]; }, LABEL + "1.0.0");
  travels([] { return wanted().ranges()[0].upper(); }, "2.0.0-0");
}

}  // namespace

int main() {
  owners_travel();
  answers_travel();
  what_a_temporary_gave_travels();
  return finish();
}
