// The f-bMMI transform and its statistics, against their formulae written out with a dense h.
#include <gtest/gtest.h>

#include <numeric>

#include "support/files.h"
#include "support/models.h"
#include "transform/offset_gaussians.h"
#include "transform/offset_stats.h"
#include "transform/rescale.h"

namespace quorum::test {
namespace {

OffsetTransform random_offsets(int size, int dim, const OffsetOptions& options, Random& random) {
  OffsetTransform transform(random_gmm(size, dim, random), options);
  for (Matrix& block : transform.blocks()) {
    block = random_features(block.rows(), block.cols(), random);
  }
  return transform;
}

/// A row for each Gaussian, which is zero unless it is among the best.
DoubleMatrix dense_offsets(const Gmm& gmm, const OffsetOptions& options, std::span<const float> x) {
  const DoubleMatrix means = gmm.means(), variances = gmm.variances();
  DoubleMatrix h(gmm.size(), gmm.dim() + 1);
  std::vector<double> densities(gmm.weights.begin(), gmm.weights.end());
  for (int g = 0; g < gmm.size(); ++g) {
    for (int d = 0; d < gmm.dim(); ++d) {
      h(g, d) = (x[d] - means(g, d)) / std::sqrt(variances(g, d));
      densities[g] *= std::exp(-h(g, d) * h(g, d) / 2) / std::sqrt(variances(g, d));
    }
    h(g, gmm.dim()) = options.posterior_scale;
  }
  std::vector<double> best = densities;
  std::ranges::sort(best, std::greater());
  best.resize(std::min(options.num_best, gmm.size()));
  const double total = std::accumulate(best.begin(), best.end(), 0.0);
  for (int g = 0; g < gmm.size(); ++g) {
    for (double& value : h.row(g)) value *= densities[g] < best.back() ? 0 : densities[g] / total;
  }
  return h;
}

/// Calls `use(t, d, g, row, column, h)` for each term h·blocks[g](row, column) of y(t, d).
template <class Use>
void for_each_offset_term(const Gmm& gmm, const OffsetOptions& options, const Matrix& x, Use use) {
  for (int s = 0; s < x.rows(); ++s) {
    const DoubleMatrix h = dense_offsets(gmm, options, x.row(s));
    for (int column = 0; column < (2 * options.context + 1) * x.cols(); ++column) {
      const int t = s - options.context + column / x.cols();
      if (t < 0 || t >= x.rows()) continue;
      for (int g = 0; g < h.rows(); ++g) {
        for (int row = 0; row < h.cols(); ++row)
          use(t, column % x.cols(), g, row, column, h(g, row));
      }
    }
  }
}

TEST(OffsetTransform, FollowsItsFormula) {
  Random random(1);
  for (const OffsetOptions options : {OffsetOptions{}, {0, 1, 2}, {2, 3, 0.5F}, {1, 9, 5}}) {
    for (const int num_frames : {1, 3, 200}) {
      const OffsetTransform transform = random_offsets(6, 3, options, random);
      const Matrix x = random_features(num_frames, 3, random);
      DoubleMatrix expected(x);
      for_each_offset_term(transform.gaussians(), options, x,
                           [&](int t, int d, int g, int row, int column, double h) {
                             expected(t, d) += h * transform.blocks()[g](row, column);
                           });
      const Matrix y = transform.apply(x);
      for (std::size_t i = 0; i < y.values().size(); ++i) {
        ASSERT_NEAR(y.data()[i], expected.data()[i], 1e-3);
      }
    }
  }
}

TEST(OffsetAccumulator, SumsTermsAndTheirSizesOverSeveralChunks) {
  constexpr int kCopies = 700;
  Random random(2);
  const OffsetOptions options{.context = 2};
  const OffsetTransform transform = random_offsets(3, 2, options, random);
  const Matrix x = random_features(50, 2, random), gradient = random_features(50, 2, random);
  OffsetStats expected(transform);
  for_each_offset_term(transform.gaussians(), options, x,
                       [&](int t, int d, int g, int row, int column, double h) {
                         expected.gradient[g](row, column) += h * gradient(t, d);
                         expected.magnitude[g](row, column) += std::abs(h * gradient(t, d));
                       });

  OffsetAccumulator accumulator(transform, 2);
  const OffsetFeatures expanded = transform.expand(x);
  for (int i = 0; i < kCopies; ++i) accumulator.add(expanded, gradient);
  const OffsetStats stats = std::move(accumulator).take();
  EXPECT_EQ(stats.frames, kCopies * x.rows());
  for (int g = 0; g < 3; ++g) {
    for (std::size_t i = 0; i < stats.gradient[g].values().size(); ++i) {
      ASSERT_NEAR(stats.gradient[g].data()[i] / kCopies, expected.gradient[g].data()[i], 1e-2);
      ASSERT_NEAR(stats.magnitude[g].data()[i] / kCopies, expected.magnitude[g].data()[i], 1e-2);
    }
  }
}

TEST(OffsetUpdate, StepsByTheShareOfTermsThatAgree) {
  Random random(3);
  GmmModel gmm = small_system(random, 2, 1).model;
  for (Gmm& pdf : gmm.pdfs) std::ranges::fill(pdf.inv_vars.values(), 0.25F);
  FmmiModel model{{random_gmm(2, 1, random), {.context = 0}}, gmm};
  OffsetStats stats(model.transform);
  stats.frames = 100;
  stats.gradient = {Matrix(2, 1, {3, 0}), Matrix(2, 1, {-1, 0})};
  stats.magnitude = {Matrix(2, 1, {9, 0}), Matrix(2, 1, {1, 0})};

  // σ is 2, and 10 frames of the 100 are worth a magnitude of 1.
  const double gain = update_offsets(model, stats, {.learning_rate = 0.5, .smoothing = 10});
  EXPECT_FLOAT_EQ(model.transform.blocks()[0](0, 0), 0.3F);
  EXPECT_FLOAT_EQ(model.transform.blocks()[1](0, 0), -0.5F);
  EXPECT_EQ(model.transform.blocks()[0](1, 0), 0);
  EXPECT_NEAR(gain, 0.3 * 3 + 0.5, 1e-6);
}

TEST(FmmiModel, SurvivesAFileAndIsNotTakenForAPlainModel) {
  Random random(4);
  const FmmiModel model{random_offsets(5, 4, {1, 3, 2}, random), small_system(random).model};
  const Matrix x = random_features(9, 4, random);
  const std::string bytes = serialise(model);
  const auto copy = parse<FmmiModel>(bytes);
  EXPECT_EQ(copy.transform.apply(x), model.transform.apply(x));
  EXPECT_EQ(copy.gmm.pdfs, model.gmm.pdfs);
  EXPECT_THAT([&] { parse<GmmModel>(bytes); }, FailsWith("<OffsetTransform>"));
  EXPECT_THAT([&] { parse<FmmiModel>(serialise(model.gmm)); }, FailsWith("no feature transform"));

  const auto edited = [&](const std::string& from, const std::string& to) {
    std::string text = serialise(model, Format::kText);
    return [text = text.replace(text.find(from), from.size(), to)] { parse<FmmiModel>(text); };
  };
  EXPECT_THAT(edited("<OffsetTransform> 1", "<OffsetTransform> 2"), FailsWith("version 2"));
  EXPECT_THAT(edited("<Context> 1", "<Context> 2"), FailsWith("not 5 by 20"));
  EXPECT_THAT(edited("<NumBest> 3", "<NumBest> 0"), FailsWith("selects no Gaussian"));
}

TEST(OffsetGaussians, FindTwoGroupsAndDropAGaussianWithNoFrames) {
  Random random(5);
  const DoubleMatrix means(4, 1, {-6, -5, 5, 6}), variances(4, 1, {1, 1, 1, 1});
  const std::vector<double> weights(4, 0.25);
  const Gmm clusters =
      cluster_gaussians({.pdfs = {Gmm::from_moments(weights, means, variances)}}, 2);
  ASSERT_EQ(clusters.size(), 2);
  EXPECT_NEAR(clusters.means()(0, 0) * clusters.means()(1, 0), -5.5 * 5.5, 1e-3);
  EXPECT_NEAR(clusters.variances()(0, 0), 1.25, 1e-3);

  Matrix frames = random_features(2000, 1, random);
  for (float& value : frames.values()) value = 7 + value / 2;
  const Gmm refitted = refit_gaussians(clusters, frames, 2);
  ASSERT_EQ(refitted.size(), 1);
  EXPECT_NEAR(refitted.means()(0, 0), 7, 0.05);
  EXPECT_NEAR(refitted.variances()(0, 0), 0.25, 0.03);
}

TEST(Rescale, MovesAGaussianAsItsFramesMovedUnlessTheyAreFew) {
  const std::vector<double> weights{0.5, 0.5};
  const GmmModel model{
      .pdfs = {Gmm::from_moments(weights, DoubleMatrix(2, 1, {1, 1}), DoubleMatrix(2, 1, {3, 4}))}};
  const auto stats_of = [](double mean, double variance) {
    GmmStats stats;
    PdfStats& pdf = stats.pdfs.emplace_back(2, 1);
    pdf.counts = {50, 5};
    for (int g = 0; g < 2; ++g) {
      pdf.sums(g, 0) = pdf.counts[g] * mean;
      pdf.squares(g, 0) = pdf.counts[g] * (variance + mean * mean);
    }
    return stats;
  };
  const Gmm moved = rescale(model, stats_of(2, 4), stats_of(2.5, 2), 1e-3).pdfs[0];
  EXPECT_NEAR(moved.means()(0, 0), 1.5, 1e-5);
  EXPECT_NEAR(moved.variances()(0, 0), 1.5, 1e-5);
  EXPECT_NEAR(moved.means()(1, 0), 1, 1e-5);
  EXPECT_NEAR(moved.variances()(1, 0), 4, 1e-5);
}

}  // namespace
}  // namespace quorum::test
