#include "audio/convolve.h"

#include <algorithm>
#include <bit>

#include "audio/fft.h"

namespace quorum {

std::vector<float> convolve(std::span<const float> signal, std::span<const float> filter) {
  const std::size_t size = std::bit_ceil(2 * filter.size() + 256);
  const std::size_t step = size - filter.size() + 1;
  const Fft fft(static_cast<int>(size));
  std::vector<std::complex<float>> response(size);
  std::ranges::transform(filter, response.begin(),
                         [size](float tap) { return tap / static_cast<float>(size); });
  fft.to_spectrum(response);

  std::vector<float> result(signal.size() + step + size);
  const auto sample_at = [&](std::size_t i) { return i < signal.size() ? signal[i] : 0; };
  // The filter is real, so one transform carries two blocks: as real and as imaginary part.
  for (std::size_t first = 0; first < signal.size(); first += 2 * step) {
    std::vector<std::complex<float>> z(size);
    for (std::size_t i = 0; i < step; ++i)
      z[i] = {sample_at(first + i), sample_at(first + step + i)};
    fft.to_spectrum(z);
    for (std::size_t k = 0; k < size; ++k) z[k] *= response[k];
    fft.from_spectrum(z);
    for (std::size_t i = 0; i < size; ++i) result[first + i] += z[i].real();
    for (std::size_t i = 0; i < size; ++i) result[first + step + i] += z[i].imag();
  }
  result.resize(signal.size() + filter.size() - 1);
  return result;
}

}  // namespace quorum
