#include "audio/fft.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/simd.h"
// Only after simd.h:
#include "audio/fft-inl.h"

namespace quorum {

Twiddles::Twiddles(int size) : cosines(size), sines(size) {
  for (int k = 0; k < size; ++k) {
    const double angle = 2 * std::numbers::pi * k / size;
    cosines[k] = static_cast<float>(std::cos(angle));
    sines[k] = static_cast<float>(-std::sin(angle));
  }
}

std::vector<int> bit_reversal(int size) {
  std::vector<int> reversed(size);
  for (int k = 1; k < size; ++k) reversed[k] = reversed[k / 2] / 2 + (k % 2) * (size / 2);
  return reversed;
}

void Fft::to_spectrum(std::span<std::complex<float>> z) const {
  using OneSignal = HWY_NAMESPACE::VectorRows<hwy::HWY_NAMESPACE::CappedTag<float, 1>>;
  HWY_NAMESPACE::complex_fft(twiddles_, OneSignal{reinterpret_cast<float*>(z.data())},
                             twiddles_.size());
  for (int k = 0; k < twiddles_.size(); ++k) {
    if (k < reversed_[k]) std::swap(z[k], z[reversed_[k]]);
  }
}

/// A second transform gives the signal backwards.
void Fft::from_spectrum(std::span<std::complex<float>> z) const {
  to_spectrum(z);
  std::ranges::reverse(z.subspan(1));
}

}  // namespace quorum
