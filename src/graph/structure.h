// Small operations on the shape of a graph. None changes what it accepts, or at what cost.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/log_math.h"
#include "graph/graph.h"

namespace quorum {

/// Costs that round to the same step count as equal when states are compared.
inline std::int32_t cost_step(float cost) {
  return static_cast<std::int32_t>(std::floor(std::clamp(cost, -1e6F, 1e6F) * 1024 + 0.5F));
}

inline bool is_final(const Graph& graph, int state) {
  return graph.final_costs[state] != kInfiniteCost;
}

/// Closes the state whose arcs have just been pushed.
inline void end_state(Graph& graph, float final_cost = kInfiniteCost) {
  graph.arcs.end_row();
  graph.final_costs.push_back(final_cost);
}

/// Sorts each state's arcs by `&Graph::Arc::input` or `&Graph::Arc::output`, keeping ties in order.
void sort_arcs(Graph& graph, std::int32_t Graph::Arc::*label);

/// The arcs that put out `word`, by binary search. `arcs` must be sorted by output.
std::span<const Graph::Arc> arcs_with_output(std::span<const Graph::Arc> arcs, int word);

/// For each state, the source of every arc that enters it.
Ragged<int> predecessors(const Graph& graph);

/// Keeps the states that lie on a path of finite cost. If there is no path, no state is left.
Graph trim(const Graph& graph);

/// Drops unreachable states, and numbers the rest so that those which a search holds at the same
/// time are near each other in memory.
Graph order_for_search(const Graph& graph);

bool has_input_epsilon_cycle(const Graph& graph);

/// Removes the input epsilons that can go without adding an arc. They must form no cycle.
/// States that this cuts off stay, unreachable.
Graph remove_cheap_epsilons(Graph graph);

}  // namespace quorum
