#include "base/linalg.h"

#include <cblas.h>
#include <lapacke.h>

#include <algorithm>

#include "base/log_math.h"

namespace quorum {
namespace {

/// Our own workers fill the cores, and BLAS's threads would make sums depend on their number.
void use_one_blas_thread() {
  [[maybe_unused]] static const int once = (openblas_set_num_threads(1), 0);
}

template <class T>
int result_rows(Operand<T> m) {
  return m.transposed ? m.cols : m.rows;
}

template <class T>
int result_cols(Operand<T> m) {
  return m.transposed ? m.rows : m.cols;
}

template <class T, class Gemm>
void call_gemm(Gemm gemm, BasicMatrix<T>& sum, Operand<T> a, Operand<T> b, T scale) {
  QUORUM_ASSERT(result_cols(a) == result_rows(b));
  QUORUM_ASSERT(sum.rows() == result_rows(a) && sum.cols() == result_cols(b));
  if (sum.empty() || result_cols(a) == 0) return;
  use_one_blas_thread();
  gemm(CblasRowMajor, a.transposed ? CblasTrans : CblasNoTrans,
       b.transposed ? CblasTrans : CblasNoTrans, sum.rows(), sum.cols(), result_cols(a), scale,
       a.data, a.stride, b.data, b.stride, 1, sum.data(), sum.cols());
}

/// LU in place; nothing if singular. LAPACK sees the transpose, which suits both of our uses.
std::optional<std::vector<lapack_int>> factorise(DoubleMatrix& square) {
  QUORUM_ASSERT(square.rows() == square.cols());
  use_one_blas_thread();
  const int n = square.rows();
  std::vector<lapack_int> pivots(n);
  if (LAPACKE_dgetrf(LAPACK_COL_MAJOR, n, n, square.data(), n, pivots.data()) != 0) return {};
  return pivots;
}

}  // namespace

void add_product(Matrix& sum, Operand<float> a, Operand<float> b, float scale) {
  call_gemm(cblas_sgemm, sum, a, b, scale);
}

void add_product(DoubleMatrix& sum, Operand<double> a, Operand<double> b, double scale) {
  call_gemm(cblas_dgemm, sum, a, b, scale);
}

Matrix product(Operand<float> a, Operand<float> b) {
  Matrix result(result_rows(a), result_cols(b));
  add_product(result, a, b);
  return result;
}

DoubleMatrix product(Operand<double> a, Operand<double> b) {
  DoubleMatrix result(result_rows(a), result_cols(b));
  add_product(result, a, b);
  return result;
}

std::optional<DoubleMatrix> inverse(DoubleMatrix square) {
  const auto pivots = factorise(square);
  const int n = square.rows();
  if (!pivots || LAPACKE_dgetri(LAPACK_COL_MAJOR, n, square.data(), n, pivots->data()) != 0 ||
      !all_finite(square.values())) {
    return std::nullopt;
  }
  return square;
}

double log_determinant(DoubleMatrix square) {
  if (!factorise(square)) return kLogZero;
  double sum = 0;
  for (int i = 0; i < square.rows(); ++i) sum += std::log(std::abs(square(i, i)));
  return sum;
}

EigenDecomposition symmetric_eigen(DoubleMatrix symmetric) {
  QUORUM_ASSERT(symmetric.rows() == symmetric.cols());
  use_one_blas_thread();
  const int n = symmetric.rows();
  std::vector<double> values(n);
  if (LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'U', n, symmetric.data(), n, values.data()) != 0) {
    fail("cannot find the eigenvalues of a {0} by {0} matrix; it may not be finite", n);
  }
  std::ranges::reverse(values);
  for (int i = 0; i < n / 2; ++i)
    std::ranges::swap_ranges(symmetric.row(i), symmetric.row(n - 1 - i));
  return {std::move(values), std::move(symmetric)};
}

}  // namespace quorum
