#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/ids.h"
#include "graph/graph.h"
#include "graph/numbering.h"

namespace quorum {

/// A back-off language model, as a trie of n-grams. Costs are negated natural logarithms.
class NgramModel {
 public:
  // The model's names for <s> and </s>, which need not be in any symbol table.
  static constexpr WordId kStart{-1}, kEnd{-2};

  /// The cost of one more word, and the history after it, cut to the part that matters.
  struct Step {
    float cost;
    int history;
  };

  NgramModel();

  /// N-grams must come in rising order of length. A history that was not listed is supplied, with
  /// the cost that backing off gives it. Returns false for an n-gram that is already there.
  bool add(std::span<const WordId> words, float cost, float backoff_cost);
  /// Must follow the last add().
  void finish();

  /// The history at the start of a sentence.
  Step start() const;
  /// Backs off only where the n-gram is absent. The cost is infinite for an unknown word.
  /// It includes any back-off that the next word is bound to pay.
  Step next(int history, WordId word) const;
  bool has(WordId word) const { return child(kRoot, word).has_value(); }

  /// G: a state for each history that has n-grams, with `backoff_symbol` as the input of the
  /// back-off arcs. A path may take those even where the n-gram exists. Sorted by input.
  Graph to_grammar(WordId backoff_symbol) const;

 private:
  static constexpr int kRoot = 0;

  struct Ngram {
    float cost = 0, backoff_cost = 0;
    int suffix = kRoot;  ///< The longest proper one that is in the model.
    bool is_history = false;
  };

  std::optional<int> child(int history, WordId word) const;
  int suffix_of(int history, WordId word) const;
  int insert(int history, WordId word, float cost, float backoff_cost);
  int supply(int history, WordId word);
  /// The longest n-gram for `word` after `history`, and its cost with the back-offs on the way.
  Step look_up(int history, WordId word) const;
  /// Backs off from an n-gram until one is reached that some longer n-gram extends.
  Step shortened(Step step) const;

  Numbering trie_;
  std::vector<Ngram> ngrams_;
};

}  // namespace quorum
