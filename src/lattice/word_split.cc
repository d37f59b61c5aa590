#include "lattice/word_split.h"

#include <algorithm>

namespace quorum {

WordSplit split_by_words(const Lattice& lattice, const Words& words) {
  require_paths(lattice);
  constexpr int kStrayed = -1;
  const int num_words = static_cast<int>(words.size());
  const auto after = [&](int matched, const Lattice::Arc& arc) {
    if (arc.word == kNoWord || matched == kStrayed) return matched;
    return matched < num_words && words[matched] == arc.word ? matched + 1 : kStrayed;
  };

  // The counts with which paths reach each state. The state's copies are numbered in their order.
  std::vector<std::vector<int>> counts(lattice.num_states());
  std::vector<int> first_copy{0};
  counts[0].push_back(0);
  for (int state = 0; state < lattice.num_states(); ++state) {
    first_copy.push_back(first_copy.back() + static_cast<int>(counts[state].size()));
    for (const int matched : counts[state]) {
      for (const Lattice::Arc& arc : lattice.arcs[state]) {
        std::vector<int>& known = counts[arc.to];
        const int next = after(matched, arc);
        if (std::ranges::find(known, next) == known.end()) known.push_back(next);
      }
    }
  }

  WordSplit split;
  for (int state = 0; state < lattice.num_states(); ++state) {
    for (const int matched : counts[state]) {
      int origin = static_cast<int>(lattice.arcs.start(state));
      for (const Lattice::Arc& arc : lattice.arcs[state]) {
        const std::vector<int>& known = counts[arc.to];
        const auto copy = std::ranges::find(known, after(matched, arc)) - known.begin();
        split.lattice.add_arc(first_copy[arc.to] + static_cast<int>(copy), arc.word, arc.graph_cost,
                              arc.acoustic_cost, {});
        split.origins.push_back(origin++);
      }
      if (state + 1 == lattice.num_states()) {
        split.lattice.add_arc(first_copy.back(), kNoWord, 0, 0, {});
        split.origins.push_back(matched == num_words ? WordSplit::kMatch : WordSplit::kMismatch);
      }
      split.lattice.arcs.end_row();
    }
  }
  split.lattice.arcs.end_row();
  return split;
}

}  // namespace quorum
