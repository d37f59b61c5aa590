#pragma once

#include "combine/rover.h"
#include "combine/tuning.h"

namespace quorum {

/// Chooses the method, the vote share and the null confidence, then the weights if asked. Each
/// keeps its value in `start` unless that is clearly beaten.
Tuned<RoverOptions> tune_rover(const Transcripts& reference, const std::vector<Ctm>& systems,
                               const Vocabulary& vocabulary, const RoverOptions& start,
                               const WeightSearch& search);

}  // namespace quorum
