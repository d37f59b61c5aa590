#include "score/word_network.h"

#include <utility>

#include "support/files.h"
#include "support/random_words.h"

namespace quorum::test {
namespace {

struct PathWord {
  WordId word;
  bool optional;
};
using Paths = std::vector<std::vector<PathWord>>;

/// Adds random words and choices to the network, and to each of the paths that it has so far.
void extend_randomly(Random& random, int length, int depth, WordNetwork& network, Paths& paths) {
  for (int i = 0; i < length; ++i) {
    if (depth == 0 || random.below(4) > 0) {
      const PathWord word{WordId{1 + random.below(3)}, random.below(5) == 0};
      network.add_word(word.word, word.optional);
      for (auto& path : paths) path.push_back(word);
      continue;
    }
    const Paths before = std::exchange(paths, {});
    network.begin_choice();
    for (int alternative = 0; alternative < 2; ++alternative) {
      Paths after = before;
      extend_randomly(random, random.below(3), depth - 1, network, after);
      paths.insert(paths.end(), after.begin(), after.end());
      network.end_alternative();
    }
    network.end_choice();
  }
}

std::int64_t errors_between(const std::vector<PathWord>& a, const std::vector<PathWord>& b) {
  std::vector<std::int64_t> row{0};
  for (const PathWord said : b) row.push_back(row.back() + !said.optional);
  for (const PathWord truth : a) {
    std::int64_t diagonal = std::exchange(row[0], row[0] + !truth.optional);
    for (std::size_t j = 0; j < b.size(); ++j) {
      diagonal = std::exchange(
          row[j + 1], std::min({diagonal + (truth.word != b[j].word), row[j] + !b[j].optional,
                                row[j + 1] + !truth.optional}));
    }
  }
  return row.back();
}

TEST(WordNetwork, GivesTheFewestErrorsOfAnyTwoPaths) {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    WordNetwork reference, hypothesis;
    Paths truths(1), saids(1);
    extend_randomly(random, random.below(6), 2, reference, truths);
    extend_randomly(random, random.below(6), 2, hypothesis, saids);
    std::int64_t fewest = 100;
    for (const auto& truth : truths) {
      for (const auto& said : saids) fewest = std::min(fewest, errors_between(truth, said));
    }
    const WordAlignment alignment = align_networks(reference, hypothesis, EditCosts::kUnit);
    ASSERT_EQ(count_errors(alignment).errors(), fewest) << trial;
    const std::vector<int> places = places_in_reference(reference, alignment);
    EXPECT_TRUE(std::ranges::is_sorted(places));
    if (!places.empty()) {
      EXPECT_LE(places.back(), 2 * reference.num_places());
    }
  }
}

/// Some words are given twice, as a choice, which needs the general table and changes no cost.
WordNetwork with_idle_choices(Random& random, const Words& words) {
  WordNetwork network;
  for (const WordId word : words) {
    if (random.below(20) > 0) {
      network.add_word(word);
      continue;
    }
    network.begin_choice();
    for (int alternative = 0; alternative < 2; ++alternative) {
      network.add_word(word);
      network.end_alternative();
    }
    network.end_choice();
  }
  return network;
}

TEST(WordNetwork, LongTextsGiveThePlainCountsWithAnchorsAndWithout) {
  Random random(2);
  for (const int percent_wrong : {10, 100}) {
    Words truth(2300), said;
    for (WordId& word : truth) {
      word = WordId{1 + random.below(percent_wrong == 100 ? 2 : 300)};
      if (random.below(100) >= percent_wrong) {
        said.push_back(word);
      } else {
        for (int i = random.below(3); i > 0; --i) said.push_back(WordId{1 + random.below(2)});
      }
    }
    EXPECT_EQ(count_errors(align_networks(with_idle_choices(random, truth),
                                          with_idle_choices(random, said), EditCosts::kSclite)),
              count_errors(truth, said, EditCosts::kSclite));
  }
}

TEST(WordNetwork, FragmentsAndOptionalWordsOfALongHypothesisAreForgiven) {
  Random random(3);
  Vocabulary vocabulary;
  WordNetwork reference, hypothesis;
  for (int i = 0; i < 1500; ++i) {
    const std::string word = fmt::format("{}x", random.below(500));
    reference.add_word(vocabulary.add(word));
    hypothesis.add_word(vocabulary.add(i % 50 == 0 ? word + "-" : word));
    if (i % 30 == 0) hypothesis.add_word(vocabulary.add("um"), true);
  }
  EXPECT_EQ(count_errors(align_networks(reference, hypothesis, EditCosts::kSclite, &vocabulary)),
            ErrorCounts{.words = 1550});
  EXPECT_EQ(count_errors(align_networks(reference, hypothesis, EditCosts::kSclite)).errors(), 30);
}

}  // namespace
}  // namespace quorum::test
