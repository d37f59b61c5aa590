// From a table of lattices to everything that scoring and system combination read.
#pragma once

#include <string>

#include "base/batch.h"

namespace quorum {

struct HypothesesOptions {
  float lm_weight = 10;
  float word_penalty = 0;
  bool decode_mbr = false;
  double frame_shift = 0.01;
  std::string segments;

  void register_with(Options& options);
};

struct HypothesesFiles {
  std::string lang, model, lattices;
  std::string text, ctm;
  std::string networks;  ///< A table, or empty.
};

void write_hypotheses(const HypothesesFiles& files, const HypothesesOptions& options, Batch& batch);

}  // namespace quorum
