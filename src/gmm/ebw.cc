#include "gmm/ebw.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "gmm/variance_pool.h"
#include "io/codec.h"

namespace quorum {
namespace {

double sum_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// One Gaussian's statistics, numerator minus denominator, taken about its present mean.
struct CentredStats {
  CentredStats(const PdfStats& numerator, const PdfStats& denominator, int m,
               std::span<const double> mean)
      : n(numerator.counts[m] - denominator.counts[m]), first(mean.size()), second(mean.size()) {
    for (int k = 0; k < std::ssize(mean); ++k) {
      const double x = numerator.sums(m, k) - denominator.sums(m, k);
      const double x2 = numerator.squares(m, k) - denominator.squares(m, k);
      first[k] = x - n * mean[k];
      second[k] = x2 - 2 * mean[k] * x + n * mean[k] * mean[k];
    }
  }

  /// Adds `count` frames' worth of a prior Gaussian. `mean` is the one that the sums are about.
  void add_prior(double count, std::span<const double> prior_mean, std::span<const double> variance,
                 std::span<const double> mean) {
    n += count;
    for (std::size_t k = 0; k < mean.size(); ++k) {
      const double offset = prior_mean[k] - mean[k];
      first[k] += count * offset;
      second[k] += count * (variance[k] + offset * offset);
    }
  }

  double n;
  std::vector<double> first, second;  ///< Σ γ·(x - μ) and Σ γ·(x - μ)².
};

class EbwUpdater {
 public:
  EbwUpdater(const EbwOptions& options, double i_tau, VariancePool& pool)
      : options_(options),
        i_tau_(i_tau),
        pool_(pool),
        means_(has_flag('m')),
        variances_(has_flag('v')) {
    if (options.update_flags.find_first_not_of("mvwt") != std::string::npos) {
      fail("--update-flags={}: the letters are m (means), v (variances) and w (weights)",
           options.update_flags);
    }
  }

  Gmm update(const Gmm& gmm, const PdfStats& numerator, const PdfStats& denominator,
             const Gmm& prior) {
    report_.numerator_count += numerator.total_count();
    report_.denominator_count += denominator.total_count();
    // A prior that differs from the model moves even a Gaussian that has no counts.
    const bool has_prior = i_tau_ > 0 && prior != gmm;
    const DoubleMatrix prior_means = prior.means(), prior_variances = prior.variances();
    DoubleMatrix means = gmm.means();
    DoubleMatrix variances = gmm.variances();
    for (int m = 0; m < gmm.size() && (means_ || variances_); ++m) {
      CentredStats stats(numerator, denominator, m, means.row(m));
      stats.add_prior(i_tau_, prior_means.row(m), prior_variances.row(m), means.row(m));
      const bool seen = has_prior || numerator.counts[m] != 0 || denominator.counts[m] != 0;
      const bool updated =
          seen && update_gaussian(stats, denominator.counts[m], means.row(m), variances.row(m));
      if (!updated) ++report_.num_kept;
    }
    std::vector<double> weights(gmm.weights.begin(), gmm.weights.end());
    if (has_flag('w')) {
      std::vector<double> counts = numerator.counts;
      for (int m = 0; m < gmm.size() && has_prior; ++m) counts[m] += i_tau_ * prior.weights[m];
      weights = new_weights(weights, counts, denominator.counts);
    }
    return Gmm::from_moments(weights, means, variances);
  }

  const EbwReport& report() const { return report_; }

 private:
  bool has_flag(char flag) const { return options_.update_flags.find(flag) != std::string::npos; }

  /// The D above which n + D and every new variance are positive. Times (n + D)², a new variance is
  /// (second + D·σ²)(n + D) - first², a parabola in D that opens upwards. Divided by σ², with
  /// s = second/σ² and f = first²/σ², its larger root is (sqrt((s - n)² + 4f) - s - n)/2.
  double least_d(const CentredStats& stats, std::span<const double> variance) const {
    double least = -stats.n;
    for (std::size_t k = 0; k < variance.size() && variances_; ++k) {
      const double s = stats.second[k] / variance[k];
      const double f = means_ ? stats.first[k] * stats.first[k] / variance[k] : 0;
      const double gap = s - stats.n;
      least = std::max(least, (std::sqrt(gap * gap + 4 * f) - s - stats.n) / 2);
    }
    return least;
  }

  bool update_gaussian(const CentredStats& stats, double denominator_count, std::span<double> mean,
                       std::span<double> variance) {
    double d = options_.tau + options_.e * denominator_count;
    if (const double needed = 2 * least_d(stats, variance); d <= needed) {
      // Whole steps of 10% give the models that Kaldi gives.
      constexpr double kStep = 1.1;
      d = d > 0 ? d * std::pow(kStep, std::floor(std::log(needed / d) / std::log(kStep)) + 1)
                : needed;
      ++report_.num_slowed;
    }

    const double count = stats.n + d;
    std::vector<double> new_mean(mean.size()), new_variance(mean.size());
    double gain = 0;
    for (std::size_t k = 0; k < mean.size(); ++k) {
      const double shift = means_ ? stats.first[k] / count : 0;
      const double about_old_mean = (stats.second[k] + d * variance[k]) / count;
      const double about_new_mean = about_old_mean - shift * shift;
      new_mean[k] = mean[k] + shift;
      new_variance[k] = variances_ ? about_new_mean : variance[k];
      if (!is_storable(new_mean[k], new_variance[k], variance[k])) return false;
      gain += count / 2 *
              (std::log(variance[k] / new_variance[k]) + about_old_mean / variance[k] -
               about_new_mean / new_variance[k]);
    }
    std::ranges::copy(new_mean, mean.begin());
    std::ranges::copy(new_variance, variance.begin());
    if (variances_) pool_.add(count, variance);
    report_.gaussian_gain += gain;
    return true;
  }

