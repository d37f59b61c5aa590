#include "combine/corridor.h"

#include <gtest/gtest.h>

#include "combine/simulated_panel.h"
#include "support/random_words.h"

namespace quorum::test {
namespace {

struct ScliteCosts {
  const Words &a, &b;

  std::int64_t pair(int i, int j) const { return a[i] == b[j] ? 0 : 4; }
  static std::int64_t skip_first(int) { return 3; }
  static std::int64_t skip_second(int) { return 3; }
};

std::int64_t area(const Corridor& corridor) {
  std::int64_t cells = 0;
  for (std::size_t i = 0; i < corridor.first.size(); ++i) {
    cells += corridor.last[i] - corridor.first[i] + 1;
  }
  return cells;
}

void expect_as_in_whole_table(const Words& a, const Words& b) {
  const ScliteCosts costs{a, b};
  EXPECT_TRUE(align_within(corridor_between(a, b, 32), costs) ==
              align_sequences(std::ssize(a), std::ssize(b), costs));
}

TEST(Corridor, ShortSequencesAlignAsInTheWholeTableWithItsTies) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Words first = few_words(random, 12);
    expect_as_in_whole_table(first, few_words(random, 12));
  }
}

TEST(Corridor, LongOnesDoTooThroughOmissionsAndAdditions) {
  SimulatedPanel panel(1500);
  Words heard = panel.misheard(panel.truth, {0.2, 0.05, 0.05});
  expect_as_in_whole_table(panel.truth, heard);
  heard.erase(heard.begin() + 200, heard.begin() + 500);
  heard.insert(heard.begin() + 900, 250, WordId{SimulatedPanel::kNumWords});
  expect_as_in_whole_table(panel.truth, heard);
  expect_as_in_whole_table(heard, panel.truth);
}

TEST(Corridor, ItsAreaIsLinearForAnyText) {
  SimulatedPanel panel(2000);
  Words repeated;
  for (int copy = 0; copy < 10; ++copy) {
    repeated.insert(repeated.end(), panel.truth.begin(), panel.truth.end());
  }
  EXPECT_LT(area(corridor_between(repeated, panel.misheard(repeated), 8)), 200 * 20'000);
  const Words ones(20'000, WordId{1});
  const Words twos(15'000, WordId{2});
  EXPECT_LT(area(corridor_between(ones, ones, 8)), 1100 * 20'000);
  EXPECT_LT(area(corridor_between(ones, twos, 8)), 1100 * 20'000);
}

}  // namespace
}  // namespace quorum::test
