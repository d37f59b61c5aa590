#include "base/random.h"
#include "combine/calibration.h"
#include "combine/tuning.h"
#include "score/significance.h"
#include "support/files.h"

namespace quorum::test {
namespace {

TEST(Tuning, ABroadValleyBeatsALuckyPoint) {
  EXPECT_EQ(smoothed_minimum({1, 8, {20, 8, 20, 12, 10, 9, 10, 12}}).col, 5);
  EXPECT_EQ(smoothed_minimum(DoubleMatrix(3, 5)).col, 2);
}

TEST(Tuning, ASmallGainIsNotClear) {
  EXPECT_FALSE(clearly_better({1, 3, 1, 3, 1}, {2, 2, 2, 2, 2}, 1));
  EXPECT_TRUE(clearly_better({1, 1, 1, 1, 1}, {2, 2, 2, 2, 2}, 2));
}

TEST(Calibration, RecoversTheMapThatMadeTheData) {
  const Calibration truth{0.7, 0.3, -0.5};
  Random random(9);
  std::vector<JudgedWord> words(20000);
  for (JudgedWord& word : words) {
    word.confidence = 1 - std::pow(random.uniform(), 2);
    word.correct = random.uniform() < truth(word.confidence);
  }
  const Calibration fitted = fit_calibration(words);
  for (const double c : {0.1, 0.5, 0.9, 1.0}) EXPECT_NEAR(fitted(c), truth(c), 0.02);
  EXPECT_GT(normalised_cross_entropy(words, fitted), normalised_cross_entropy(words));
}

TEST(Calibration, NeverReversesTheOrder) {
  std::vector<JudgedWord> words(100, {0.9, false});
  words.resize(200, {0.2, true});
  const Calibration fitted = fit_calibration(words);
  EXPECT_LE(fitted(0.2), fitted(0.9));
  EXPECT_NEAR(fitted(0.5), 0.5, 0.01);
}

TEST(Calibration, CrossEntropyFollowsItsDefinition) {
  const std::vector<JudgedWord> words{{0.8, true}, {0.4, false}};
  EXPECT_NEAR(normalised_cross_entropy(words), (2 + std::log2(0.8) + std::log2(0.6)) / 2, 1e-12);
}

TEST(Bootstrap, AgreesWithTheNormalApproximationAndIsPaired) {
  Score a;
  Score b;
  for (int u = 0; u < 400; ++u) {
    a.utterances.push_back({"", {.words = 10, .deletions = u % 2 * 4}});
    b.utterances.push_back({"", {.words = 10, .deletions = u % 2 * 4 + 1}});
  }
  // Each utterance's rate is 0 or 40, so the standard error is 20 / sqrt(400).
  const BootstrapIntervals intervals = paired_bootstrap(a, b);
  EXPECT_NEAR(intervals.a.low, 20 - 1.96, 0.15);
  EXPECT_NEAR(intervals.a.high, 20 + 1.96, 0.15);
  EXPECT_DOUBLE_EQ(intervals.difference.low, 10);
  EXPECT_DOUBLE_EQ(intervals.difference.high, 10);
}

}  // namespace
}  // namespace quorum::test
