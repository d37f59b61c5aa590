#pragma once

#include "lattice/lattice.h"

namespace quorum {

/// Keeps the arcs that lie on some path within `beam` of the best. Costs stay unscaled.
Lattice prune(const Lattice& lattice, Scales scales, float beam);

/// The same paths in fewer arcs: a state with one way in and one way out is removed, unless that
/// would put two words on one arc. A word moves to the start of its merged arc.
Lattice merge_chains(const Lattice& lattice);

}  // namespace quorum
