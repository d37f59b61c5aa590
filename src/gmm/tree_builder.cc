#include "gmm/tree_builder.h"

#include <unistd.h>

#include <algorithm>
#include <queue>

#include "base/log.h"
#include "base/random.h"
#include "gmm/phone_questions.h"
#include "gmm/tree_split.h"
#include "io/codec.h"

namespace quorum {
namespace {

/// A random split gains at least this share of the best one's gain. Poorer ones would use up leaves
/// that merging then takes back.
constexpr double kLeastShareOfBestGain = 0.75;

void check_tree_stats(const TreeStats& stats, const Topology& topology, ContextWindow window) {
  double frames = 0;
  bool fills_window = false;
  for (int i = 0; i < stats.size(); ++i) {
    const StateContext& context = stats.context(i);
    frames += stats.moments(i)[0];
    fills_window |= context[0] >= 0 && context[window.width - 1] >= 0;
    for (int key = 0; key < StateContext::kMostPositions; ++key) {
      if (key == window.centre ? context[key] < 1 : key >= window.width && context[key] >= 0) {
        fail("the statistics were gathered with another --context-width or --central-position");
      }
      if (context[key] > 0 && !topology.has(PhoneId{context[key]})) {
        fail("the statistics have phone {}, which the lang directory lacks", context[key]);
      }
    }
    const int pdf_class = context[kPdfClassKey];
    if (pdf_class < 0 ||
        pdf_class >= num_pdf_classes(topology.hmm(PhoneId{context[window.centre]}))) {
      fail("the statistics have pdf class {} of phone {}, which the topology lacks", pdf_class,
           context[window.centre]);
    }
  }
  if (frames <= 0) fail("the statistics hold no frames");
  if (!fills_window) warn("no context in the statistics is {} phones wide", window.width);
}

class TreeGrower {
 public:
  TreeGrower(const TreeStats& stats, const TreeLang& lang, const PhoneSets& questions,
             const TreeOptions& options)
      : stats_(stats),
        lang_(lang),
        options_(options),
        finder_(stats, questions, lang.topology, options.window.width) {}

  BuiltTree grow() {
    plant_roots();
    const int num_roots = static_cast<int>(nodes_.size());
    double gain = 0;
    double frames = 0;
    for (const Node& root : nodes_) {
      const Moments moments = moments_of(root);
      gain -= own_log_likelihood(moments, stats_.variance_floor());
      frames += moments[0];
    }
    // Just below the least gain, so that rounding does not decide whether that split is undone.
    const double least_gain = split_leaves() * (1 - 1e-6);
    const int num_leaves = (static_cast<int>(nodes_.size()) + num_roots) / 2;
    std::vector<Moments> leaves = merge_leaves(
        num_roots, options_.most_merge_loss < 0 ? least_gain : options_.most_merge_loss);
    for (const Moments& leaf : leaves) gain += own_log_likelihood(leaf, stats_.variance_floor());
    return {assemble(), std::move(leaves), num_leaves, frames, gain};
  }

 private:
  struct Node {
    int root;  // Its index among the nodes, where the roots come first.
    bool may_split;
    std::vector<int> members;  // Contexts, while it is a leaf.
    TreeSplit split{};         // Its gain is 0 if none is worth making.
    int yes = -1;              // The other child follows it.
    PdfId pdf{};
  };

  /// Makes a node for each line of roots, or for each of its pdf classes, and hands out the
  /// contexts.
  void plant_roots() {
    std::vector<int> line_of_phone(to_int(lang_.topology.phones().back()) + 1);
    for (int line = 0; const TreeRoot& root : lang_.roots) {
      int count = 1;
      for (const PhoneId phone : root.phones) {
        line_of_phone[to_int(phone)] = line;
        if (!root.shared) count = std::max(count, num_pdf_classes(lang_.topology.hmm(phone)));
      }
      for (; count > 0; --count) nodes_.push_back({static_cast<int>(nodes_.size()), root.split});
      first_roots_.push_back(static_cast<int>(nodes_.size()));
      ++line;
    }
    for (const int i : stats_.sorted_indices()) {
      const StateContext& context = stats_.context(i);
      const int line = line_of_phone[context[options_.window.centre]];
      const int offset = lang_.roots[line].shared ? 0 : context[kPdfClassKey];
      nodes_[first_roots_[line] + offset].members.push_back(i);
    }
    for (int line = 0; line < std::ssize(lang_.roots); ++line) {
      if (!nodes_[first_roots_[line]].members.empty()) continue;
      warn("the root of phone {} has no frames, and gets the Gaussian of all frames",
           to_int(lang_.roots[line].phones[0]));
    }
  }

  Moments moments_of(const Node& node) const {
    Moments moments(1 + 2 * stats_.dim());
    for (const int i : node.members) pool(moments, stats_.moments(i));
    return moments;
  }

  void choose_split(int index) {
    Node& node = nodes_[index];
    if (!node.may_split) return;
    const std::vector<TreeSplit> splits = finder_.find(node.members, options_.least_gain);
    if (splits.empty()) return;
    Random random(options_.seed, std::to_string(index));
    const auto good = std::ranges::count_if(splits, [&](const TreeSplit& split) {
      return split.gain >= kLeastShareOfBestGain * splits[0].gain;
    });
    node.split = splits[random.below(std::min<std::ptrdiff_t>(good, options_.randomize))];
  }

