#include <algorithm>
#include <cmath>

#include "base/simd.h"
#include "nnet/softmax.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "nnet/softmax_kernel.cc"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace quorum::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

float softmax_kernel(std::span<const float> x, std::span<float> probabilities) {
  constexpr float kLeastExponent = -40;
  const hn::ScalableTag<float> floats;
  const std::size_t lanes = hn::Lanes(floats);
  const std::size_t whole = x.size() - x.size() % lanes;

  auto highest = hn::Set(floats, x[0]);
  for (std::size_t i = 0; i < whole; i += lanes) {
    highest = hn::Max(highest, hn::LoadU(floats, &x[i]));
  }
  float peak = hn::GetLane(hn::MaxOfLanes(floats, highest));
  for (const float value : x.subspan(whole)) peak = std::max(peak, value);

  auto sums = hn::Zero(floats);
  for (std::size_t i = 0; i < whole; i += lanes) {
    const auto gap = hn::Sub(hn::LoadU(floats, &x[i]), hn::Set(floats, peak));
    const auto power = hn::Exp(floats, hn::Max(gap, hn::Set(floats, kLeastExponent)));
    hn::StoreU(power, floats, &probabilities[i]);
    sums = hn::Add(sums, power);
  }
  float sum = hn::GetLane(hn::SumOfLanes(floats, sums));
  for (std::size_t i = whole; i < x.size(); ++i) {
    sum += probabilities[i] = std::exp(std::max(x[i] - peak, kLeastExponent));
  }

  const float scale = 1 / sum;
  for (float& probability : probabilities) probability *= scale;
  return peak + std::log(sum);
}

}  // namespace
}  // namespace quorum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace quorum {

float softmax(std::span<const float> x, std::span<float> probabilities) {
  return QUORUM_DISPATCH(softmax_kernel)(x, probabilities);
}

}  // namespace quorum
#endif
