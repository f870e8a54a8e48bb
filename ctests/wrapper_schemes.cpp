// Schemes and specs through the C++ header.

#include <semver.hpp>
#include <set>
#include <sstream>
#include <unordered_set>

#include "check.h"

using semver::EventKind;
using semver::Scheme;
using semver::SchemeVersion;
using semver::Spec;

namespace {

template <class Call>
semver::Error fault_of(Call call) {
  try {
    call();
  } catch (const semver::ParseError &thrown) {
    return thrown.error();
  }
  return {};
}

void versions_are_values() {
  Scheme scheme = *semver::scheme_from_name("PyPI");
  SchemeVersion beta(scheme, " 1.0B2 "), release(scheme, "1.0"), same(scheme, "1.0.0");
  CHECK(beta < release && release == same && release >= beta && beta.is_prerelease());
  CHECK(release != SchemeVersion(Scheme::gem, "1.0") && release.key() == same.key());
  CHECK(std::unordered_set<SchemeVersion>({beta, release, same}).size() == 2);
  CHECK(std::set<SchemeVersion>({same, beta}).begin()->to_string() == "1.0B2");
  std::ostringstream out;
  out << scheme << ' ' << beta << ' ' << semver::Release::preminor << ' '
      << semver::Query().explain(semver::Version());
  CHECK(out.str() == "pypi 1.0B2 preminor 0.0.0 is within the bounds of `*`");
  semver::Error error;
  CHECK(!SchemeVersion::try_parse(scheme, "1.x", &error) && error.offset == 1 &&
        !semver::scheme_from_name("CRAN"));
  CHECK(fault_of([&] { SchemeVersion::parse(scheme, ""); }).code ==
        SEMVER_PARSE_EMPTY_VERSION_STRING);
  semver::SortedIndexes sorted = semver::sorted_indexes(Scheme::deb, {"1:0", "x", "9", "9~"});
  CHECK(sorted.valid == std::vector<std::size_t>({3, 2, 0}) && sorted.invalid.size() == 1);
}

void specs_combine() {
  Spec wanted = Spec::parse(Scheme::pypi, "~=1.4");
  Spec affected =
      Spec::from_events(Scheme::pypi, {{EventKind::introduced, "0"}, {EventKind::fixed, "1.4.2"}});
  Spec safe = wanted - affected, copy = safe;
  CHECK(copy.to_vers() == "vers:pypi/>=1.4.2|<2.dev0" && copy.scheme() == Scheme::pypi);
  CHECK(safe.contains("1.5") && !safe.contains(SchemeVersion(Scheme::pypi, "1.4")));
  CHECK(safe.is_subset(wanted) && !safe.intersects(affected) && (safe & affected).is_empty());
  CHECK((safe | affected).is_equivalent(Spec::parse_comparators(Scheme::pypi, "< 2.dev0")));
  CHECK(!wanted.admits_prereleases() && wanted.max_satisfying({"1.5", "1.6a1", "2"}) == 0u);
  CHECK(safe.key_intervals().size() == 1 && !Spec::try_parse(Scheme::pypi, "1.4"));
  Spec foreign = Spec::parse_vers("vers:deb/1");
  CHECK(fault_of([&] { safe.contains("1.x"); }).offset == 1);
  CHECK(fault_of([&] { safe & foreign; }) && fault_of([&] { safe.intersects(foreign); }));
  CHECK(fault_of([&] { safe.contains(SchemeVersion(Scheme::deb, "1.5")); }));
}

}  // namespace

int main() {
  versions_are_values();
  specs_combine();
  return finish();
}
