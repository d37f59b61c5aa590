#include "graph/structure.h"

namespace quorum {
namespace {

constexpr int kDropped = -1;

/// The states in `order`, renumbered by their places there, which `number` holds.
Graph select_states(const Graph& graph, const std::vector<int>& order,
                    const std::vector<int>& number) {
  Graph result;
  result.arcs.reserve(order.size(), graph.arcs.values().size());
  for (const int state : order) {
    for (Graph::Arc arc : graph.arcs[state]) {
      arc.to = number[arc.to];
      if (arc.to != kDropped && arc.cost != kInfiniteCost) result.arcs.push_back(arc);
    }
    end_state(result, graph.final_costs[state]);
  }
  return result;
}

Graph::Arc joined(const Graph::Arc& first, const Graph::Arc& second) {
  return {first.input + second.input, first.output + second.output, first.cost + second.cost,
          second.to};
}

/// Lets each arc run on through states whose only way out is one epsilon.
void skip_epsilon_passages(Graph& graph) {
  for (Graph::Arc& arc : graph.arcs.values()) {
    while (graph.arcs[arc.to].size() == 1 && !is_final(graph, arc.to)) {
      const Graph::Arc next = graph.arcs[arc.to][0];
      if (next.input != 0 || (next.output != 0 && arc.output != 0)) break;
      arc = joined(arc, next);
    }
  }
}

/// Whether the arcs beyond an epsilon arc can stand for it, each taking over its word.
bool can_absorb(const Graph& graph, const Graph::Arc& arc) {
  const auto has_word = [](const Graph::Arc& next) { return next.output != 0; };
  const auto beyond = graph.arcs[arc.to];
  return arc.output == 0 ||
         (!is_final(graph, arc.to) && std::none_of(beyond.begin(), beyond.end(), has_word));
}

}  // namespace

void sort_arcs(Graph& graph, std::int32_t Graph::Arc::*label) {
  const auto before = [label](const auto& a, const auto& b) { return a.*label < b.*label; };
  for (int state = 0; state < graph.num_states(); ++state) {
    const auto arcs = graph.arcs[state];
    if (std::is_sorted(arcs.begin(), arcs.end(), before)) continue;
    std::stable_sort(arcs.begin(), arcs.end(), before);
  }
}

std::span<const Graph::Arc> arcs_with_output(std::span<const Graph::Arc> arcs, int word) {
  const auto first = std::partition_point(arcs.begin(), arcs.end(),
                                          [&](const auto& arc) { return arc.output < word; });
  return {first,
          std::find_if(first, arcs.end(), [&](const auto& arc) { return arc.output != word; })};
}

Ragged<int> predecessors(const Graph& graph) {
  std::vector<std::pair<int, int>> links;
  links.reserve(graph.arcs.values().size());
  for (int state = 0; state < graph.num_states(); ++state) {
    for (const Graph::Arc& arc : graph.arcs[state]) {
      if (arc.cost != kInfiniteCost) links.emplace_back(state, arc.to);
    }
  }
  return Ragged<int>::grouped(
      graph.num_states(), links, [](const auto& link) { return link.second; },
      [](const auto& link) { return link.first; });
}

Graph trim(const Graph& graph) {
  std::vector<char> can_end(graph.num_states());
  std::vector<int> order;
  const auto mark = [&](int state) {
    if (!std::exchange(can_end[state], true)) order.push_back(state);
  };
  for (int state = 0; state < graph.num_states(); ++state) {
    if (is_final(graph, state)) mark(state);
  }
  const Ragged<int> sources = predecessors(graph);
  for (std::size_t i = 0; i < order.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows.
    for (const int source : sources[order[i]]) mark(source);
  }
  if (order.empty() || !can_end[graph.start]) return {};

  std::vector<int> number(graph.num_states(), kDropped);
  number[graph.start] = 0;
  order = {graph.start};
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Graph::Arc& arc : graph.arcs[order[i]]) {
      if (!can_end[arc.to] || number[arc.to] != kDropped || arc.cost == kInfiniteCost) continue;
      number[arc.to] = static_cast<int>(order.size());
      order.push_back(arc.to);
    }
  }
  return select_states(graph, order, number);
}

// Siblings are numbered together, and then each one's descendants, depth first. Arcs with words
// wait their turn, so that the tree of words after one history is not torn apart.
Graph order_for_search(const Graph& graph) {
  std::vector<int> number(graph.num_states(), kDropped), order, stack, roots{graph.start};
  const auto visit = [&](int state) {
    if (number[state] != kDropped) return;
    number[state] = static_cast<int>(order.size());
    order.push_back(state);
    stack.push_back(state);
  };
  for (std::size_t i = 0; i < roots.size(); ++i) {
    for (visit(roots[i]); !stack.empty();) {
      const int state = stack.back();
      stack.pop_back();
      for (const Graph::Arc& arc : graph.arcs[state]) {
        if (arc.output == 0) visit(arc.to);
        if (number[arc.to] == kDropped) roots.push_back(arc.to);
      }
    }
  }
  return select_states(graph, order, number);
}

bool has_input_epsilon_cycle(const Graph& graph) {
  std::vector<int> entering(graph.num_states()), ready;
  for (const Graph::Arc& arc : graph.arcs.values()) entering[arc.to] += arc.input == 0;
  for (int state = 0; state < graph.num_states(); ++state) {
    if (entering[state] == 0) ready.push_back(state);
  }
  for (std::size_t i = 0; i < ready.size(); ++i) {
    for (const Graph::Arc& arc : graph.arcs[ready[i]]) {
      if (arc.input == 0 && --entering[arc.to] == 0) ready.push_back(arc.to);
    }
  }
  return std::ssize(ready) < graph.num_states();
}

Graph remove_cheap_epsilons(Graph graph) {
  skip_epsilon_passages(graph);
  // Only arcs from reachable states count, since the passages are now cut off.
  std::vector<int> entering(graph.num_states()), reached{graph.start};
  entering[graph.start] = 1;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Graph::Arc& arc : graph.arcs[reached[i]]) {
      if (entering[arc.to]++ == 0) reached.push_back(arc.to);
    }
  }

  Graph result{.start = graph.start};
  result.arcs.reserve(graph.num_states(), graph.arcs.values().size());
  std::vector<Graph::Arc> pending;
  for (int state = 0; state < graph.num_states(); ++state) {
    float final_cost = kInfiniteCost;
    if (entering[state] > 0) {
      final_cost = graph.final_costs[state];
      pending.assign(graph.arcs[state].rbegin(), graph.arcs[state].rend());
    }
    while (!pending.empty()) {
      const Graph::Arc arc = pending.back();
      pending.pop_back();
      const auto beyond = graph.arcs[arc.to];
      if (arc.input != 0 || (entering[arc.to] > 1 && beyond.size() > 1) ||
          !can_absorb(graph, arc)) {
        result.arcs.push_back(arc);
        continue;
      }
      final_cost = std::min(final_cost, arc.cost + graph.final_costs[arc.to]);
      for (std::size_t i = beyond.size(); i-- > 0;) pending.push_back(joined(arc, beyond[i]));
    }
    end_state(result, final_cost);
  }
  return result;
}

}  // namespace quorum
