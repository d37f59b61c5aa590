#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "decode/buffer.h"
#include "decode/search_graph.h"
#include "lattice/lattice.h"

namespace quorum {

/// What the search has explored, kept as links between tokens and pruned backwards as it grows.
///
/// A *layer* holds the tokens reached after some number of frames, numbered from 0. A token's
/// *excess* is how much more than the best path its own best path costs: the least, over the links
/// that leave it, of the link's slack and its target's excess. Tokens need no storage at all.
class Trellis {
 public:
  struct Link {
    std::uint32_t from, to;
    std::uint32_t arc;
    float slack;          ///< How much more this way into `to` costs than the best way.
    float acoustic_cost;  ///< Scaled.
  };

  void start(float beam);

  /// The search appends a layer's links here: first those from the layer before, and then the
  /// epsilon links within the layer, in topological order.
  Buffer<Link>& links() { return links_; }
  void end_layer(std::size_t num_tokens, std::size_t num_epsilon_links);

  /// The paths within the beam. A token of the last layer ends a path with that `final_cost`, and
  /// that path has that `excess`. Paths start at token 0 of the first layer.
  Lattice finish(const SearchGraph& graph, float acoustic_scale, std::span<const float> final_costs,
                 std::span<const float> excess);

 private:
  struct Layer {
    std::size_t first_link, first_epsilon_link, end;
    std::size_t num_tokens;
  };

  /// Starts from `excess_` for the last layer, and goes back as far as `first_layer`.
  void prune(std::size_t first_layer);

  float beam_ = 0;
  Buffer<Link> links_;
  std::vector<Layer> layers_;
  std::vector<float> excess_, earlier_excess_;
};

}  // namespace quorum
