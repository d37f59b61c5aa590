#pragma once

#include <span>
#include <vector>

namespace quorum {

/// The full convolution, of signal.size() + filter.size() - 1 samples, by overlap-add.
/// Neither may be empty.
std::vector<float> convolve(std::span<const float> signal, std::span<const float> filter);

}  // namespace quorum
