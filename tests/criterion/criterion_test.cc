// What holds for every criterion, plain or complementary.
#include <gtest/gtest.h>

#include <set>

#include "criterion/brute_force.h"
#include "criterion/frame_dropping.h"

namespace quorum::test {
namespace {

using Name = CriterionOptions::Name;

void expect_same_weights(const DoubleMatrix& found, const DoubleMatrix& expected) {
  for (std::size_t i = 0; i < found.values().size(); ++i) {
    ASSERT_NEAR(found.values()[i], expected.values()[i], 1e-5);
  }
}

/// The places in the table of scores that any path uses. No other can change an objective.
std::set<int> cells_on_paths(const Problem& problem) {
  const ScoredUtterance& utterance = problem.utterance;
  std::vector<const Lattice*> lattices{&utterance.denominator, &utterance.reference.lattice};
  for (const Transcript& base : utterance.bases) lattices.push_back(&base.lattice);
  std::set<int> cells;
  for (const Lattice* lattice : lattices) {
    for (const ListedPath& path : all_paths(*lattice)) {
      for (int t = 0; const TransitionId id : path.alignment) {
        cells.insert(t++ * problem.scores.cols() + to_int(problem.transitions().pdf(id)));
      }
    }
  }
  return cells;
}

class EveryCriterion : public ::testing::TestWithParam<Name> {};
INSTANTIATE_TEST_SUITE_P(, EveryCriterion,
                         ::testing::Values(Name::kMmi, Name::kMce, Name::kMwe, Name::kMpe,
                                           Name::kMpfe, Name::kSmbr, Name::kMd, Name::kCorrective,
                                           Name::kRival));

TEST_P(EveryCriterion, ObjectiveEqualsASumOverAllPaths) {
  for (int seed = 0; seed < 36; ++seed) {
    const Problem problem(seed, seed % 4);
    const CriterionOptions options = problem.options(GetParam(), seed % 3);
    EXPECT_NEAR(problem.evaluated(options).objective, BruteForce(problem, options).objective(),
                1e-5);
  }
}

TEST_P(EveryCriterion, WeightsEqualFiniteDifferences) {
  double largest = 0;
  for (int seed = 0; seed < 6; ++seed) {
    Problem problem(seed, seed % 3);
    const CriterionOptions options = problem.options(GetParam(), seed / 2);
    const DoubleMatrix weights = problem.dense(problem.evaluated(options).weights);
    const BruteForce formula(problem, options);
    const std::set<int> cells = cells_on_paths(problem);
    for (int i = 0; i < std::ssize(weights.values()); ++i) {
      if (!cells.contains(i)) {
        ASSERT_EQ(weights.values()[i], 0);
        continue;
      }
      constexpr float kStep = 0x1p-10F;
      float& score = problem.scores.values()[i];
      const float centre = score;
      const float high = score = centre + kStep;
      const double above = formula.objective();
      const float low = score = centre - kStep;
      const double below = formula.objective();
      score = centre;
      ASSERT_NEAR(weights.values()[i], (above - below) / ((high - low) * options.scales.acoustic),
                  1e-4);
      largest = std::max(largest, std::abs(weights.values()[i]));
    }
  }
  EXPECT_GT(largest, 0.1);
}

TEST_P(EveryCriterion, WeightsSumToZeroOnEachFrame) {
  for (int seed = 0; seed < 30; ++seed) {
    const Problem problem(seed, seed % 3);
    const FrameWeights weights = problem.evaluated(problem.options(GetParam())).weights;
    ASSERT_EQ(weights.size(), Problem::kFrames);
    for (int t = 0; t < weights.size(); ++t) {
      double sum = 0;
      for (const auto& entry : weights[t]) sum += entry.weight;
      EXPECT_NEAR(sum, 0, 1e-6);
    }
  }
}

TEST_P(EveryCriterion, AlphaZeroIsExactlyThePlainCriterion) {
  for (int seed = 0; seed < 10; ++seed) {
    Problem problem(seed, 2);
    CriterionOptions options = problem.options(GetParam());
    options.alpha = 0;
    const Evaluation with_bases = problem.evaluated(options);
    problem.utterance.bases.clear();
    const Evaluation plain = problem.evaluated(problem.options(GetParam()));
    EXPECT_EQ(with_bases.objective, plain.objective);
    EXPECT_EQ(with_bases.weights, plain.weights);
  }
}

TEST_P(EveryCriterion, ABaseThatIsTheReferenceAddsNothingWithoutB1) {
  Problem problem(1, 0);
  CriterionOptions options = problem.options(GetParam());
  options.base_boost = 0;
  const Evaluation plain = problem.evaluated(options);
  problem.utterance.bases.push_back(problem.utterance.reference);
  const Evaluation against_itself = problem.evaluated(options);
  EXPECT_NEAR(against_itself.objective, plain.objective, 1e-12);
  expect_same_weights(problem.dense(against_itself.weights), problem.dense(plain.weights));
}

TEST_P(EveryCriterion, SeparateTermsGiveTheWeightsOfAnyAlpha) {
  for (int num_bases = 0; num_bases < 3; ++num_bases) {
    const Problem problem(7, num_bases);
    CriterionOptions options = problem.options(GetParam());
    const Complementary criterion = make_criterion(options, problem.transitions());
    const ScoredUtterance utterance = problem.prepared_for(criterion);
    const SeparateTerms terms = criterion.separate(utterance);
    EXPECT_NEAR(terms.objective, problem.evaluated(options).objective, 1e-9);

    options.alpha = 2;
    DoubleMatrix combined = problem.dense({});
    for (const auto& [scale, set] :
         {std::pair{3, &terms.numerator}, std::pair{-1, &terms.denominator},
          std::pair{-2, &terms.base}}) {
      const DoubleMatrix weights = problem.dense(sum_by_pdf(*set, problem.transitions()));
      EXPECT_GE(std::ranges::min(weights.values()), 0);
      for (int i = 0; const double weight : weights.values())
        combined.values()[i++] += scale * weight;
    }
    expect_same_weights(combined, problem.dense(problem.evaluated(options).weights));
  }
}

TEST(Complementary, B1MovesTheWeightsOnlyIfTheBaseHasSeveralPaths) {
  const auto largest_change = [](const Problem& problem) {
    CriterionOptions options = problem.options(Name::kMmi);
    const DoubleMatrix boosted = problem.dense(problem.evaluated(options).weights);
    options.base_boost = 0;
    const DoubleMatrix flat = problem.dense(problem.evaluated(options).weights);
    double largest = 0;
    for (int i = 0; const double weight : flat.values()) {
      largest = std::max(largest, std::abs(weight - boosted.values()[i++]));
    }
    return largest;
  };
  Problem problem(2, 1);
  Lattice& base = problem.utterance.bases[0].lattice;
  base = problem.utterance.denominator;  // Its paths differ in their phones, and so in accuracy.
  EXPECT_GT(largest_change(problem), 0.01);
  base = linear_lattice(base, best_arcs(base, {}));
  EXPECT_EQ(largest_change(problem), 0);
}

TEST(OverlapAccuracy, TheReferenceEarnsOneForEachUnit) {
  for (int seed = 0; seed < 10; ++seed) {
    Problem problem(seed, 0);
    const Transcript& reference = problem.utterance.reference;
    problem.utterance.denominator =
        linear_lattice(reference.lattice, best_arcs(reference.lattice, {.acoustic = 0}));
    const auto num_words = static_cast<double>(reference.words.size());
    const auto num_long = static_cast<double>(std::ranges::count(reference.words, WordId{4}));
    EXPECT_EQ(problem.evaluated(problem.options(Name::kMwe)).objective, num_words);
    EXPECT_EQ(problem.evaluated(problem.options(Name::kMpe)).objective, num_words + num_long);
  }
}

TEST(OverlapAccuracy, ALexiconServesInPlaceOfWordBoundaries) {
  const Scratch lang;
  lang.write("phones/align_lexicon.int", "0 0 1\n1 1 2\n2 2 2\n3 3 5\n4 4 3 4\n");
  for (int seed = 0; seed < 6; ++seed) {
    const Problem problem(seed, 1);
    CriterionOptions options = problem.options(Name::kMwe);
    options.lang = lang.folder();
    EXPECT_NEAR(problem.evaluated(options).objective, BruteForce(problem, options).objective(),
                1e-5);
  }
}

TEST(FrameDropping, EmptiesFramesWhoseReferenceIsOnNoPath) {
  const Problem problem(3, 1);
  const Transitions& transitions = problem.transitions();
  std::vector<bool> absent(Problem::kFrames, true);
  for (const ListedPath& path : all_paths(problem.utterance.denominator)) {
    for (int t = 0; t < Problem::kFrames; ++t) {
      const PdfId right = transitions.pdf(problem.utterance.reference.alignment[t]);
      if (transitions.pdf(path.alignment[t]) == right) absent[t] = false;
    }
  }
  ASSERT_GT(std::ranges::count(absent, true), 0);
  ASSERT_GT(std::ranges::count(absent, false), 0);
  EXPECT_EQ(frames_without_reference(problem.utterance, transitions), absent);

  const FrameWeights all = problem.evaluated(problem.options(Name::kMmi)).weights;
  const FrameWeights kept = drop_frames(all, absent);
  for (int t = 0; t < Problem::kFrames; ++t)
    EXPECT_EQ(kept[t].size(), absent[t] ? 0 : all[t].size());
}

}  // namespace
}  // namespace quorum::test
