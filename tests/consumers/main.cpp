#include <iostream>
#include <semver.hpp>

int main() {
  auto versions = semver::Versions::parse("1.4.0 2.0.0 1.2.0", " ");
  std::cout << versions.highest(semver::Query("^1")).value() << '\n';
}
