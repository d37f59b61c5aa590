#include "lattice/lattice.h"

#include "base/error.h"

namespace quorum {

void require_paths(const Lattice& lattice) {
  if (lattice.empty()) fail_utterance("the lattice is empty");
}

std::vector<int> state_times(const Lattice& lattice) {
  require_paths(lattice);
  std::vector<int> times(lattice.num_states(), -1);
  times[0] = 0;
  for (int state = 0; state < lattice.num_states(); ++state) {
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      const int time = times[state] + static_cast<int>(arc.num_frames);
      if (times[arc.to] >= 0 && times[arc.to] != time) {
        fail_utterance("the lattice's paths differ in length: two meet after {} and {} frames",
                       times[arc.to], time);
      }
      times[arc.to] = time;
    }
  }
  return times;
}

}  // namespace quorum
