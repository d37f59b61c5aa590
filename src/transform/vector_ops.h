// The small steps that the estimation of transforms is made of.
#pragma once

#include <cstddef>
#include <numeric>
#include <span>

#include "base/matrix.h"

namespace quorum {

/// sum += scale·values.
template <class T, class Values>
void add_scaled(std::span<T> sum, const Values& values, std::type_identity_t<T> scale = 1) {
  for (std::size_t i = 0; i < values.size(); ++i) sum[i] += scale * values[i];
}

/// Over the length of `a`; `b` may be longer.
inline double inner_product(std::span<const double> a, std::span<const double> b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

inline DoubleMatrix leading_rows(const DoubleMatrix& matrix, int count) {
  return {count, matrix.cols(), {matrix.data(), matrix.row(count - 1).data() + matrix.cols()}};
}

}  // namespace quorum
