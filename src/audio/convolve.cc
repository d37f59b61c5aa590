#include "audio/convolve.h"

#include <algorithm>
#include <bit>

#include "audio/fft.h"

namespace quorum {

std::vector<float> convolve(std::span<const float> signal, std::span<const float> filter) {
  const std::size_t size = std::bit_ceil(2 * filter.size() + 256);
  const std::size_t step = size - filter.size() + 1;
  const Fft fft(size);
  ComplexArray response(size);
  std::ranges::transform(filter, response.re.begin(),
                         [size](float tap) { return tap / static_cast<float>(size); });
  fft.to_spectrum(response);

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
    fft.to_spectrum(z);
    for (std::size_t k = 0; k < size; ++k) {
      const float re = z.re[k] * response.re[k] - z.im[k] * response.im[k];
      z.im[k] = z.re[k] * response.im[k] + z.im[k] * response.re[k];
      z.re[k] = re;
    }
    fft.from_spectrum(z);
    for (std::size_t i = 0; i < size; ++i) result[first + i] += z.re[i];
    for (std::size_t i = 0; i < size; ++i) result[first + step + i] += z.im[i];
  }
  result.resize(signal.size() + filter.size() - 1);
  return result;
}

}  // namespace quorum
