#pragma once

#include <memory>

#include "base/ids.h"
#include "graph/graph.h"
#include "graph/hmm_expansion.h"
#include "graph/self_loops.h"

namespace quorum {

/// Makes the graph of one transcript: all its pronunciations and optional silences, in context.
/// Each thread needs a copy of its own. The tree and the transitions must outlive all copies.
class TrainingGraphCompiler {
 public:
  /// `lexicon` is L.fst, which has no disambiguation symbols.
  TrainingGraphCompiler(const ContextTree& tree, const Transitions& transitions, Graph lexicon,
                        TransitionScales scales);

  /// Inputs are transition ids and outputs are words; the start is state 0. The rare input
  /// epsilons form no cycle. Throws UtteranceError if a word has no pronunciation.
  Graph compile(const Words& words);

 private:
  std::shared_ptr<const Graph> lexicon_;
  HmmExpander expander_;
  SelfLoops self_loops_;
};

}  // namespace quorum
