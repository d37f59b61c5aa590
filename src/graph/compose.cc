#include "graph/compose.h"

#include "graph/numbering.h"
#include "graph/structure.h"

namespace quorum {

// Between two words either side may move alone. The lexicon's moves come first, so that each pair
// of paths gives one path; a state records whether the grammar's have begun.
Graph compose(const Graph& lexicon, const Graph& grammar) {
  Numbering states;
  const auto state_of = [&](int in_lexicon, int in_grammar, bool grammar_moved = false) {
    return states.number(pair_key(in_lexicon, 2 * in_grammar + grammar_moved));
  };
  Graph result{.start = state_of(lexicon.start, grammar.start)};
  for (int state = 0; state < states.size(); ++state) {
    const std::uint64_t key = states.key(state);
    const int in_lexicon = high_half(key);
    const int in_grammar = low_half(key) / 2;
    const bool grammar_moved = low_half(key) % 2;

    const auto arcs = lexicon.arcs[in_lexicon];
    const auto wordless = arcs_with_output(arcs, 0);
    for (const Graph::Arc& arc : wordless.first(grammar_moved ? 0 : wordless.size())) {
      result.arcs.push_back({arc.input, 0, arc.cost, state_of(arc.to, in_grammar)});
    }
    if (wordless.size() < arcs.size() || is_final(lexicon, in_lexicon)) {
      for (const Graph::Arc& step : grammar.arcs[in_grammar]) {
        if (step.input == 0) {
          const int to = state_of(in_lexicon, step.to, !wordless.empty());
          result.arcs.push_back({0, step.output, step.cost, to});
          continue;
        }
        for (const Graph::Arc& arc : arcs_with_output(arcs, step.input)) {
          const int to = state_of(arc.to, step.to);
          result.arcs.push_back({arc.input, step.output, arc.cost + step.cost, to});
        }
      }
    }
    end_state(result, lexicon.final_costs[in_lexicon] + grammar.final_costs[in_grammar]);
  }
  return trim(result);
}

}  // namespace quorum
