#pragma once

#include <optional>

#include "combine/rover.h"
#include "combine/tuning.h"

namespace quorum {

struct TunedRover : Tuned<RoverOptions> {
  /// If a vote was learned: its errors under cross-validation, and those that it had to beat.
  std::optional<std::int64_t> held_out_errors;
  std::int64_t errors_unlearned = 0;
};

/// For SCTK's methods, chooses among them with their vote share and null confidence; then, for any
/// method, the weights if asked. Each keeps its value in `start` unless that is clearly beaten.
/// With `learn`, a learned vote takes their place if it makes fewer errors under cross-validation.
TunedRover tune_rover(const Transcripts& reference, const std::vector<Ctm>& systems,
                      const Vocabulary& vocabulary, const RoverOptions& start,
                      const WeightSearch& search, bool learn = false);

}  // namespace quorum
