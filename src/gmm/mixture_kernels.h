// The vector code that scores many frames against one pdf, and sums them into its statistics.
#pragma once

#include <cstddef>
#include <span>

#include "gmm/gmm.h"
#include "gmm/stats.h"

namespace quorum {

/// Frames are scored this many at a time, one in each lane.
inline constexpr int kMixtureLanes = 16;
/// add_moments() may read this many floats past the end of a row.
inline constexpr int kMomentOverrun = 8;

constexpr std::size_t mixture_stride(std::size_t num_frames) {
  return (num_frames + kMixtureLanes - 1) / kMixtureLanes * kMixtureLanes;
}

/// Where score_mixture() works. `stride` is at least the mixture_stride() of the frames.
struct MixtureBuffers {
  float* posteriors;       ///< `stride` for each Gaussian.
  float* log_likelihoods;  ///< `stride` of them.
  float* scratch;          ///< kMixtureLanes for each dimension.
  std::size_t stride;
};

void score_mixture(const Gmm& gmm, const Matrix& features, std::span<const int> frames,
                   const MixtureBuffers& buffers);

/// Adds Σγ, Σγ·x and Σγ·x², where γ is a frame's weight times the posterior that score_mixture()
/// left in `buffers`. One call sums in floats, so give it no more than a few hundred frames.
void add_moments(const Matrix& features, std::span<const int> frames,
                 std::span<const float> weights, const MixtureBuffers& buffers, PdfStats& stats);

}  // namespace quorum
