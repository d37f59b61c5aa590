#include "decode/beam_search.h"

#include <map>

#include "base/log_math.h"
#include "decode/equal_alignment.h"
#include "lattice/best_path.h"
#include "model/acoustic_model.h"
#include "support/files.h"
#include "support/lattices.h"
#include "support/models.h"

namespace quorum::test {
namespace {

constexpr float kScale = 0.3F;

/// Any emitting arcs, and epsilon arcs that only lead to higher states.
Graph tangled_graph(int num_states, int most_arcs, const Transitions& transitions, Random& random) {
  Graph graph;
  for (int state = 0; state < num_states; ++state) {
    for (int i = random.below(most_arcs); i >= 0; --i) {
      const int to = random.below(num_states);
      const bool epsilon = i > 0 && to > state && random.below(2) == 0;
      graph.arcs.push_back({epsilon ? 0 : 1 + random.below(transitions.num_ids()), random.below(4),
                            static_cast<float>(random.uniform(-0.2, 2)), to});
    }
    graph.arcs.end_row();
    graph.final_costs.push_back(random.below(3) == 0 ? kInfiniteCost
                                                     : static_cast<float>(random.uniform()));
  }
  return graph;
}

/// A search problem, and its answers by methods that prune nothing.
struct Problem {
  Problem(int seed, int num_states, int most_arcs, int num_frames)
      : random(seed),
        model(small_system(random).model),
        graph(tangled_graph(num_states, most_arcs, model.transitions(), random)),
        features(random_features(num_frames, 4, random)),
        likelihoods(score_all(*model.scorer(features))) {}

  double cost(const Graph::Arc& arc, int t) const {
    if (arc.input == 0) return arc.cost;
    return arc.cost -
           kScale * likelihoods(t, to_int(model.transitions().pdf(TransitionId{arc.input})));
  }

  double viterbi_cost() const {
    std::vector<double> now(graph.num_states(), kInfiniteCost);
    now[0] = 0;
    double best = kInfiniteCost;
    for (int t = 0; t <= features.rows(); ++t) {
      std::vector<double> next(now.size(), kInfiniteCost);
      for (int state = 0; state < graph.num_states(); ++state) {
        if (t == features.rows()) best = std::min(best, now[state] + graph.final_costs[state]);
        for (const Graph::Arc& arc : graph.arcs[state]) {
          if (arc.input != 0 && t == features.rows()) continue;
          double& target = (arc.input == 0 ? now : next)[arc.to];
          target = std::min(target, now[state] + cost(arc, t));
        }
      }
      now = next;
    }
    return best;
  }

  void list_costs(int state, int t, double so_far, std::vector<double>& costs) const {
    if (t == features.rows() && graph.final_costs[state] < kInfiniteCost) {
      costs.push_back(so_far + graph.final_costs[state]);
    }
    for (const Graph::Arc& arc : graph.arcs[state]) {
      if (arc.input == 0 || t < features.rows()) {
        list_costs(arc.to, t + (arc.input == 0 ? 0 : 1), so_far + cost(arc, t), costs);
      }
    }
  }

  SearchResult search(BeamSearch& searcher, SearchOptions options) const {
    options.acoustic_scale = kScale;
    return searcher.run(SearchGraph(graph, model.transitions()), *model.scorer(features), options);
  }

