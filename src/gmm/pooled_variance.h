// Models whose Gaussians all share one vector of variances. Their files are like any other model's.
#pragma once

#include <span>

#include "gmm/model.h"

namespace quorum {

bool has_pooled_variance(const GmmModel& model);

/// Keeps the means and the weights.
void set_all_variances(GmmModel& model, std::span<const double> variances);

}  // namespace quorum
