#include "graph/lexicon.h"

#include <tuple>

#include "graph/lang.h"
#include "graph/numbering.h"
#include "graph/structure.h"
#include "io/problems.h"

namespace quorum {
namespace {

/// `READ(2)` is a second pronunciation of `READ`, but `(2)` and `f(x)` are words.
std::string_view without_variant_number(std::string_view word) {
  const std::size_t open = word.rfind('(');
  const bool numbered = open != word.npos && open > 0 && word.ends_with(')') &&
                        parse_number<unsigned>(word.substr(open + 1, word.size() - open - 2));
  return numbered ? word.substr(0, open) : word;
}

LexiconEntry parse_lexicon_entry(const TextReader& text) {
  LexiconEntry entry{std::string(without_variant_number(text.words()[0]))};
  for (const std::string_view field : std::span(text.words()).subspan(1)) {
    if (field == "#") break;  // A comment.
    if (field.starts_with('#') || field == "<eps>") {
      text.reject("'{}' cannot be a phone; such names are reserved", field);
    }
    entry.phones.emplace_back(field);
  }
  if (entry.phones.empty()) text.reject("'{}' has no phones", entry.word);
  return entry;
}

/// Removes the second column if it holds probabilities. A phone may be called `1`, but not `0.5`.
void take_probabilities(std::vector<LexiconEntry>& entries, const std::vector<int>& lines,
                        const std::string& name, Problems& problems) {
  const auto sure = [](const LexiconEntry& entry) {
    return entry.phones[0].find('.') != std::string::npos && parse_number<float>(entry.phones[0]);
  };
  const auto one = [](const LexiconEntry& entry) { return entry.phones[0] == "1"; };
  if (std::none_of(entries.begin(), entries.end(), sure) &&
      !std::all_of(entries.begin(), entries.end(), one)) {
    return;
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    LexiconEntry& entry = entries[i];
    entry.probability = parse_number<float>(entry.phones[0]).value_or(0);
    entry.phones.erase(entry.phones.begin());
    if (!(entry.probability > 0 && entry.probability <= 1) || entry.phones.empty() || sure(entry)) {
      problems.error(
          name,
          fmt::format(
              "{}:{}: this lexicon has probabilities, so '{}' needs one, above 0 and up to 1, "
              "and then its phones",
              name, lines[i], entry.word));
    }
  }
}

}  // namespace

std::vector<LexiconEntry> read_lexicon(const std::string& name) {
  Problems problems;
  return read_lexicon(name, problems);
}

std::vector<LexiconEntry> read_lexicon(const std::string& name, Problems& problems) {
  std::vector<LexiconEntry> entries;
  std::vector<int> lines;
  const bool whole = problems.for_each_line(name, [&](const TextReader& text) {
    if (text.line().starts_with(";;;")) return;
    if (is_reserved_word(text.words()[0])) {
      return problems.warning(name, fmt::format("{}:{}: left out the reserved word {}", name,
                                                text.line_number(), text.words()[0]));
    }
    entries.push_back(parse_lexicon_entry(text));
    lines.push_back(text.line_number());
  });
  if (whole && entries.empty()) problems.error(name, name + ": the lexicon has no words");
  take_probabilities(entries, lines, name, problems);

  std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
    return std::tie(a.word, a.phones) < std::tie(b.word, b.phones);
  });
  const auto same = [](const auto& a, const auto& b) {
    return a.word == b.word && a.phones == b.phones;
  };
  entries.erase(std::unique(entries.begin(), entries.end(), same), entries.end());
  return entries;
}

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
