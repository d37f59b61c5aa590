#include "lattice/word_search.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

#include "base/error.h"
#include "base/log_math.h"

namespace quorum {

void WordSearch::reset(const Lattice& lattice, Scales scales, float beam) {
  lattice_ = &lattice;
  beam_ = beam;
  const int num_states = lattice.num_states();
  const auto at_least_of_size = [](auto& items, std::size_t size) {
    if (items.size() < size) items.resize(size);
  };
  at_least_of_size(onward_, num_states);
  at_least_of_size(visits_, num_states);
  at_least_of_size(edges_, lattice.arcs.values().size());
  waiting_.assign(num_states / 64 + 1, 0);
  nodes_.assign(1, {kNoNode, 0, 0});
  mark_ = 0;

  onward_[num_states - 1] = {0, num_states - 1};
  std::vector<double> totals;
  for (int state = num_states - 2; state >= 0; --state) {
    const auto arcs = lattice.arcs[state];
    at_least_of_size(totals, arcs.size());
    double best = kInfiniteCost;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      totals[i] = scales.cost(arcs[i]) + onward_[arcs[i].to].cost;
      best = std::min(best, totals[i]);
    }
    // A state's best arc gets exactly 0, so rounding can never prune a path's best completion.
    Edge* edges = &edges_[lattice.arcs.start(state)];
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const int stop = onward_[arcs[i].to].stop;
      edges[i] = {arcs[i].word == kNoWord ? stop : ~stop, static_cast<float>(totals[i] - best)};
    }
    onward_[state] = {best, arcs.size() == 1 && edges[0].to >= 0 ? edges[0].to : state};
  }
  if (!std::isfinite(onward_[0].cost)) fail_utterance("no path of the lattice has a finite cost");
}

WordSearch::Entry WordSearch::take(const Exit& exit) {
  nodes_.push_back({exit.node, exit.to, exit.arc});
  return {static_cast<int>(nodes_.size()) - 1, exit.excess};
}

std::span<const WordSearch::Exit> WordSearch::find_exits(std::span<const Entry> entries) {
  int first_state = lattice_->num_states();
  for (const Entry& entry : entries) {
    const int state = nodes_[entry.node].state;
    visits_[state] = {.excess = entry.excess, .node = entry.node};
    waiting_[state / 64] |= std::uint64_t{1} << (state % 64);
    first_state = std::min(first_state, state);
  }
  exits_.clear();
  sweep(first_state, static_cast<int>(entries.size()));

  for (Exit& exit : exits_) {
    if (exit.node + 1 < lattice_->num_states()) exit.word = lattice_->arcs.values()[exit.arc].word;
  }
  std::ranges::sort(exits_, [](const Exit& a, const Exit& b) {
    return std::tie(a.word, a.to, a.excess, a.arc) < std::tie(b.word, b.to, b.excess, b.arc);
  });
  const auto alike = [](const Exit& a, const Exit& b) { return a.word == b.word && a.to == b.to; };
  exits_.erase(std::unique(exits_.begin(), exits_.end(), alike), exits_.end());
  for (Exit& exit : exits_) exit.node = make_nodes(exit.node);
  return exits_;
}

/// Leaves states in rising order, so each is left once. For now an exit's `node` is its state, and
/// it has no word.
void WordSearch::sweep(int first_state, int num_waiting) {
  const auto& arcs = lattice_->arcs;
  const int last_state = arcs.size() - 1;
  const float beam = beam_;
  for (int block = first_state / 64; num_waiting > 0; --num_waiting) {
    while (waiting_[block] == 0) ++block;
    const int state = 64 * block + std::countr_zero(waiting_[block]);
    waiting_[block] &= waiting_[block] - 1;
    const float so_far = visits_[state].excess;
    if (state == last_state) exits_.push_back({kNoWord, state, so_far, 0, state});
    for (std::uint32_t arc = arcs.start(state), end = arcs.start(state + 1); arc < end; ++arc) {
      const Edge edge = edges_[arc];
      const float excess = so_far + edge.excess;
      if (!(excess <= beam)) continue;
      if (edge.to < 0) {
        __builtin_prefetch(&arcs.values()[arc]);
        exits_.push_back({kNoWord, ~edge.to, excess, arc, state});
        continue;
      }
      const auto to = static_cast<std::uint32_t>(edge.to);
      const std::uint64_t bit = std::uint64_t{1} << (to % 64);
      if ((waiting_[to / 64] & bit) == 0) {
        waiting_[to / 64] |= bit;
        ++num_waiting;
        // Searches jump about a lattice that is larger than the cache, and wait mostly on memory.
        __builtin_prefetch(edges_.data() + arcs.start(edge.to));
        __builtin_prefetch(&visits_[to]);
      } else if (excess >= visits_[to].excess) {
        continue;
      }
      visits_[to] = {excess, state, arc, kNoNode};
    }
  }
}

/// Adds the path to a visited state to the tree, back to where it joins.
int WordSearch::make_nodes(int state) {
  for (Visit* visit = &visits_[state]; visit->node == kNoNode; visit = &visits_[visit->from]) {
    visit->node = static_cast<int>(nodes_.size());
    const int parent = visits_[visit->from].node;
    nodes_.push_back({parent == kNoNode ? visit->node + 1 : parent,
                      static_cast<int>(visit - visits_.data()), visit->arc});
  }
  return visits_[state].node;
}

/// Marked nodes are known to descend from `ancestor`, so no branch is climbed twice.
int WordSearch::meet(int ancestor, int other) {
  while (other != ancestor && nodes_[other].mark != mark_) {
    const bool other_is_later = nodes_[other].state >= nodes_[ancestor].state;
    int& later = other_is_later ? other : ancestor;
    nodes_[later].mark = mark_;
    later = nodes_[later].parent;
  }
  return ancestor;
}

}  // namespace quorum
