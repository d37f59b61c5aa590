// Feature-space MLLR: the affine transform [A b] that makes one speaker's features likeliest.
#pragma once

#include <optional>

#include "transform/occupation.h"
#include "transform/row_objective.h"

namespace quorum {

enum class FmllrUpdate { kFull, kDiagonal, kOffset, kNone };

struct FmllrOptions {
  FmllrUpdate update = FmllrUpdate::kFull;
  float min_count = 500;
  int num_iters = 40;

  void register_with(Options& options);
};

/// With ξ = [x 1], k_i = Σ γ·ξ·μ_i / σ²_i and G_i = Σ γ·ξ·ξᵀ / σ²_i, over frames and Gaussians.
RowObjective fmllr_stats(const GmmModel& model, const Matrix& features,
                         const Occupations& gaussians);

/// Gives nothing if the count is under the minimum, or the statistics are singular.
std::optional<TransformEstimate> estimate_fmllr(const RowObjective& stats,
                                                const FmllrOptions& options);

}  // namespace quorum
