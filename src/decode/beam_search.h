#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "base/options.h"
#include "base/scorer.h"
#include "decode/buffer.h"
#include "decode/frame_costs.h"
#include "decode/search_graph.h"
#include "decode/trellis.h"

namespace quorum {

struct SearchOptions {
  float acoustic_scale = 0.1F;
  float beam = 16;
  float lattice_beam = 10;
  int max_active = std::numeric_limits<int>::max();
  int min_active = 200;
  float beam_delta = 0.5F;

  void register_with(Options& options);
};

struct SearchResult {
  /// One arc for each arc of the graph taken. Empty if every path died.
  Lattice lattice;
  /// If no final state was reached, the lattice ends at whatever states were.
  bool reached_final = false;
};

/// Frame-synchronous Viterbi beam search that keeps every path within the lattice beam.
///
/// A *token* is the best way so far to a state. Whether a token or an arc survives is a coin toss
/// to a branch predictor, so a frame is done in short passes over flat arrays, with few branches.
/// An object is one thread's workspace, and serves any number of utterances and graphs.
class BeamSearch {
 public:
  SearchResult run(const SearchGraph& graph, Scorer& scorer, const SearchOptions& options);

 private:
  /// A number that no token has holds an infinite cost.
  struct Token {
    float cost;
    std::int32_t state;
  };
  /// A token that survived, with its arcs.
  struct Active {
    float cost;  // Relative to the frame's best, so that floats stay precise on long utterances.
    std::uint32_t token;
    std::uint32_t arc, end;
  };
  /// An emitting arc taken from a token.
  struct Step {
    float cost;
    std::uint32_t from, arc;
    std::uint32_t pdf;
  };
  using Height = std::uint16_t;  // Not a char, which the compiler must assume aliases all.
  struct Limits {
    float cutoff;  ///< For the tokens at hand, relative to the best of them.
    float beam;    ///< For their successors.
  };

  Limits find_limits();
  float cutoff_for_steps(float best, float beam) const;
  float cutoff_for_min_active(int within_beam);
  void select_tokens(float cutoff);
  void take_cheapest_arcs();
  void take_other_arcs(float limit);
  float add_acoustic_costs(std::size_t first_step);
  void make_tokens(float cutoff);
  void recombine(std::size_t first_link);
  void follow_epsilons(float cutoff);
  void end_layer(std::size_t first_link, std::size_t first_epsilon_link);
  void begin_layer();
  SearchResult finish();

  const SearchGraph* graph_ = nullptr;
  SearchOptions options_;
  FrameCosts frame_costs_;
  Trellis trellis_;

  Buffer<Token> tokens_;
  float best_cost_ = 0;
  Buffer<Active> active_;
  Buffer<Step> steps_;
  Buffer<Height> heights_;
  /// The tokens of states that have epsilon arcs, by the state's height.
  std::vector<std::vector<std::uint32_t>> by_height_;
  std::vector<float> sorted_costs_;

  /// For each state, first_serial_ plus the number of its token. Serials only grow, so an entry
  /// from an earlier frame is simply too small, and nothing needs clearing or hashing.
  std::vector<std::uint32_t> serials_;
  std::uint32_t first_serial_ = 1;
};

}  // namespace quorum
