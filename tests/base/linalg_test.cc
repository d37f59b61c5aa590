#include "base/linalg.h"

#include "base/random.h"
#include "support/files.h"

namespace quorum::test {
namespace {

DoubleMatrix gaussian_matrix(int rows, int cols, Random random) {
  DoubleMatrix matrix(rows, cols);
  for (double& value : matrix.values()) value = random.normal();
  return matrix;
}

TEST(Linalg, ProductEqualsThreeLoops) {
  const DoubleMatrix a = gaussian_matrix(4, 3, Random(1));
  const DoubleMatrix b = gaussian_matrix(4, 5, Random(2));
  const DoubleMatrix c = product(transposed(a), b);
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 5; ++j) {
      double sum = 0;
      for (int k = 0; k < 4; ++k) sum += a(k, i) * b(k, j);
      EXPECT_NEAR(c(i, j), sum, 1e-12);
    }
  }
}

TEST(Linalg, InverseUndoesAndSingularHasNone) {
  const DoubleMatrix a = gaussian_matrix(6, 6, Random(3));
  const DoubleMatrix identity = DoubleMatrix::identity(6, 6);
  const DoubleMatrix undone = product(*inverse(a), a);
  for (int i = 0; i < 36; ++i) EXPECT_NEAR(undone.values()[i], identity.values()[i], 1e-9);
  EXPECT_FALSE(inverse(DoubleMatrix(2, 2, {1, 2, 2, 4})));
}

TEST(Linalg, EigenvaluesFallAndMultiplyToTheDeterminant) {
  const DoubleMatrix a = gaussian_matrix(8, 5, Random(4));
  const DoubleMatrix symmetric = product(transposed(a), a);
  const EigenDecomposition eigen = symmetric_eigen(symmetric);
  const DoubleMatrix stretched = product(eigen.vectors, symmetric);
  double log_product = 0;
  for (int i = 0; i < 5; ++i) {
    log_product += std::log(eigen.values[i]);
    for (int j = 0; j < 5; ++j)
      EXPECT_NEAR(stretched(i, j), eigen.values[i] * eigen.vectors(i, j), 1e-9);
  }
  EXPECT_TRUE(std::ranges::is_sorted(eigen.values, std::greater()));
  EXPECT_NEAR(log_determinant(symmetric), log_product, 1e-9);
}

}  // namespace
}  // namespace quorum::test
