#include "graph/minimize.h"

#include <array>
#include <numeric>

#include "graph/numbering.h"
#include "graph/structure.h"

namespace quorum {
namespace {

/// Starts with all states in one block, and splits blocks until their members cannot be told apart.
/// A state is looked at again only after one of its successors has moved to a new block. Hashes do
/// nearly all the splitting, and a comparison of the states themselves has the last word.
class BlockRefinement {
 public:
  BlockRefinement(const Graph& graph, std::uint64_t hash_mask)
      : graph_(graph),
        hash_mask_(hash_mask),
        sources_(predecessors(graph)),
        block_(graph.num_states()),
        sizes_{graph.num_states()},
        in_doubt_(graph.num_states(), true),
        doubted_(graph.num_states()) {
    std::iota(doubted_.begin(), doubted_.end(), 0);
    do {
      while (!doubted_.empty()) refine();
    } while (separate_collisions());
  }

  int num_blocks() const { return static_cast<int>(sizes_.size()); }
  int block(int state) const { return block_[state]; }

 private:
  struct Signed {
    int block, state;
    std::uint64_t signature;
  };

  /// A sum, so that the order of the arcs does not count.
  std::uint64_t signature(int state) const {
    std::uint64_t sum = mix_bits(cost_step(graph_.final_costs[state]));
    for (const Graph::Arc& arc : graph_.arcs[state]) {
      sum += mix_bits(mix_bits(pair_key(arc.input, arc.output)) ^
                      pair_key(cost_step(arc.cost), block_[arc.to]));
    }
    return sum & hash_mask_;
  }

  /// All that tells a state apart: its arcs in a standard order, and then its final cost.
  void describe(int state, std::vector<std::array<int, 4>>& traits) const {
    traits.clear();
    for (const Graph::Arc& arc : graph_.arcs[state]) {
      traits.push_back({arc.input, arc.output, cost_step(arc.cost), block_[arc.to]});
    }
    std::sort(traits.begin(), traits.end());
    traits.push_back({is_final(graph_, state), cost_step(graph_.final_costs[state])});
  }

  /// Moves out the members that differ from their block's first. Returns whether there were any.
  bool separate_collisions() {
    std::vector<int> first(num_blocks(), Numbering::kAbsent);
    std::vector<std::array<int, 4>> expected, found;
    signed_.clear();
    for (int state = 0; state < graph_.num_states(); ++state) {
      int& model = first[block_[state]];
      if (model == Numbering::kAbsent) {
        model = state;
        continue;
      }
      describe(model, expected);
      describe(state, found);
      if (found != expected) signed_.push_back({block_[state], state});
    }
    std::ranges::sort(signed_, {}, &Signed::block);
    for (std::span<const Signed> rest = signed_; !rest.empty();) {
      move_to_new_block(take_run(rest, &Signed::block));
    }
    return !signed_.empty();
  }

  void refine() {
    signed_.clear();
    for (const int state : doubted_) {
      in_doubt_[state] = false;
      if (sizes_[block_[state]] > 1) signed_.push_back({block_[state], state, signature(state)});
    }
    doubted_.clear();
    std::sort(signed_.begin(), signed_.end(), [](const Signed& a, const Signed& b) {
      return a.block != b.block ? a.block < b.block : a.signature < b.signature;
    });
    for (std::span<const Signed> rest = signed_; !rest.empty();) {
      split(take_run(rest, &Signed::block));
    }
  }

  /// Removes and returns the leading entries that agree in `field`.
  template <class Field>
  static std::span<const Signed> take_run(std::span<const Signed>& entries, Field field) {
    std::size_t size = 1;
    while (size < entries.size() && entries[size].*field == entries[0].*field) ++size;
    return std::exchange(entries, entries.subspan(size)).first(size);
  }

