// The extended Baum-Welch update, from numerator and denominator statistics of any criterion.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/options.h"
#include "gmm/model.h"
#include "gmm/stats.h"
#include "io/figures.h"

namespace quorum {

struct EbwOptions {
  double tau = 400;
  double e = 2;
  double weight_tau = 10;
  double min_gaussian_weight = 1e-5;
  double min_count_for_weights = 10;
  std::string update_flags = "mvw";

  void register_with(Options& options);
};

struct EbwStats {
  GmmStats numerator, denominator;
};

/// I-smoothing: `i_tau` frames' worth of each Gaussian of `model`, and of each pdf's mixture
/// weights, are added to the numerator statistics.
struct EbwPrior {
  GmmModel model;
  double i_tau;
};

/// Divides the gradient of a complementary criterion by 1 + α, so that τ and E mean the same at
/// every α. With `bases`, the three sets were gathered separately, and the denominator becomes
/// (denominator + α·mean(bases))/(1 + α). With none, α is already in both sets.
EbwStats complementary_stats(EbwStats stats, std::span<const GmmStats> bases, double alpha);

/// Reads statistics, and refuses those of another model.
GmmStats read_stats_of(const GmmModel& model, const std::string& file);
/// Also refuses those that were gathered at another α.
GmmStats read_stats_of(const GmmModel& model, const std::string& file, StatsAlpha wanted);

struct EbwReport {
  double numerator_count = 0, denominator_count = 0;
  /// The rise in the auxiliary function, which predicts (the objective's rise)/κ.
  double gaussian_gain = 0, weight_gain = 0;
  int num_slowed = 0;  ///< Gaussians whose D had to be raised.
  int num_kept = 0;    ///< Gaussians that had no counts, or could not be updated.

  void add_to(Figures& figures) const;
};

struct EbwResult {
  GmmModel model;
  EbwReport report;
};

/// The statistics and the prior must match the model. Transitions are left as they are.
EbwResult ebw_update(GmmModel model, const EbwStats& stats, const EbwOptions& options,
                     const std::optional<EbwPrior>& prior = std::nullopt);

}  // namespace quorum
