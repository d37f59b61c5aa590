// Moving a model's means along with its features.
#pragma once

#include <string>

#include "gmm/model.h"

namespace quorum {

Gmm with_means(const Gmm& gmm, const DoubleMatrix& means);

/// Maps each mean by a square transform, which may have one more column as an offset.
GmmModel transform_means(GmmModel model, const Matrix& transform);

/// Reads a matrix, and refuses one that is not finite. An empty name gives an empty matrix.
Matrix read_finite_transform(const std::string& name);

}  // namespace quorum
