// Shortest distances and the best path. Each takes one pass over the arcs.
#pragma once

#include <span>
#include <vector>

#include "lattice/lattice.h"

namespace quorum {

struct Path {
  Words words;
  Alignment alignment;
  double graph_cost = 0, acoustic_cost = 0;  ///< Unscaled.

  void append(const Lattice& lattice, const Lattice::Arc& arc);
};

/// For each state, the cost of the best path to it from the start.
std::vector<double> forward_costs(const Lattice& lattice, Scales scales);
/// For each state, the cost of the best path from it to the end.
std::vector<double> backward_costs(const Lattice& lattice, Scales scales);

/// These two throw UtteranceError if the lattice is empty.
std::vector<Lattice::Arc> best_arcs(const Lattice& lattice, Scales scales);
Path best_path(const Lattice& lattice, Scales scales);

/// The lattice of one path, given as consecutive arcs of `lattice`.
Lattice linear_lattice(const Lattice& lattice, std::span<const Lattice::Arc> path);

}  // namespace quorum
