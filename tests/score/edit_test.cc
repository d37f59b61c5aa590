#include "score/edit.h"

#include "support/files.h"
#include "support/random_words.h"

namespace quorum::test {
namespace {

int cost_by_recursion(std::span<const WordId> a, std::span<const WordId> b, int gap, int swap) {
  if (a.empty() || b.empty()) return gap * static_cast<int>(a.size() + b.size());
  return std::min(
      {cost_by_recursion(a.subspan(1), b.subspan(1), gap, swap) + (a[0] == b[0] ? 0 : swap),
       cost_by_recursion(a.subspan(1), b, gap, swap) + gap,
       cost_by_recursion(a, b.subspan(1), gap, swap) + gap});
}

TEST(Edit, FindsTheCheapestOfAllAlignments) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Words a = few_words(random, 6);
    const Words b = few_words(random, 6);
    EXPECT_EQ(count_errors(a, b).errors(), cost_by_recursion(a, b, 1, 1));
    const ErrorCounts sclite = count_errors(a, b, EditCosts::kSclite);
    EXPECT_EQ(3 * sclite.errors() + sclite.substitutions, cost_by_recursion(a, b, 3, 4));
    EXPECT_EQ(sclite.insertions - sclite.deletions, std::ssize(b) - std::ssize(a));
  }
}

TEST(Edit, BitVectorsAgreeWithTheTable) {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Words a = few_words(random, 200);
    const Words b = few_words(random, 200);
    EXPECT_EQ(edit_distance(a, b), count_errors(a, b).errors());
  }
}

TEST(Edit, RecomputingRowsChangesNothing) {
  struct Costs {
    Words a, b;
    std::int64_t pair(int i, int j) const { return a[i] == b[j] ? 0 : 4; }
    std::int64_t skip_first(int i) const { return to_int(a[i]); }
    std::int64_t skip_second(int j) const { return to_int(b[j]); }
  };
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const Costs costs{few_words(random, 150), few_words(random, 150)};
    const int n = std::ssize(costs.a);
    const int m = std::ssize(costs.b);
    EXPECT_EQ(align_sequences(n, m, costs, Ties::kPreferPair, 1), align_sequences(n, m, costs));
  }
}

TEST(Edit, OracleIsTheBestOfAllChoices) {
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const Words reference = few_words(random, 6);
    std::vector<Words> slots(6);
    for (Words& slot : slots) slot = {WordId{random.below(4)}, WordId{random.below(4)}};
    const auto errors = [&](Words words) {
      std::erase(words, kNoWord);
      return edit_distance(reference, words);
    };
    int fewest = 100;
    for (int choice = 0; choice < 64; ++choice) {
      Words words(6);
      for (int s = 0; s < 6; ++s) words[s] = slots[s][choice >> s & 1];
      fewest = std::min(fewest, errors(words));
    }
    EXPECT_EQ(errors(closest_choices(reference, slots)), fewest);
  }
}

}  // namespace
}  // namespace quorum::test
