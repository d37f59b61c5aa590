#include "graph/hclg.h"

#include "base/log.h"
#include "graph/compose.h"
#include "graph/determinize.h"
#include "graph/hmm_expansion.h"
#include "graph/minimize.h"
#include "graph/structure.h"

namespace quorum {
namespace {

/// Up to this many arcs are copied to spare the search an epsilon.
constexpr int kMostCopiedArcs = 2;

void warn_of_unspoken_words(const Graph& lexicon, const Graph& grammar) {
  Numbering spoken, unspoken;
  spoken.insert(0);
  for (const Graph::Arc& arc : lexicon.arcs.values()) spoken.insert(arc.output);
  for (const Graph::Arc& arc : grammar.arcs.values()) {
    if (spoken.find(arc.input) == Numbering::kAbsent) unspoken.insert(arc.input);
  }
  if (unspoken.size() == 0) return;
  warn(
      "{} words of the grammar, such as number {}, have no pronunciation and are left out; "
      "was it made with another words.txt?",
      unspoken.size(), unspoken.key(0));
}

Graph determinize_or_explain(const Graph& graph, std::string_view name) {
  try {
    return determinize_graph(graph);
  } catch (const Error& error) {
    fail(
        "{} cannot be determinised: {}. The lexicon needs its disambiguation symbols, and the "
        "grammar must be determinisable",
        name, error.what());
  }
}

}  // namespace

Graph make_lg(Graph lexicon, const Graph& grammar) {
  warn_of_unspoken_words(lexicon, grammar);
  sort_arcs(lexicon, &Graph::Arc::output);
  Graph graph = compose(lexicon, grammar);
  if (graph.num_states() == 0) fail("the lexicon can pronounce no sentence of the grammar");
  graph = determinize_or_explain(graph, "LG");
  push_weights(graph);
  graph = minimize(graph);
  sort_arcs(graph, &Graph::Arc::input);
  return graph;
}

Graph make_hclg(const Graph& lg, std::span<const PhoneId> disambiguation_symbols,
                const ContextTree& tree, const Transitions& transitions, TransitionScales scales) {
  HmmExpander expander(tree, transitions, disambiguation_symbols);
  Graph graph = trim(lg);
  if (graph.num_states() == 0) fail("LG accepts no sentence");
  graph = expander.expand(graph);
  graph = determinize_or_explain(graph, "HCLG");
  expander.erase_auxiliary_labels(graph);
  if (has_input_epsilon_cycle(graph)) {
    fail("the grammar has a cycle of epsilon or back-off arcs, which a search could never leave");
  }
  graph = remove_cheap_epsilons(std::move(graph));
  graph = minimize(graph);
  // Merging leaves more states with a single way in.
  graph = remove_cheap_epsilons(std::move(graph));
  graph = SelfLoops(transitions, scales).add_to(graph, kMostCopiedArcs);
  return order_for_search(graph);
}

void report_size(std::string_view name, const Graph& graph) {
  const auto arcs = graph.arcs.values();
  const auto is_epsilon = [](const Graph::Arc& arc) { return arc.input == 0; };
  info("{} has {} states and {} arcs, {} of them input epsilons", name, graph.num_states(),
       arcs.size(), std::count_if(arcs.begin(), arcs.end(), is_epsilon));
}

}  // namespace quorum
