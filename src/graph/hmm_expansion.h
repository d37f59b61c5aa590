// From a graph of phones to a graph of transitions: the work of the transducers C and H, done
// directly and only for the contexts that occur.
#pragma once

#include <span>
#include <vector>

#include "graph/graph.h"
#include "graph/numbering.h"
#include "hmm/context_tree.h"
#include "hmm/transitions.h"

namespace quorum {

/// Replaces each phone by its HMM in context, without self-loops or transition costs. It remembers
/// the contexts that it has met, and refers to the tree and the transitions, which must outlive it.
class HmmExpander {
 public:
  HmmExpander(const ContextTree& tree, const Transitions& transitions,
              std::span<const PhoneId> disambiguation_symbols = {});

  /// An HMM is chosen only when its right context has been read, so words come that much early.
  /// Disambiguation symbols, and the first steps that only fill the context, become labels above
  /// the last transition id. They keep the graph determinisable.
  Graph expand(const Graph& phones);

  /// Turns those labels into epsilons.
  void erase_auxiliary_labels(Graph& graph) const;

 private:
  static constexpr int kNoHmm = -1;
  static constexpr int kExit = -1;

  /// What reading one more phone does.
  struct Step {
    int history;
    int hmm;  ///< The row of its first state in `moves_`, or kNoHmm while the context fills.
  };
  struct Move {
    int id;
    int to;  ///< A state of the same HMM, or kExit.
  };
  class Expansion;

  Step step(int history, PhoneId phone);
  int history_of(std::span<const PhoneId> phones);
  int hmm_of(std::span<const PhoneId> window);
  bool owes_phones(int history) const;

  const ContextTree* tree_;
  const Transitions* transitions_;
  std::vector<bool> is_disambiguation_;

  Numbering history_prefixes_;  // A trie: a history's number is that of its last node.
  std::vector<std::vector<PhoneId>> histories_;
  Numbering step_numbers_;
  std::vector<Step> steps_;
  Numbering hmm_prefixes_;  // A trie over the phone and its pdfs.
  std::vector<int> hmm_of_prefix_;
  Ragged<Move> moves_;            // A row for each emitting state of each HMM.
  std::vector<int> states_left_;  // For each row: it and the later rows of its HMM.
};

}  // namespace quorum
