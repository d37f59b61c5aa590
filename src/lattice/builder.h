#pragma once

#include <span>
#include <vector>

#include "lattice/lattice.h"

namespace quorum {

/// Makes a true Lattice of one whose states are in any order, and may lie on no path from `start`
/// to `end`. States that are in order stay so, and a true Lattice is returned without a copy.
/// Throws Error if there is a cycle.
Lattice sort_and_trim(Lattice lattice, int start, int end);

/// Collects arcs in any order, between states numbered from 0.
class LatticeBuilder {
 public:
  /// A state that no arc has named yet.
  int add_state() { return num_states_++; }

  void add_arc(int from, int to, WordId word, float graph_cost, float acoustic_cost,
               std::span<const TransitionId> frames = {});

  /// The paths from `start` to `end`, sorted and trimmed. The builder is then empty again.
  Lattice build(int start, int end);

 private:
  struct LooseArc {
    int from;
    Lattice::Arc arc;
  };

  int num_states_ = 0;
  std::vector<LooseArc> arcs_;
  std::vector<TransitionId> transitions_;
};

}  // namespace quorum
