#include "graph/training_graph.h"

#include "graph/compose.h"
#include "graph/determinize.h"
#include "graph/structure.h"

namespace quorum {
namespace {

Graph word_chain(const Words& words) {
  Graph chain;
  for (const WordId word : words) {
    if (to_int(word) <= 0) fail_utterance("{} is not the number of a word", to_int(word));
    chain.arcs.push_back({to_int(word), to_int(word), 0, chain.num_states() + 1});
    end_state(chain);
  }
  end_state(chain, 0);
  return chain;
}

[[noreturn]] void explain_missing_path(const Graph& lexicon, const Words& words) {
  const auto arcs = lexicon.arcs.values();
  for (const WordId word : words) {
    const auto puts_out = [&](const Graph::Arc& arc) { return arc.output == to_int(word); };
    if (std::none_of(arcs.begin(), arcs.end(), puts_out)) {
      fail_utterance("word {} has no pronunciation in the lexicon", to_int(word));
    }
  }
  fail_utterance("the lexicon has no path for this transcript");
}

}  // namespace

TrainingGraphCompiler::TrainingGraphCompiler(const ContextTree& tree,
                                             const Transitions& transitions, Graph lexicon,
                                             TransitionScales scales)
    : expander_(tree, transitions), self_loops_(transitions, scales) {
  sort_arcs(lexicon, &Graph::Arc::output);
  lexicon_ = std::make_shared<const Graph>(std::move(lexicon));
}

Graph TrainingGraphCompiler::compile(const Words& words) {
  const Graph phones = compose(*lexicon_, word_chain(words));
  if (phones.num_states() == 0) explain_missing_path(*lexicon_, words);
  if (has_input_epsilon_cycle(phones)) fail("the lexicon has a cycle of epsilons");
  Graph graph = expander_.expand(determinize_graph(phones));
  expander_.erase_auxiliary_labels(graph);
  return self_loops_.add_to(remove_cheap_epsilons(std::move(graph)), INT32_MAX);
}

}  // namespace quorum
