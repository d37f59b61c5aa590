#include "audio/convolve.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

namespace quorum {
namespace {

/// Complex numbers with their parts apart, so that the compiler can use vectors.
struct ComplexArray {
  explicit ComplexArray(std::size_t size) : re(size), im(size) {}
  std::vector<float> re, im;
};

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

/// The spectrum comes out in bit-reversed order, which a product does not mind.
void to_spectrum(ComplexArray& z, const ComplexArray& twiddles) {
  for (std::size_t half = z.re.size() / 2; half > 0; half /= 2) {
    butterflies<false>(z.re.data(), z.im.data(), twiddles, half);
  }
}

/// Undoes to_spectrum, but for a factor of the size.
void from_spectrum(ComplexArray& z, const ComplexArray& twiddles) {
  for (std::size_t half = 1; half < z.re.size(); half *= 2) {
    butterflies<true>(z.re.data(), z.im.data(), twiddles, half);
  }
}

}  // namespace

std::vector<float> convolve(std::span<const float> signal, std::span<const float> filter) {
  const std::size_t size = std::bit_ceil(2 * filter.size() + 256);
  const std::size_t step = size - filter.size() + 1;
  const ComplexArray twiddles = stage_twiddles(size);
  ComplexArray response(size);
  std::ranges::transform(filter, response.re.begin(),
                         [size](float tap) { return tap / static_cast<float>(size); });
  to_spectrum(response, twiddles);

  std::vector<float> result(signal.size() + step + size);
  const auto block_at = [&](std::size_t first) {
    const auto rest = signal.subspan(std::min(first, signal.size()));
    return rest.first(std::min(step, rest.size()));
  };
  // The filter is real, so one transform carries two blocks: as real and as imaginary part.
  for (std::size_t first = 0; first < signal.size(); first += 2 * step) {
    ComplexArray z(size);
    std::ranges::copy(block_at(first), z.re.begin());
    std::ranges::copy(block_at(first + step), z.im.begin());
    to_spectrum(z, twiddles);
    for (std::size_t k = 0; k < size; ++k) {
      const float re = z.re[k] * response.re[k] - z.im[k] * response.im[k];
      z.im[k] = z.re[k] * response.im[k] + z.im[k] * response.re[k];
      z.re[k] = re;
    }
    from_spectrum(z, twiddles);
    for (std::size_t i = 0; i < size; ++i) result[first + i] += z.re[i];
    for (std::size_t i = 0; i < size; ++i) result[first + step + i] += z.im[i];
  }
  result.resize(signal.size() + filter.size() - 1);
  return result;
}

}  // namespace quorum
