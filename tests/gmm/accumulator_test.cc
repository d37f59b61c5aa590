#include "gmm/accumulator.h"

#include <numbers>
#include <numeric>

#include "base/simd.h"
#include "gmm/gaussian_posteriors.h"
#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

/// w·N(x) for each Gaussian, from the textbook's formula.
std::vector<double> weighted_densities(const Gmm& gmm, std::span<const float> x) {
  std::vector<double> densities(gmm.weights.begin(), gmm.weights.end());
  for (int g = 0; g < gmm.size(); ++g) {
    for (int d = 0; d < gmm.dim(); ++d) {
      const double variance = 1.0 / gmm.inv_vars(g, d);
      const double gap = x[d] - gmm.means_invvars(g, d) * variance;
      densities[g] *=
          std::exp(-gap * gap / variance / 2) / std::sqrt(2 * std::numbers::pi * variance);
    }
  }
  return densities;
}

GmmStats accumulate_plainly(const GmmModel& model, const Matrix& scored, const Matrix& summed,
                            const FrameWeights& weights, double sign) {
  GmmStats stats(model, summed.cols());
  for (int t = 0; t < weights.size(); ++t) {
    for (const Weighted<PdfId> entry : weights[t]) {
      const double weight = sign * entry.weight;
      if (weight <= 0) continue;
      const auto densities = weighted_densities(model.pdf(entry.id), scored.row(t));
      const double total = std::accumulate(densities.begin(), densities.end(), 0.0);
      stats.frames += weight;
      stats.log_likelihood += weight * std::log(total);
      PdfStats& pdf = stats.pdfs[to_int(entry.id)];
      for (int g = 0; g < pdf.size(); ++g) {
        const double gamma = weight * densities[g] / total;
        pdf.counts[g] += gamma;
        for (int d = 0; d < summed.cols(); ++d) {
          pdf.sums(g, d) += gamma * summed(t, d);
          pdf.squares(g, d) += gamma * summed(t, d) * summed(t, d);
        }
      }
    }
  }
  return stats;
}

void expect_close_stats(const GmmStats& got, const GmmStats& wanted) {
  const auto worst_gap = [](std::span<const double> a, std::span<const double> b) {
    double worst = a.size() == b.size() ? 0 : 1;
    for (std::size_t i = 0; worst < 1 && i < a.size(); ++i) {
      const double gap = std::abs(a[i] - b[i]) / (1 + std::abs(b[i]));
      if (!(gap <= worst)) worst = gap;
    }
    return worst;
  };
  EXPECT_NEAR(got.frames, wanted.frames, 1e-6);
  EXPECT_NEAR(got.log_likelihood / wanted.log_likelihood, 1, 1e-5);
  for (std::size_t p = 0; p < wanted.pdfs.size(); ++p) {
    EXPECT_LT(worst_gap(got.pdfs[p].counts, wanted.pdfs[p].counts), 1e-4);
    EXPECT_LT(worst_gap(got.pdfs[p].sums.values(), wanted.pdfs[p].sums.values()), 1e-4);
    EXPECT_LT(worst_gap(got.pdfs[p].squares.values(), wanted.pdfs[p].squares.values()), 1e-4);
  }
}

FrameWeights random_signed_weights(int num_frames, int num_pdfs, Random& random) {
  FrameWeights weights;
  for (int t = 0; t < num_frames; ++t) {
    for (int left = random.below(4); left > 0; --left) {
      weights.push_back({PdfId{random.below(num_pdfs)}, static_cast<float>(random.uniform(-1, 1))});
    }
    weights.end_row();
  }
  return weights;
}

TEST(Accumulator, AgreesWithPlainSumsOnEveryInstructionSet) {
  for (const auto target : supported_instruction_sets()) {
    instruction_set() = target;
    for (const int dim : {1, 7, 16, 39}) {
      SCOPED_TRACE(fmt::format("{} in {} dimensions", static_cast<int>(target), dim));
      Random random(dim);
      const GmmModel model = small_system(random, 2, dim, 10).model;
      const Matrix features = random_features(300, dim, random);
      const FrameWeights weights = random_signed_weights(300, model.num_pdfs(), random);
      Accumulator accumulator(model, 1);
      accumulator.add(features, weights);
      expect_close_stats(accumulator.take_positive(),
                         accumulate_plainly(model, features, features, weights, 1));
      expect_close_stats(accumulator.take_negative(),
                         accumulate_plainly(model, features, features, weights, -1));
    }
  }
  instruction_set() = supported_instruction_sets().back();
}

TEST(Accumulator, ManyChunksOfTwoFeaturesDoNotDependOnThreads) {
  Random random(1);
  const GmmModel model = small_system(random).model;
  const Matrix scored = random_features(30000, model.dim(), random);
  const Matrix summed = random_features(30000, 3, random);
  const FrameWeights weights = random_signed_weights(30000, model.num_pdfs(), random);
  const auto gather = [&](int num_threads) {
    Accumulator accumulator(model, num_threads, 3);
    accumulator.add(scored, summed, weights);
    return std::pair{accumulator.take_positive(), accumulator.take_negative()};
  };
  const auto alone = gather(1);
  expect_close_stats(alone.first, accumulate_plainly(model, scored, summed, weights, 1));
  EXPECT_TRUE(gather(2) == alone);
  EXPECT_TRUE(gather(5) == alone);
}

TEST(Accumulator, KeepsTheVarianceOfFramesFarFromZero) {
  Random random(2);
  const GmmModel model = small_system(random, 2, 1, 1).model;
  Matrix features = random_features(100000, 1, random);
  FrameWeights weights;
  for (float& value : features.values()) {
    value += 200;
    weights.push_back({PdfId{0}, 1});
    weights.end_row();
  }
  const auto variance = [](const GmmStats& stats) {
    const PdfStats& pdf = stats.pdfs[0];
    return pdf.squares(0, 0) / pdf.counts[0] - std::pow(pdf.sums(0, 0) / pdf.counts[0], 2);
  };
  Accumulator accumulator(model, 1);
  accumulator.add(features, weights);
  double sum = 0;
  double square = 0;
  for (const double value : features.values()) {
    sum += value / features.rows();
    square += value * value / features.rows();
  }
  EXPECT_NEAR(variance(accumulator.take_positive()), square - sum * sum, 2e-3);
}

TEST(GaussianPosteriors, AgreeWithTheFormula) {
  Random random(3);
  GaussianPosteriors posteriors;
  for (const int count : {37, 0, 1, 16}) {
    const Gmm gmm = random_gmm(1 + random.below(9), 13, random);
    const Matrix features = random_features(50, 13, random);
    std::vector<int> frames(count);
    for (int& frame : frames) frame = random.below(50);
    posteriors.compute(gmm, features, frames);
    ASSERT_EQ(posteriors.log_likelihoods().size(), count);
    for (int i = 0; i < count; ++i) {
      const auto densities = weighted_densities(gmm, features.row(frames[i]));
      const double total = std::accumulate(densities.begin(), densities.end(), 0.0);
      EXPECT_NEAR(posteriors.log_likelihoods()[i], std::log(total), 1e-4);
      EXPECT_NEAR(gmm.log_likelihood(features.row(frames[i])), std::log(total), 1e-4);
      for (int g = 0; g < gmm.size(); ++g) {
        EXPECT_NEAR(posteriors.of_gaussian(g)[i], densities[g] / total, 1e-5);
      }
    }
  }
}

}  // namespace
}  // namespace quorum::test
