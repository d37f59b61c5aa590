#include "base/matrix.h"

#include <limits>

namespace quorum {
namespace {

// With no early exit the compiler can vectorise this, and it runs over every feature read.
template <class T>
bool none_infinite_or_nan(std::span<const T> values) {
  int faults = 0;
  for (const T value : values) faults |= std::abs(value) <= std::numeric_limits<T>::max() ? 0 : 1;
  return faults == 0;
}

}  // namespace

bool all_finite(std::span<const float> values) { return none_infinite_or_nan(values); }
bool all_finite(std::span<const double> values) { return none_infinite_or_nan(values); }

}  // namespace quorum