  Random random;
  AcousticModel model;
  Graph graph;
  Matrix features, likelihoods;
};

double best_cost_of(const Lattice& lattice) { return backward_costs(lattice, {kScale})[0]; }

TEST(BeamSearch, WithWideBeamsFindsThePathOfExactSearch) {
  BeamSearch searcher;
  for (int seed = 0; seed < 20; ++seed) {
    const Problem problem(seed, 60, 6, 10 + 15 * seed);  // Long enough to prune on the way.
    const SearchResult found =
        problem.search(searcher, {.beam = 1000, .lattice_beam = 2, .min_active = 0});
    ASSERT_TRUE(found.reached_final);
    EXPECT_TRUE(is_sorted_and_trimmed(found.lattice));
    EXPECT_NEAR(best_cost_of(found.lattice), problem.viterbi_cost(), 2e-3);

    const Path path = best_path(found.lattice, {kScale});
    ASSERT_EQ(std::ssize(path.alignment), problem.features.rows());
    double log_likelihood = 0;
    for (int t = 0; t < problem.features.rows(); ++t) {
      log_likelihood +=
          problem.likelihoods(t, to_int(problem.model.transitions().pdf(path.alignment[t])));
    }
    EXPECT_NEAR(path.acoustic_cost, -log_likelihood, 1e-2);
  }
}

TEST(BeamSearch, TheLatticeHoldsEveryPathWithinItsBeamAndNoOtherArc) {
  constexpr float kBeam = 2.5F;
  BeamSearch searcher;
  for (int seed = 0; seed < 30; ++seed) {
    const Problem problem(seed, 6, 4, 5);
    std::vector<double> exact, kept;
    problem.list_costs(0, 0, 0, exact);
    const SearchResult found = problem.search(searcher, {.beam = 1000, .lattice_beam = kBeam});
    ASSERT_EQ(found.reached_final, !exact.empty());
    if (exact.empty()) continue;

    const double limit = std::ranges::min(exact) + kBeam;
    std::vector<bool> needed(found.lattice.arcs.values().size());
    for (const ListedPath& path : all_paths(found.lattice)) {
      if (path.cost({kScale}) > limit) continue;
      kept.push_back(path.cost({kScale}));
      for (const int arc : path.arcs) needed[arc] = true;
    }
    std::erase_if(exact, [&](double cost) { return cost > limit; });
    std::ranges::sort(exact);
    std::ranges::sort(kept);
    EXPECT_THAT(kept, testing::Pointwise(testing::DoubleNear(1e-4), exact));
    EXPECT_THAT(needed, testing::Each(true));
  }
}

TEST(BeamSearch, NarrowBeamsLoseAccuracyButStillGiveAWholePath) {
  const Problem problem(1, 300, 8, 100);
  BeamSearch searcher;
  const Lattice narrow = problem.search(searcher, {.max_active = 3, .min_active = 0}).lattice;
  const Lattice widened = problem.search(searcher, {.beam = 0.01F, .min_active = 100}).lattice;
  EXPECT_EQ(best_path(narrow, {kScale}).alignment.size(), 100U);
  EXPECT_GT(best_cost_of(narrow), best_cost_of(widened) + 1);
  EXPECT_GE(best_cost_of(widened), problem.viterbi_cost() - 1e-3);
}

TEST(BeamSearch, AnEarlierUtteranceLeavesNoTrace) {
  const Problem first(1, 200, 5, 70), second(2, 50, 5, 70);
  BeamSearch used, fresh;
  first.search(used, {});
  const SearchOptions options{.beam = 4, .lattice_beam = 2, .max_active = 20, .min_active = 5};
  EXPECT_TRUE(serialise(second.search(used, options).lattice) ==
              serialise(second.search(fresh, options).lattice));
}

Graph graph_of(const std::vector<std::vector<Graph::Arc>>& states) {
  Graph graph;
  for (const auto& arcs : states) {
    graph.arcs.add_row(arcs);
    graph.final_costs.push_back(&arcs == &states.back() ? 0 : kInfiniteCost);
  }
  return graph;
}

TEST(SearchGraph, RefusesEpsilonCyclesAndForeignIds) {
  Random random(1);
  const Transitions transitions = small_system(random).model.transitions;
  const auto prepare = [&](const Graph& graph) { return SearchGraph(graph, transitions).start(); };
  EXPECT_THAT([&] { prepare(graph_of({{{0, 0, 1, 1}}, {{0, 0, 1, 0}}})); }, FailsWith("cycle"));
  EXPECT_THAT([&] { prepare(graph_of({{{99999, 0, 1, 0}}})); }, FailsWith("another model"));
}

TEST(EqualAlignment, SharesFramesEvenlyAndSkipsWhatDoesNotFit) {
  // 1 (2)*, then optionally 3 (4)*, then 5 (6)*.
  const Graph graph = graph_of({{{1, 0, 0, 1}},
                                {{2, 0, 0, 1}, {3, 0, 0, 2}, {5, 0, 0, 3}},
                                {{4, 0, 0, 2}, {5, 0, 0, 3}},
                                {{6, 0, 0, 3}}});
  std::map<std::string, int> seen;
  for (int seed = 0; seed < 20; ++seed) {
    ++seen[serialise(equal_alignment(graph, 6, Random(seed)), Format::kText)];
    EXPECT_EQ(serialise(equal_alignment(graph, 2, Random(seed)), Format::kText), "1 5 \n");
  }
  EXPECT_THAT(seen,
              testing::ElementsAre(testing::Key("1 2 2 5 6 6 \n"), testing::Key("1 2 3 4 5 6 \n")));
  EXPECT_THROW(equal_alignment(graph, 1, Random(0)), UtteranceError);
}

}  // namespace
}  // namespace quorum::test
