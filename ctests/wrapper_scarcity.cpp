// Without memory, the C++ header throws where it would otherwise answer "no" or "none".

#include <semver.hpp>

#include "check.h"

#if defined(__GLIBC__) && defined(__x86_64__)

static bool is_starved;

extern "C" void *__libc_malloc(size_t);
extern "C" void *malloc(size_t size) noexcept { return is_starved ? nullptr : __libc_malloc(size); }

template <class Call>
static bool throws(Call call) {
  bool has_thrown = false;
  is_starved = true;
  try {
    call();
  } catch (const std::bad_alloc &) {
    has_thrown = true;
  }
  is_starved = false;
  return has_thrown;
}

int main() {
  const semver::Query one = semver::Query::parse("1 || 3"), two = semver::Query::parse("1.2");
  semver::Query edited = two;
  semver::BoundRef bound = edited.ranges()[0].lower();
  const semver::Version labelled("1.2.0-a.label.that.is.not.kept.inline");
  CHECK(throws([&] { one.intersects(two); }));
  CHECK(throws([&] { two.is_subset(one); }));
  CHECK(throws([&] { one.is_equivalent(one); }));
  CHECK(throws([&] { one.counterexample(two); }));
  CHECK(throws([&] { one.lowest_version(); }));
  CHECK(throws([&] { one.difference(two); }));
  CHECK(throws([&] { one.to_dialect(semver::Dialect::npm); }));
  CHECK(throws([&] { one.ranges()[1]; }));
  CHECK(throws([&] { *one.ranges().begin(); }));
  CHECK(throws([&] { bound.set(labelled, false); }) && edited.is_equivalent(two));
  return finish();
}

#else

// Only glibc lets a program stand in for malloc so simply.
int main() {
  CHECK(semver::Query::parse("1.2").is_subset(semver::Query::parse("1 || 3")));
  return finish();
}

#endif
