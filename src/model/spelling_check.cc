#include "model/spelling_check.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <unordered_set>

#include "base/log_math.h"
#include "graph/structure.h"

namespace quorum {
namespace {

/// An arc, by its place in the graph's array, and the state that it leaves.
struct Hop {
  static constexpr int kUnreached = -1, kRoot = -2;
  int from = kUnreached;
  std::uint32_t arc = 0;
};

/// For each state, the last hop of a shortest way to it from the start.
std::vector<Hop> hops_from_start(const Graph& graph) {
  std::vector<Hop> hops(graph.num_states());
  hops[graph.start].from = Hop::kRoot;
  std::vector<int> queue{graph.start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int state = queue[next];
    for (auto arc = graph.arcs.start(state); arc < graph.arcs.start(state + 1); ++arc) {
      const int to = graph.arcs.values()[arc].to;
      if (hops[to].from != Hop::kUnreached) continue;
      hops[to] = {state, arc};
      queue.push_back(to);
    }
  }
  return hops;
}

/// For each state, the first hop of a shortest way from it to a final state.
std::vector<Hop> hops_to_end(const Graph& graph) {
  const auto arcs = graph.arcs.values();
  std::vector<int> sources(arcs.size()), queue;
  std::vector<Hop> hops(graph.num_states());
  for (int state = 0; state < graph.num_states(); ++state) {
    std::fill_n(sources.begin() + graph.arcs.start(state), graph.arcs[state].size(), state);
    if (graph.final_costs[state] == kInfiniteCost) continue;
    hops[state].from = Hop::kRoot;
    queue.push_back(state);
  }
  std::vector<std::uint32_t> numbers(arcs.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  const auto incoming = Ragged<std::uint32_t>::grouped(
      graph.num_states(), numbers, [&](std::uint32_t arc) { return arcs[arc].to; },
      std::identity());
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::uint32_t arc : incoming[queue[next]]) {
      const int from = sources[arc];
      if (hops[from].from != Hop::kUnreached) continue;
      hops[from] = {from, arc};
      queue.push_back(from);
    }
  }
  return hops;
}

/// The lexicon's arcs must be sorted by output.
bool pronounces(const Graph& lexicon, const std::vector<int>& phones,
                const std::vector<int>& words) {
  using Place =
      std::tuple<int, std::size_t, std::size_t>;  // A state, and the phones and words read.
  std::vector<Place> open{{lexicon.start, 0, 0}};
  std::set<Place> seen;
  while (!open.empty()) {
    const auto [state, p, w] = open.back();
    open.pop_back();
    if (!seen.emplace(state, p, w).second) continue;
    if (p == phones.size() && w == words.size() && lexicon.final_costs[state] != kInfiniteCost) {
      return true;
    }
    for (const int word : {0, w < words.size() ? words[w] : -1}) {
      for (const auto& arc : arcs_with_output(lexicon.arcs[state], word)) {
        if (arc.input != 0 && (p == phones.size() || arc.input != phones[p])) continue;
        open.emplace_back(arc.to, p + (arc.input != 0 ? 1 : 0), w + (word != 0 ? 1 : 0));
      }
    }
  }
  return false;
}

}  // namespace

bool spells_as(const Graph& graph, const Transitions& transitions, Graph lexicon) {
  const auto arcs = graph.arcs.values();
  if (std::ranges::any_of(arcs,
                          [&](const auto& arc) { return arc.input > transitions.num_ids(); })) {
    return false;
  }
  for (int state = 0; state < lexicon.num_states(); ++state) {
    std::ranges::sort(lexicon.arcs[state], {}, &Graph::Arc::output);
  }
  const std::vector<Hop> before = hops_from_start(graph), after = hops_to_end(graph);

  const auto sentence_fits = [&](int state, const Graph::Arc& middle) {
    std::vector<Graph::Arc> path{middle};
    for (; before[state].from != Hop::kRoot; state = before[state].from) {
      path.push_back(arcs[before[state].arc]);
    }
    std::ranges::reverse(path);
    while (after[path.back().to].from != Hop::kRoot)
      path.push_back(arcs[after[path.back().to].arc]);

    std::vector<int> phones, words;
    for (const Graph::Arc& arc : path) {
      const TransitionId id{arc.input};
      if (arc.input != 0 && transitions.ends_phone(id))
        phones.push_back(to_int(transitions.phone(id)));
      if (arc.output != 0) words.push_back(arc.output);
    }
    return pronounces(lexicon, phones, words);
  };

  std::unordered_set<int> checked;
  for (int state = 0; state < graph.num_states(); ++state) {
    if (before[state].from == Hop::kUnreached) continue;
    for (const Graph::Arc& arc : graph.arcs[state]) {
      if (arc.output == 0 || after[arc.to].from == Hop::kUnreached) continue;
      if (checked.insert(arc.output).second && !sentence_fits(state, arc)) return false;
    }
  }
  return true;
}

}  // namespace quorum
