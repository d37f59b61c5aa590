#include "decode/trellis.h"

#include <algorithm>

#include "base/log_math.h"
#include "lattice/builder.h"

namespace quorum {
namespace {

/// Pruning more often wastes work, since the newest layers are nearly all still alive.
constexpr std::size_t kLayersBetweenPrunings = 64;

/// Keeps the links within the beam, moving them down from `out`. Returns the new `out`.
Trellis::Link* keep_within(float beam, std::span<const Trellis::Link> links, const float* to_excess,
                           float* from_excess, Trellis::Link* out) {
  for (std::size_t i = links.size(); i-- > 0;) {
    const Trellis::Link& link = links[i];
    const float excess = link.slack + to_excess[link.to];
    if (excess > beam) continue;
    from_excess[link.from] = std::min(from_excess[link.from], excess);
    *--out = link;
  }
  return out;
}

}  // namespace

void Trellis::start(float beam) {
  beam_ = std::min(beam, std::numeric_limits<float>::max());
  links_.clear();
  layers_.clear();
}

void Trellis::end_layer(std::size_t num_tokens, std::size_t num_epsilon_links) {
  const std::size_t first_link = layers_.empty() ? 0 : layers_.back().end;
  layers_.push_back({first_link, links_.size() - num_epsilon_links, links_.size(), num_tokens});
  if (layers_.size() % kLayersBetweenPrunings != 0) return;
  // Any of the newest tokens may yet turn out to be on the best path.
  excess_.assign(num_tokens, 0);
  prune(layers_.size() - std::min(layers_.size(), 2 * kLayersBetweenPrunings));
}

void Trellis::prune(std::size_t first_layer) {
  Link* const links = links_.begin();
  const std::size_t base = layers_[first_layer].first_link;
  Link* out = links_.end();
  for (std::size_t l = layers_.size(); l-- > first_layer;) {
    Layer& layer = layers_[l];
    const Layer old = layer;
    earlier_excess_.assign(l == 0 ? 0 : layers_[l - 1].num_tokens, kInfiniteCost);
    layer.end = out - links;
    out = keep_within(beam_, {links + old.first_epsilon_link, links + old.end}, excess_.data(),
                      excess_.data(), out);
    layer.first_epsilon_link = out - links;
    out = keep_within(beam_, {links + old.first_link, links + old.first_epsilon_link},
                      excess_.data(), earlier_excess_.data(), out);
    layer.first_link = out - links;
    std::swap(excess_, earlier_excess_);
  }
  const std::size_t gap = out - links - base;
  if (gap == 0) return;
  links_.set_end(std::copy(out, links_.end(), links + base));
  for (Layer& layer : std::span(layers_).subspan(first_layer)) {
    layer.first_link -= gap;
    layer.first_epsilon_link -= gap;
    layer.end -= gap;
  }
}

Lattice Trellis::finish(const SearchGraph& graph, float acoustic_scale,
                        std::span<const float> final_costs, std::span<const float> excess) {
  excess_.assign(excess.begin(), excess.end());
  prune(0);

  constexpr int kUnseen = -1;
  LatticeBuilder builder;
  std::vector<int> states, earlier_states;
  const auto state_of = [&builder](std::vector<int>& layer, std::uint32_t token) {
    if (layer[token] == kUnseen) layer[token] = builder.add_state();
    return layer[token];
  };
  const int start = builder.add_state();
  for (const Layer& layer : layers_) {
    std::swap(states, earlier_states);
    states.assign(layer.num_tokens, kUnseen);
    if (&layer == layers_.data()) states[0] = start;
    for (std::size_t i = layer.first_link; i < layer.end; ++i) {
      const Link& link = links_[i];
      const Graph::Arc& arc = graph.arcs()[link.arc];
      const auto [transition, word] = graph.labels(arc);
      const bool emits = i < layer.first_epsilon_link;
      const int from = state_of(emits ? earlier_states : states, link.from);
      builder.add_arc(from, state_of(states, link.to), word, arc.cost,
                      link.acoustic_cost / acoustic_scale, {&transition, emits ? 1U : 0U});
    }
  }
  const int end = builder.add_state();
  for (std::size_t token = 0; token < states.size(); ++token) {
    if (states[token] != kUnseen && excess[token] <= beam_) {
      builder.add_arc(states[token], end, kNoWord, final_costs[token], 0);
    }
  }
  return builder.build(start, end);
}

}  // namespace quorum
