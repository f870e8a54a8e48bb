// Eight threads read, match and make views on one array and its queries, also just after an edit.

#include <atomic>
#include <string>
#include <thread>
#include <vector>

#include "check.h"

namespace {

constexpr size_t kThreads = 8;
constexpr size_t kMinors = 40;

struct Shared {
  HSemverVersions versions;
  HSemverQuery simple;
  HSemverQuery compound;
  size_t simple_count;
};

bool read_everything(const Shared &shared, size_t step) {
  HSemverVersions view = semver_query_match_versions(shared.simple, shared.versions);
  HSemverVersions inner = semver_query_match_versions(shared.compound, view);
  HSemverVersion highest = semver_query_max_satisfying(shared.simple, shared.versions);
  HSemverRange range = semver_query_get_range_at_index(shared.compound, step % 2);
  bool is_right = semver_versions_count(view) == shared.simple_count &&
                  semver_get_version_minor(highest) == kMinors - 1 &&
                  semver_query_matches_version(shared.simple, highest) &&
                  semver_bound_get_is_inclusive(semver_range_get_lower_bound(range)) &&
                  semver_query_intersects(shared.simple, shared.compound);
  semver_versions_dispose(view);
  is_right = is_right && semver_versions_count(inner) == 2;
  // The others are left for the array to free.
  if (step % 8 != 0) {
    semver_versions_dispose(inner);
  }
  return is_right;
}

bool all_threads_agree(const Shared &shared) {
  std::atomic<size_t> waiting{kThreads};
  std::atomic<size_t> wrong{0};
  std::vector<std::thread> threads;
  for (size_t index = 0; index < kThreads; index++) {
    threads.emplace_back([&] {
      for (waiting--; waiting > 0;) {
        std::this_thread::yield();
      }
      for (size_t step = 0; step < 100; step++) {
        if (!read_everything(shared, step)) {
          wrong++;
        }
      }
    });
  }
  for (std::thread &thread : threads) {
    thread.join();
  }
  return wrong == 0;
}

}  // namespace

static void many_threads_judge_offers() {
  HSemverUpdater updater = semver_updater_create();
  semver_updater_set_current(updater, SEMVER_SCHEME_SEMVER, "1.0+k3s1", SEMVER_TERMINATED, 0);
  std::atomic<size_t> patches{0};
  std::vector<std::thread> threads;
  for (size_t index = 0; index < kThreads; index++) {
    threads.emplace_back([&] {
      patches += semver_updater_judge(updater, "1.0+k3s2", SEMVER_TERMINATED) == SEMVER_OFFER_PATCH;
    });
  }
  for (std::thread &thread : threads) {
    thread.join();
  }
  CHECK(patches == kThreads);
  semver_updater_dispose(updater);
}

int main() {
  many_threads_judge_offers();
  std::string text;
  for (size_t index = 0; index < 3 * kMinors; index++) {
    text += std::to_string(index / kMinors) + "." + std::to_string(index % kMinors) + ".0 ";
  }
  Shared shared{semver_versions_from_string(text.c_str(), " ", SEMVER_ORDER_ASC),
                new_query("^1.0.0"), semver_query_create(), kMinors};
  HSemverVersion first = semver_versions_get_version_at_index(shared.versions, 0);
  for (int round = 0; round < 12; round++) {
    // In turn: sorted, edited but still in order, and edited out of order.
    semver_version_parse(first, round % 3 == 2 ? "1.0.1" : "0.0.0");
    if (round % 3 == 0) {
      semver_versions_sort(shared.versions, SEMVER_ORDER_ASC);
    }
    shared.simple_count = kMinors + (round % 3 == 2 ? 1 : 0);
    semver_query_parse(shared.compound, "1.5.x || 1.7.0");
    CHECK(all_threads_agree(shared));
  }
  semver_versions_dispose(shared.versions);
  semver_query_dispose(shared.simple);
  semver_query_dispose(shared.compound);
  return finish();
}
