#pragma once

#include <map>
#include <vector>

#include "graph/graph.h"
#include "graph/ngram_model.h"

namespace quorum {

/// The grammar's outputs as both its labels, sorted, so that back-off arcs become epsilons.
/// Throws if those form a cycle.
Graph word_acceptor(Graph grammar);

/// Follows words through a grammar, as NgramModel does through its n-grams. The costs of a
/// sentence's steps add up to that of its cheapest path, which is what a search charged for it.
class GrammarWalk {
 public:
  using Step = NgramModel::Step;

  /// Refers to the result of word_acceptor().
  explicit GrammarWalk(const Graph& acceptor) : acceptor_(acceptor) {}

  Step start();
  /// `word` may be NgramModel::kEnd. The cost is infinite if the grammar cannot go on with it.
  Step next(int history, WordId word);

 private:
  /// The states that a history can lead to, and what each costs beyond the best.
  using Reach = std::map<int, float>;

  void enter(Reach& reach, int state, float cost) const;
  Step step_to(Reach reach);

  const Graph& acceptor_;
  std::vector<Reach> histories_;
  std::map<std::vector<std::pair<int, int>>, int> history_numbers_;
  Numbering step_numbers_;
  std::vector<Step> steps_;
};

}  // namespace quorum
