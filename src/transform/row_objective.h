// MLLT, HLDA and fMLLR all maximise one function of a transform W, which is A or [A b]:
//   Q(W) = count·log|det A| + Σ_i (w_i·k_i − ½ w_i·G_i·w_iᵀ), over the rows w_i of W.
#pragma once

#include <optional>

#include "base/matrix.h"

namespace quorum {

struct RowObjective {
  double count = 0;
  DoubleMatrix linear;     ///< k_i in row i, so it has the shape of W.
  DoubleMatrix quadratic;  ///< G_i in row i, packed.

  /// All zeros, for a W of this shape.
  static RowObjective zero(int rows, int cols);

  int rows() const { return linear.rows(); }
  int cols() const { return linear.cols(); }

  void add(const RowObjective& other);
  double value(const DoubleMatrix& transform) const;
};

/// A new transform, and how much it raises the objective.
struct TransformEstimate {
  DoubleMatrix transform;
  double gain = 0;
};

/// Sets each row in turn to its best value given the others, `num_sweeps` times, from an
/// invertible `start`. Gives nothing if some G_i is nearly singular, as it is for too few frames or
/// a constant feature: Q then has no maximum.
std::optional<TransformEstimate> maximise_rows(const RowObjective& objective,
                                               const DoubleMatrix& start, int num_sweeps);

}  // namespace quorum
