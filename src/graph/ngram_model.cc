#include "graph/ngram_model.h"

#include "graph/structure.h"

namespace quorum {

NgramModel::NgramModel() : ngrams_{{.is_history = true}} {
  trie_.insert(pair_key(Numbering::kAbsent, 0));
}

std::optional<int> NgramModel::child(int history, WordId word) const {
  const int found = trie_.find(pair_key(history, to_int(word)));
  return found == Numbering::kAbsent ? std::nullopt : std::optional(found);
}

int NgramModel::suffix_of(int history, WordId word) const {
  return history == kRoot ? kRoot : look_up(ngrams_[history].suffix, word).history;
}

int NgramModel::insert(int history, WordId word, float cost, float backoff_cost) {
  ngrams_[history].is_history = true;
  ngrams_.push_back({cost, backoff_cost, suffix_of(history, word)});
  return trie_.number(pair_key(history, to_int(word)));
}

int NgramModel::supply(int history, WordId word) {
  if (const auto known = child(history, word)) return *known;
  return insert(history, word, look_up(history, word).cost, 0);
}

bool NgramModel::add(std::span<const WordId> words, float cost, float backoff_cost) {
  int history = kRoot;
  for (const WordId word : words.first(words.size() - 1)) history = supply(history, word);
  if (child(history, words.back())) return false;
  insert(history, words.back(), cost, words.back() == kEnd ? 0 : backoff_cost);
  return true;
}

// A supplied history may be a longer suffix than was there when an n-gram was added.
// Shorter n-grams go first, since the search follows their links.
void NgramModel::finish() {
  std::vector<int> length(ngrams_.size());
  for (int id = 1; id < trie_.size(); ++id) length[id] = length[high_half(trie_.key(id))] + 1;
  const int order = *std::max_element(length.begin(), length.end());
  for (int n = 3; n <= order; ++n) {
    for (int id = 1; id < trie_.size(); ++id) {
      if (length[id] != n) continue;
      ngrams_[id].suffix = suffix_of(high_half(trie_.key(id)), WordId{low_half(trie_.key(id))});
    }
  }
}

NgramModel::Step NgramModel::look_up(int history, WordId word) const {
  for (float cost = 0;; history = ngrams_[history].suffix) {
    if (const auto found = child(history, word)) return {cost + ngrams_[*found].cost, *found};
    if (history == kRoot) return {kInfiniteCost, kRoot};
    cost += ngrams_[history].backoff_cost;
  }
}

NgramModel::Step NgramModel::shortened(Step step) const {
  while (!ngrams_[step.history].is_history) {
    step = {step.cost + ngrams_[step.history].backoff_cost, ngrams_[step.history].suffix};
  }
  return step;
}

NgramModel::Step NgramModel::start() const {
  return shortened({0, child(kRoot, kStart).value_or(kRoot)});
}

NgramModel::Step NgramModel::next(int history, WordId word) const {
  return shortened(look_up(history, word));
}

Graph NgramModel::to_grammar(WordId backoff_symbol) const {
  const int size = static_cast<int>(ngrams_.size());
  const int sentence_start = child(kRoot, kStart).value_or(kRoot);
  Graph grammar{.start = sentence_start, .final_costs = std::vector<float>(size, kInfiniteCost)};
  std::vector<std::pair<int, Graph::Arc>> arcs;
  for (int id = 1; id < size; ++id) {
    const Ngram& ngram = ngrams_[id];
    const int history = high_half(trie_.key(id));
    const WordId word{low_half(trie_.key(id))};
    if (word == kEnd) {
      grammar.final_costs[history] = ngram.cost;
    } else if (word != kStart) {
      const Step step = shortened({ngram.cost, id});
      arcs.emplace_back(history, Graph::Arc{to_int(word), to_int(word), step.cost, step.history});
    }
    if (ngram.is_history || id == sentence_start) {
      const Step step = shortened({ngram.backoff_cost, ngram.suffix});
      arcs.emplace_back(id, Graph::Arc{to_int(backoff_symbol), 0, step.cost, step.history});
    }
  }
  grammar.arcs = Ragged<Graph::Arc>::grouped(
      size, arcs, [](const auto& arc) { return arc.first; },
      [](const auto& arc) { return arc.second; });
  sort_arcs(grammar, &Graph::Arc::input);
  return trim(grammar);
}

}  // namespace quorum
