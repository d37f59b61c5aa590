// Interpolating language models that are held as grammars, since an exported model has no ARPA
// file.
#pragma once

#include <span>
#include <vector>

#include "base/ids.h"
#include "graph/graph.h"

namespace quorum {

/// A grammar read as a language model: an arc without a word is a back-off arc, and is taken only
/// for a word that the state has no arc for.
class BackoffGrammar {
 public:
  /// Stands for the end of the sentence.
  static constexpr int kEnd = -1;
  static constexpr int kNoState = -1;

  struct Step {
    double probability;
    int state;
  };

  /// Throws unless the grammar is an n-gram model or a loop of words.
  explicit BackoffGrammar(Graph grammar);

  int start() const { return graph_.start; }
  /// A word that the model lacks has probability 0, and makes it forget the history.
  Step next(int state, int word) const;

  /// The arcs with words, in the order of those.
  std::span<const Graph::Arc> word_arcs(int state) const;
  bool has_ending(int state) const;
  /// Its state is kNoState if there is no back-off arc.
  Step back_off(int state) const;
  /// How many times the state can back off.
  int depth(int state) const;

 private:
  Graph graph_;
};

/// The grammar of (1 - share) a + share b. That is exact for each n-gram that either model lists.
/// The others share what is left through new back-off weights, as in SRILM's static interpolation.
Graph mix_grammars(const BackoffGrammar& a, const BackoffGrammar& b, double share,
                   WordId backoff_symbol);

/// The weights, by EM, of the mixture under which the sentences are likeliest. Words that no model
/// has are passed over.
struct MixtureFit {
  std::vector<double> weights;
  double perplexity;
};
MixtureFit fit_mixture(std::span<const BackoffGrammar> models, const Ragged<int>& sentences);

}  // namespace quorum
