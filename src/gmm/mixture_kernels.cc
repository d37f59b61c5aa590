#include "gmm/mixture_kernels.h"

#include <algorithm>

#include "base/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gmm/mixture_kernels.cc"
#include <hwy/foreach_target.h>
// These must follow foreach_target.h.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quorum::HWY_NAMESPACE {
namespace mixture {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, kMomentOverrun>;
using Floats = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr int kWidth = hn::MaxLanes(kTag);

/// Transposes up to kMixtureLanes frames, a row for each dimension. Spare lanes repeat the last.
void transpose(const Matrix& features, std::span<const int> frames, int dim, float* block) {
  const auto row = [&](std::size_t i) {
    return &features(frames[std::min(i, frames.size() - 1)], 0);
  };
#if HWY_TARGET != HWY_SCALAR
  const hn::FixedTag<float, 4> four;
  const int tiled = dim / 4 * 4;
  for (int i = 0; i < kMixtureLanes; i += 4) {
    const float* rows[] = {row(i), row(i + 1), row(i + 2), row(i + 3)};
    for (int d = 0; d < tiled; d += 4) {
      const auto at = [&](int r) HWY_ATTR { return hn::LoadU(four, rows[r] + d); };
      const auto low_even = hn::InterleaveLower(four, at(0), at(2));
      const auto low_odd = hn::InterleaveLower(four, at(1), at(3));
      const auto high_even = hn::InterleaveUpper(four, at(0), at(2));
      const auto high_odd = hn::InterleaveUpper(four, at(1), at(3));
      float* out = block + d * kMixtureLanes + i;
      hn::StoreU(hn::InterleaveLower(four, low_even, low_odd), four, out);
      hn::StoreU(hn::InterleaveUpper(four, low_even, low_odd), four, out + kMixtureLanes);
      hn::StoreU(hn::InterleaveLower(four, high_even, high_odd), four, out + 2 * kMixtureLanes);
      hn::StoreU(hn::InterleaveUpper(four, high_even, high_odd), four, out + 3 * kMixtureLanes);
    }
  }
#else
  const int tiled = 0;
#endif
  for (int d = tiled; d < dim; ++d) {
    for (int i = 0; i < kMixtureLanes; ++i) block[d * kMixtureLanes + i] = row(i)[d];
  }
}

/// Scores two vectors of frames against kCount Gaussians, from `first` on.
template <int kCount>
void score_tile(const Gmm& gmm, int first, const float* block, float* scores, std::size_t stride) {
  const int dim = gmm.dim();
  const float* linear = &gmm.means_invvars(first, 0);
  const float* quadratic = &gmm.inv_vars(first, 0);
  Floats sums[kCount][2];
  for (int g = 0; g < kCount; ++g) sums[g][0] = sums[g][1] = hn::Set(kTag, gmm.gconsts[first + g]);
  for (int d = 0; d < dim; ++d, block += kMixtureLanes) {
    const Floats x[] = {hn::LoadU(kTag, block), hn::LoadU(kTag, block + kWidth)};
    const Floats half[] = {x[0] * hn::Set(kTag, 0.5F), x[1] * hn::Set(kTag, 0.5F)};
    for (int g = 0; g < kCount; ++g) {
      const Floats a = hn::Set(kTag, linear[g * dim + d]);
      const Floats b = hn::Set(kTag, quadratic[g * dim + d]);
      for (int v = 0; v < 2; ++v) {
        sums[g][v] = hn::MulAdd(x[v], hn::NegMulAdd(half[v], b, a), sums[g][v]);
      }
    }
  }
  for (int g = 0; g < kCount; ++g) {
    for (int v = 0; v < 2; ++v) hn::StoreU(sums[g][v], kTag, scores + g * stride + v * kWidth);
  }
}

/// Turns the scores of one vector of frames into posteriors, and returns their log-sum.
HWY_INLINE Floats normalise(float* scores, int size, std::size_t stride) {
  const float* const end = scores + size * stride;
  Floats best = hn::LoadU(kTag, scores);
  for (float* p = scores; p != end; p += stride) best = hn::Max(best, hn::LoadU(kTag, p));
  // Dropping what is below exp(-40) keeps the later products clear of denormal numbers, which are
  // slow.
  const Floats least = hn::Set(kTag, -40.0F);
  Floats total = hn::Zero(kTag);
  for (float* p = scores; p != end; p += stride) {
    const Floats gap = hn::LoadU(kTag, p) - best;
    const Floats share = hn::IfThenElseZero(gap > least, hn::Exp(kTag, hn::Max(gap, least)));
    hn::StoreU(share, kTag, p);
    total = total + share;
  }
  const Floats scale = hn::Set(kTag, 1.0F) / total;
  for (float* p = scores; p != end; p += stride) hn::StoreU(hn::LoadU(kTag, p) * scale, kTag, p);
  return best + hn::Log(kTag, total);
}

void score_mixture_frames(const Gmm& gmm, const Matrix& features, std::span<const int> frames,
                          const MixtureBuffers& buffers) {
  constexpr decltype(&score_tile<1>) kTiles[] = {score_tile<1>, score_tile<2>, score_tile<3>,
                                                 score_tile<4>};
  const std::size_t stride = buffers.stride;
  for (std::size_t start = 0; start < frames.size(); start += kMixtureLanes) {
    transpose(features, frames.subspan(start), gmm.dim(), buffers.scratch);
    const std::size_t ahead = std::min(frames.size(), start + 2 * kMixtureLanes);
    for (std::size_t i = start + kMixtureLanes; i < ahead; ++i) {
      for (int d = 0; d < gmm.dim(); d += 16) __builtin_prefetch(&features(frames[i], d));
      __builtin_prefetch(&features(frames[i], gmm.dim() - 1));
    }
    for (int lane = 0; lane < kMixtureLanes; lane += 2 * kWidth) {
      for (int g = 0; g < gmm.size(); g += 4) {
        kTiles[std::min(4, gmm.size() - g) - 1](
            gmm, g, buffers.scratch + lane, buffers.posteriors + g * stride + start + lane, stride);
      }
    }
  }
  for (std::size_t i = 0; i < frames.size(); i += kWidth) {
    hn::StoreU(normalise(buffers.posteriors + i, gmm.size(), stride), kTag,
               buffers.log_likelihoods + i);
  }
}

/// Adds the first `count` lanes to doubles.
HWY_INLINE void add_lanes(Floats values, int count, double* sums) {
  float lanes[kWidth];
  hn::StoreU(values, kTag, lanes);
  if (count >= kWidth) {  // A loop of fixed length becomes vector code.
    for (int i = 0; i < kWidth; ++i) sums[i] += lanes[i];
  } else {
    for (int i = 0; i < count; ++i) sums[i] += lanes[i];
  }
}

/// Here the lanes are dimensions, and the sums of kCount Gaussians stay in registers.
template <int kCount>
void sum_tile(const Matrix& features, std::span<const int> frames, const float* weights,
              std::size_t stride, int first, PdfStats& stats) {
  for (int d = 0; d < stats.dim(); d += kWidth) {
    Floats sums[kCount];
    Floats squares[kCount];
    for (int g = 0; g < kCount; ++g) {
      sums[g] = squares[g] = hn::Zero(kTag);
      // Prefetch the statistics, so that they arrive while the frames are summed.
      __builtin_prefetch(&stats.sums(first + g, std::min(d + kWidth, stats.dim()) - 1));
      __builtin_prefetch(&stats.squares(first + g, std::min(d + kWidth, stats.dim()) - 1));
    }
    for (std::size_t i = 0; i < frames.size(); ++i) {
      const Floats x = hn::LoadU(kTag, &features(frames[i], d));
      const Floats square = x * x;
#pragma GCC unroll 4
      for (int g = 0; g < kCount; ++g) {
        const Floats weight = hn::Set(kTag, weights[g * stride + i]);
        sums[g] = hn::MulAdd(weight, x, sums[g]);
        squares[g] = hn::MulAdd(weight, square, squares[g]);
      }
    }
#pragma GCC unroll 4  // Without it, g++ keeps the sums in memory instead of registers.
    for (int g = 0; g < kCount; ++g) {
      add_lanes(sums[g], stats.dim() - d, &stats.sums(first + g, d));
      add_lanes(squares[g], stats.dim() - d, &stats.squares(first + g, d));
    }
  }
}

/// Multiplies one Gaussian's posteriors by the frames' weights, and returns their sum.
HWY_INLINE float weigh(float* posteriors, std::span<const float> weights) {
  Floats sums = hn::Zero(kTag);
  std::size_t i = 0;
  for (; i + kWidth <= weights.size(); i += kWidth) {
    const Floats product = hn::LoadU(kTag, posteriors + i) * hn::LoadU(kTag, &weights[i]);
    hn::StoreU(product, kTag, posteriors + i);
    sums = sums + product;
  }
  float total = hn::GetLane(hn::SumOfLanes(kTag, sums));
  for (; i < weights.size(); ++i) total += posteriors[i] *= weights[i];
  return total;
}

void sum_mixture_frames(const Matrix& features, std::span<const int> frames,
                        std::span<const float> weights, const MixtureBuffers& buffers,
                        PdfStats& stats) {
  constexpr decltype(&sum_tile<1>) kTiles[] = {sum_tile<1>, sum_tile<2>, sum_tile<3>, sum_tile<4>};
  const std::size_t stride = buffers.stride;
  for (int g = 0; g < stats.size(); ++g) {
    stats.counts[g] += weigh(buffers.posteriors + g * stride, weights);
  }
  for (int g = 0; g < stats.size(); g += 4) {
    kTiles[std::min(4, stats.size() - g) - 1](features, frames, buffers.posteriors + g * stride,
                                              stride, g, stats);
  }
}

}  // namespace mixture

using mixture::score_mixture_frames;
using mixture::sum_mixture_frames;

}  // namespace quorum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quorum {

void score_mixture(const Gmm& gmm, const Matrix& features, std::span<const int> frames,
                   const MixtureBuffers& buffers) {
  QUORUM_DISPATCH(score_mixture_frames)(gmm, features, frames, buffers);
}

void add_moments(const Matrix& features, std::span<const int> frames,
                 std::span<const float> weights, const MixtureBuffers& buffers, PdfStats& stats) {
  QUORUM_DISPATCH(sum_mixture_frames)(features, frames, weights, buffers, stats);
}

}  // namespace quorum
#endif
