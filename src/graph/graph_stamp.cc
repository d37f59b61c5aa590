// The writers of graph_file.h. They stand apart from the readers, which need OpenFst.
#include <algorithm>

#include "graph/graph_file.h"
#include "graph/labelled_graph.h"
#include "graph/numbering.h"
#include "io/codec.h"

namespace quorum {
namespace {

/// The names of the labels that occur on one side.
LabelNames names_in_use(const Graph& graph, std::int32_t Graph::Arc::*side,
                        const SymbolTable& symbols) {
  Numbering seen;
  seen.insert(0);
  LabelNames names;
  for (const Graph::Arc& arc : graph.arcs.values()) {
    if (seen.insert(arc.*side).second) names.emplace_back(arc.*side, symbols.symbol(arc.*side));
  }
  return names;
}

void write_stamped(const std::string& file, const Graph& graph, const GraphLabels& labels) {
  Output output(file);
  write_object(output, graph);
  output.write(kStampMark);
  output.write_raw(kStampVersion);
  for (const LabelNames* names : {&labels.inputs, &labels.outputs}) {
    output.write_raw<std::int64_t>(std::ssize(*names));
    for (const auto& [label, name] : *names) {
      output.write_raw(label);
      output.write_raw(static_cast<std::int32_t>(name.size()));
      output.write(name);
    }
  }
  output.write_raw(labels.model);
  output.commit();
}

}  // namespace

std::uint64_t transitions_fingerprint(const Transitions& transitions) {
  std::uint64_t sum = 0;
  for (int number = 1; number <= transitions.num_ids(); ++number) {
    const TransitionId id{number};
    sum = fingerprint(sum, pair_key(to_int(transitions.phone(id)), to_int(transitions.pdf(id))));
    sum = fingerprint(sum, pair_key(transitions.hmm_state(id), transitions.next_hmm_state(id)));
  }
  return std::max<std::uint64_t>(sum, 1);  // In a stamp, 0 means that there is no model.
}

void write_graph(const std::string& file, const Graph& graph, const SymbolTable& inputs,
                 const SymbolTable& outputs) {
  write_stamped(file, graph,
                {names_in_use(graph, &Graph::Arc::input, inputs),
                 names_in_use(graph, &Graph::Arc::output, outputs)});
}

void write_grammar(const std::string& file, const Graph& grammar, const SymbolTable& words) {
  write_graph(file, grammar, words, words);
}

void write_decoding_graph(const std::string& file, const Graph& graph,
                          const Transitions& transitions, const SymbolTable& words) {
  write_stamped(file, graph,
                {.outputs = names_in_use(graph, &Graph::Arc::output, words),
                 .model = transitions_fingerprint(transitions)});
}

}  // namespace quorum
