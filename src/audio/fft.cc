#include "audio/fft.h"

#include <cmath>
#include <numbers>

namespace quorum {
namespace {

/// Entry half + j is exp(-iπ·j/half), for each power of two `half` under `size`.
ComplexArray stage_twiddles(std::size_t size) {
  ComplexArray twiddles(size);
  for (std::size_t j = 0, half = size / 2; j < half; ++j) {
    const double angle = -std::numbers::pi * static_cast<double>(j) / static_cast<double>(half);
    twiddles.re[half + j] = static_cast<float>(std::cos(angle));
    twiddles.im[half + j] = static_cast<float>(std::sin(angle));
  }
  for (std::size_t i = size / 2 - 1; i > 0; --i) {
    twiddles.re[i] = twiddles.re[2 * i];
    twiddles.im[i] = twiddles.im[2 * i];
  }
  return twiddles;
}

/// One stage of butterflies: by decimation in frequency, or the inverse of that, times 2.
template <bool kInverse>
void butterflies(float* __restrict re, float* __restrict im, const ComplexArray& twiddles,
                 std::size_t half) {
  const float* w_re = &twiddles.re[half];
  const float* w_im = &twiddles.im[half];
  for (std::size_t first = 0; first < twiddles.re.size(); first += 2 * half) {
    for (std::size_t j = 0, a = first, b = first + half; j < half; ++j, ++a, ++b) {
      const float b_re = kInverse ? re[b] * w_re[j] + im[b] * w_im[j] : re[b];
      const float b_im = kInverse ? im[b] * w_re[j] - re[b] * w_im[j] : im[b];
      const float gap_re = re[a] - b_re;
      const float gap_im = im[a] - b_im;
      re[a] += b_re;
      im[a] += b_im;
      re[b] = kInverse ? gap_re : gap_re * w_re[j] - gap_im * w_im[j];
      im[b] = kInverse ? gap_im : gap_re * w_im[j] + gap_im * w_re[j];
    }
  }
}

}  // namespace

Fft::Fft(std::size_t size) : twiddles_(stage_twiddles(size)) {}

void Fft::to_spectrum(ComplexArray& z) const {
  for (std::size_t half = z.re.size() / 2; half > 0; half /= 2) {
    butterflies<false>(z.re.data(), z.im.data(), twiddles_, half);
  }
}

void Fft::from_spectrum(ComplexArray& z) const {
  for (std::size_t half = 1; half < z.re.size(); half *= 2) {
    butterflies<true>(z.re.data(), z.im.data(), twiddles_, half);
  }
}

std::vector<int> Fft::places() const {
  const int size = static_cast<int>(twiddles_.re.size());
  std::vector<int> places(size);
  for (int k = 1; k < size; ++k) places[k] = places[k / 2] / 2 + (k % 2) * (size / 2);
  return places;
}

}  // namespace quorum
