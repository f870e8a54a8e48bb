// Updates, verdicts, and what people expect of a C++ class.

#include <algorithm>
#include <map>
#include <semver.hpp>
#include <sstream>

#include "check.h"

using namespace std::string_literals;
using semver::Flags;
using semver::Query;
using semver::Scheme;
using semver::SchemeVersion;
using semver::Spec;
using semver::Version;

namespace {

template <class Call>
bool throws(Call call) {
  try {
    call();
  } catch (const semver::ParseError &) {
    return true;
  }
  return false;
}

template <class Value>
std::string printed(const Value &value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

static_assert(!std::is_constructible_v<Version, std::nullptr_t>);
static_assert(!std::is_constructible_v<SchemeVersion, Scheme, std::nullptr_t>);

void queries_have_operators() {
  Query wanted = Query::all();
  wanted &= Query::parse("^1.2 @rc");
  CHECK(wanted == Query::parse(">=1.2.0 <2.0.0-0 @rc") && wanted != (Query() & wanted));
  CHECK(wanted.matches("1.3.0-rc") && !wanted.matches("v2"s, Flags::loose));
  CHECK(throws([&] { wanted.matches("latest"); }));
  Query either = Query::none();
  either |= wanted;
  CHECK(either == wanted && Query::union_of({wanted, Query::parse("3")}).matches("3.0.0"));
  CHECK(!wanted.conflict(either) &&
        wanted.conflict(Query::parse("3"))->kind == semver::ConflictKind::first_is_below);

  Flags flags = Flags::allow_v;
  flags |= Flags::find;
  flags &= ~Flags::allow_v;
  CHECK(flags == Flags::find);
  CHECK(semver::dialect_from_name("npm") == semver::Dialect::npm &&
        !semver::dialect_from_name("pip"));
  CHECK(Version::find_after("GL 4.5 Vendor 470.82.01", "GL") == Version(4, 5, 0));
}

void iterators_go_both_ways() {
  auto list = semver::Versions::parse("1.0.0 2.0.0 3.0.0", " ");
  CHECK(std::prev(list.end())->get_major() == 3 && list.back() == *list.rbegin());
  CHECK(list.front() == *std::prev(list.rend()) && list.crend() - list.crbegin() == 3);
  CHECK(std::lower_bound(list.begin(), list.end(), Version(2, 0, 0)) == list.begin() + 1);
  CHECK(semver::Versions::parse("4.0.0", " ").back().get_major() == 4 &&
        !semver::Versions().back().is_valid());
  Query query = Query::parse("1 || 2");
  CHECK(query.ranges().back().lower().juncture() == (*query.ranges().rbegin()).lower().juncture());
}

void specs_are_values() {
  std::map<int, Spec> specs;
  std::map<int, SchemeVersion> versions;
  CHECK(throws([&] { specs[1].contains("1"); }) && printed(specs[1]) == "?");
  specs[1] = Spec::parse_for("RubyGems", "~> 1.2");
  CHECK(throws([&] { specs[1] & specs[2]; }));
  specs[1] &= Spec::parse(Scheme::gem, ">= 1.4");
  versions[1] = SchemeVersion(Scheme::gem, "1.5");
  CHECK(printed(specs[1]) == "~> 1.4" && specs[1].contains(versions[1]));
  CHECK(printed(Spec::union_of({Spec::parse(Scheme::gem, "1"), Spec::parse(Scheme::gem, "2")})) ==
        "vers:gem/1|2");

  std::vector<SchemeVersion> list{versions[1], {Scheme::gem, "2"}, {Scheme::gem, "1.9"}};
  CHECK(specs[1].max_satisfying(list) == 2u && specs[1].min_satisfying(list) == 0u);
  CHECK(specs[1].matching(list) == (std::vector<std::size_t>{0, 2}));
  CHECK(specs[1].explain("2").reason == semver::Reason::above_upper_bound);
  CHECK(printed(*specs[1].conflict(Spec::parse(Scheme::gem, "> 2"))) ==
        "the first needs a version below 2, and the second needs a version above 2");
  list.emplace_back(Scheme::deb, "1.9.9");
  CHECK(throws([&] { specs[1].max_satisfying(list); }) && throws([&] { specs[1].to_query(); }));
  CHECK(Spec(Query::parse("^1")).to_query() == Query::parse("^1 @0"));
}

void a_nul_makes_no_version() {
  for (Scheme scheme : {Scheme::rpm, Scheme::maven}) {
    CHECK(semver::sorted_indexes(scheme, std::vector{"1\0002"s}).valid.empty());
    CHECK(!Spec::try_from_events(scheme, {{semver::EventKind::introduced, "1\0002"s}}));
  }
}

void updates_keep_their_flavour() {
  SchemeVersion current(Scheme::generic, "3.12.1rc1-Slim");
  CHECK(current.numbers() == (std::vector<std::uint64_t>{3, 12, 1}) && current.epoch() == 0);
  CHECK(current.flavour() == "Slim" && printed(current.channel()) == "rc");
  CHECK(current.step_to({Scheme::generic, "3.13"}) == semver::Release::minor);
  Spec within = Spec::parse(Scheme::generic, "<4");
  semver::Updates found = semver::updates(current, {"3.13-slim", "3.13.1-slim", "3.14", "4-slim"},
                                          *semver::channel_from_name("stable"), &within);
  CHECK(!found.patch && found.minor == 1u && !found.major && found.other_flavour == 1);
}

void verdicts_have_findings() {
  semver::Advisories advisories;
  advisories.add(
      R"({"id": "A", "affected": [{"ranges": [{"events": [{"introduced": "0"}, {"fixed": "2"}]}]}]})",
      "npm", "a");
  semver::Judgement judgement = advisories.judge_purl("pkg:npm/a@1");
  CHECK(judgement.verdict == semver::Verdict::affected && judgement.findings.at(0).fixed == "2");
  CHECK(advisories.judge("npm", "a", "2").findings.empty() && advisories.counts().records == 1);
  CHECK(advisories.judge("npm", "a\0b"s, "2").findings.at(0).cause == semver::Cause::package);
  CHECK(printed(advisories.affected_versions("npm", "a").spec) == "<2");
  CHECK(throws([&] { advisories.add("nothing"); }));
  CHECK(printed(advisories.judge("npm", "a", "2").findings.at(0).cause) ==
        "some records could not be loaded");
}

}  // namespace

static void a_build_gate() {
  semver::Advisories advisories;
  advisories.add(R"({"id": "A", "affected": [{"package": {"purl": "pkg:npm/a"},
      "ranges": [{"type": "SEMVER", "events": [{"introduced": "0"}, {"fixed": "2.0.0"}]}]}]}
      {"id": "B"})");
  CHECK(advisories.lowest_safe("npm", "a", "1.0.0") == "2.0.0");
  CHECK(!advisories.lowest_safe("npm", "a", "2.0.0"));
  std::vector<semver::LoadedRecords> loaded = advisories.loaded();
  CHECK(loaded.size() == 2 && loaded[0].ecosystem == "npm" && loaded[1].ecosystem.empty());
  advisories.ignore("A");
  advisories.cover("Hex");
  CHECK(advisories.judge("npm", "a", "1.0.0").verdict == semver::Verdict::not_affected);
  CHECK(advisories.judge("Hex", "a", "1.0.0").verdict == semver::Verdict::not_affected);
}

static void an_updater() {
  semver::Updater updater(semver::Scheme::semver, "1.2.3+esp32.41");
  CHECK(updater.judge("1.2.4+esp32.42") == semver::Offer::other_flavour);
  updater.set_flavour("esp32.*");
  updater.set_channel(semver::Channel::rc);
  updater.set_within(semver::Spec::parse(semver::Scheme::semver, "^1"));
  CHECK(semver::is_update(updater.judge("1.2.4+esp32.42")));
  std::vector<std::string> feed{"1.2.4+esp32.42", "1.3.0-rc.1+esp32.1", "2.0.0+esp32.1"};
  CHECK(updater.best(feed) == 1u && updater.highest(feed, semver::Offer::outside) == 2u);
  updater.set_within(std::nullopt);
  CHECK(updater.best(feed) == 2u && !updater.best({"1.0.0"}));
  CHECK(semver::Updater().judge("1.0.0") == semver::Offer::invalid);
}

int main() {
  an_updater();
  a_build_gate();
  queries_have_operators();
  iterators_go_both_ways();
  specs_are_values();
  a_nul_makes_no_version();
  updates_keep_their_flavour();
  verdicts_have_findings();
  return finish();
}
