#pragma once

#include "combine/cnc.h"
#include "combine/tuning.h"

namespace quorum {

/// Chooses the null scale, then the weights if asked. Each keeps its value in `start` unless that
/// is clearly beaten.
Tuned<CncOptions> tune_cnc(const Transcripts& reference, const std::vector<NetworkTable>& systems,
                           const Vocabulary& vocabulary, CncOptions start,
                           const WeightSearch& search);

}  // namespace quorum
