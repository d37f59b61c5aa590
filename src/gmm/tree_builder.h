// Growing a phonetic decision tree: greedy splitting by likelihood, then merging of similar leaves.
#pragma once

#include <string>
#include <vector>

#include "gmm/tree_stats.h"
#include "hmm/context_tree.h"
#include "hmm/phone_sets.h"

namespace quorum {

/// What a lang directory says about trees.
struct TreeLang {
  Topology topology;
  PhoneSets sets, extra_questions;
  std::vector<TreeRoot> roots;

  static TreeLang read(const std::string& folder);
};

struct TreeOptions {
  ContextWindow window;
  int max_leaves = 0;  ///< Before merging; 0 sets no limit.
  double least_gain = 300;
  double most_merge_loss = -1;  ///< If negative, the least gain at which a leaf was split.
  int randomize = 1;
  int seed = 0;
  int num_threads = 1;

  /// All but the seed, which a program shares with its other random choices.
  void register_with(Options& options);
};

struct BuiltTree {
  ContextTree tree;
  std::vector<Moments> leaves;  ///< By pdf.
  int leaves_before_merging;
  double frames;
  double gain;  ///< In log-likelihood, over the bare roots.

  std::vector<double> occupancies() const;
};

/// Throws if the statistics are empty, or do not fit the lang directory or the window.
BuiltTree build_tree(const TreeStats& stats, const TreeLang& lang, const TreeOptions& options);

}  // namespace quorum
