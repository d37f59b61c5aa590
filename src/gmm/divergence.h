// Kullback-Leibler divergences between the pdfs of a model.
#pragma once

#include "base/matrix.h"
#include "gmm/model.h"

namespace quorum {

/// Row p and column q hold KL(p ‖ q), by the unscented transform: the mean of log p - log q under
/// each Gaussian of p is taken over the 2N points μ ± sqrt(N·σ²_k)·e_k. That is exact for single
/// Gaussians. For mixtures it can fall below zero, and is then raised to it.
///
/// It costs as much as scoring 2N frames for each Gaussian against the whole model.
Matrix pdf_divergences(const GmmModel& model, int num_threads = 1);

}  // namespace quorum
