#include "decode/search_graph.h"

#include <algorithm>
#include <tuple>

#include "base/huge_pages.h"

namespace quorum {
namespace {

std::vector<std::uint8_t> epsilon_heights(const Graph& graph) {
  std::vector<std::pair<int, int>> epsilons;
  for (int state = graph.num_states() - 1; state >= 0; --state) {
    for (const Graph::Arc& arc : graph.arcs[state]) {
      if (arc.input == 0) epsilons.emplace_back(state, arc.to);
    }
  }
  std::vector<std::uint8_t> heights(graph.num_states());
  for (bool raised = true; std::exchange(raised, false);) {
    for (const auto& [from, to] : epsilons) {
      if (heights[from] > heights[to]) continue;
      if (heights[to] == UINT8_MAX)
        fail("the graph has a cycle of epsilon arcs, or over 255 in a row");
      heights[from] = heights[to] + 1;
      raised = true;
    }
  }
  return heights;
}

}  // namespace

SearchGraph::SearchGraph(Graph graph, const Transitions& transitions, bool for_long_use)
    : graph_(std::move(graph)), no_pdf_(transitions.num_pdfs()) {
  if (graph_.arcs.values().empty()) fail("the graph is empty");
  const std::vector<std::uint8_t> heights = epsilon_heights(graph_);
  start_height_ = heights[graph_.start];
  max_height_ = std::ranges::max(heights);

  labels_.reserve(transitions.num_ids() + 1 + arcs().size() / 2);  // Untouched pages cost nothing.
  // Most arcs have no word, and share these entries.
  for (int id = 0; id <= transitions.num_ids(); ++id)
    labels_.push_back({TransitionId{id}, kNoWord});

  for (int state = 0; state < num_states(); ++state) {
    std::ranges::sort(graph_.arcs[state], {}, [](const Graph::Arc& arc) {
      return std::tuple(arc.input == 0, arc.input == 0 ? -arc.cost : arc.cost, arc.input, arc.to,
                        arc.output);
    });
  }
  for (Graph::Arc& arc : graph_.arcs.values()) {
    if (arc.input > transitions.num_ids()) {
      fail("the graph has transition id {} and the model only {}; it was made for another model",
           arc.input, transitions.num_ids());
    }
    const Labels both{TransitionId{arc.input}, WordId{arc.output}};
    arc.output = both.word == kNoWord ? arc.input : static_cast<std::int32_t>(labels_.size());
    if (both.word != kNoWord) labels_.push_back(both);
    arc.input = arc.input == 0 ? transitions.num_pdfs() : to_int(transitions.pdf(both.transition));
  }
  // By itself, so that these loads from all over the array overlap.
  for (Graph::Arc& arc : graph_.arcs.values()) arc.input |= heights[arc.to] << kPdfBits;
  if (for_long_use) prepare_for_long_use();
}

void SearchGraph::prepare_for_long_use() const { prefer_huge_pages(std::as_bytes(arcs())); }

}  // namespace quorum
