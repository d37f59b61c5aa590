#include "feat/feature_transform.h"

namespace quorum {

Matrix compose_transforms(const Matrix& outer, const Matrix& inner, bool inner_is_affine) {
  const bool outer_is_affine = outer.cols() == inner.rows() + 1;
  if (outer.empty() || inner.empty() || (outer.cols() != inner.rows() && !outer_is_affine)) {
    fail("a {} by {} transform cannot follow one of {} by {}", outer.rows(), outer.cols(),
         inner.rows(), inner.cols());
  }
  if (!all_finite(outer.values()) || !all_finite(inner.values())) {
    fail("a transform holds NaN or infinity");
  }
  DoubleMatrix result(outer.rows(), inner.cols() + (outer_is_affine && !inner_is_affine ? 1 : 0));
  for (int r = 0; r < outer.rows(); ++r) {
    const std::span<double> sum = result.row(r);
    for (int k = 0; k < inner.rows(); ++k) {
      const double weight = outer(r, k);
      for (int c = 0; c < inner.cols(); ++c) sum[c] += weight * inner(k, c);
    }
    if (outer_is_affine) sum.back() += outer.row(r).back();
  }
  return Matrix(result);
}

FeatureTransform::FeatureTransform(const Matrix& matrix)
    : output_dim_(matrix.rows()),
      columns_(matrix.cols(), (output_dim_ + kGroup - 1) / kGroup * kGroup) {
  if (matrix.empty()) fail("the transform is empty");
  if (!all_finite(matrix.values())) fail("the transform holds NaN or infinity");
  for (int r = 0; r < matrix.rows(); ++r) {
    for (int c = 0; c < matrix.cols(); ++c) columns_(c, r) = matrix(r, c);
  }
}

Matrix FeatureTransform::apply(const Matrix& features, SpliceOptions context) const {
  const int depth = features.cols() * context.width();
  const bool affine = columns_.rows() == depth + 1;
  if (!affine && columns_.rows() != depth) {
    fail("a {} by {} transform does not fit features of {} dimensions", output_dim_,
         columns_.rows(), depth);
  }
  const Matrix padded = context.width() > 1 ? pad_frames(features, context) : Matrix();
  Matrix result(features.rows(), output_dim_);
  multiply_sliding({.inputs = padded.empty() ? features.data() : padded.data(),
                    .stride = features.cols(),
                    .depth = depth,
                    .columns = columns_,
                    .offsets = affine ? &columns_(depth, 0) : nullptr},
                   result);
  return result;
}

}  // namespace quorum
