// Small lattices for tests, and their paths by brute force.
#pragma once

#include <string>
#include <vector>

#include "base/random.h"
#include "lattice/best_path.h"
#include "lattice/confusion_network.h"

namespace quorum::test {

struct LatticeShape {
  int num_states = 7;
  int extra_arcs = 8;  ///< Beyond those that put every state on a path.
  int num_words = 3;
  int num_transition_ids = 9;
  int most_frames = 2;  ///< From one state to the next; the least is 0.
  double wordless_share = 0.4;
};

/// All its paths have one length.
Lattice random_lattice(Random& random, const LatticeShape& shape = {});

/// From Kaldi's text form, such as "0 1 7 0.5,2,3_3\n1\n".
Lattice lattice_from_text(const std::string& lines);

struct ListedPath : Path {
  std::vector<int> arcs;  ///< Indices in `lattice.arcs.values()`.

  double cost(Scales scales) const {
    return scales.graph * graph_cost + scales.acoustic * acoustic_cost +
           scales.word_penalty * static_cast<double>(words.size());
  }
};

std::vector<ListedPath> all_paths(const Lattice& lattice);
std::vector<ListedPath> paths_by_cost(const Lattice& lattice, Scales scales);

/// Whether the words and the alignments are equal, and the costs nearly so.
bool same_path(const Path& a, const Path& b);
/// Whether the paths of the two pair off in that way.
bool same_paths(const Lattice& a, const Lattice& b);

/// The edit distance, by the plain recursion.
int word_errors(const Words& reference, const Words& hypothesis);

/// The best word of each slot that kNoWord does not win.
Words best_words(const ConfusionNetwork& network);

/// Whether arcs lead to higher states, and every state is on a path.
bool is_sorted_and_trimmed(const Lattice& lattice);

}  // namespace quorum::test
