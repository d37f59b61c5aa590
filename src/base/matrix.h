#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "base/error.h"

namespace quorum {

/// Rows lie one after another, with no gap. Features have a row for each frame.
template <class T>
class BasicMatrix {
 public:
  BasicMatrix() = default;
  /// Filled with zeros.
  BasicMatrix(int rows, int cols)
      : rows_(rows), cols_(cols), values_(static_cast<std::size_t>(rows) * cols) {}
  BasicMatrix(int rows, int cols, std::vector<T> values)
      : rows_(rows), cols_(cols), values_(std::move(values)) {
    QUORUM_ASSERT(values_.size() == static_cast<std::size_t>(rows) * cols);
  }
  template <class U>
  explicit BasicMatrix(const BasicMatrix<U>& other)
      : BasicMatrix(other.rows(), other.cols(), {other.values().begin(), other.values().end()}) {}

  static BasicMatrix identity(int rows, int cols) {
    BasicMatrix matrix(rows, cols);
    for (int i = 0; i < std::min(rows, cols); ++i) matrix(i, i) = 1;
    return matrix;
  }

  int rows() const { return rows_; }
  int cols() const { return cols_; }
  bool empty() const { return values_.empty(); }

  T& operator()(int r, int c) { return values_[offset(r) + c]; }
  const T& operator()(int r, int c) const { return values_[offset(r) + c]; }
  std::span<T> row(int r) { return {data() + offset(r), offset(1)}; }
  std::span<const T> row(int r) const { return {data() + offset(r), offset(1)}; }
  std::span<T> values() { return values_; }
  std::span<const T> values() const { return values_; }
  T* data() { return values_.data(); }
  const T* data() const { return values_.data(); }

  bool operator==(const BasicMatrix&) const = default;

 private:
  std::size_t offset(int r) const { return static_cast<std::size_t>(r) * cols_; }

  int rows_ = 0;
  int cols_ = 0;
  std::vector<T> values_;
};

using Matrix = BasicMatrix<float>;
using DoubleMatrix = BasicMatrix<double>;

bool all_finite(std::span<const float> values);
bool all_finite(std::span<const double> values);

}  // namespace quorum
