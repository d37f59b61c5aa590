#include "gmm/map_update.h"

#include "gmm/i_smoothing.h"
#include "gmm/ml_update.h"
#include "gmm/pooled_variance.h"
#include "support/files.h"
#include "support/models.h"

namespace quorum::test {
namespace {

class Map : public ::testing::Test {
 protected:
  static void add_point(PdfStats& stats, int m, double weight, std::span<const double> point) {
    stats.counts[m] += weight;
    for (int k = 0; k < stats.dim(); ++k) {
      stats.sums(m, k) += weight * point[k];
      stats.squares(m, k) += weight * point[k] * point[k];
    }
  }

  /// Each Gaussian gets `points` points from well beside it, which weigh about `count` in all.
  GmmStats shifted(double count, int points = 12) {
    GmmStats stats(model_);
    for (int p = 0; p < model_.num_pdfs(); ++p) {
      const DoubleMatrix means = model_.pdfs[p].means();
      for (int i = 0; i < points * means.rows(); ++i) {
        std::vector<double> point(means.row(i / points).begin(), means.row(i / points).end());
        for (double& x : point) x += 1 + random_.normal();
        add_point(stats.pdfs[p], i / points, random_.uniform(0.5, 1.5) * count / points, point);
      }
    }
    for (double& transitions : stats.transition_counts) transitions = random_.uniform(20, 60);
    return stats;
  }

  /// The statistics with `count` more frames for each Gaussian, half of them a standard deviation
  /// to either side of its mean in `from`.
  static GmmStats with_points_of(const GmmModel& from, double count, GmmStats stats) {
    for (int p = 0; p < from.num_pdfs(); ++p) {
      for (const double side : {-1, 1}) {
        DoubleMatrix points = from.pdfs[p].means();
        const DoubleMatrix variances = from.pdfs[p].variances();
        for (int m = 0; m < points.rows(); ++m) {
          for (int k = 0; k < from.dim(); ++k) points(m, k) += side * std::sqrt(variances(m, k));
          add_point(stats.pdfs[p], m, count / 2, points.row(m));
        }
      }
    }
    return stats;
  }

  GmmModel by_ml(const GmmStats& stats, const char* flags = "mvw") const {
    GmmModel model = model_;
    update_ml(model, stats, {.update_flags = flags});
    return model;
  }

  static MapOptions all_at(double tau, const char* flags = "mvw") {
    return {tau, tau, tau, tau, 0, 0.001, flags};
  }

  /// The largest difference in a mean, variance, weight or transition.
  static double distance(const GmmModel& a, const GmmModel& b) {
    double largest = 0;
    const auto compare = [&largest](const auto& x, const auto& y) {
      for (std::size_t i = 0; i < x.size(); ++i) {
        largest = std::max<double>(largest, std::abs(x[i] - y[i]));
      }
    };
    for (int p = 0; p < a.num_pdfs(); ++p) {
      compare(a.pdfs[p].means().values(), b.pdfs[p].means().values());
      compare(a.pdfs[p].variances().values(), b.pdfs[p].variances().values());
      compare(a.pdfs[p].weights, b.pdfs[p].weights);
    }
    for (int id = 1; id <= a.transitions.num_ids(); ++id) {
      compare(std::array{a.transitions.log_probability(TransitionId{id})},
              std::array{b.transitions.log_probability(TransitionId{id})});
    }
    return largest;
  }

