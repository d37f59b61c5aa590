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

/// τ_I points of each Gaussian of `centre` join the numerator, and as many of each pdf's weights.
struct EbwPrior {
  GmmModel centre;
  double i_tau;
};

/// Brings the statistics of a complementary criterion to the ordinary scale, on which τ and E keep
/// their meaning. With `bases`, the three were gathered apart, and the denominator becomes
/// (denominator + α·mean(bases))/(1 + α). With none, they hold α already, and are divided by 1 + α.
EbwStats complementary_stats(EbwStats stats, std::span<const GmmStats> bases, double alpha);

/// Reads statistics, and refuses those of another model.
GmmStats read_stats_of(const GmmModel& model, const std::string& file);

struct EbwReport {
  double numerator_count = 0, denominator_count = 0;
  /// The rise in the auxiliary function, which predicts the rise in the objective over κ.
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
