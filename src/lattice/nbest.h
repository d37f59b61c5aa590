#pragma once

#include <vector>

#include "base/random.h"
#include "lattice/lattice.h"

namespace quorum {

/// The `count` best paths, best first, each as a lattice. They differ in their words if the input
/// is determinised. Throws UtteranceError if it is empty.
std::vector<Lattice> best_paths(const Lattice& lattice, Scales scales, int count);

/// `count` random walks, which may repeat, with their costs set to zero. As in Kaldi, all arcs of
/// a state are equally likely. Throws UtteranceError if the lattice is empty.
std::vector<Lattice> random_paths(const Lattice& lattice, int count, Random random);

}  // namespace quorum
