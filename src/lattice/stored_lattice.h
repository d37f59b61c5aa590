#pragma once

#include "base/options.h"
#include "lattice/lattice.h"

namespace quorum {

/// A lattice to be written in Kaldi's compact form, or in its state-level form, which has an arc
/// for each frame. Lattice::read() takes either.
struct StoredLattice {
  static constexpr bool kUnmarked = true;

  Lattice lattice;
  bool compact = true;

  void write(Writer& writer) const;
};

inline void add_write_compact(Options& options, bool& compact) {
  options.add("write-compact", compact, "If false, write an arc for each frame.");
}

}  // namespace quorum
