#include "criterion/rival.h"

#include <gtest/gtest.h>

#include "criterion/brute_force.h"

namespace quorum::test {
namespace {

double margin_of(const Problem& problem) {
  return find_rival(problem.utterance.denominator, problem.utterance.reference.words,
                    problem.options(Problem::Name::kRival).scales)
      .margin();
}

TEST(Rival, TheMarginIsAgainstTheBestOtherWords) {
  int correct = 0, wrong = 0, absent = 0;
  for (int seed = 0; seed < 60; ++seed) {
    const Problem problem(seed, 0);
    const BruteForce formula(problem, problem.options(Problem::Name::kRival));
    const auto best = [&](bool has_them) {
      return formula.best(problem.utterance.denominator, problem.utterance.reference.words,
                          has_them);
    };
    if (best(true) == kLogZero) {
      EXPECT_EQ(margin_of(problem), kLogZero);
      ++absent;
    } else {
      EXPECT_NEAR(margin_of(problem), best(true) - best(false), 1e-5);
      ++(best(true) > best(false) ? correct : wrong);
    }
  }
  EXPECT_GT(std::min({correct, wrong, absent}), 2);
}

TEST(Rival, TheThresholdAdmitsItsShareOfTheCorrectSentences) {
  const std::vector<double> margins{4, kLogZero, 1, kInfiniteCost, -2, 8, 2, kInfiniteCost};
  EXPECT_EQ(rival_threshold(margins, 0), 0);
  EXPECT_EQ(rival_threshold(margins, 0.25), 1.5);
  EXPECT_EQ(rival_threshold(margins, 0.5), 3);
  EXPECT_EQ(rival_threshold(margins, 1), 9);
  EXPECT_EQ(rival_threshold({-1, kInfiniteCost}, 1), 0);
}

TEST(Rival, QuantileZeroIsCorrectiveTrainingAndOneTakesEverySentence) {
  std::vector<double> margins(60);
  for (int seed = 0; seed < 60; ++seed) margins[seed] = margin_of(Problem(seed, 0));
  for (int seed = 0; seed < 60; ++seed) {
    const Problem problem(seed, 0);
    const Evaluation corrective = problem.evaluated(problem.options(Problem::Name::kCorrective));
    if (margins[seed] >= 0) {
      EXPECT_TRUE(corrective.weights.values().empty());
    }
    CriterionOptions options = problem.options(Problem::Name::kRival);
    options.rival_threshold = rival_threshold(margins, 0);
    EXPECT_EQ(problem.evaluated(options).weights, corrective.weights);
    EXPECT_EQ(problem.evaluated(options).objective, corrective.objective);

    options.rival_threshold = rival_threshold(margins, 1);
    const Evaluation all = problem.evaluated(options);
    if (std::isfinite(margins[seed])) {
      EXPECT_LT(all.objective, 0);
    }
    for (const auto& entry : all.weights.values()) EXPECT_EQ(std::abs(entry.weight), 1);
  }
}

TEST(Rival, ASentenceWithNoSecondHypothesisIsLeftOut) {
  Problem problem(0, 0);
  problem.utterance.denominator = problem.utterance.reference.lattice;
  EXPECT_EQ(margin_of(problem), kInfiniteCost);
  CriterionOptions options = problem.options(Problem::Name::kRival);
  options.rival_threshold = 1e9;
  const Evaluation evaluation = problem.evaluated(options);
  EXPECT_EQ(evaluation.objective, 0);
  EXPECT_EQ(evaluation.weights.size(), Problem::kFrames);
  EXPECT_TRUE(evaluation.weights.values().empty());
}

}  // namespace
}  // namespace quorum::test
