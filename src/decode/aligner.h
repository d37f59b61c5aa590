#pragma once

#include <string>

#include "decode/beam_search.h"
#include "graph/training_graph.h"
#include "hmm/context_tree.h"

namespace quorum {

struct AlignOptions {
  TransitionScales scales{.transition = 1, .self_loop = 1};
  float acoustic_scale = 1;
  float beam = 200;
  float retry_beam = 0;

  void register_with(Options& options);
};

/// What turns words into a graph of HMM states, read from the files of a tree and a lexicon.
struct TrainingGraphParts {
  TrainingGraphParts(const std::string& tree_file, const std::string& lexicon_file,
                     const Transitions& model_transitions);

  ContextTree tree;
  Graph lexicon;
  const Transitions& transitions;
};

/// Finds the state paths of a given word sequence. Each thread takes a copy.
class Aligner {
 public:
  Aligner(const TrainingGraphParts& parts, const AlignOptions& options);

  /// The paths within `lattice_beam` of the best: an *alignment lattice*.
  /// Fails the utterance if no beam reaches the end of the words.
  Lattice align(const Words& words, Scorer& scorer, float lattice_beam);

 private:
  const Transitions& transitions_;
  AlignOptions options_;
  TrainingGraphCompiler compiler_;
  BeamSearch search_;
};

}  // namespace quorum
