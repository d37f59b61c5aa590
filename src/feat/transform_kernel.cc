#include "feat/feature_transform.h"

#include "base/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "feat/transform_kernel.cc"
#include <hwy/foreach_target.h>
// Only after foreach_target.h:
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quorum::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, 16> kOutputs;
constexpr int kTileFrames = 8;  // Enough independent sums to hide the latency of each.

/// One vector of outputs, from column `first` on, for the frames that start at `x[0..7]`.
HWY_INLINE void multiply_tile(const SlidingProduct& product, const float* const* x, int first,
                              float* tile) {
  const auto d = kOutputs;
  auto s0 = product.offsets != nullptr ? hn::LoadU(d, product.offsets + first) : hn::Zero(d);
  auto s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
  const float* weights = &product.columns(0, first);
  for (int k = 0; k < product.depth; ++k, weights += product.columns.cols()) {
    const auto w = hn::LoadU(d, weights);
    s0 = hn::MulAdd(hn::Set(d, x[0][k]), w, s0);
    s1 = hn::MulAdd(hn::Set(d, x[1][k]), w, s1);
    s2 = hn::MulAdd(hn::Set(d, x[2][k]), w, s2);
    s3 = hn::MulAdd(hn::Set(d, x[3][k]), w, s3);
    s4 = hn::MulAdd(hn::Set(d, x[4][k]), w, s4);
    s5 = hn::MulAdd(hn::Set(d, x[5][k]), w, s5);
    s6 = hn::MulAdd(hn::Set(d, x[6][k]), w, s6);
    s7 = hn::MulAdd(hn::Set(d, x[7][k]), w, s7);
  }
  const int stride = product.columns.cols();
  hn::StoreU(s0, d, tile);
  hn::StoreU(s1, d, tile + stride);
  hn::StoreU(s2, d, tile + 2 * stride);
  hn::StoreU(s3, d, tile + 3 * stride);
  hn::StoreU(s4, d, tile + 4 * stride);
  hn::StoreU(s5, d, tile + 5 * stride);
  hn::StoreU(s6, d, tile + 6 * stride);
  hn::StoreU(s7, d, tile + 7 * stride);
}

void multiply_all(const SlidingProduct& product, Matrix& result) {
  Matrix tile(kTileFrames, product.columns.cols());
  for (int t = 0; t < result.rows(); t += kTileFrames) {
    const int count = std::min(kTileFrames, result.rows() - t);
    const float* frames[kTileFrames];
    for (int i = 0; i < kTileFrames; ++i) {  // A tile that is not full repeats its last frame.
      frames[i] = product.inputs + std::ptrdiff_t{t + std::min(i, count - 1)} * product.stride;
    }
    for (int c = 0; c < result.cols(); c += static_cast<int>(hn::Lanes(kOutputs))) {
      multiply_tile(product, frames, c, &tile(0, c));
    }
    for (int i = 0; i < count; ++i) std::copy_n(&tile(i, 0), result.cols(), &result(t + i, 0));
  }
}

}  // namespace
}  // namespace quorum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quorum {

void multiply_sliding(const SlidingProduct& product, Matrix& result) {
  QUORUM_DISPATCH(multiply_all)(product, result);
}

}  // namespace quorum
#endif