  /// Statistics are stored as floats, so a variance that all but vanishes is their rounding error.
  static bool is_storable(double mean, double variance, double old_variance) {
    constexpr double kLargest = 1e30;
    return variance > 1e-5 * old_variance && variance < kLargest &&
           (1 + mean * mean) / variance < kLargest;
  }

  /// Povey's update of mixture weights. With a = n_num + τ·w and b = n_den/w, it maximises
  /// Σ_m a·log w' - b·w' over weights w' that sum to 1. Replacing b by b - max(b) changes that by a
  /// constant and makes every linear term positive, so w' ∝ a + (max(b) - b)·w' never lowers it.
  std::vector<double> new_weights(const std::vector<double>& old, std::span<const double> numerator,
                                  std::span<const double> denominator) {
    constexpr int kRounds = 50;
    const double count = sum_of(numerator) + sum_of(denominator);
    if (count == 0 || (options_.weight_tau == 0 && count < options_.min_count_for_weights)) {
      return old;
    }
    std::vector<double> a(old.size()), b(old.size());
    for (std::size_t m = 0; m < old.size(); ++m) {
      a[m] = numerator[m] + options_.weight_tau * old[m];
      b[m] = denominator[m] / old[m];
    }
    const double max_b = std::ranges::max(b);

    std::vector<double> weights = old;
    for (int round = 0; round < kRounds; ++round) {
      for (std::size_t m = 0; m < old.size(); ++m) {
        weights[m] = a[m] + (max_b - b[m]) * weights[m];
      }
      if (!normalise(weights)) return old;
    }
    for (double& weight : weights) weight = std::max(weight, options_.min_gaussian_weight);
    normalise(weights);

    for (std::size_t m = 0; m < old.size(); ++m) {
      report_.weight_gain += a[m] * std::log(weights[m] / old[m]) - b[m] * (weights[m] - old[m]);
    }
    return weights;
  }

  static bool normalise(std::vector<double>& weights) {
    const double sum = sum_of(weights);
    if (!(sum > 0 && std::isfinite(sum))) return false;
    for (double& weight : weights) weight /= sum;
    return true;
  }

  const EbwOptions& options_;
  double i_tau_;
  VariancePool& pool_;
  bool means_, variances_;
  EbwReport report_;
};

}  // namespace

void EbwOptions::register_with(Options& options) {
  options.add("tau", tau, "Frames' worth of the present Gaussian that hold back its update.",
              at_least(0));
  options.add("E", e, "Further such frames for each frame of the denominator count.", at_least(0));
  options.add("weight-tau", weight_tau, "Frames' worth of the present weights, for each pdf.",
              at_least(0));
  options.add("min-gaussian-weight", min_gaussian_weight, "Floor for mixture weights.",
              between(1e-20, 1));
  options.add("min-num-count-weight-update", min_count_for_weights,
              "With --weight-tau=0, a pdf with a lower count keeps its weights.", at_least(0));
  options.add("update-flags", update_flags,
              "What to update: m (means), v (variances), w (weights).");
}

EbwStats complementary_stats(EbwStats stats, std::span<const GmmStats> bases, double alpha) {
  for (const GmmStats& base : bases) {
    stats.denominator.add(base, alpha / static_cast<double>(bases.size()));
  }
  stats.denominator.scale(1 / (1 + alpha));
  if (bases.empty()) stats.numerator.scale(1 / (1 + alpha));
  return stats;
}

GmmStats read_stats_of(const GmmModel& model, const std::string& file) {
  auto stats = read_object<GmmStats>(file);
  stats.check_matches(model, file);
  for (const PdfStats& pdf : stats.pdfs) {
    if (std::ranges::any_of(pdf.counts, [](double count) { return count < 0; })) {
      fail("{}: a count is negative; gather signed weights with gmm-acc-stats2", file);
    }
  }
  return stats;
}

GmmStats read_stats_of(const GmmModel& model, const std::string& file, StatsAlpha wanted) {
  GmmStats stats = read_stats_of(model, file);
  check_alpha(stats.alpha, wanted, file);
  return stats;
}

void EbwReport::add_to(Figures& figures) const {
  figures.add("numerator_count", numerator_count);
  figures.add("denominator_count", denominator_count);
  figures.add("gaussian_gain", gaussian_gain);
  figures.add("weight_gain", weight_gain);
  figures.add("gaussians_slowed", num_slowed);
  figures.add("gaussians_kept", num_kept);
}

EbwResult ebw_update(GmmModel model, const EbwStats& stats, const EbwOptions& options,
                     const std::optional<EbwPrior>& prior) {
  VariancePool pool(model);
  EbwUpdater updater(options, prior ? prior->i_tau : 0, pool);
  const GmmModel& prior_model = prior ? prior->model : model;
  for (std::size_t pdf = 0; pdf < model.pdfs.size(); ++pdf) {
    model.pdfs[pdf] = updater.update(model.pdfs[pdf], stats.numerator.pdfs[pdf],
                                     stats.denominator.pdfs[pdf], prior_model.pdfs[pdf]);
  }
  pool.apply_to(model);
  return {std::move(model), updater.report()};
}

}  // namespace quorum
