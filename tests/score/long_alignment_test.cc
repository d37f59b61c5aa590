#include <array>

#include "score/anchors.h"
#include "score/bit_table.h"
#include "support/files.h"
#include "support/random_words.h"

namespace quorum::test {
namespace {

constexpr std::array kBothCosts{EditCosts::kUnit, EditCosts::kSclite};

/// Zipf's law, roughly. The ids are spread over all their bits.
WordId common_word(Random& random, int vocabulary) {
  return WordId{static_cast<int>(std::pow(vocabulary + 1, random.uniform())) * 40961};
}

Words text_of(Random& random, int length, int vocabulary) {
  Words words(length);
  for (WordId& word : words) word = common_word(random, vocabulary);
  return words;
}

/// With single errors, and now and then a passage dropped or said again.
Words misheard(Random& random, const Words& truth, int vocabulary, double error_rate) {
  Words words;
  for (int i = 0; i < std::ssize(truth); ++i) {
    const int kind = random.uniform() < error_rate ? random.below(3) : -1;
    if (kind == 0 || kind == 1) words.push_back(common_word(random, vocabulary));
    if (kind <= 0) words.push_back(truth[i]);
    if (random.below(truth.size()) == 0) i = std::max(0, i + random.below(400) - 200);
  }
  return words;
}

std::vector<Link> by_plain_table(const Words& a, const Words& b, EditCosts costs) {
  struct Costs {
    const WordId *a, *b;
    int gap, substitution;
    std::int64_t pair(int i, int j) const { return a[i] == b[j] ? 0 : substitution; }
    std::int64_t skip_first(int) const { return gap; }
    std::int64_t skip_second(int) const { return gap; }
  };
  return align_sequences(std::ssize(a), std::ssize(b),
                         Costs{a.data(), b.data(), gap_cost(costs), substitution_cost(costs)},
                         costs == EditCosts::kUnit ? Ties::kPreferGap : Ties::kPreferPair);
}

TEST(LongAlignment, BitsGiveThePlainTablesLinks) {
  Random random(1);
  for (int trial = 0; trial < 120; ++trial) {
    const int vocabulary = std::array{2, 10, 1000}[trial % 3];
    const int length = trial < 1 ? 2200 : random.below(trial < 25 ? 700 : 140);
    const Words a = text_of(random, length, vocabulary);
    const Words b = trial % 5 == 4 ? text_of(random, random.below(2 * length + 1), vocabulary)
                                   : misheard(random, a, vocabulary, random.uniform(0, 0.7));
    for (const EditCosts costs : kBothCosts) {
      ASSERT_EQ(align_by_bits(a, b, costs), by_plain_table(a, b, costs)) << trial;
      const ErrorCounts counts = count_errors(a, b, costs);
      ASSERT_EQ(cost_by_bits(a, b, costs),
                gap_cost(costs) * (counts.insertions + counts.deletions) +
                    substitution_cost(costs) * counts.substitutions);
    }
  }
}

TEST(LongAlignment, TheBandWidensToAPathFarFromTheDiagonal) {
  Random random(2);
  const Words a = text_of(random, 900, 1000);
  Words b = a;
  std::rotate(b.begin(), b.begin() + 300, b.end());
  for (const EditCosts costs : kBothCosts) {
    EXPECT_EQ(align_by_bits(a, b, costs), by_plain_table(a, b, costs));
    EXPECT_EQ(cost_by_bits(a, b, costs), 600 * gap_cost(costs));
  }
}

TEST(LongAlignment, BothOrdersOfTiesPassThroughTheAnchors) {
  Random random(3);
  int found = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const int vocabulary = std::array{3, 30, 1000}[trial % 3];
    const EditCosts costs = kBothCosts[trial % 2];
    const Words a = text_of(random, random.below(120), vocabulary);
    const Words b = misheard(random, a, vocabulary, random.uniform(0, 0.4));
    NextWords chain;
    for (const WordId word : b) chain.add_row(std::array{NextWord{word, chain.size() + 1}});
    const auto anchors = find_anchors(a, chain, gap_cost(costs), [&](Anchor from, Anchor to) {
      return cost_by_bits(std::span(a).subspan(from.first, to.first - from.first),
                          std::span(b).subspan(from.second, to.second - from.second), costs);
    });
    found += std::ssize(anchors) - 2;
    for (const bool swapped : {false, true}) {
      std::vector<Anchor> corners(1);
      for (Link link : swapped ? align_by_bits(b, a, costs) : align_by_bits(a, b, costs)) {
        if (swapped) std::swap(link.first, link.second);
        corners.push_back({corners.back().first + (link.first != Link::kGap),
                           corners.back().second + (link.second != Link::kGap)});
      }
      for (const Anchor anchor : anchors) ASSERT_EQ(std::ranges::count(corners, anchor), 1);
    }
  }
  EXPECT_GT(found, 5000);
}

TEST(LongAlignment, CuttingAtAnchorsChangesNoLink) {
  Random random(4);
  for (int trial = 0; trial < 12; ++trial) {
    const int vocabulary = std::array{10, 500, 20000}[trial % 3];
    Words a = text_of(random, 12000, vocabulary);
    if (trial % 4 == 3) std::copy_n(a.begin(), 3000, a.begin() + 4000);
    const Words b = misheard(random, a, vocabulary, 0.03 * trial);
    for (const EditCosts costs : kBothCosts) {
      ASSERT_EQ(align_words(a, b, costs), align_by_bits(a, b, costs)) << trial;
    }
    EXPECT_EQ(edit_distance(a, b), cost_by_bits(a, b, EditCosts::kUnit));
  }
}

TEST(LongAlignment, TheOracleIsThatOfThePlainTable) {
  struct Costs {
    std::vector<Words> slots;
    Words truth;
    std::int64_t pair(int i, int j) const {
      return slots[i][0] != truth[j] && slots[i][1] != truth[j];
    }
    std::int64_t skip_first(int i) const { return slots[i][1] != kNoWord; }
    std::int64_t skip_second(int) const { return 1; }
  };
  Random random(5);
  for (int trial = 0; trial < 100; ++trial) {
    Costs costs{.truth = text_of(random, 100, 50)};
    for (const WordId word : misheard(random, costs.truth, 50, 0.1)) {
      costs.slots.push_back({word, random.below(4) == 0 ? kNoWord : common_word(random, 50)});
    }
    std::int64_t fewest = 0;
    for (const auto [i, j] : align_sequences(std::ssize(costs.slots), 100, costs)) {
      fewest += i == Link::kGap ? 1 : j == Link::kGap ? costs.skip_first(i) : costs.pair(i, j);
    }
    Words best = closest_choices(costs.truth, costs.slots);
    std::erase(best, kNoWord);
    EXPECT_EQ(edit_distance(costs.truth, best), fewest);
  }
}

}  // namespace
}  // namespace quorum::test
