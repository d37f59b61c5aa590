#pragma once

#include <span>

namespace quorum {

/// Writes exp(x) / Σ exp(x) to `probabilities`, which may be `x` itself, and returns log Σ exp(x).
/// No probability is much under 1e-17: products of smaller ones would be denormal, and slow.
float softmax(std::span<const float> x, std::span<float> probabilities);

}  // namespace quorum
