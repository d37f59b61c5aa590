#include "graph/graph_file.h"

#include <algorithm>
#include <set>

#include "base/log.h"
#include "base/text.h"
#include "graph/labelled_graph.h"
#include "graph/numbering.h"

namespace quorum {
namespace {

using Side = std::int32_t Graph::Arc::*;

LabelledGraph read_graph_file(const std::string& file) {
  Input input(file);
  LabelledGraph found = read_labelled_graph(input);
  input.finish();
  return found;
}

/// Gives each label on one side the number that its name has in `symbols`. Epsilon stays 0.
void relabel(Graph& graph, Side side, const LabelNames& names, const SymbolTable& symbols,
             const std::string& file, std::string_view table) {
  if (names.empty()) return;
  Numbering labels;
  std::vector<std::pair<std::string_view, int>> targets;  // For each label; 0 if it has none.
  for (const auto& [label, name] : names) {
    if (labels.insert(label).second) targets.emplace_back(name, symbols.find(name).value_or(0));
  }
  std::set<std::string_view> missing;
  for (Graph::Arc& arc : graph.arcs.values()) {
    if (arc.*side == 0) continue;
    const int known = labels.find(arc.*side);
    if (known == Numbering::kAbsent) {
      fail("{}: label {} is not in the FST's own symbol table", file, arc.*side);
    }
    const auto& [name, number] = targets[known];
    if (number == 0 && name != "<eps>") missing.insert(name);
    arc.*side = number;
  }
  if (missing.empty()) return;
  fail(
      "{}: {} lacks {} of this FST's symbols, such as '{}'; add them to the lexicon, or use the "
      "lang directory that the FST was made with",
      file, table, missing.size(), excerpt(*missing.begin()));
}

/// A text whose words are all digits, such as `7`, looks just like one that gives their numbers.
void warn_if_numbers_are_words(const LabelledGraph& found, const SymbolTable& words,
                               const std::string& file) {
  if (found.form != LabelledGraph::Form::kText || found.is_text_with_names()) return;
  const auto could_be_word = [&](const Graph::Arc& arc) {
    return arc.output == 0 || words.find(std::to_string(arc.output));
  };
  if (!std::ranges::all_of(found.graph.arcs.values(), could_be_word)) return;
  warn(
      "{}: its labels are read as numbers, though each is also a word; if they are words, "
      "compile it with fstcompile and words.txt as its symbols",
      file);
}

/// Whether `next` can be the first transition after `id` that is not a self-loop.
bool can_follow(const Transitions& transitions, TransitionId id, TransitionId next) {
  if (transitions.ends_phone(id)) return transitions.hmm_state(next) == 0;
  return transitions.phone(next) == transitions.phone(id) &&
         transitions.hmm_state(next) == transitions.next_hmm_state(id);
}

/// Under another model's numbering, paths soon jump from the middle of one phone into another.
bool follows_hmms(const Graph& graph, const Transitions& transitions) {
  constexpr int kMostStates = 100'000;  // Spread over the graph, they hold nearly every id.
  const auto moves = [&](const Graph::Arc& arc) {
    return arc.input != 0 && !transitions.is_self_loop(TransitionId{arc.input});
  };
  const auto is_dead_end = [&](const Graph::Arc& arc) {
    bool has_moves = false;
    for (const Graph::Arc& next : graph.arcs[arc.to]) {
      if (next.input == 0) return false;
      if (!moves(next)) continue;
      if (can_follow(transitions, TransitionId{arc.input}, TransitionId{next.input})) return false;
      has_moves = true;
    }
    return has_moves;
  };
  const int stride = 1 + graph.num_states() / kMostStates;
  for (int state = 0; state < graph.num_states(); state += stride) {
    for (const Graph::Arc& arc : graph.arcs[state]) {
      if (moves(arc) && is_dead_end(arc)) return false;
    }
  }
  return true;
}

void check_model(const LabelledGraph& found, const Transitions& transitions,
                 const std::string& file) {
  const auto reject = [&](std::string_view evidence) {
    fail("{}: the graph was made for another model: {}; build it anew with make-hclg", file,
         evidence);
  };
  if (found.labels.model != 0) {
    if (found.labels.model == transitions_fingerprint(transitions)) return;
    reject("its transition ids have other meanings");
  }
  if (found.is_text_with_names()) {
    fail("{}: a decoding graph in text needs numeric labels", file);
  }
  for (const Graph::Arc& arc : found.graph.arcs.values()) {
    if (arc.input <= transitions.num_ids()) continue;
    reject(fmt::format("it has transition id {} and the model only {}", arc.input,
                       transitions.num_ids()));
  }
  if (!follows_hmms(found.graph, transitions)) reject("its arcs do not follow this model's HMMs");
}

}  // namespace

Graph read_graph(const std::string& file, const SymbolTable& inputs, const SymbolTable& outputs) {
  auto [graph, labels, form] = read_graph_file(file);
  if (labels.model != 0) fail("{}: this is a decoding graph, not one over phones", file);
  relabel(graph, &Graph::Arc::input, labels.inputs, inputs, file, "phones.txt");
  relabel(graph, &Graph::Arc::output, labels.outputs, outputs, file, "words.txt");
  return std::move(graph);
}

Graph read_grammar(const std::string& file, const SymbolTable& words) {
  LabelledGraph found = read_graph_file(file);
  warn_if_numbers_are_words(found, words, file);
  const auto& [inputs, outputs, model] = found.labels;
  if (model != 0) fail("{}: this is a decoding graph, not a grammar", file);
  // An acceptor often has just one table.
  relabel(found.graph, &Graph::Arc::input, inputs.empty() ? outputs : inputs, words, file,
          "words.txt");
  relabel(found.graph, &Graph::Arc::output, outputs.empty() ? inputs : outputs, words, file,
          "words.txt");
  return std::move(found.graph);
}

Graph read_numbered_grammar(const std::string& file) {
  LabelledGraph found = read_graph_file(file);
  if (found.is_text_with_names()) fail("{}: its labels are words, so give --words", file);
  const bool has_names = !found.labels.inputs.empty() || !found.labels.outputs.empty();
  if (has_names && found.form != LabelledGraph::Form::kFlat) {
    warn("{}: its own symbols may number the words differently; give --words to match them", file);
  }
  return std::move(found.graph);
}

Graph read_decoding_graph(const std::string& file, const Transitions& transitions,
                          const SymbolTable* words) {
  LabelledGraph found = read_graph_file(file);
  check_model(found, transitions, file);
  if (words) {
    relabel(found.graph, &Graph::Arc::output, found.labels.outputs, *words, file, "words.txt");
  }
  return std::move(found.graph);
}

}  // namespace quorum
