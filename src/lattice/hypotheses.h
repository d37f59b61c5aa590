// From a table of lattices to everything that scoring and system combination read.
#pragma once

#include <string>

#include "base/batch.h"
#include "lattice/mbr.h"
#include "lattice/word_finder.h"

namespace quorum {

/// Null, with a warning, if the lang directory does not say where words end.
std::unique_ptr<WordFinder> lang_word_finder(const std::string& lang, Transitions transitions);

/// One lattice's words, with their times and confidences. `finder` may be null.
MbrResult decode_utterance(const std::string& key, Lattice lattice, const WordFinder* finder,
                           Scales scales, MbrSearch search);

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
