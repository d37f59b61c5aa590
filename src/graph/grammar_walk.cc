#include "graph/grammar_walk.h"

#include "graph/structure.h"

namespace quorum {

Graph word_acceptor(Graph grammar) {
  for (Graph::Arc& arc : grammar.arcs.values()) arc.input = arc.output;
  if (has_input_epsilon_cycle(grammar)) fail("the grammar has a cycle of arcs without words");
  sort_arcs(grammar, &Graph::Arc::output);
  return grammar;
}

void GrammarWalk::enter(Reach& reach, int state, float cost) const {
  float& best = reach.try_emplace(state, kInfiniteCost).first->second;
  if (cost >= best) return;
  best = cost;
  for (const Graph::Arc& arc : arcs_with_output(acceptor_.arcs[state], 0)) {
    enter(reach, arc.to, cost + arc.cost);
  }
}

GrammarWalk::Step GrammarWalk::step_to(Reach reach) {
  float best = kInfiniteCost;
  for (const auto& [state, cost] : reach) best = std::min(best, cost);
  if (best == kInfiniteCost) return {kInfiniteCost, 0};
  std::vector<std::pair<int, int>> name;
  for (auto& [state, cost] : reach) name.emplace_back(state, cost_step(cost -= best));
  const auto [known, is_new] = history_numbers_.emplace(std::move(name), histories_.size());
  if (is_new) histories_.push_back(std::move(reach));
  return {best, known->second};
}

GrammarWalk::Step GrammarWalk::start() {
  Reach reach;
  enter(reach, acceptor_.start, 0);
  return step_to(std::move(reach));
}

GrammarWalk::Step GrammarWalk::next(int history, WordId word) {
  const auto [number, is_new] = step_numbers_.insert(pair_key(history, to_int(word)));
  if (!is_new) return steps_[number];
  Reach reach;
  float ending = kInfiniteCost;
  for (const auto& [state, cost] : histories_[history]) {
    ending = std::min(ending, cost + acceptor_.final_costs[state]);
    for (const Graph::Arc& arc : arcs_with_output(acceptor_.arcs[state], to_int(word))) {
      enter(reach, arc.to, cost + arc.cost);
    }
  }
  return steps_.emplace_back(word == NgramModel::kEnd ? Step{ending, 0}
                                                      : step_to(std::move(reach)));
}

}  // namespace quorum
