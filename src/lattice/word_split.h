// The paths of a lattice that have a given word sequence, told apart from those that do not.
#pragma once

#include <vector>

#include "lattice/lattice.h"

namespace quorum {

/// A copy of a lattice whose states also count how many of the words have been matched, so that a
/// path's last arc says whether it has them all. It holds no frames. For a determinised lattice it
/// is hardly larger than the original.
struct WordSplit {
  /// The origins of the arcs into the last state, which are free and stand for no original arc.
  static constexpr int kMatch = -1, kMismatch = -2;

  Lattice lattice;
  /// For each of `lattice.arcs.values()`, the index of the arc that it copies.
  std::vector<int> origins;
};

/// Throws UtteranceError if the lattice is empty.
WordSplit split_by_words(const Lattice& lattice, const Words& words);

}  // namespace quorum
