// The vector code behind GmmScorer, in the widest instructions that the processor has.
#pragma once

#include <span>

#include "base/scorer.h"

namespace quorum {

/// densities[g] = gaussians[g][0] + Σ_k gaussians[g][1 + k]·terms[k].
void block_densities(std::span<const float* const> gaussians, std::span<const BlockScores> terms,
                     std::span<BlockScores> densities);

/// result = ln Σ_g 2^densities[g].
void block_log_sum(std::span<const BlockScores> densities, BlockScores& result);

/// result = ln max_g 2^densities[g].
void block_best(std::span<const BlockScores> densities, BlockScores& result);

}  // namespace quorum
