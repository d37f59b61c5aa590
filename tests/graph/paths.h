// What a graph accepts, by brute force.
#pragma once

#include <map>
#include <vector>

#include "base/random.h"
#include "graph/structure.h"
#include "support/files.h"

namespace quorum::test {

using Labels = std::vector<int>;
/// The cost of each pair of an input and an output, without their epsilons.
using Relation = std::map<std::pair<Labels, Labels>, double>;

enum class Sum { kBestPath, kAllPaths };

/// All paths with at most `longest` inputs.
inline Relation relation_of(const Graph& graph, int longest, Sum sum = Sum::kBestPath) {
  Relation relation;
  std::pair<Labels, Labels> labels;
  const auto walk = [&](const auto& again, int state, double cost) -> void {
    if (is_final(graph, state)) {
      const double total = cost + graph.final_costs[state];
      double& known = relation.try_emplace(labels, kInfiniteCost).first->second;
      known = sum == Sum::kBestPath ? std::min(known, total) : -log_add(-known, -total);
    }
    for (const Graph::Arc& arc : graph.arcs[state]) {
      if (arc.input != 0 && std::ssize(labels.first) == longest) continue;
      if (arc.input != 0) labels.first.push_back(arc.input);
      if (arc.output != 0) labels.second.push_back(arc.output);
      again(again, arc.to, cost + arc.cost);
      if (arc.input != 0) labels.first.pop_back();
      if (arc.output != 0) labels.second.pop_back();
    }
  };
  if (graph.num_states() > 0) walk(walk, graph.start, 0);
  return relation;
}

inline void expect_same_relation(const Relation& actual, const Relation& expected,
                                 double tolerance = 0.01) {
  ASSERT_EQ(actual.size(), expected.size());
  for (const auto& [labels, cost] : expected) {
    const auto found = actual.find(labels);
    ASSERT_TRUE(found != actual.end()) << ::testing::PrintToString(labels);
    ASSERT_NEAR(found->second, cost, tolerance) << ::testing::PrintToString(labels);
  }
}

/// Inputs are 0 to 2, and outputs equal them. Costs are few, so that states can be merged.
/// Arcs lead forwards, except that with `cyclic` those with an input may lead anywhere.
inline Graph random_acceptor(Random& random, bool cyclic, int num_states = 7) {
  Graph graph;
  for (int state = 0; state < num_states; ++state) {
    const int ahead = num_states - 1 - state;
    for (int i = ahead > 0 ? 1 + random.below(3) : 0; i > 0; --i) {
      const int label = random.below(3);
      const int to =
          cyclic && label != 0 ? random.below(num_states) : state + 1 + random.below(ahead);
      graph.arcs.push_back({label, label, static_cast<float>(random.below(2)), to});
    }
    end_state(graph, ahead == 0 || random.below(4) == 0 ? 0.5F : kInfiniteCost);
  }
  return graph;
}

}  // namespace quorum::test
