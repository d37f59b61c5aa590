#pragma once

#include <string>

#include "base/batch.h"
#include "combine/tuning.h"

namespace quorum {

/// A path costs graph + acoustic / lm_weight, plus word_penalty for each word.
struct DecodingScales {
  float lm_weight = 1;
  float word_penalty = 0;

  /// As a file for --config.
  std::string to_config() const;
};

struct ScaleGrid {
  std::vector<float> lm_weights = grid_values(5, 20, 1);
  std::vector<float> word_penalties = grid_values(-1, 3, 0.5);

  void register_with(Options& options);
};

/// Scores the best paths at every point of the grid, in one pass over the table `lattices`, and
/// takes the smoothed minimum. An utterance with no lattice counts as deleted.
Tuned<DecodingScales> tune_scales(const Transcripts& reference, const std::string& lattices,
                                  const Vocabulary& vocabulary, ScaleGrid grid, Batch& batch);

}  // namespace quorum
