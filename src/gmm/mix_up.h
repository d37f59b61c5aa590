// Changing the number of Gaussians.
#pragma once

#include <span>
#include <vector>

#include "base/options.h"
#include "gmm/model.h"

namespace quorum {

struct MixUpOptions {
  int mix_up = 0;    ///< Gaussians in all; 0 splits none.
  int mix_down = 0;  ///< The same for merging.
  float power = 0.2F;
  float min_count = 20;
  float perturb_factor = 0.01F;
  int seed = 0;

  void register_with(Options& options);
};

/// Shares out `total` Gaussians in proportion to occupancy^power. Each pdf gets one, and more only
/// while each of them has over `min_count` frames.
std::vector<int> allot_gaussians(std::span<const double> occupancies, int total, double power,
                                 double min_count);

/// Merges Gaussians in the pdfs that have more than their share of `mix_down`, then splits the
/// heaviest in those that have less than their share of `mix_up`.
void resize_mixtures(GmmModel& model, std::span<const double> occupancies,
                     const MixUpOptions& options);

/// Kaldi's `.occs` file. An empty name writes nothing.
void write_occupancies(const std::string& file, std::span<const double> occupancies, Format format);

}  // namespace quorum