  /// Returns the least gain at which a leaf was split, or 0 if none was.
  double split_leaves() {
    std::priority_queue<std::pair<double, int>> waiting;
    const auto enter = [&](int first) {
      const int count = static_cast<int>(nodes_.size()) - first;
      parallel_for(options_.num_threads, count, [&](int i) { choose_split(first + i); });
      for (int i = first; i < first + count; ++i) {
        if (nodes_[i].split.gain > 0) waiting.emplace(nodes_[i].split.gain, i);
      }
    };
    const int most = options_.max_leaves > 0 ? options_.max_leaves : INT32_MAX;
    int num_leaves = static_cast<int>(nodes_.size());
    if (num_leaves > most) warn("the roots alone give {} leaves, more than asked for", num_leaves);
    double least_gain = 0;
    for (enter(0); num_leaves < most && !waiting.empty(); ++num_leaves) {
      Node& node = nodes_[waiting.top().second];
      waiting.pop();
      least_gain = least_gain > 0 ? std::min(least_gain, node.split.gain) : node.split.gain;
      Node yes{node.root, true};
      Node no = yes;
      for (const int i : std::exchange(node.members, {})) {
        const int value = stats_.context(i)[node.split.key];
        (std::ranges::binary_search(node.split.values, value) ? yes : no).members.push_back(i);
      }
      const int first = node.yes = static_cast<int>(nodes_.size());
      nodes_.push_back(std::move(yes));
      nodes_.push_back(std::move(no));
      enter(first);
    }
    return least_gain;
  }

  /// Merges only leaves of one root. Numbers the pdfs, and returns their moments.
  std::vector<Moments> merge_leaves(int num_roots, double most_loss) {
    std::vector<std::vector<Node*>> leaves_of_root(num_roots);
    for (Node& node : nodes_) {
      if (node.yes < 0) leaves_of_root[node.root].push_back(&node);
    }
    std::vector<Moments> pdfs;
    for (const std::vector<Node*>& leaves : leaves_of_root) {
      std::vector<Moments> clusters(leaves.size());
      std::ranges::transform(leaves, clusters.begin(),
                             [this](const Node* leaf) { return moments_of(*leaf); });
      const std::vector<int> places = merge_closest(clusters, stats_.variance_floor(), most_loss);
      for (std::size_t i = 0; i < leaves.size(); ++i) {
        leaves[i]->pdf = PdfId{static_cast<int>(pdfs.size()) + places[i]};
      }
      pdfs.insert(pdfs.end(), clusters.begin(), clusters.end());
    }
    return pdfs;
  }

  TreeNode subtree(int index) const {
    const Node& node = nodes_[index];
    if (node.yes < 0) return TreeNode::leaf(node.pdf);
    return TreeNode::split(node.split.key, {node.split.values.begin(), node.split.values.end()},
                           subtree(node.yes), subtree(node.yes + 1));
  }

  ContextTree assemble() const {
    PhoneSets sets;
    std::vector<TreeNode> subtrees;
    for (int line = 0; line < std::ssize(lang_.roots); ++line) {
      std::vector<TreeNode> by_class;
      for (int i = first_roots_[line]; i < first_roots_[line + 1]; ++i)
        by_class.push_back(subtree(i));
      sets.push_back(lang_.roots[line].phones);
      subtrees.push_back(lang_.roots[line].shared
                             ? std::move(by_class[0])
                             : TreeNode::table(kPdfClassKey, std::move(by_class)));
    }
    const auto [width, centre] = options_.window;
    return {width, centre, choose_by_phone(centre, sets, subtrees)};
  }

  const TreeStats& stats_;
  const TreeLang& lang_;
  const TreeOptions& options_;
  const SplitFinder finder_;
  std::vector<Node> nodes_;
  std::vector<int> first_roots_{0};  // For each line of roots, and one past the last.
};

}  // namespace

TreeLang TreeLang::read(const std::string& folder) {
  TreeLang lang{read_object<Topology>(folder + "/topo")};
  lang.sets = read_disjoint_phone_sets(folder + "/phones/sets.int", lang.topology);
  lang.roots = read_tree_roots(folder + "/phones/roots.int", lang.topology);
  const std::string extra = folder + "/phones/extra_questions.int";
  if (access(extra.c_str(), F_OK) == 0)
    lang.extra_questions = read_phone_sets(extra, lang.topology);
  return lang;
}

void TreeOptions::register_with(Options& options) {
  window.register_with(options);
  options.add("max-leaves", max_leaves, "Leaves to grow before merging; 0 sets no limit.",
              at_least(0));
  options.add("thresh", least_gain, "Log-likelihood that a split must gain.", at_least(0));
  options.add("cluster-thresh", most_merge_loss,
              "Leaves merge if that loses less than this; -1 is the least gain of a split.");
  options.add("randomize", randomize, "Draw each split from this many best questions.",
              at_least(1));
  options.add("num-threads", num_threads, "Threads; their number never changes the result.",
              between(1, 1024));
}

std::vector<double> BuiltTree::occupancies() const {
  std::vector<double> counts(leaves.size());
  std::ranges::transform(leaves, counts.begin(), [](const Moments& leaf) { return leaf[0]; });
  return counts;
}

BuiltTree build_tree(const TreeStats& stats, const TreeLang& lang, const TreeOptions& options) {
  options.window.check();
  check_tree_stats(stats, lang.topology, options.window);
  PhoneSets questions = cluster_phone_sets(lang.sets, stats, lang.topology, options.window.centre);
  questions.insert(questions.end(), lang.extra_questions.begin(), lang.extra_questions.end());
  return TreeGrower(stats, lang, questions, options).grow();
}

}  // namespace quorum
