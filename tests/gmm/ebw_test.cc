#include "gmm/ebw.h"

#include <numeric>

#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

class Ebw : public ::testing::Test {
 protected:
  /// Each Gaussian gets about `count` frames' worth of points, `spread` wide around its mean.
  GmmStats scattered(double count, double spread = 1) {
    constexpr int kPoints = 8;
    GmmStats stats(model_);
    for (int p = 0; p < model_.num_pdfs(); ++p) {
      const DoubleMatrix means = model_.pdfs[p].means();
      PdfStats& pdf = stats.pdfs[p];
      for (int i = 0; i < kPoints * pdf.size(); ++i) {
        const int m = i / kPoints;
        const double weight = random_.uniform(0, 2) * count / kPoints;
        pdf.counts[m] += weight;
        for (int k = 0; k < pdf.dim(); ++k) {
          const double x = means(m, k) + spread * random_.normal();
          pdf.sums(m, k) += weight * x;
          pdf.squares(m, k) += weight * x * x;
        }
      }
    }
    return stats;
  }

  struct Moments {
    double mean, variance;
  };

  /// The update as it is usually written, about zero.
  Moments by_formula(const EbwStats& stats, int p, int m, int k, double d) const {
    const PdfStats& num = stats.numerator.pdfs[p];
    const PdfStats& den = stats.denominator.pdfs[p];
    const double mean = model_.pdfs[p].means()(m, k);
    const double variance = model_.pdfs[p].variances()(m, k);
    const double count = num.counts[m] - den.counts[m] + d;
    const double new_mean = (num.sums(m, k) - den.sums(m, k) + d * mean) / count;
    const double square = num.squares(m, k) - den.squares(m, k) + d * (variance + mean * mean);
    return {new_mean, count > 0 ? square / count - new_mean * new_mean : -1};
  }

  /// Searches for D in steps, where the update solves for it.
  void expect_formula(const EbwStats& stats, const EbwOptions& options) const {
    const GmmModel updated = ebw_update(model_, stats, options).model;
    for (int p = 0; p < model_.num_pdfs(); ++p) {
      for (int m = 0; m < model_.pdfs[p].size(); ++m) {
        double d = options.tau + options.e * stats.denominator.pdfs[p].counts[m];
        for (int k = 0; k < model_.dim(); ++k) {
          while (by_formula(stats, p, m, k, d / 2).variance <= 0) d *= 1.1;
        }
        for (int k = 0; k < model_.dim(); ++k) {
          const Moments expected = by_formula(stats, p, m, k, d);
          ASSERT_GT(expected.variance, 0);
          EXPECT_NEAR(updated.pdfs[p].means()(m, k), expected.mean, 1e-5);
          EXPECT_NEAR(updated.pdfs[p].variances()(m, k) / expected.variance, 1, 1e-5);
        }
      }
    }
  }

  Random random_{1};
  GmmModel model_ = small_system(random_).model;
};

TEST_F(Ebw, FollowsTheFormula) { expect_formula({scattered(100), scattered(80)}, {.tau = 50}); }

TEST_F(Ebw, IsMaximumLikelihoodWithNoDenominatorOrSmoothing) {
  const EbwStats stats{scattered(100), GmmStats(model_)};
  const EbwOptions options{.tau = 0, .weight_tau = 0};
  expect_formula(stats, options);
  const GmmModel updated = ebw_update(model_, stats, options).model;
  for (int p = 0; const PdfStats& pdf : stats.numerator.pdfs) {
    EXPECT_NEAR(updated.pdfs[p++].weights[0], pdf.counts[0] / pdf.total_count(), 1e-6);
  }
}

