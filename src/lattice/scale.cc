#include "lattice/scale.h"

#include <cmath>

#include "base/error.h"

namespace quorum {

void ScaleOptions::register_with(Options& options) {
  options.add("acoustic-scale", acoustic_, "Factor on the acoustic costs.");
  options.add("inv-acoustic-scale", inverse_acoustic_,
              "The inverse of --acoustic-scale, as another way to give it.", kPositive);
  options.add("lm-scale", graph_, "Factor on the graph costs.");
}

Scales ScaleOptions::scales() const {
  if (acoustic_ != 1 && inverse_acoustic_ != 1) {
    fail("give either --acoustic-scale or --inv-acoustic-scale, not both");
  }
  return {.acoustic = acoustic_ / inverse_acoustic_, .graph = graph_};
}

Lattice scale_costs(Lattice lattice, Scales scales, CostMixing mixing) {
  for (Lattice::Arc& arc : lattice.arcs.values()) {
    const float graph = arc.graph_cost, acoustic = arc.acoustic_cost;
    arc.graph_cost = scales.graph * graph + mixing.acoustic_to_graph * acoustic +
                     (arc.word == kNoWord ? 0 : scales.word_penalty);
    arc.acoustic_cost = scales.acoustic * acoustic + mixing.graph_to_acoustic * graph;
    if (!std::isfinite(arc.graph_cost) || !std::isfinite(arc.acoustic_cost)) {
      fail_utterance("a cost overflows when it is scaled");
    }
  }
  return lattice;
}

}  // namespace quorum
