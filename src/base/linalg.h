// Products and decompositions, by OpenBLAS and LAPACK, each on the calling thread alone.
#pragma once

#include <optional>
#include <vector>

#include "base/matrix.h"

namespace quorum {

/// A matrix as an operand of a product: borrowed, and perhaps strided or transposed.
template <class T>
struct Operand {
  const T* data;
  int rows, cols, stride;  ///< As stored, before any transposing.
  bool transposed = false;

  Operand(const T* first, int num_rows, int num_cols, int row_stride)
      : data(first), rows(num_rows), cols(num_cols), stride(row_stride) {}
  Operand(const BasicMatrix<T>& m) : Operand(m.data(), m.rows(), m.cols(), m.cols()) {}
};

template <class T>
Operand<T> transposed(Operand<T> operand) {
  operand.transposed = !operand.transposed;
  return operand;
}

template <class T>
Operand<T> transposed(const BasicMatrix<T>& matrix) {
  return transposed(Operand<T>(matrix));
}

/// sum += scale·a·b.
void add_product(Matrix& sum, Operand<float> a, Operand<float> b, float scale = 1);
void add_product(DoubleMatrix& sum, Operand<double> a, Operand<double> b, double scale = 1);

Matrix product(Operand<float> a, Operand<float> b);
DoubleMatrix product(Operand<double> a, Operand<double> b);

/// Nothing if the matrix is singular.
std::optional<DoubleMatrix> inverse(DoubleMatrix square);

/// log |det|, which is minus infinity for a singular matrix.
double log_determinant(DoubleMatrix square);

struct EigenDecomposition {
  std::vector<double> values;  ///< Largest first.
  DoubleMatrix vectors;        ///< One in each row, of unit length.
};

EigenDecomposition symmetric_eigen(DoubleMatrix symmetric);

}  // namespace quorum
