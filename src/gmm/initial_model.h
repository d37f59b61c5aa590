// The models that training starts from, with one Gaussian in each pdf.
#pragma once

#include <span>
#include <string>

#include "base/batch.h"
#include "gmm/model.h"
#include "gmm/moments.h"

namespace quorum {

/// The moments of all frames in a table.
Moments gather_moments(const std::string& features, int dim, Batch& batch);

/// Moments whose Gaussian is the standard normal.
Moments standard_moments(int dim);

/// Every pdf is the Gaussian of `global`, with its mean moved at random by `perturb_factor`
/// standard deviations.
GmmModel flat_start_model(Transitions transitions, const Moments& global, float perturb_factor = 0);

/// Each pdf is the Gaussian of its leaf. A leaf without frames gets that of all frames.
GmmModel model_from_leaves(Transitions transitions, std::span<const Moments> leaves,
                           double variance_floor);

}  // namespace quorum
