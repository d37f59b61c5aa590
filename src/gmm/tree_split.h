// Finding the questions that best divide the contexts at one leaf of a growing tree.
#pragma once

#include <span>
#include <vector>

#include "gmm/tree_stats.h"
#include "hmm/phone_sets.h"

namespace quorum {

struct TreeSplit {
  int key;
  std::span<const int> values;  ///< Those for which the answer is yes, in rising order.
  double gain;                  ///< In log-likelihood.
};

class SplitFinder {
 public:
  /// Any position may be asked any of `questions`; the pdf class is asked whether it is at most n.
  SplitFinder(const TreeStats& stats, const PhoneSets& questions, const Topology& topology,
              int context_width);

  /// The splits of the contexts `members` that gain more than `least_gain`, best first. Of the
  /// questions about a key that divide them alike, only the first is given. A position is not
  /// asked about if some member lacks it.
  std::vector<TreeSplit> find(std::span<const int> members, double least_gain) const;

 private:
  void try_key(int key, std::span<const int> members, double least_gain,
               std::vector<TreeSplit>& splits) const;

  const TreeStats& stats_;
  int context_width_;
  int num_values_ = 0;  // Above every phone and pdf class.
  std::vector<std::vector<int>> phone_questions_, class_questions_;
};

}  // namespace quorum
