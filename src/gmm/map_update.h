// Maximum a posteriori re-estimation, by smoothing counts: τ frames' worth of a prior Gaussian
// is added to the data.
#pragma once

#include <string>

#include "base/options.h"
#include "gmm/model.h"
#include "gmm/stats.h"

namespace quorum {

struct MapOptions {
  double mean_tau = 10;
  double variance_tau = 50;
  double weight_tau = 10;
  double transition_tau = 5;
  /// A Gaussian with fewer frames than this has the rest made up by the prior, whatever τ is.
  double min_count = 0;
  double min_variance = 0.001;
  std::string update_flags = "mvwt";

  void register_with(Options& options);
};

/// With n frames whose sum is x, and a prior with mean m and variance s²:
///
///   μ = (x + τ·m)/(n + τ),   σ² = (Σ γ·(x_t - μ)² + τ·(s² + (m - μ)²))/(n + τ)
///
/// The statistics must have the prior's shape, but any model of that shape may have gathered them.
GmmModel map_update(GmmModel prior, const GmmStats& stats, const MapOptions& options);

}  // namespace quorum