  /// The members that were not in doubt keep the block. Failing those, the largest group does.
  void split(std::span<const Signed> members) {
    std::span<const Signed> staying;
    if (std::ssize(members) == sizes_[members[0].block]) {
      for (auto rest = members; !rest.empty();) {
        const auto group = take_run(rest, &Signed::signature);
        if (group.size() > staying.size()) staying = group;
      }
    }
    while (!members.empty()) {
      const auto group = take_run(members, &Signed::signature);
      if (group.data() != staying.data()) move_to_new_block(group);
    }
  }

  void move_to_new_block(std::span<const Signed> group) {
    for (const Signed& member : group) {
      --sizes_[member.block];
      block_[member.state] = num_blocks();
      for (const int source : sources_[member.state]) {
        if (!std::exchange(in_doubt_[source], true)) doubted_.push_back(source);
      }
    }
    sizes_.push_back(static_cast<int>(group.size()));
  }

  const Graph& graph_;
  const std::uint64_t hash_mask_;
  const Ragged<int> sources_;
  std::vector<int> block_, sizes_;
  std::vector<char> in_doubt_;
  std::vector<int> doubted_;
  std::vector<Signed> signed_;
};

}  // namespace

Graph minimize(const Graph& graph, std::uint64_t hash_mask) {
  const BlockRefinement blocks(graph, hash_mask);
  std::vector<int> number(blocks.num_blocks(), Numbering::kAbsent), representatives;
  const auto number_of = [&](int state) {
    int& known = number[blocks.block(state)];
    if (known == Numbering::kAbsent) {
      known = static_cast<int>(representatives.size());
      representatives.push_back(state);
    }
    return known;
  };
  Graph result{.start = number_of(graph.start)};
  while (result.num_states() < std::ssize(representatives)) {
    const int state = representatives[result.num_states()];
    for (const Graph::Arc& arc : graph.arcs[state]) {
      result.arcs.push_back({arc.input, arc.output, arc.cost, number_of(arc.to)});
    }
    end_state(result, graph.final_costs[state]);
  }
  return result;
}

// Let ending lead back to the start, and let v be the leading eigenvector of the matrix of
// probabilities. Scaling each arc by v[to] / v[from] makes every row sum to the eigenvalue.
// Any positive v leaves the paths' costs alone, so stopping early does no harm.
void push_weights(Graph& graph) {
  constexpr int kMostRounds = 200;
  constexpr double kTolerance = 1.001;  // Of the greatest sum over the least.
  constexpr double kDamping = 0.1;      // Without it, a periodic graph would oscillate.
  constexpr double kLeast = 1e-100;
  const auto probability = [](float cost) { return std::exp(-std::max<double>(cost, -100)); };

  std::vector<double> of_arc, of_ending;
  for (const Graph::Arc& arc : graph.arcs.values()) of_arc.push_back(probability(arc.cost));
  for (const float cost : graph.final_costs) of_ending.push_back(probability(cost));

  std::vector<double> v(graph.num_states(), 1.0), next(v.size());
  for (int round = 0; round < kMostRounds; ++round) {
    double least = kInfiniteCost, greatest = 0, peak = 0;
    const double* p = of_arc.data();
    for (int state = 0; state < graph.num_states(); ++state) {
      double sum = of_ending[state] * v[graph.start];
      for (const Graph::Arc& arc : graph.arcs[state]) sum += *p++ * v[arc.to];
      least = std::min(least, sum / v[state]);
      greatest = std::max(greatest, sum / v[state]);
      next[state] = sum + kDamping * v[state];
      peak = std::max(peak, next[state]);
    }
    if (greatest <= kTolerance * least) break;
    for (std::size_t i = 0; i < v.size(); ++i) v[i] = std::max(next[i] / peak, kLeast);
  }

  for (double& value : v) value = std::log(value);
  for (int state = 0; state < graph.num_states(); ++state) {
    for (Graph::Arc& arc : graph.arcs[state]) arc.cost += static_cast<float>(v[state] - v[arc.to]);
    graph.final_costs[state] += static_cast<float>(v[state] - v[graph.start]);
  }
}

}  // namespace quorum
