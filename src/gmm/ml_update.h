// Maximum-likelihood re-estimation.
#pragma once

#include <string>

#include "base/options.h"
#include "gmm/model.h"
#include "gmm/stats.h"

namespace quorum {

struct MlUpdateOptions {
  std::string update_flags = "mvwt";  ///< Means, variances, weights, transitions.
  double min_gaussian_occupancy = 10;
  double min_gaussian_weight = 1e-5;
  double min_variance = 0.001;
  bool remove_low_count_gaussians = true;
  bool pooled_variance = false;
  TransitionUpdateOptions transitions;

  void register_with(Options& options);
};

struct MlUpdateReport {
  double improvement = 0;  ///< Of the Gaussians' auxiliary function, over all frames.
  int floored_variances = 0;
  int removed_gaussians = 0;
};

/// A Gaussian with too little data is removed or keeps its mean and variance; a pdf always keeps
/// its heaviest. The statistics may be of another dimension, which the model then takes on.
/// Throws an Error that starts with `stats_name` if they belong to another model.
MlUpdateReport update_ml(GmmModel& model, const GmmStats& stats, const MlUpdateOptions& options,
                         std::string_view stats_name = "the statistics");

}  // namespace quorum
