// What a tree is grown from: the moments of the frames of each HMM state in each phonetic context.
#pragma once

#include <array>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/batch.h"
#include "gmm/moments.h"
#include "hmm/transitions.h"

namespace quorum {

/// The answers to a tree's questions: the pdf class, and the phone at each position.
class StateContext {
 public:
  static constexpr int kMostPositions = 7;
  /// At positions beyond the window, and around a phone that is independent of context.
  static constexpr int kAbsent = -1;

  StateContext() { values_.fill(kAbsent); }

  int& operator[](int key) { return values_[key - kPdfClassKey]; }
  int operator[](int key) const { return values_[key - kPdfClassKey]; }
  auto operator<=>(const StateContext&) const = default;  // NOLINT(modernize-use-nullptr)

  struct Hash {
    std::size_t operator()(const StateContext& context) const;
  };

 private:
  std::array<int, 1 + kMostPositions> values_;
};

struct ContextWindow {
  int width = 3;
  int centre = 1;

  void register_with(Options& options);
  /// Throws unless the centre lies in the window.
  void check() const;
};

class TreeStats {
 public:
  explicit TreeStats(double variance_floor = 0.01) : variance_floor_(variance_floor) {}

  /// Adds a file's statistics to these, and takes on its variance floor.
  void add_from(Reader& reader);
  static TreeStats read(Reader& reader);
  /// In Kaldi's format, ordered by context.
  void write(Writer& writer) const;

  /// All moments must have one dimension.
  void add(const StateContext& context, MomentsView moments);

  int size() const { return static_cast<int>(contexts_.size()); }
  int dim() const { return static_cast<int>(row_size_ / 2); }
  double variance_floor() const { return variance_floor_; }
  const StateContext& context(int i) const { return contexts_[i]; }
  MomentsView moments(int i) const {
    return {pages_[i / kPageRows].data() + i % kPageRows * row_size_, row_size_};
  }
  /// The indices in order of context, which does not depend on how the work was split.
  std::vector<int> sorted_indices() const;

 private:
  static constexpr int kPageRows = 1024;

  double variance_floor_;
  std::size_t row_size_ = 0;
  std::vector<StateContext> contexts_;
  std::vector<std::vector<double>> pages_;  // So that growing copies nothing.
  std::unordered_map<StateContext, int, StateContext::Hash> index_;
};

TreeStats read_summed_tree_stats(std::span<const std::string> files);

struct TreeStatsOptions {
  ContextWindow window;
  std::vector<PhoneId> ci_phones;
  double variance_floor = 0.01;

  void register_with(Options& options);
};

TreeStats gather_tree_stats(const Transitions& transitions, const std::string& features,
                            const std::string& alignments, const TreeStatsOptions& options,
                            Batch& batch);

}  // namespace quorum
