#include "gmm/scorer_kernel.h"

#include <numbers>

#include "base/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "gmm/scorer_kernel.cc"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quorum::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, kBlockFrames>;
using Vector = hn::Vec<Floats>;
constexpr Floats kFloats;
constexpr int kLanes = hn::MaxLanes(kFloats);
constexpr int kVectors = kBlockFrames / kLanes;
/// Twelve sums hide the latency of a multiply-add, and still fit in sixteen registers.
constexpr int kGroup = kVectors < 12 ? 12 / kVectors : 1;

template <int kGaussians>
HWY_INLINE void group_densities(const float* const* gaussians, std::span<const BlockScores> terms,
                                BlockScores* densities) {
  Vector sums[kGaussians][kVectors];
  for (int g = 0; g < kGaussians; ++g) {
    for (Vector& sum : sums[g]) sum = hn::Set(kFloats, gaussians[g][0]);
  }
  for (std::size_t k = 0; k < terms.size(); ++k) {
#pragma GCC unroll 12
    for (int g = 0; g < kGaussians; ++g) {
      const Vector weight = hn::Set(kFloats, gaussians[g][1 + k]);
      for (int v = 0; v < kVectors; ++v) {
        sums[g][v] = hn::MulAdd(weight, hn::Load(kFloats, &terms[k][v * kLanes]), sums[g][v]);
      }
    }
  }
#pragma GCC unroll 12
  for (int g = 0; g < kGaussians; ++g) {
    for (int v = 0; v < kVectors; ++v) hn::Store(sums[g][v], kFloats, &densities[g][v * kLanes]);
  }
}

/// Whole groups, and then what is left as one smaller group.
template <int kGaussians>
HWY_INLINE void densities_by_groups(std::span<const float* const> gaussians,
                                    std::span<const BlockScores> terms, BlockScores* densities) {
  for (; gaussians.size() >= kGaussians; densities += kGaussians) {
    // A large model does not fit in the cache, and its rows are too short for hardware prefetch.
    for (std::size_t g = kGaussians; g < std::min<std::size_t>(2 * kGaussians, gaussians.size());
         ++g) {
      for (std::size_t k = 0; k <= terms.size(); k += 16) __builtin_prefetch(gaussians[g] + k);
    }
    group_densities<kGaussians>(gaussians.data(), terms, densities);
    gaussians = gaussians.subspan(kGaussians);
  }
  if constexpr (kGaussians > 1) densities_by_groups<kGaussians - 1>(gaussians, terms, densities);
}

/// 2^x for x <= 0, with a relative error under 4e-6.
HWY_INLINE Vector power_of_two(Vector x) {
  const hn::RebindToSigned<Floats> integers;
  x = hn::Max(x, hn::Set(kFloats, -100));
  const auto whole = hn::NearestInt(x);
  const Vector fraction = hn::Sub(x, hn::ConvertTo(kFloats, whole));
  Vector power = hn::Set(kFloats, 0.00966636851F);
  for (const float coefficient : {0.0559219758F, 0.240223490F, 0.693121045F, 1.0F}) {
    power = hn::MulAdd(power, fraction, hn::Set(kFloats, coefficient));
  }
  return hn::BitCast(kFloats, hn::Add(hn::BitCast(integers, power), hn::ShiftLeft<23>(whole)));
}

void densities_kernel(std::span<const float* const> gaussians, std::span<const BlockScores> terms,
                      std::span<BlockScores> densities) {
  densities_by_groups<kGroup>(gaussians, terms, densities.data());
}

void log_sum_kernel(std::span<const BlockScores> densities, BlockScores& result) {
  Vector best[kVectors];
  Vector sums[kVectors];
  for (int v = 0; v < kVectors; ++v) {
    best[v] = hn::Load(kFloats, &densities[0][v * kLanes]);
    sums[v] = hn::Zero(kFloats);
  }
  for (const BlockScores& density : densities) {
    for (int v = 0; v < kVectors; ++v) {
      best[v] = hn::Max(best[v], hn::Load(kFloats, &density[v * kLanes]));
    }
  }
  for (const BlockScores& density : densities) {
    for (int v = 0; v < kVectors; ++v) {
      const Vector gap = hn::Sub(hn::Load(kFloats, &density[v * kLanes]), best[v]);
      sums[v] = hn::Add(sums[v], power_of_two(gap));
    }
  }
  const Vector ln2 = hn::Set(kFloats, std::numbers::ln2_v<float>);
  for (int v = 0; v < kVectors; ++v) {
    hn::Store(hn::MulAdd(best[v], ln2, hn::Log(kFloats, sums[v])), kFloats, &result[v * kLanes]);
  }
}

void best_kernel(std::span<const BlockScores> densities, BlockScores& result) {
  const Vector ln2 = hn::Set(kFloats, std::numbers::ln2_v<float>);
  for (int lane = 0; lane < kBlockFrames; lane += kLanes) {
    Vector best = hn::Load(kFloats, &densities[0][lane]);
    for (const BlockScores& density : densities)
      best = hn::Max(best, hn::Load(kFloats, &density[lane]));
    hn::Store(hn::Mul(best, ln2), kFloats, &result[lane]);
  }
}

}  // namespace
}  // namespace quorum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quorum {

void block_densities(std::span<const float* const> gaussians, std::span<const BlockScores> terms,
                     std::span<BlockScores> densities) {
  QUORUM_DISPATCH(densities_kernel)(gaussians, terms, densities);
}

void block_log_sum(std::span<const BlockScores> densities, BlockScores& result) {
  QUORUM_DISPATCH(log_sum_kernel)(densities, result);
}

void block_best(std::span<const BlockScores> densities, BlockScores& result) {
  QUORUM_DISPATCH(best_kernel)(densities, result);
}

}  // namespace quorum
#endif
