#pragma once

#include "graph/graph.h"

namespace quorum {

/// Merges states whose arcs have the same labels and costs and lead to merged states. Nothing is
/// moved along a path, so words and costs stay where a search meets them soonest. The graph need
/// not be deterministic. Only the time depends on `hash_mask`; tests narrow it to force collisions.
Graph minimize(const Graph& graph, std::uint64_t hash_mask = UINT64_MAX);

/// Weight pushing after which the probabilities that leave each state have the same sum.
/// Back-off and second pronunciations make that sum exceed 1, so ordinary pushing would diverge.
/// The graph must be trimmed. The cost of each whole path is unchanged.
void push_weights(Graph& graph);

}  // namespace quorum
