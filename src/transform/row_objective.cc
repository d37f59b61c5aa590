#include "transform/row_objective.h"

#include <cmath>
#include <vector>

#include "base/linalg.h"
#include "transform/symmetric.h"
#include "transform/vector_ops.h"

namespace quorum {
namespace {

/// If less of a feature's energy than this is its own, the rest being predictable from the other
/// features, then what is left may be only the rounding of single-precision sums.
constexpr double kLeastOwnShare = 1e-5;

std::optional<DoubleMatrix> well_conditioned_inverse(const DoubleMatrix& symmetric) {
  std::optional<DoubleMatrix> result = inverse(symmetric);
  for (int j = 0; result && j < symmetric.rows(); ++j) {
    const double own_share = 1 / (symmetric(j, j) * (*result)(j, j));
    if (symmetric(j, j) <= 0 || own_share < kLeastOwnShare) return std::nullopt;
  }
  return result;
}

/// Aᵀ, for W = A or [A b].
DoubleMatrix transposed_square_part(const DoubleMatrix& transform) {
  DoubleMatrix square(transform.rows(), transform.rows());
  for (int i = 0; i < square.rows(); ++i) {
    for (int j = 0; j < square.rows(); ++j) square(j, i) = transform(i, j);
  }
  return square;
}

/// `x` may be short, and then ends in zeros.
std::vector<double> times_symmetric(std::span<const double> x, const DoubleMatrix& symmetric) {
  std::vector<double> result(symmetric.cols());
  for (int j = 0; j < std::ssize(x); ++j) add_scaled(std::span(result), symmetric.row(j), x[j]);
  return result;
}

/// Maximises count·log|w·c| + w·k − ½ w·G·wᵀ for any row of cofactors c.
struct RowSolver {
  double count;
  DoubleMatrix inverse_quadratic;  ///< G⁻¹.
  std::vector<double> centre;      ///< k·G⁻¹.

  /// The gradient vanishes at w = centre + α·c·G⁻¹, with α·(w·c) = count. Of the two roots, the
  /// one nearer to zero is better.
  std::vector<double> best_row(std::span<const double> cofactors) const {
    const std::vector<double> direction = times_symmetric(cofactors, inverse_quadratic);
    const double a = inner_product(cofactors, direction), b = inner_product(cofactors, centre);
    const double root = std::sqrt(b * b + 4 * a * count);
    std::vector<double> row = centre;
    add_scaled(std::span(row), direction, 2 * count / (b < 0 ? b - root : b + root));
    return row;
  }
};

/// Keeps `cofactors` equal to A⁻ᵀ when row i of A becomes `row`, by Sherman and Morrison's formula.
void replace_row_in_cofactors(DoubleMatrix& cofactors, int i, std::span<const double> row) {
  const double determinant_ratio = inner_product(cofactors.row(i), row);
  for (double& value : cofactors.row(i)) value /= determinant_ratio;
  for (int j = 0; j < cofactors.rows(); ++j) {
    if (j == i) continue;
    add_scaled(cofactors.row(j), cofactors.row(i), -inner_product(cofactors.row(j), row));
  }
}

}  // namespace

RowObjective RowObjective::zero(int rows, int cols) {
  return {0, DoubleMatrix(rows, cols), DoubleMatrix(rows, packed_size(cols))};
}

void RowObjective::add(const RowObjective& other) {
  QUORUM_ASSERT(rows() == other.rows() && cols() == other.cols());
  count += other.count;
  add_scaled(linear.values(), other.linear.values());
  add_scaled(quadratic.values(), other.quadratic.values());
}

double RowObjective::value(const DoubleMatrix& transform) const {
  double sum = count * log_determinant(transposed_square_part(transform));
  for (int i = 0; i < rows(); ++i) {
    const std::span<const double> row = transform.row(i);
    const DoubleMatrix g = unpack_symmetric(quadratic.row(i), cols());
    sum += inner_product(row, linear.row(i)) - inner_product(row, times_symmetric(row, g)) / 2;
  }
  return sum;
}

std::optional<TransformEstimate> maximise_rows(const RowObjective& objective,
                                               const DoubleMatrix& start, int num_sweeps) {
  std::vector<RowSolver> solvers;
  for (int i = 0; i < objective.rows(); ++i) {
    std::optional<DoubleMatrix> inverse_g =
        well_conditioned_inverse(unpack_symmetric(objective.quadratic.row(i), objective.cols()));
    if (!inverse_g) return std::nullopt;
    std::vector<double> centre = times_symmetric(objective.linear.row(i), *inverse_g);
    solvers.push_back({objective.count, std::move(*inverse_g), std::move(centre)});
  }

  DoubleMatrix transform = start;
  std::optional<DoubleMatrix> cofactors = inverse(transposed_square_part(transform));
  if (!cofactors) return std::nullopt;
  for (int sweep = 0; sweep < num_sweeps; ++sweep) {
    for (int i = 0; i < objective.rows(); ++i) {
      std::ranges::copy(solvers[i].best_row(cofactors->row(i)), transform.row(i).begin());
      replace_row_in_cofactors(*cofactors, i, transform.row(i));
    }
  }
  const double gain = objective.value(transform) - objective.value(start);
  if (!std::isfinite(gain)) return std::nullopt;
  return TransformEstimate{std::move(transform), gain};
}

}  // namespace quorum
