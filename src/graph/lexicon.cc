#include "graph/lexicon.h"

#include "graph/numbering.h"
#include "graph/structure.h"

namespace quorum {

std::vector<int> disambiguation_marks(std::span<const Pronunciation> pronunciations) {
  struct Node {
    int uses = 0;  // Pronunciations that end here or go on from here.
    int marks_given = 0;
  };
  Numbering trie;
  std::vector<Node> nodes;
  std::vector<int> ends;
  for (const Pronunciation& pronunciation : pronunciations) {
    int node = Numbering::kAbsent;
    for (const PhoneId phone : pronunciation.phones) {
      node = trie.number(pair_key(node, to_int(phone)));
      nodes.resize(trie.size());
      ++nodes[node].uses;
    }
    ends.push_back(node);
  }
  for (int& end : ends) end = nodes[end].uses > 1 ? ++nodes[end].marks_given : 0;
  return ends;
}

Graph lexicon_graph(std::span<const Pronunciation> pronunciations,
                    const LexiconGraphOptions& options) {
  const float p = options.silence_probability;
  std::vector<std::pair<int, Graph::Arc>> arcs;
  int num_states = p > 0 ? 3 : 1;
  const int between_words = p > 0 ? 1 : 0;
  constexpr int kStart = 0, kBeforeSilence = 2;

  // Adds a chain for all phones but the last, and returns that one's arc, which leads nowhere yet.
  const auto spell = [&](int from, std::span<const PhoneId> phones, WordId word, float cost) {
    Graph::Arc arc{to_int(phones[0]), to_int(word), cost, 0};
    for (const PhoneId phone : phones.subspan(1)) {
      arc.to = num_states++;
      arcs.emplace_back(std::exchange(from, arc.to), arc);
      arc = {to_int(phone), 0, 0, 0};
    }
    return std::pair(from, arc);
  };
  const auto finish = [&](std::pair<int, Graph::Arc> last, int to, float probability) {
    last.second.to = to;
    last.second.cost -= std::log(probability);
    if (probability > 0) arcs.push_back(last);
  };
  const auto offer_silence = [&](const std::pair<int, Graph::Arc>& last) {
    finish(last, between_words, 1 - p);
    finish(last, kBeforeSilence, p);
  };

  if (p > 0) {
    offer_silence({kStart, {}});
    finish(spell(kBeforeSilence, options.silence, kNoWord, 0), between_words, 1);
  }
  for (const Pronunciation& entry : pronunciations) {
    offer_silence(spell(between_words, entry.phones, entry.word, entry.cost));
  }
  if (options.backoff) {
    const auto [phone, word] = *options.backoff;
    arcs.emplace_back(between_words, Graph::Arc{to_int(phone), to_int(word), 0, between_words});
  }

  Graph graph{.start = kStart, .final_costs = std::vector<float>(num_states, kInfiniteCost)};
  graph.final_costs[between_words] = 0;
  graph.arcs = Ragged<Graph::Arc>::grouped(
      num_states, arcs, [](const auto& arc) { return arc.first; },
      [](const auto& arc) { return arc.second; });
  sort_arcs(graph, &Graph::Arc::output);
  return graph;
}

}  // namespace quorum
