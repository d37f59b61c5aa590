#include "graph/grammar_editing.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "graph/numbering.h"
#include "graph/structure.h"

namespace quorum {
namespace {

/// For each state where any word may come, the state that a new word should lead to.
std::map<int, int> open_states(const Graph& grammar) {
  std::vector<bool> is_entered_freely(grammar.num_states()), is_backed_off_to = is_entered_freely;
  for (const Graph::Arc& arc : grammar.arcs.values()) {
    if (arc.output == 0) is_entered_freely[arc.to] = true;
    if (arc.output == 0 && arc.input != 0) is_backed_off_to[arc.to] = true;
  }
  const std::size_t num_words = words_of_grammar(grammar).size();
  std::map<int, int> targets;
  for (int state = 0; state < grammar.num_states(); ++state) {
    const auto arcs = grammar.arcs[state];
    if (arcs.empty() || std::ranges::count(arcs, 0, &Graph::Arc::output) > 0) continue;
    const bool has_every_word = arcs.size() >= num_words;
    const bool has_one_target =
        std::ranges::count(arcs, arcs[0].to, &Graph::Arc::to) == std::ssize(arcs);
    if (is_backed_off_to[state] || (has_every_word && is_entered_freely[state])) {
      targets[state] = state;
    } else if (has_every_word && has_one_target) {
      targets[state] = arcs[0].to;
    }
  }
  return targets;
}

/// The arcs of one open state, with the words admitted.
std::vector<Graph::Arc> with_words(std::span<const Graph::Arc> old_arcs, std::span<const int> words,
                                   double probability, int target) {
  std::map<int, Graph::Arc> raised;
  const auto cost = static_cast<float>(-std::log(probability));
  for (const int word : words) raised[word] = {word, word, cost, target};

  std::vector<Graph::Arc> arcs;
  double gained = 0, others = 0;
  for (const Graph::Arc& arc : old_arcs) {
    const auto rival = raised.find(arc.output);
    if (rival != raised.end() && arc.cost > cost) {
      rival->second.to = arc.to;  // It keeps what is known to follow it.
      gained -= std::exp(-arc.cost);
      continue;
    }
    if (rival != raised.end()) raised.erase(rival);
    others += std::exp(-arcs.emplace_back(arc).cost);
  }
  gained += probability * static_cast<double>(raised.size());
  const double kept = std::clamp(1 - gained / others, 0.1, 1.0);
  for (Graph::Arc& arc : arcs) arc.cost -= static_cast<float>(std::log(kept));
  for (const auto& [word, arc] : raised) arcs.push_back(arc);
  return arcs;
}

}  // namespace

Graph phrase_grammar(const Ragged<int>& phrases, bool repeat, WordId backoff_symbol) {
  struct Node {
    double passing = 0, ending = 0;
  };
  Numbering trie;
  std::vector<Node> nodes(1);
  const int root = trie.number(pair_key(Numbering::kAbsent, 0));
  for (int i = 0; i < phrases.size(); ++i) {
    int node = root;
    for (const int word : phrases[i]) {
      ++nodes[node].passing;
      node = trie.number(pair_key(node, word));
      nodes.resize(trie.size());
    }
    ++nodes[node].passing;
    ++nodes[node].ending;
  }

  const auto cost = [](double part, double whole) {
    return static_cast<float>(std::log(whole / part));
  };
  Graph grammar{.start = root, .final_costs = std::vector<float>(trie.size(), kInfiniteCost)};
  grammar.final_costs[root] = 0;
  std::vector<std::pair<int, Graph::Arc>> arcs;
  for (int node = 1; node < trie.size(); ++node) {
    const int parent = high_half(trie.key(node)), word = low_half(trie.key(node));
    const auto [passing, ending] = nodes[node];
    arcs.emplace_back(parent, Graph::Arc{word, word, cost(passing, nodes[parent].passing), node});
    if (ending == 0) continue;
    if (repeat) {
      arcs.emplace_back(node, Graph::Arc{to_int(backoff_symbol), 0, cost(ending, passing), root});
    } else {
      grammar.final_costs[node] = cost(ending, passing);
    }
  }
  grammar.arcs = Ragged<Graph::Arc>::grouped(
      trie.size(), arcs, [](const auto& arc) { return arc.first; },
      [](const auto& arc) { return arc.second; });
  sort_arcs(grammar, &Graph::Arc::input);
  return grammar;
}

std::vector<int> words_of_grammar(const Graph& grammar) {
  Numbering seen;
  std::vector<int> words;
  for (const Graph::Arc& arc : grammar.arcs.values()) {
    if (arc.output != 0 && seen.insert(arc.output).second) words.push_back(arc.output);
  }
  std::ranges::sort(words);
  return words;
}

bool admit_words(Graph& grammar, std::span<const int> words, double probability) {
  const std::map<int, int> targets = open_states(grammar);
  Ragged<Graph::Arc> arcs;
  for (int state = 0; state < grammar.num_states(); ++state) {
    if (const auto open = targets.find(state); open != targets.end()) {
      arcs.add_row(with_words(grammar.arcs[state], words, probability, open->second));
    } else {
      arcs.add_row(grammar.arcs[state]);
    }
  }
  grammar.arcs = std::move(arcs);
  sort_arcs(grammar, &Graph::Arc::input);
  return !targets.empty();
}

}  // namespace quorum
