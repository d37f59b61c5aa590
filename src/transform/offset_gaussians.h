// The Gaussians that divide feature space into the regions of an OffsetTransform.
#pragma once

#include <string>
#include <vector>

#include "base/batch.h"
#include "gmm/model.h"

namespace quorum {

/// At most `count` Gaussians, each standing for a group of the model's.
Gmm cluster_gaussians(const GmmModel& model, int count);

/// Rounds of EM. A Gaussian that is left with too few frames is dropped.
Gmm refit_gaussians(Gmm gaussians, const Matrix& frames, int rounds);

/// At most `count` frames of the tables, each as likely as another. It finishes the batch.
Matrix sample_frames(const std::vector<std::string>& tables, int dim, int count, Batch& batch);

}  // namespace quorum
