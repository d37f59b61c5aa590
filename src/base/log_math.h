#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace quorum {

/// A cost is a negated log-probability, so this is the cost of the impossible.
inline constexpr float kInfiniteCost = std::numeric_limits<float>::infinity();
inline constexpr double kLogZero = -std::numeric_limits<double>::infinity();

/// log(exp(a) + exp(b)).
inline double log_add(double a, double b) {
  const double high = std::max(a, b);
  const double gap = std::min(a, b) - high;
  return gap > -37 ? high + std::log1p(std::exp(gap)) : high;  // exp(-37) is below rounding.
}

}  // namespace quorum