TEST_F(Ebw, KeepsVariancesPositiveUnderAHugeDenominator) {
  const EbwStats stats{scattered(0.01), scattered(1e6, 5)};
  expect_formula(stats, {.tau = 0});
  for (const char* flags : {"mvw", "v", "m"}) {
    const EbwResult result = ebw_update(model_, stats, {.tau = 0, .e = 0, .update_flags = flags});
    EXPECT_EQ(result.report.num_slowed, model_.num_gaussians());
    EXPECT_EQ(result.report.num_kept, 0);
    for (const Gmm& gmm : result.model.pdfs) {
      EXPECT_GT(std::ranges::min(gmm.inv_vars.values()), 0);
      EXPECT_GT(std::ranges::min(gmm.weights), 0.99e-5);
      EXPECT_TRUE(all_finite(gmm.gconsts));
    }
  }
}

TEST_F(Ebw, KeepsGaussiansThatCannotBeUpdated) {
  for (const GmmStats& numerator : {GmmStats(model_), scattered(5, 0)}) {
    const EbwResult result = ebw_update(model_, {numerator, GmmStats(model_)}, {.tau = 0});
    EXPECT_EQ(result.report.num_kept, model_.num_gaussians());
    for (int p = 0; p < model_.num_pdfs(); ++p) {
      EXPECT_EQ(result.model.pdfs[p].inv_vars, model_.pdfs[p].inv_vars);
    }
  }
}

TEST_F(Ebw, WeightsReachTheMaximumOnTheSimplex) {
  const EbwStats stats{scattered(100), scattered(20)};
  const EbwResult result = ebw_update(model_, stats, {.weight_tau = 10});
  EXPECT_GT(result.report.weight_gain, 0);
  for (int p = 0; p < model_.num_pdfs(); ++p) {
    const std::vector<float>& old = model_.pdfs[p].weights;
    const std::vector<float>& weights = result.model.pdfs[p].weights;
    const auto slope = [&](int m) {
      return (stats.numerator.pdfs[p].counts[m] + 10 * old[m]) / weights[m] -
             stats.denominator.pdfs[p].counts[m] / old[m];
    };
    EXPECT_NEAR(std::accumulate(weights.begin(), weights.end(), 0.0), 1, 1e-6);
    for (int m = 1; m < std::ssize(old); ++m) EXPECT_NEAR(slope(m), slope(0), 0.01);
  }
}

TEST_F(Ebw, UpdatesOnlyWhatTheFlagsName) {
  const EbwStats stats{scattered(100), scattered(80)};
  const auto p = std::ranges::max_element(model_.pdfs, {}, &Gmm::size) - model_.pdfs.begin();
  const Gmm& old = model_.pdfs[p];
  for (const std::string flag : {"m", "v", "w"}) {
    const Gmm gmm = ebw_update(model_, stats, {.tau = 10, .update_flags = flag}).model.pdfs[p];
    EXPECT_EQ(std::abs(gmm.means()(0, 0) - old.means()(0, 0)) > 1e-5, flag == "m");
    EXPECT_EQ(gmm.inv_vars != old.inv_vars, flag == "v");
    EXPECT_EQ(gmm.weights != old.weights, flag == "w");
  }
  EXPECT_THAT([&] { ebw_update(model_, stats, {.update_flags = "mx"}); }, FailsWith("letters"));
}

TEST_F(Ebw, ComplementaryStatisticsAreBroughtToTheOrdinaryScale) {
  const EbwStats stats{scattered(100), scattered(80)};
  const std::vector<GmmStats> bases{scattered(50), scattered(70)};
  const auto sum = [](const GmmStats& set) { return set.pdfs[1].sums(0, 2); };

  const EbwStats apart = complementary_stats(stats, bases, 3);
  EXPECT_EQ(apart.numerator, stats.numerator);
  EXPECT_NEAR(sum(apart.denominator),
              (sum(stats.denominator) + 3 * (sum(bases[0]) + sum(bases[1])) / 2) / 4, 1e-9);

  const EbwStats cancelled = complementary_stats(stats, {}, 3);
  EXPECT_EQ(sum(cancelled.numerator), sum(stats.numerator) / 4);
  EXPECT_EQ(sum(cancelled.denominator), sum(stats.denominator) / 4);
}

}  // namespace
}  // namespace quorum::test
