// The prior of a discriminative update: I-smoothing, and with an unadapted model MMI-MAP, MPE-MAP
// and their like.
#pragma once

#include <optional>
#include <string>

#include "base/options.h"
#include "gmm/ebw.h"

namespace quorum {

struct ISmoothingOptions {
  std::string ml_stats;
  double i_tau = 100;
  std::string prior_model;
  double map_tau = 10;

  void register_with(Options& options);
};

/// The ML-MAP estimate from `ml_stats`, with `map_tau` frames' worth of `unadapted`. With 0 it is
/// the ML estimate, except that Gaussians with very few frames stay near `unadapted`.
GmmModel smoothing_prior(GmmModel unadapted, const GmmStats& ml_stats, double map_tau);

/// Reads the files that the options name, for an update of `model`. Empty without --ml-stats.
std::optional<EbwPrior> read_prior(const GmmModel& model, const ISmoothingOptions& options);

}  // namespace quorum
