// The count, sums and sums of squares of some frames, from which one Gaussian follows.
#pragma once

#include <span>
#include <vector>

#include "gmm/gmm.h"

namespace quorum {

/// The count, then dim sums, then dim sums of squares. Adding two rows pools their frames.
using Moments = std::vector<double>;
using MomentsView = std::span<const double>;

inline void pool(std::span<double> sum, MomentsView other, double scale = 1) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += scale * other[i];
}

void add_frame(std::span<double> moments, std::span<const float> frame);

/// The log-likelihood of the frames under their own Gaussian, less the term in 2π; 0 for no frames.
double own_log_likelihood(MomentsView moments, double variance_floor);

/// A mixture with a Gaussian for each of `parts`, weighted by their counts, which must be positive.
Gmm mixture_of(std::span<const Moments> parts, double variance_floor);

/// Agglomerative clustering: merges the pair that loses least log-likelihood, while that loss is
/// below `most_loss` and more than `least_left` remain. Returns each input's cluster.
std::vector<int> merge_closest(std::vector<Moments>& clusters, double variance_floor,
                               double most_loss, int least_left = 1);

}  // namespace quorum
