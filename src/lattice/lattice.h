#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/ids.h"
#include "base/ragged.h"
#include "io/serial.h"

namespace quorum {

/// The paths through one utterance, in flat arrays. On disk it is Kaldi's CompactLattice.
///
/// Paths start at state 0 and end at the last state; what Kaldi keeps as final weights are arcs
/// into that state. Every arc leads to a higher state, and every state lies on a path. A lattice
/// with no path has no states.
///
/// An arc carries at most one word, and any number of frames. So the one type serves for the
/// search's raw output (0 or 1 frames an arc), for alignment lattices, and for word lattices.
struct Lattice {
  static constexpr bool kUnmarked = true;

  struct Arc {
    std::int32_t to;
    WordId word;
    float graph_cost;
    float acoustic_cost;  ///< The negated log-likelihood, unscaled.
    /// The arc's stretch of `transitions`, one for each frame.
    std::uint32_t first, num_frames;
  };

  Ragged<Arc> arcs;  ///< A row for each state.
  std::vector<TransitionId> transitions;

  int num_states() const { return arcs.size(); }
  bool empty() const { return num_states() == 0; }
  std::span<const TransitionId> alignment(const Arc& arc) const {
    return std::span(transitions).subspan(arc.first, arc.num_frames);
  }

  /// Adds an arc to the state being built, which `arcs.end_row()` closes.
  void add_arc(std::int32_t to, WordId word, float graph_cost, float acoustic_cost,
               std::span<const TransitionId> frames) {
    arcs.push_back({to, word, graph_cost, acoustic_cost,
                    static_cast<std::uint32_t>(transitions.size()),
                    static_cast<std::uint32_t>(frames.size())});
    transitions.insert(transitions.end(), frames.begin(), frames.end());
  }

  /// Takes Kaldi's compact and state-level lattices, and sorts and trims them as needed.
  static Lattice read(Reader& reader);
  void write(Writer& writer) const;
};

/// How an arc's two costs, and its word, make one cost.
struct Scales {
  float acoustic = 1;
  float graph = 1;
  float word_penalty = 0;

  double cost(const Lattice::Arc& arc) const {
    return double{graph} * arc.graph_cost + double{acoustic} * arc.acoustic_cost +
           (arc.word == kNoWord ? 0 : word_penalty);
  }
};

/// The number of frames before each state; the last is the utterance's length. Throws
/// UtteranceError if the lattice is empty, or if its paths differ in length.
std::vector<int> state_times(const Lattice& lattice);

/// Throws UtteranceError if the lattice is empty.
void require_paths(const Lattice& lattice);

}  // namespace quorum
