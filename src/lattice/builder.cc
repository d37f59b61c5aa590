#include "lattice/builder.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/error.h"

namespace quorum {
namespace {

enum class Shape { kUnsorted, kSorted, kSortedAndTrimmed };

Shape shape_of(const Lattice& lattice) {
  std::vector<char> entered(lattice.num_states());
  entered[0] = true;
  bool trimmed = true;
  for (int state = 0; state < lattice.num_states(); ++state) {
    const bool is_left = !lattice.arcs[state].empty() || state + 1 == lattice.num_states();
    trimmed = trimmed && entered[state] && is_left;
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      if (arc.to <= state) return Shape::kUnsorted;
      entered[arc.to] = true;
    }
  }
  return trimmed ? Shape::kSortedAndTrimmed : Shape::kSorted;
}

/// The states that `start` reaches, each before its successors.
std::vector<int> topological_order(const Lattice& lattice, int start) {
  std::vector<int> waiting(lattice.num_states());  // Arcs into each state, yet to be passed.
  std::vector<int> order{start};
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Lattice::Arc& arc : lattice.arcs[order[i]]) {
      if (waiting[arc.to]++ == 0 && arc.to != start) order.push_back(arc.to);
    }
  }
  const std::size_t num_reached = order.size();
  order.resize(waiting[start] == 0 ? 1 : 0);
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Lattice::Arc& arc : lattice.arcs[order[i]]) {
      if (--waiting[arc.to] == 0) order.push_back(arc.to);
    }
  }
  if (order.size() != num_reached) fail("the lattice has a cycle");
  return order;
}

/// Those of the states in `order` that lie on a path.
std::vector<int> states_on_paths(const Lattice& lattice, std::vector<int> order, int start,
                                 int end) {
  std::vector<char> reached(lattice.num_states()), alive(lattice.num_states());
  reached[start] = true;
  for (const int state : order) {
    if (!reached[state]) continue;
    for (const Lattice::Arc& arc : lattice.arcs[state]) reached[arc.to] = true;
  }
  const auto leads_on = [&](const Lattice::Arc& arc) { return alive[arc.to]; };
  for (std::size_t i = order.size(); i-- > 0;) {
    const int state = order[i];
    alive[state] =
        reached[state] && (state == end || std::ranges::any_of(lattice.arcs[state], leads_on));
  }
  std::erase_if(order, [&](int state) { return !alive[state]; });
  return order;
}

}  // namespace

Lattice sort_and_trim(Lattice lattice, int start, int end) {
  if (lattice.empty()) return lattice;
  const Shape shape = shape_of(lattice);
  if (shape == Shape::kSortedAndTrimmed && start == 0 && end + 1 == lattice.num_states()) {
    return lattice;
  }
  std::vector<int> order;
  if (shape == Shape::kUnsorted) {
    order = topological_order(lattice, start);
  } else {
    order.resize(lattice.num_states());
    std::iota(order.begin(), order.end(), 0);
  }
  order = states_on_paths(lattice, std::move(order), start, end);

  std::vector<int> number(lattice.num_states(), -1);
  for (int i = 0; i < std::ssize(order); ++i) number[order[i]] = i;
  Lattice result;
  result.arcs.reserve(order.size(), lattice.arcs.values().size());
  result.transitions.reserve(lattice.transitions.size());
  for (const int state : order) {
    for (const Lattice::Arc& arc : lattice.arcs[state]) {
      if (number[arc.to] < 0) continue;
      result.add_arc(number[arc.to], arc.word, arc.graph_cost, arc.acoustic_cost,
                     lattice.alignment(arc));
    }
    result.arcs.end_row();
  }
  return result;
}

void LatticeBuilder::add_arc(int from, int to, WordId word, float graph_cost, float acoustic_cost,
                             std::span<const TransitionId> frames) {
  num_states_ = std::max({num_states_, from + 1, to + 1});
  arcs_.push_back(
      {from,
       {to, word, graph_cost, acoustic_cost, static_cast<std::uint32_t>(transitions_.size()),
        static_cast<std::uint32_t>(frames.size())}});
  transitions_.insert(transitions_.end(), frames.begin(), frames.end());
}

Lattice LatticeBuilder::build(int start, int end) {
  Lattice loose;
  loose.arcs = Ragged<Lattice::Arc>::grouped(
      std::max({num_states_, start + 1, end + 1}), arcs_,
      [](const LooseArc& item) { return item.from; },
      [](const LooseArc& item) { return item.arc; });
  loose.transitions = std::exchange(transitions_, {});
  arcs_.clear();
  num_states_ = 0;
  return sort_and_trim(std::move(loose), start, end);
}

}  // namespace quorum
