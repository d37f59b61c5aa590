#include "align/script_graphs.h"

#include <cmath>
#include <map>
#include <numbers>

namespace quorum {
namespace {

constexpr float kPauseCost = std::numbers::ln2_v<float>;

/// A variant's first phone, and the state that it leads to.
struct WordEntrance {
  PhoneId phone;
  int label, to;
};

std::vector<WordEntrance> add_variants(PhoneGraph& graph, const ScriptWord& word, int number,
                                       int to) {
  std::vector<WordEntrance> entrances;
  for (const std::span<const PhoneId> phones : word.variants) {
    entrances.push_back({phones[0], graph.add_label({number, static_cast<int>(phones.size())}),
                         graph.add_chain(phones.subspan(1), to)});
  }
  return entrances;
}

void enter_word(PhoneGraph& graph, int from, std::span<const WordEntrance> entrances, float cost) {
  for (const auto& [phone, label, to] : entrances) graph.add_phone(from, to, phone, label, cost);
}

/// Words that begin alike share their states, or backing off would wake them all.
class PrefixTree {
 public:
  PrefixTree(PhoneGraph& graph, int root) : graph_(graph), root_(root) {}

  void add(std::span<const PhoneId> phones, int label, int to) {
    int state = root_;
    for (const PhoneId phone : phones.first(phones.size() - 1)) {
      const auto [child, is_new] = children_.try_emplace({state, phone});
      if (is_new) {
        child->second = graph_.add_states(1);
        graph_.add_phone(state, child->second, phone, PhoneGraph::kNoLabel, 0);
      }
      state = child->second;
    }
    graph_.add_phone(state, to, phones.back(), label, 0);
  }

 private:
  PhoneGraph& graph_;
  int root_;
  std::map<std::pair<int, PhoneId>, int> children_;
};

}  // namespace

std::vector<int> number_word_types(const Script& script) {
  std::map<std::vector<WordVariant>, int> numbers;
  std::vector<int> types;
  for (const ScriptWord& word : script) {
    const auto next = static_cast<int>(numbers.size());
    types.push_back(word.variants.empty() ? -1
                                          : numbers.try_emplace(word.variants, next).first->second);
  }
  return types;
}

PhoneGraph script_bigram(const Script& script, std::span<const int> types, PhoneId silence) {
  constexpr float kBackoffCost = 8;
  struct Type {
    int after;  // The next state follows an optional pause.
    std::vector<WordEntrance> entrances;
    std::map<int, float> successors;
    float count = 0;
  };
  PhoneGraph graph(silence);
  const int start = graph.add_states(2), root = start + 1;
  graph.add_pause(start, start, kPauseCost);
  graph.add_epsilon(start, root, kBackoffCost);
  graph.set_final(start);
  PrefixTree tree(graph, root);

  std::vector<Type> known;
  for (int i = 0, previous = -1; i < std::ssize(script); ++i) {
    if (types[i] < 0) continue;
    if (types[i] == std::ssize(known)) {
      const int after = graph.add_states(2);
      const Type& type =
          known.emplace_back(Type{after, add_variants(graph, script[i], types[i], after)});
      for (std::size_t v = 0; v < type.entrances.size(); ++v) {
        tree.add(script[i].variants[v], type.entrances[v].label, after);
      }
    }
    if (previous >= 0) {
      ++known[previous].successors[types[i]];
      ++known[previous].count;
    }
    previous = types[i];
  }
  for (const Type& type : known) {
    const int ready = type.after + 1;
    graph.add_epsilon(type.after, ready, kPauseCost);
    graph.add_pause(type.after, ready, kPauseCost);
    graph.add_epsilon(ready, root, kBackoffCost);
    graph.set_final(ready);
    for (const auto& [next, count] : type.successors) {
      enter_word(graph, ready, known[next].entrances, std::log(type.count / count));
    }
  }
  return graph;
}

PhoneGraph script_chain(const Script& script, std::span<const int> words, PhoneId silence) {
  constexpr float kOneSkippedCost = 5, kPassageCost = 8, kCostOfEachInPassage = 0.02F;
  constexpr int kMostEpsilonsInARow = 200;  // The search allows 255.
  // Before each word there are four states: after the last word, after a pause, within a passage
  // that is left out, and at the word's entrance. A passage begins with a second pause, so that
  // all ways into it have the same context, and the graph stays linear in size.
  enum Place { kAfterWord, kAfterPause, kInPassage, kEntrance, kNumPlaces };
  const auto state = [](int i, Place place) { return i * kNumPlaces + place; };
  const auto count = static_cast<int>(words.size());
  PhoneGraph graph(silence);
  graph.add_states((count + 1) * kNumPlaces);
  graph.set_final(state(count, kEntrance));
  for (int i = 0; i <= count; ++i) {
    const int entrance = state(i, kEntrance), in_passage = state(i, kInPassage);
    graph.add_epsilon(state(i, kAfterWord), entrance, kPauseCost);
    graph.add_pause(state(i, kAfterWord), state(i, kAfterPause), kPauseCost);
    graph.add_epsilon(state(i, kAfterPause), entrance, 0);
    graph.add_epsilon(in_passage, entrance, 0);
    if (i == count) break;

    const ScriptWord& word = script[words[i]];
    const int after = state(i + 1, kAfterWord);
    enter_word(graph, entrance, add_variants(graph, word, words[i], after), 0);
    if (word.variants.empty()) graph.add_pause(entrance, after, 0);

    graph.add_epsilon(state(i, kAfterWord), state(i + 1, kEntrance), kPauseCost + kOneSkippedCost);
    graph.add_epsilon(state(i, kAfterPause), state(i + 1, kEntrance), kOneSkippedCost);
    graph.add_pause(state(i, kAfterPause), in_passage, kPassageCost);
    if ((i + 1) % kMostEpsilonsInARow == 0) {
      graph.add_pause(in_passage, state(i + 1, kInPassage), 0);
    } else {
      graph.add_epsilon(in_passage, state(i + 1, kInPassage), kCostOfEachInPassage);
    }
  }
  return graph;
}

}  // namespace quorum
