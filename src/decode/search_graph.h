#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/graph.h"
#include "hmm/transitions.h"

namespace quorum {

/// A graph rearranged for the search, in the memory that it already had. Threads may share one.
///
/// A state has its emitting arcs, cheapest first, and then its epsilon arcs, cheapest last. Its
/// *height* is the length of the longest chain of epsilon arcs that leaves it, so visiting states
/// from high to low follows each epsilon arc just once.
class SearchGraph {
 public:
  /// Throws if the graph has another model's transition ids, or a cycle of epsilon arcs.
  SearchGraph(Graph graph, const Transitions& transitions, bool for_long_use = true);

  /// Moves the arcs to huge pages. That speeds up the search, but costs more than a clip gains.
  void prepare_for_long_use() const;

  struct Labels {
    TransitionId transition;  ///< 0 on an epsilon arc.
    WordId word;
  };

  int num_states() const { return graph_.num_states(); }
  int start() const { return graph_.start; }
  int start_height() const { return start_height_; }
  int max_height() const { return max_height_; }
  float final_cost(int state) const { return graph_.final_costs[state]; }

  /// Arcs are numbered through the whole graph; those of `state` end where the next state's begin.
  std::uint32_t first_arc(int state) const { return graph_.arcs.start(state); }
  /// The search reads an arc's `cost` and `to`, and the rest through the functions below.
  std::span<const Graph::Arc> arcs() const { return graph_.arcs.values(); }

  /// One past the model's pdfs. Epsilon arcs have it.
  std::uint32_t no_pdf() const { return no_pdf_; }
  static std::uint32_t pdf(const Graph::Arc& arc) { return arc.input & kPdfMask; }
  static std::uint32_t target_height(const Graph::Arc& arc) { return arc.input >> kPdfBits; }
  Labels labels(const Graph::Arc& arc) const { return labels_[arc.output]; }

 private:
  static constexpr int kPdfBits = 23;
  static constexpr std::int32_t kPdfMask = (1 << kPdfBits) - 1;

  Graph graph_;
  std::vector<Labels> labels_;
  std::uint32_t no_pdf_;
  int start_height_ = 0;
  int max_height_ = 0;
};

}  // namespace quorum
