// A pooled variance, and scoring by the best Gaussian.
#include "base/simd.h"
#include "gmm/accumulator.h"
#include "gmm/ml_update.h"
#include "gmm/pooled_variance.h"
#include "gmm/scorer.h"
#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

/// log(w·N(x)) of each Gaussian, scored as a mixture of its own.
std::vector<double> scores_of_gaussians(const Gmm& gmm, std::span<const float> x) {
  const DoubleMatrix means = gmm.means(), variances = gmm.variances();
  std::vector<double> scores;
  for (int g = 0; g < gmm.size(); ++g) {
    const auto row = [&](const DoubleMatrix& all) {
      return DoubleMatrix(1, gmm.dim(), {all.row(g).begin(), all.row(g).end()});
    };
    const Gmm alone = Gmm::from_moments(std::array{1.0}, row(means), row(variances));
    scores.push_back(std::log(gmm.weights[g]) + alone.log_likelihood(x));
  }
  return scores;
}

TEST(BestGaussian, GivesTheScoreInEveryInstructionSet) {
  Random random(1);
  GmmModel model = small_system(random, 3, 5, 6).model;
  model.best_gaussian = true;
  const PackedGmms gmms(model);
  const Matrix features = random_features(kBlockFrames + 3, 5, random);
  for (const auto target : supported_instruction_sets()) {
    instruction_set() = target;
    GmmScorer scorer(gmms, features);
    std::vector<BlockScores> scores(model.pdfs.size());
    for (int t = 0; t < features.rows(); ++t) {
      for (int p = 0; p < model.num_pdfs(); ++p) {
        scorer.score(t / kBlockFrames, std::array{PdfId{p}}, scores);
        ASSERT_NEAR(scores[p][t % kBlockFrames],
                    std::ranges::max(scores_of_gaussians(model.pdfs[p], features.row(t))), 1e-4);
      }
    }
  }
  instruction_set() = supported_instruction_sets().back();
}

TEST(BestGaussian, TakesTheWholeFrame) {
  Random random(2);
  SmallSystem system = small_system(random, 2, 3, 5);
  GmmModel& model = system.model;
  model.best_gaussian = true;
  const Alignment alignment =
      random_alignment(system.tree, model.transitions, std::vector(40, PhoneId{2}), random);
  const Matrix features = sample_features(model, alignment, random);
  const FrameWeights weights = to_frame_weights(alignment, model.transitions);
  GmmStats wanted(model);
  for (int t = 0; t < features.rows(); ++t) {
    const int p = to_int(weights[t][0].id);
    const std::vector<double> scores = scores_of_gaussians(model.pdfs[p], features.row(t));
    const auto best = std::ranges::max_element(scores);
    ++wanted.pdfs[p].counts[best - scores.begin()];
    wanted.log_likelihood += *best;
  }
  Accumulator accumulator(model, 2);
  accumulator.add(features, weights);
  const GmmStats got = accumulator.take_positive();
  EXPECT_NEAR(got.log_likelihood, wanted.log_likelihood, 0.01);
  for (int p = 0; p < model.num_pdfs(); ++p) EXPECT_EQ(got.pdfs[p].counts, wanted.pdfs[p].counts);
}

TEST(BestGaussian, IsKeptInTheFileWithAVersion) {
  Random random(3);
  GmmModel model = small_system(random, 2, 2, 2).model;
  EXPECT_FALSE(parse<GmmModel>(serialise(model)).best_gaussian);
  model.best_gaussian = true;
  EXPECT_TRUE(parse<GmmModel>(serialise(model)).best_gaussian);
  std::string text = serialise(model, Format::kText);
  EXPECT_TRUE(parse<GmmModel>(text).best_gaussian);
  text.replace(text.find("<BESTGAUSSIAN> 1"), 16, "<BESTGAUSSIAN> 2");
  EXPECT_THAT([&] { parse<GmmModel>(text); }, FailsWith("version 2"));
}

TEST(PooledVariance, IsTheVarianceOfAllFramesAboutTheirOwnMeans) {
  Random random(4);
  GmmModel model = small_system(random, 2, 1, 1).model;
  EXPECT_FALSE(has_pooled_variance(model));
  GmmStats stats(model);
  // Twenty frames with mean 2 and variance 1, and sixty with mean -1 and variance 5.
  stats.pdfs[0].counts = {20};
  stats.pdfs[0].sums = {1, 1, {40}};
  stats.pdfs[0].squares = {1, 1, {100}};
  stats.pdfs[1].counts = {60};
  stats.pdfs[1].sums = {1, 1, {-60}};
  stats.pdfs[1].squares = {1, 1, {360}};
  const double unseen_mean = model.pdfs[2].means()(0, 0);
  update_ml(model, stats, {.pooled_variance = true});
  EXPECT_TRUE(has_pooled_variance(model));
  EXPECT_NEAR(model.pdfs[2].variances()(0, 0), (20 * 1 + 60 * 5) / 80.0, 1e-5);
  EXPECT_NEAR(model.pdfs[0].means()(0, 0), 2, 1e-5);
  EXPECT_NEAR(model.pdfs[1].means()(0, 0), -1, 1e-5);
  EXPECT_NEAR(model.pdfs[2].means()(0, 0), unseen_mean, 1e-5);
}

}  // namespace
}  // namespace quorum::test
