#pragma once

#include <vector>

#include "base/options.h"
#include "graph/graph.h"
#include "hmm/transitions.h"

namespace quorum {

struct TransitionScales {
  float transition = 1;    ///< Of the choice among the ways out of an HMM state.
  float self_loop = 0.1F;  ///< Of the choice between staying in the state and leaving it.

  void register_with(Options& options) {
    options.add("transition-scale", transition,
                "Scale of the transition log-probabilities, apart from self-loops.", at_least(0));
    options.add("self-loop-scale", self_loop,
                "Scale of the log-probabilities of taking a self-loop, and of not taking it.",
                at_least(0));
  }
};

/// The last step in making a graph, since the earlier ones are simpler without loops.
class SelfLoops {
 public:
  SelfLoops(const Transitions& transitions, TransitionScales scales);

  /// Adds the transitions' costs, and each HMM state's self-loop after the arcs that leave it.
  /// A graph state that is entered from different HMM states is split. If it has up to
  /// `most_copied` arcs each part gets a copy of them, and otherwise an epsilon leads to them.
  Graph add_to(const Graph& graph, int most_copied) const;

 private:
  // Both by transition id, with 0 for epsilon.
  std::vector<float> costs_;
  std::vector<int> loops_;  // The self-loop of the same HMM state, or 0.
};

}  // namespace quorum
