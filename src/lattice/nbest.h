#pragma once

#include <vector>

#include "lattice/lattice.h"

namespace quorum {

/// The `count` best paths, best first, each as a lattice. They differ in their words if the input
/// is determinised. Throws UtteranceError if it is empty.
std::vector<Lattice> best_paths(const Lattice& lattice, Scales scales, int count);

}  // namespace quorum
