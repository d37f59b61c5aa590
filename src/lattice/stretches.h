// Arcs cut at the borders of the scorer's blocks. Rescoring and summing posteriors go through an
// utterance one block at a time, so their tables stay in the cache however long it is.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/scorer.h"
#include "lattice/lattice.h"

namespace quorum {

/// The frames of one arc that lie in one block.
struct Stretch {
  std::uint32_t arc;    ///< An index into `arcs.values()`.
  std::uint32_t first;  ///< An index into `transitions`.
  std::uint32_t frame;
  std::uint32_t num_frames;

  /// Calls `visit(id, lane)` for each frame, where `lane` is the frame's place in its block.
  template <class Visit>
  void for_each_frame(const Lattice& lattice, Visit visit) const {
    const TransitionId* ids = lattice.transitions.data() + first;
    const std::uint32_t lane = frame % kBlockFrames;
    for (std::uint32_t i = 0; i < num_frames; ++i) visit(ids[i], lane + i);
  }
};

/// A row for each block, with the stretches of each arc whose index is `wanted`.
/// `times` are the state_times() of the lattice, which is not empty.
template <class Wanted>
Ragged<Stretch> stretches_by_block(const Lattice& lattice, const std::vector<int>& times,
                                   Wanted wanted) {
  const auto arcs = lattice.arcs.values();
  std::vector<Stretch> stretches;
  stretches.reserve(arcs.size() + lattice.transitions.size() / kBlockFrames);
  for (int state = 0; state < lattice.num_states(); ++state) {
    for (auto a = lattice.arcs.start(state); a < lattice.arcs.start(state + 1); ++a) {
      if (!wanted(a)) continue;
      for (std::uint32_t done = 0; done < arcs[a].num_frames;) {
        const std::uint32_t frame = times[state] + done;
        const std::uint32_t length =
            std::min(arcs[a].num_frames - done, kBlockFrames - frame % kBlockFrames);
        stretches.push_back({a, arcs[a].first + done, frame, length});
        done += length;
      }
    }
  }
  return Ragged<Stretch>::grouped(
      (times.back() + kBlockFrames - 1) / kBlockFrames, stretches,
      [](const Stretch& stretch) { return stretch.frame / kBlockFrames; },
      [](const Stretch& stretch) { return stretch; });
}

}  // namespace quorum
