#include "base/parallel.h"

#include <atomic>
#include <numeric>
#include <thread>

#include "base/batch.h"
#include "base/random.h"
#include "support/files.h"

namespace quorum::test {
namespace {

auto count_to(int end) {
  return [i = 0, end]() mutable { return i < end ? std::optional(i++) : std::nullopt; };
}

int dawdle(int i) {
  std::this_thread::sleep_for(std::chrono::microseconds(Random(i).below(200)));
  return i;
}

TEST(OrderedMap, KeepsTheOrderAndHoldsFewItems) {
  std::vector<int> expected(300);
  std::iota(expected.begin(), expected.end(), 0);
  for (const int threads : {1, 2, 5}) {
    std::vector<int> seen;
    std::atomic<int> started = 0;
    ordered_map(
        threads, count_to(300), [&](int i) { return ++started, dawdle(i); },
        [&](int i) {
          seen.push_back(i);
          EXPECT_LE(started - i, 8 * threads);
        });
    EXPECT_EQ(seen, expected);
  }
}

TEST(OrderedMap, ThrowsTheFirstErrorAfterUsingAllBeforeIt) {
  int used = 0;
  const auto work = [](int i) {
    if (dawdle(i) >= 40) fail("item {}.", i);
    return i;
  };
  EXPECT_THAT([&] { ordered_map(4, count_to(99), work, [&](int) { ++used; }); },
              FailsWith("item 40."));
  EXPECT_EQ(used, 40);
}

void run_batch(int total, int failing) {
  struct Source {
    int left;
    std::optional<Keyed<int>> next() {
      return left-- > 0 ? std::optional(Keyed<int>{"u", left}) : std::nullopt;
    }
  } source{total};
  Batch batch;
  batch.run(
      source,
      [&](const std::string&, int i) {
        if (i < failing) fail_utterance("as planned");
        return i;
      },
      [](const std::string&, int) {});
  EXPECT_EQ(batch.num_done(), total - failing);
  batch.finish();
}

TEST(Batch, ToleratesAFewFailuresOnly) {
  run_batch(20, 2);
  run_batch(2, 1);
  EXPECT_THAT([] { run_batch(20, 3); }, FailsWith("3 of 20"));
  EXPECT_THAT([] { run_batch(1, 1); }, FailsWith("every utterance failed"));
  EXPECT_THAT([] { run_batch(0, 0); }, FailsWith("empty"));
}

}  // namespace
}  // namespace quorum::test
