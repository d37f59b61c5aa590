// Changes to the costs of a lattice, which leave its paths as they are.
#pragma once

#include "base/options.h"
#include "lattice/lattice.h"

namespace quorum {

/// --acoustic-scale, --inv-acoustic-scale and --lm-scale.
class ScaleOptions {
 public:
  void register_with(Options& options);
  /// Throws if the acoustic scale was given both ways.
  Scales scales() const;

 private:
  float acoustic_ = 1, inverse_acoustic_ = 1, graph_ = 1;
};

/// Shares of each cost that are added to the other.
struct CostMixing {
  float acoustic_to_graph = 0, graph_to_acoustic = 0;
};

/// Multiplies the costs by `scales`, and adds the word penalty to the graph cost.
/// Throws UtteranceError if a cost overflows.
Lattice scale_costs(Lattice lattice, Scales scales, CostMixing mixing = {});

}  // namespace quorum
