#include "graph/self_loops.h"

#include "graph/numbering.h"
#include "graph/structure.h"

namespace quorum {

SelfLoops::SelfLoops(const Transitions& transitions, TransitionScales scales)
    : costs_(transitions.num_ids() + 1), loops_(costs_.size()) {
  for (int id = 1; id <= transitions.num_ids();) {
    const TransitionId first{id};
    const auto& hmm = transitions.topology().hmm(transitions.phone(first));
    const int end = id + static_cast<int>(hmm[transitions.hmm_state(first)].transitions.size());
    int loop = 0;
    for (int i = id; i < end; ++i) {
      costs_[i] = transitions.scaled_cost(TransitionId{i}, scales.transition, scales.self_loop);
      if (transitions.is_self_loop(TransitionId{i})) loop = i;
    }
    while (id < end) loops_[id++] = loop;
  }
}

Graph SelfLoops::add_to(const Graph& graph, int most_copied) const {
  constexpr int kUnseen = -1, kSeveral = -2;
  std::vector<int> entered_with(graph.num_states(), kUnseen);
  entered_with[graph.start] = 0;
  for (const Graph::Arc& arc : graph.arcs.values()) {
    int& loop = entered_with[arc.to];
    loop = loop == kUnseen || loop == loops_[arc.input] ? loops_[arc.input] : kSeveral;
  }

  Numbering parts;  // An old state, and the loop that it is entered with.
  Graph result{.start = parts.number(pair_key(graph.start, 0))};
  for (int part = 0; part < parts.size(); ++part) {
    const int state = high_half(parts.key(part));
    const int loop = low_half(parts.key(part));
    if (loop != 0) result.arcs.push_back({loop, 0, costs_[loop], part});
    if (loop != 0 && std::ssize(graph.arcs[state]) > most_copied &&
        entered_with[state] == kSeveral) {
      result.arcs.push_back({0, 0, 0, parts.number(pair_key(state, 0))});
      end_state(result);
      continue;
    }
    for (const Graph::Arc& arc : graph.arcs[state]) {
      const int to = parts.number(pair_key(arc.to, loops_[arc.input]));
      result.arcs.push_back({arc.input, arc.output, arc.cost + costs_[arc.input], to});
    }
    end_state(result, graph.final_costs[state]);
  }
  return result;
}

}  // namespace quorum
