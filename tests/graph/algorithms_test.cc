#include <set>

#include "graph/compose.h"
#include "graph/determinize.h"
#include "graph/minimize.h"
#include "graph/paths.h"

namespace quorum::test {
namespace {

/// Refines every state in every round, comparing whole lists of arcs.
int count_distinct_states(const Graph& graph) {
  std::vector<int> block(graph.num_states());
  std::map<std::multiset<std::vector<float>>, int> blocks;
  for (int round = 0; round <= graph.num_states(); ++round) {
    blocks.clear();
    std::vector<int> next;
    for (int state = 0; state < graph.num_states(); ++state) {
      std::multiset<std::vector<float>> arcs{{graph.final_costs[state]}};
      for (const Graph::Arc& arc : graph.arcs[state]) {
        arcs.insert({static_cast<float>(arc.input), arc.cost, static_cast<float>(block[arc.to])});
      }
      next.push_back(blocks.emplace(arcs, blocks.size()).first->second);
    }
    block = next;
  }
  return static_cast<int>(blocks.size());
}

/// Two copies of each state, with arcs that lead to either.
Graph with_twin_states(const Graph& graph, Random& random) {
  Graph twins;
  for (int state = 0; state < 2 * graph.num_states(); ++state) {
    for (Graph::Arc arc : graph.arcs[state / 2]) {
      arc.to = 2 * arc.to + random.below(2);
      twins.arcs.push_back(arc);
    }
    end_state(twins, graph.final_costs[state / 2]);
  }
  return twins;
}

TEST(GraphAlgorithms, ReshapingKeepsEveryPath) {
  Random random(3);
  for (int i = 0; i < 200; ++i) {
    const Graph graph = random_acceptor(random, true);
    const Relation expected = relation_of(graph, 3);
    expect_same_relation(relation_of(trim(graph), 3), expected);
    expect_same_relation(relation_of(order_for_search(graph), 3), expected);
    expect_same_relation(relation_of(remove_cheap_epsilons(graph), 3), expected);
    EXPECT_LE(trim(remove_cheap_epsilons(graph)).arcs.values().size(), graph.arcs.values().size());
  }
}

TEST(GraphAlgorithms, CompositionCountsEachPairOfPathsOnce) {
  Random random(4);
  for (int i = 0; i < 100; ++i) {
    Graph left = random_acceptor(random, false);
    const Graph right = random_acceptor(random, false);
    sort_arcs(left, &Graph::Arc::output);
    const Relation of_right = relation_of(right, 9, Sum::kAllPaths);
    Relation expected;
    for (const auto& [labels, cost] : relation_of(left, 9, Sum::kAllPaths)) {
      if (of_right.contains(labels)) expected[labels] = cost + of_right.at(labels);
    }
    expect_same_relation(relation_of(compose(left, right), 9, Sum::kAllPaths), expected);
  }
}

TEST(GraphAlgorithms, DeterminisationAddsProbabilities) {
  Random random(5);
  for (int i = 0; i < 200; ++i) {
    const Graph graph = trim(random_acceptor(random, false, 9));
    const Graph result = determinize_graph(graph);
    expect_same_relation(relation_of(result, 9, Sum::kAllPaths),
                         relation_of(graph, 9, Sum::kAllPaths));
    for (int state = 0; state < result.num_states(); ++state) {
      std::set<int> inputs;
      for (const Graph::Arc& arc : result.arcs[state]) EXPECT_TRUE(inputs.insert(arc.input).second);
    }
  }
}

TEST(GraphAlgorithms, DeterminisationPaysWordsThatAreOwedAtTheEnd) {
  const auto graph = parse<Graph>("0 1 1 7\n1 2 1 8 0.5\n2\n0 3 1 9\n3 4 1 0\n4 5 2 0\n5\n");
  expect_same_relation(relation_of(determinize_graph(graph), 9), relation_of(graph, 9));
}

TEST(GraphAlgorithms, DeterminisationStopsWhereItCannotSucceed) {
  const auto determinising = [](const char* text) {
    return [text] { determinize_graph(parse<Graph>(text)); };
  };
  EXPECT_THAT(determinising("0 1 1 7\n0 1 1 8\n1\n"), FailsWith("same pronunciation"));
  EXPECT_THAT(determinising("0 1 1 7\n1 1 1 7\n1 3 2 0\n0 2 1 8\n2 2 1 8\n2 3 3 0\n3\n"),
              FailsWith("still sound alike"));
}

TEST(GraphAlgorithms, MinimisationMergesAllThatItCan) {
  Random random(6);
  for (int i = 0; i < 200; ++i) {
    const Graph graph = trim(with_twin_states(random_acceptor(random, true), random));
    if (graph.num_states() == 0) continue;
    const Graph result = minimize(graph);
    EXPECT_EQ(result.num_states(), count_distinct_states(graph));
    for (const std::uint64_t hash_mask : {0, 1, 3}) {
      EXPECT_EQ(serialise(minimize(graph, hash_mask)), serialise(result)) << "when hashes collide";
    }
    expect_same_relation(relation_of(result, 3, Sum::kAllPaths),
                         relation_of(graph, 3, Sum::kAllPaths));
  }
}

TEST(GraphAlgorithms, PushingEvensTheStatesAndKeepsThePaths) {
  Random random(7);
  for (int i = 0; i < 50; ++i) {
    Graph graph = trim(random_acceptor(random, true));
    if (graph.num_states() == 0) continue;
    const Relation expected = relation_of(graph, 3);
    push_weights(graph);
    expect_same_relation(relation_of(graph, 3), expected, 1e-4);
    const auto leaving = [&](int state) {
      double sum = std::exp(-graph.final_costs[state]);
      for (const Graph::Arc& arc : graph.arcs[state]) sum += std::exp(-arc.cost);
      return sum;
    };
    for (int state = 0; state < graph.num_states(); ++state) {
      EXPECT_NEAR(leaving(state) / leaving(0), 1, 0.01);
    }
  }
}

}  // namespace
}  // namespace quorum::test
