// Searching a graph of phones whose arcs say which word they belong to.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "align/script.h"
#include "decode/beam_search.h"
#include "graph/hmm_expansion.h"
#include "graph/self_loops.h"

namespace quorum {

/// Built in any order; state 0 is the start. Each word and each pause has a label, which tells how
/// many phones it has. So words are found in a path without any marks of position on the phones.
class PhoneGraph {
 public:
  static constexpr int kNoLabel = 0, kPause = 1;
  struct Label {
    int word, num_phones;
  };

  explicit PhoneGraph(PhoneId silence) : silence_(silence) {}

  /// Returns the first of them.
  int add_states(int count);
  int add_label(Label label);
  void set_final(int state);

  void add_epsilon(int from, int to, float cost) { add_phone(from, to, kNoPhone, kNoLabel, cost); }
  void add_pause(int from, int to, float cost) { add_phone(from, to, silence_, kPause, cost); }
  void add_phone(int from, int to, PhoneId phone, int label, float cost);
  /// Adds states that lead through `phones` to `to`, and returns the first: `to` for no phones.
  int add_chain(std::span<const PhoneId> phones, int to);

  Graph build() const;
  const Label& label(int number) const { return labels_[number]; }

 private:
  PhoneId silence_;
  std::vector<std::pair<int, Graph::Arc>> arcs_;
  std::vector<float> final_costs_;
  std::vector<Label> labels_{{}, {.num_phones = 1}};
};

struct PhonePath {
  std::vector<HeardWord> words;  ///< In the scorer's frames.
  Alignment alignment;
};

/// One thread's workspace. The tree and the transitions must outlive it.
class PhoneSearch {
 public:
  PhoneSearch(const ContextTree& tree, const Transitions& transitions);

  SearchGraph compile(const PhoneGraph& phones);
  /// The best path, which is empty if every path died.
  PhonePath run(const PhoneGraph& phones, const SearchGraph& compiled, Scorer& scorer, float beam,
                int max_active);

 private:
  const Transitions& transitions_;
  HmmExpander expander_;
  SelfLoops self_loops_;
  BeamSearch search_;
};

}  // namespace quorum