  static constexpr double kSame = 1e-4;
  Random random_{2};
  GmmModel model_ = small_system(random_).model;
  GmmStats data_ = shifted(40);
};

TEST_F(Map, GoesFromMaximumLikelihoodToThePriorAsTauRises) {
  const GmmModel ml = by_ml(data_, "mvwt");
  ASSERT_GT(distance(ml, model_), 1);
  EXPECT_LT(distance(map_update(model_, data_, all_at(0, "mvwt")), ml), kSame);
  EXPECT_LT(distance(map_update(model_, data_, all_at(1e-4, "mvwt")), ml), kSame);
  EXPECT_LT(distance(map_update(model_, data_, all_at(1e8, "mvwt")), model_), kSame);
}

TEST_F(Map, IsMaximumLikelihoodOnTheDataAndTauPointsOfThePrior) {
  for (const char* flags : {"mv", "m", "v"}) {
    EXPECT_LT(distance(map_update(model_, data_, all_at(25, flags)),
                       by_ml(with_points_of(model_, 25, data_), flags)),
              kSame);
  }
  EXPECT_THAT([&] { map_update(model_, data_, all_at(1, "x")); }, FailsWith("letters"));
}

TEST_F(Map, KeepsWhatHasNoData) {
  EXPECT_EQ(map_update(model_, GmmStats(model_), all_at(0)).pdfs, model_.pdfs);
}

TEST_F(Map, ISmoothingAddsPointsOfTheMlEstimateToTheNumerator) {
  const EbwStats stats{shifted(10), shifted(15)};
  const EbwOptions options{.tau = 0, .update_flags = "mv"};
  const EbwPrior prior{smoothing_prior(model_, data_, 0), 50};
  const EbwStats by_hand{with_points_of(by_ml(data_), 50, stats.numerator), stats.denominator};
  EXPECT_LT(distance(ebw_update(model_, stats, options, prior).model,
                     ebw_update(model_, by_hand, options).model),
            kSame);
}

TEST_F(Map, DiscriminativeMapHasThreeLimits) {
  const EbwStats stats{shifted(10), shifted(15)};
  const GmmModel current = by_ml(shifted(40));
  const auto update = [&](double map_tau, double i_tau) {
    const EbwPrior prior{smoothing_prior(model_, data_, map_tau), i_tau};
    return ebw_update(current, stats, {.tau = 0}, prior).model;
  };
  EXPECT_LT(distance(update(1e9, 1e9), model_), kSame);
  EXPECT_LT(distance(update(0, 1e9), by_ml(data_)), kSame);
  EXPECT_LT(distance(update(10, 1e-6), ebw_update(current, stats, {.tau = 0}).model), kSame);
}

TEST_F(Map, ThePriorActsWhereAllWeightsHaveCancelled) {
  const EbwPrior prior{smoothing_prior(model_, data_, 10), 100};
  const EbwStats none{GmmStats(model_), GmmStats(model_)};
  EXPECT_LT(distance(ebw_update(model_, none, {.tau = 0, .weight_tau = 0}, prior).model,
                     map_update(model_, data_, all_at(10))),
            kSame);
}

TEST_F(Map, OneFrameDoesNotCollapseAVariance) {
  const GmmModel centre = smoothing_prior(model_, shifted(1, 1), 0);
  for (int p = 0; p < model_.num_pdfs(); ++p) {
    EXPECT_GT(centre.pdfs[p].variances()(0, 0), 0.8 * model_.pdfs[p].variances()(0, 0));
  }
}

TEST_F(Map, APooledVarianceStaysPooledAndReachesItsMlEstimate) {
  set_all_variances(model_, std::vector<double>(model_.dim(), 2));
  double scatter = 0, frames = 0;
  for (const PdfStats& pdf : data_.pdfs) {
    frames += pdf.total_count();
    for (int m = 0; m < pdf.size(); ++m) {
      scatter += pdf.squares(m, 0) - pdf.sums(m, 0) * pdf.sums(m, 0) / pdf.counts[m];
    }
  }
  for (const GmmModel& model : {map_update(model_, data_, all_at(0)),
                                ebw_update(model_, {data_, GmmStats(model_)}, {.tau = 0}).model}) {
    EXPECT_TRUE(has_pooled_variance(model));
    EXPECT_NEAR(model.pdfs[0].variances()(0, 0), scatter / frames, kSame);
  }
  const EbwPrior prior{smoothing_prior(model_, data_, 10), 50};
  EXPECT_TRUE(has_pooled_variance(ebw_update(model_, {shifted(9), shifted(9)}, {}, prior).model));
}

}  // namespace
}  // namespace quorum::test
