#include "transform/means.h"

#include "feat/feature_transform.h"
#include "io/codec.h"

namespace quorum {

Gmm with_means(const Gmm& gmm, const DoubleMatrix& means) {
  return Gmm::from_moments(std::vector<double>(gmm.weights.begin(), gmm.weights.end()), means,
                           gmm.variances());
}

GmmModel transform_means(GmmModel model, const Matrix& transform) {
  const int dim = model.dim();
  if (transform.rows() != dim || (transform.cols() != dim && transform.cols() != dim + 1)) {
    fail("the transform is {} by {}, but means of {} dimensions need {} by {} or {}",
         transform.rows(), transform.cols(), dim, dim, dim, dim + 1);
  }
  const FeatureTransform map(transform);
  for (Gmm& gmm : model.pdfs) {
    gmm = with_means(gmm, DoubleMatrix(map.apply(Matrix(gmm.means()))));
  }
  return model;
}

Matrix read_finite_transform(const std::string& name) {
  if (name.empty()) return {};
  Matrix transform = read_object<Matrix>(name);
  if (transform.empty() || !all_finite(transform.values())) {
    fail("{}: the transform is empty or not finite", name);
  }
  return transform;
}

}  // namespace quorum
