#include "criterion/frame_dropping.h"

namespace quorum {

std::vector<bool> frames_without_reference(const ScoredUtterance& utterance,
                                           const Transitions& transitions) {
  const Alignment& reference = utterance.reference.alignment;
  const Lattice& lattice = utterance.denominator;
  const std::vector<int> times = state_times(lattice);
  std::vector<bool> absent(reference.size(), true);
  for (int state = 0; state < lattice.num_states(); ++state) {
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      int t = times[state];
      for (const TransitionId id : lattice.alignment(arc)) {
        if (absent[t] && transitions.pdf(id) == transitions.pdf(reference[t])) absent[t] = false;
        ++t;
      }
    }
  }
  return absent;
}

FrameWeights drop_frames(const FrameWeights& weights, const std::vector<bool>& dropped) {
  FrameWeights kept;
  for (int t = 0; t < weights.size(); ++t)
    kept.add_row(dropped[t] ? weights[t].first(0) : weights[t]);
  return kept;
}

}  // namespace quorum
