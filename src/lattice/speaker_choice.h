// Choosing, for each speaker, among lattices that different models have scored.
#pragma once

#include <string>
#include <vector>

#include "base/batch.h"
#include "lattice/lattice.h"

namespace quorum {

struct SpeakerChoiceOptions {
  std::string labels, known, choices;
  float acoustic_scale = 0.1F;

  void register_with(Options& options);
};

/// Copies all of a speaker's lattices from one of `tables`: the one that is known to be theirs, or
/// else that in which they are likeliest, summed over paths. It holds one speaker at a time.
void choose_by_speaker(const std::string& spk2utt, const std::vector<std::string>& tables,
                       const std::string& output, const SpeakerChoiceOptions& options,
                       Batch& batch);

}  // namespace quorum
