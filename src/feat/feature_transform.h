// Linear and affine maps of features. A matrix with one column more than its input has dimensions
// is affine, and that last column is the offset.
#pragma once

#include <vector>

#include "base/matrix.h"
#include "feat/context.h"

namespace quorum {

/// The transform that applies `inner` and then `outer`. Only the caller can know whether the last
/// column of `inner` is an offset; it matters if `outer` is affine.
Matrix compose_transforms(const Matrix& outer, const Matrix& inner, bool inner_is_affine);

/// A transform laid out for the product with many frames.
class FeatureTransform {
 public:
  FeatureTransform() = default;
  /// Throws unless the matrix is finite and not empty.
  explicit FeatureTransform(const Matrix& matrix);

  /// Transforms splice(features, context), without ever forming it.
  Matrix apply(const Matrix& features, SpliceOptions context = {0, 0}) const;

 private:
  /// Outputs are made in groups of this many, one vector or a few.
  static constexpr int kGroup = 16;

  int output_dim_ = 0;
  Matrix columns_;  ///< The transpose, with its rows padded to whole groups.
};

/// The operands of result(t, ·) = offsets + Σ_k inputs[t·stride + k]·columns(k, ·), k < depth.
struct SlidingProduct {
  const float* inputs;
  int stride, depth;
  const Matrix& columns;
  const float* offsets;  ///< Null for none.
};

/// BLAS cannot do this, since the rows of the input overlap.
void multiply_sliding(const SlidingProduct& product, Matrix& result);

}  // namespace quorum
